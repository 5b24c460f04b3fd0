#include "widgets/compare/evidence-page.h"

#include "base/i18n.h"
#include "state/evidence-path.h"
#include "widgets/compare/pieces.h"

#define ITEMS_AT_A_TIME 20
#define MAX_REPLIES 12

struct _PsiEvidencePage {
  AdwBin parent_instance;

  PsiSession *session;
  PsiComparison *comparison;
  GtkWidget *box;
  GtkWidget *more;
  GPtrArray *cards; /* of the rounds or pairs that are shown */
};

G_DEFINE_FINAL_TYPE (PsiEvidencePage, psi_evidence_page, ADW_TYPE_BIN)

static void
append_told (PsiEvidencePage *self, GtkWidget *box, PsiFormulaVoice *voice)
{
  psi_compare_append_told (box, self->session, voice, self->comparison->context.store);
}

/* What the voice has been told, with a widget at the end of the line. */
static void
append_row (PsiEvidencePage *self, GtkWidget *box, PsiFormulaVoice *voice, GtkWidget *end)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);

  append_told (self, row, voice);
  gtk_box_append (GTK_BOX (row), end);
  gtk_box_append (GTK_BOX (box), row);
}

static void
fill_round (PsiEvidencePage *self, GtkWidget *content, guint index)
{
  const PsiComparison *comparison = self->comparison;
  const PsiRound *round = &g_array_index (comparison->strategy, PsiRound, index);
  g_auto (PsiFormulaVoice) voice = psi_formula_voice ();
  guint hidden = round->replies->len - MIN (round->replies->len, MAX_REPLIES);

  psi_narrate_position (&voice.voice, &round->position);
  append_row (self, content, &voice, psi_compare_step_links ("evidence.step", index));
  gtk_box_append (GTK_BOX (content), gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
  psi_narrate_attack (&voice.voice, comparison->game, &round->attack);
  append_told (self, content, &voice);
  for (guint i = 0; i < round->replies->len - hidden; i++) {
    const PsiReply *reply = &g_array_index (round->replies, PsiReply, i);
    g_autofree char *label = g_strdup_printf (_ ("Go to %u"), reply->next + 1);

    voice.voice.text (&voice.voice, i == 0 ? _ ("Reply:") : _ ("Or:"));
    voice.voice.text (&voice.voice, " ");
    psi_narrate_reply (&voice.voice, &round->attack, reply);
    append_row (self, content, &voice, psi_compare_link (label, "evidence.go-to", reply->next));
  }
  if (hidden > 0) {
    g_autofree char *note =
        g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u more reply is in the export.",
                                      "%u more replies are in the export.", hidden),
                         hidden);

    gtk_box_append (GTK_BOX (content), psi_compare_note (note, "dim-label"));
  }
  psi_formula_begin_ink (psi_formula_voice_line (&voice), PSI_INK_BAD);
  if (psi_narrate_defeat (&voice.voice, comparison->game, round)) {
    psi_formula_end (psi_formula_voice_line (&voice));
    append_told (self, content, &voice);
  }
}

static void
fill_pair (PsiEvidencePage *self, GtkWidget *content, guint index)
{
  g_auto (PsiFormulaVoice) voice = psi_formula_voice ();

  psi_narrate_related (&voice.voice, &g_array_index (self->comparison->related, PsiRelated, index));
  append_row (self, content, &voice, psi_compare_step_links ("evidence.step", index));
}

static void
show_items (PsiEvidencePage *self, guint count)
{
  const PsiComparison *comparison = self->comparison;
  const GArray *items = comparison->strategy != NULL ? comparison->strategy : comparison->related;

  while (self->cards->len < MIN (count, items->len)) {
    guint index = self->cards->len;
    GtkWidget *content;
    GtkWidget *card = psi_compare_card (comparison->strategy != NULL ? index + 1 : 0, &content);

    (comparison->strategy != NULL ? fill_round : fill_pair) (self, content, index);
    gtk_box_insert_child_after (GTK_BOX (self->box), card,
                                gtk_widget_get_prev_sibling (self->more));
    g_ptr_array_add (self->cards, card);
  }
  if (self->cards->len < items->len || !gtk_widget_get_visible (self->more))
    return;
  gtk_widget_set_visible (self->more, FALSE);
  if (items->len < comparison->n_related)
    gtk_box_append (GTK_BOX (self->box),
                    psi_compare_note (_ ("“psiscope equiv --all” lists the rest."), "dim-label"));
}

static void
add_formula (PsiEvidencePage *self, PsiFormulaVoice *voice)
{
  const PsiComparison *comparison = self->comparison;
  GtkWidget *content;
  GtkWidget *card = psi_compare_card (0, &content);
  GtkWidget *links = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);

  gtk_box_append (GTK_BOX (self->box),
                  psi_compare_note (psi_formula_caption (comparison), "heading"));
  gtk_box_append (GTK_BOX (links), psi_compare_link (_ ("Copy"), "evidence.use-formula", FALSE));
  if (psi_comparison_starts_as_given (comparison))
    gtk_box_append (GTK_BOX (links), psi_compare_link (_ ("Edit"), "evidence.use-formula", TRUE));
  voice->voice.formula (&voice->voice, comparison->formula);
  append_row (self, content, voice, links);
  gtk_widget_set_margin_bottom (card, 6);
  gtk_box_append (GTK_BOX (self->box), card);
}

