#include "widgets/connect/notes-view.h"

#include "base/i18n.h"
#include "widgets/parts/formula-label.h"

#define INDENT 14
#define MAX_DEPTH 8U
#define MAX_SYMBOLS 60
#define MAX_INLINE_RULE 16 /* a longer one starts a line */

struct _PsiNotesView {
  GtkBox parent_instance;
  PsiProbe *probe; /* borrowed: its owner owns this widget too */
};

G_DEFINE_FINAL_TYPE (PsiNotesView, psi_notes_view, GTK_TYPE_BOX)

static guint link_chosen_signal;

static const PsiNote *
note_of (gpointer object)
{
  return g_object_get_data (object, "note");
}

static void
on_clicked (GtkButton *button, PsiNotesView *self)
{
  const PsiNote *note = note_of (button);

  if (note->repair != NULL) {
    psi_probe_apply_repair (self->probe, note->repair);
  } else if (note->link != NULL) {
    psi_probe_choose_link (self->probe, note->link->items[0], note->link->items[1]);
    g_signal_emit (self, link_chosen_signal, 0);
  } else {
    psi_session_reveal_span (psi_probe_get_session (self->probe), note->span);
  }
}

static void
on_entered (GtkEventController *motion, double x, double y, PsiNotesView *self)
{
  psi_session_point_at_spans (psi_probe_get_session (self->probe), &note_of (motion)->span, 1);
}

static void
on_left (PsiNotesView *self)
{
  psi_session_point_at_nothing (psi_probe_get_session (self->probe));
}

static GtkWidget *
new_button (PsiNotesView *self, const PsiNote *note, const PsiSource *source)
{
  guint line = psi_span_line (source, note->span);
  g_autofree char *place = line > 0 ? g_strdup_printf (_ ("line %u"), line) : NULL;
  const char *label = note->repair != NULL ? _ ("Apply") : note->link != NULL ? _ ("Why?") : place;
  if (label == NULL)
    return NULL;

  GtkWidget *button = gtk_button_new_with_label (label);
  g_object_set_data (G_OBJECT (button), "note", psi_unconst (note));
  g_signal_connect (button, "clicked", G_CALLBACK (on_clicked), self);
  gtk_widget_set_valign (button, GTK_ALIGN_START);
  gtk_widget_add_css_class (button, note->repair != NULL ? "suggested-action" : "flat");
  if (note->repair != NULL) {
    gtk_widget_set_tooltip_text (
        button, note->repair->process == NULL
                    ? _ ("Change the environment. Undo takes it back, and the file stays as it is.")
                    : _ ("Start again from the mended process. The file stays as it is."));
  } else if (note->link == NULL) {
    GtkEventController *motion = gtk_event_controller_motion_new ();

    g_object_set_data (G_OBJECT (motion), "note", psi_unconst (note));
    g_signal_connect (motion, "enter", G_CALLBACK (on_entered), self);
    g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_left), self);
    gtk_widget_add_controller (button, motion);
    gtk_widget_set_tooltip_text (button, _ ("Show in the Editor"));
  }
  return button;
}

static PsiFormula *
formula_of (const PsiNote *note, const PsiPalette *palette)
{
  PsiFormula *formula = psi_formula_new ();
  PsiNotation notation = { palette, .max_symbols = MAX_SYMBOLS };

  psi_formula_begin_ink (formula, note->tone == PSI_TONE_FAINT ? PSI_INK_FAINT : PSI_INK_TEXT);
  for (guint i = 0; i < note->pieces->len; i++) {
    const PsiPiece *piece = &g_array_index (note->pieces, PsiPiece, i);

    if (piece->kind == PSI_PIECE_TERM) {
      psi_formula_add_term (formula, piece->term, &notation);
    } else if (piece->kind == PSI_PIECE_PROCESS) {
      psi_formula_add_process (formula, piece->process, &notation);
    } else if (piece->kind == PSI_PIECE_LABEL) {
      psi_formula_add_label (formula, &piece->label, &notation);
    } else {
      g_autoptr (GString) text = g_string_new (piece->text);

      if (piece->kind == PSI_PIECE_CODE) {
        if (text->len > MAX_INLINE_RULE)
          g_string_prepend_c (text, '\n');
        g_string_replace (text, " -> ", " → ", 0);
        g_string_replace (text, " != ", " ≠ ", 0);
        g_string_replace (text, " < ", " ≺ ", 0);
        g_string_replace (text, " ~ ", " ⋎ ", 0);
      }
      psi_formula_add_text (formula, text->str);
    }
  }
  psi_formula_end (formula);
  return formula;
}

static GtkWidget *
new_heading (const PsiFormula *formula)
{
  g_autofree char *text = psi_formula_to_text (formula);

  return g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0F, "wrap", TRUE, "css-classes",
                       (const char *[]){ "heading", NULL }, NULL);
}

/* Blank for the other tones, so that nested notes line up. */
static GtkWidget *
new_sign (PsiTone tone)
{
  static const struct {
    const char *icon;
    const char *style;
  } signs[] = {
    [PSI_TONE_GOOD] = { "object-select-symbolic", "success" },
    [PSI_TONE_BAD] = { "window-close-symbolic", "error" },
    [PSI_TONE_WARNING] = { "dialog-warning-symbolic", "warning" },
  };

  return g_object_new (GTK_TYPE_IMAGE, "icon-name", signs[tone].icon, "valign", GTK_ALIGN_START,
                       "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, "css-classes",
                       (const char *[]){ signs[tone].style, NULL }, NULL);
}

void
psi_notes_view_show (PsiNotesView *self, PsiProbe *probe, const PsiOverview *overview,
                     const PsiNotes *notes, const PsiPalette *palette)
{
  GtkWidget *child;
  guint flush = 0; /* the depth of notes that are not indented */

  self->probe = probe;
  while ((child = gtk_widget_get_first_child (GTK_WIDGET (self))) != NULL)
    gtk_box_remove (GTK_BOX (self), child);
  gtk_widget_set_visible (GTK_WIDGET (self), notes != NULL);
  for (guint i = 0; notes != NULL && i < notes->len; i++) {
    const PsiNote *note = notes->pdata[i];
    g_autoptr (PsiFormula) formula = formula_of (note, palette);

    if (note->tone == PSI_TONE_HEADING) {
      gtk_box_append (GTK_BOX (self), new_heading (formula));
      flush = note->depth + 1;
      continue;
    }

    GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);
    GtkWidget *button = new_button (self, note, overview->model->source);
    GtkWidget *label = psi_formula_label_new_with (
        psi_probe_get_session (probe),
        PSI_FORMULA_LABEL_SMALL | (palette != NULL ? 0 : PSI_FORMULA_LABEL_UNLINKED), formula,
        overview->model->store);
    gtk_widget_set_margin_start (
        row, INDENT * (int) MIN (note->depth - MIN (flush, note->depth), MAX_DEPTH));
    gtk_widget_set_hexpand (label, TRUE);
    if (note->tone >= PSI_TONE_GOOD || note->depth > flush)
      gtk_box_append (GTK_BOX (row), new_sign (note->tone));
    gtk_box_append (GTK_BOX (row), label);
    if (button != NULL)
      gtk_box_append (GTK_BOX (row), button);
    gtk_box_append (GTK_BOX (self), row);
  }
}

static void
psi_notes_view_class_init (PsiNotesViewClass *klass)
{
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "notes");
  link_chosen_signal = g_signal_new ("link-chosen", PSI_TYPE_NOTES_VIEW, G_SIGNAL_RUN_LAST, 0, NULL,
                                     NULL, NULL, G_TYPE_NONE, 0);
}

static void
psi_notes_view_init (PsiNotesView *self)
{
  gtk_orientable_set_orientation (GTK_ORIENTABLE (self), GTK_ORIENTATION_VERTICAL);
  gtk_box_set_spacing (GTK_BOX (self), 2);
}