void
psi_evidence_page_show (PsiEvidencePage *self, PsiComparison *comparison)
{
  g_auto (PsiFormulaVoice) voice = psi_formula_voice ();
  g_autofree char *extent = NULL;

  psi_compare_empty_box (self->box);
  g_ptr_array_set_size (self->cards, 0);
  g_clear_pointer (&self->comparison, psi_comparison_unref);
  if (comparison == NULL) {
    gtk_box_append (
        GTK_BOX (self->box),
        psi_compare_note (_ ("The reason for the verdict will be shown here."), "dim-label"));
    return;
  }
  self->comparison = psi_comparison_ref (comparison);

  psi_narrate_setting (&voice.voice, comparison);
  if (comparison->normal_forms[PSI_LEFT] != NULL)
    append_row (self, self->box, &voice, psi_compare_step_links ("evidence.step", 0));
  append_told (self, self->box, &voice);
  if (comparison->formula != NULL)
    add_formula (self, &voice);
  extent = psi_comparison_extent (comparison);
  if (extent != NULL) {
    gtk_box_append (GTK_BOX (self->box), psi_compare_note (extent, "heading"));
    self->more = psi_compare_link (_ ("Show More"), "evidence.show-more", ITEMS_AT_A_TIME);
    gtk_box_append (GTK_BOX (self->box), self->more);
    show_items (self, ITEMS_AT_A_TIME);
  }
  if (gtk_widget_get_first_child (self->box) == NULL)
    gtk_box_append (
        GTK_BOX (self->box),
        psi_compare_note (_ ("There is no evidence to show. The game can still be played."),
                          "dim-label"));
}

static void
show_more (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsiEvidencePage *self = PSI_EVIDENCE_PAGE (widget);

  show_items (self, self->cards->len + g_variant_get_uint32 (parameter));
}

static gboolean
focus_card (GtkWidget *card, GdkFrameClock *clock, gpointer data)
{
  if (gtk_widget_get_height (card) == 0)
    return G_SOURCE_CONTINUE;
  gtk_widget_child_focus (card, GTK_DIR_TAB_FORWARD);
  return G_SOURCE_REMOVE;
}

/* The page scrolls to whatever has the focus, once that has a place. */
static void
go_to (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsiEvidencePage *self = PSI_EVIDENCE_PAGE (widget);
  guint index = g_variant_get_uint32 (parameter);

  show_items (self, index + 1);
  gtk_widget_add_tick_callback (g_ptr_array_index (self->cards, index), focus_card, NULL, NULL);
}

static void
step (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsiEvidencePage *self = PSI_EVIDENCE_PAGE (widget);
  const PsiComparison *comparison = self->comparison;
  guint index = g_variant_get_uint32 (parameter) / 2;
  guint side = g_variant_get_uint32 (parameter) % 2;
  PsiPosition start = comparison->start;
  g_autoptr (GArray) path = NULL;

  if (comparison->strategy != NULL)
    path = psi_path_in_strategy (comparison->context.store, comparison->strategy, index, side);
  else if (comparison->related != NULL)
    start = g_array_index (comparison->related, PsiRelated, index).position;
  else
    start.sides[side] = comparison->normal_forms[side];
  psi_compare_open_path (widget, self->session, &start, side, path);
}

static void
use_formula (GtkWidget *widget, const char *action, GVariant *edit)
{
  PsiEvidencePage *self = PSI_EVIDENCE_PAGE (widget);
  g_autofree char *text = psi_modal_to_string (self->comparison->formula, PSI_PRINT_ASCII);

  if (g_variant_get_uint32 (edit) != 0) {
    gtk_widget_activate_action (widget, "compare.formula", "s", text);
  } else {
    gdk_clipboard_set_text (gtk_widget_get_clipboard (widget), text);
    psi_session_show_message (self->session, "%s", _ ("The formula was copied."));
  }
}

static void
psi_evidence_page_finalize (GObject *object)
{
  PsiEvidencePage *self = PSI_EVIDENCE_PAGE (object);

  g_clear_pointer (&self->comparison, psi_comparison_unref);
  g_ptr_array_unref (self->cards);
  g_object_unref (self->session);
  G_OBJECT_CLASS (psi_evidence_page_parent_class)->finalize (object);
}

static void
psi_evidence_page_class_init (PsiEvidencePageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = psi_evidence_page_finalize;
  gtk_widget_class_install_action (widget_class, "evidence.show-more", "u", show_more);
  gtk_widget_class_install_action (widget_class, "evidence.go-to", "u", go_to);
  gtk_widget_class_install_action (widget_class, "evidence.step", "u", step);
  gtk_widget_class_install_action (widget_class, "evidence.use-formula", "u", use_formula);
}

static void
psi_evidence_page_init (PsiEvidencePage *self)
{
  GtkWidget *viewport;

  self->cards = g_ptr_array_new ();
  self->box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 6);
  gtk_widget_add_css_class (self->box, "compare-page");
  gtk_widget_set_name (self->box, "compare-evidence");
  viewport = g_object_new (GTK_TYPE_VIEWPORT, "child", self->box, "scroll-to-focus", TRUE, NULL);
  adw_bin_set_child (ADW_BIN (self), g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", viewport,
                                                   "hscrollbar-policy", GTK_POLICY_NEVER, NULL));
}

PsiEvidencePage *
psi_evidence_page_new (PsiSession *session)
{
  PsiEvidencePage *self = g_object_new (PSI_TYPE_EVIDENCE_PAGE, NULL);

  self->session = g_object_ref (session);
  return self;
}
