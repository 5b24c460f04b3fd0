#include "widgets/compare/compare-view.h"

#include "base/i18n.h"
#include "equiv/summary.h"
#include "widgets/compare/evidence-page.h"
#include "widgets/compare/formula-page.h"
#include "widgets/compare/game-page.h"
#include "widgets/compare/pieces.h"
#include "widgets/compare/verdict-bar.h"
#include "widgets/export/export.h"
#include "widgets/step/checked-entry.h"

#define FIRST_WORK (5 * PSI_WORK_PER_SECOND)
#define MAX_PAIRS 2000
#define MAX_EXPORTED 200
#define MAX_CLAIMS 30
#define BUTTON_HEIGHT 34

struct _PsiCompareView {
  GtkBox parent_instance;

  PsiSession *session;
  PsiJob *job;
  PsiComparison *comparison;
  PsiContext asked; /* the context of the last question; its store is NULL if there was none */
  char *file;       /* the model that the entries were filled for */
  /* Evidence that opens in the stepper changes the environment there, which must not change the
   * question here. This is then the text of the environment to keep, and otherwise NULL. */
  char *kept_env;
  gboolean stale;
  gboolean filling; /* the controls change, but not by the user's doing */

  GtkGrid *question;
  PsiCheckedEntry *sides[2];
  GtkDropDown *relation;
  GtkMenuButton *claims;
  GtkWidget *setting;
  GtkLabel *environment;
  GtkWidget *follow;
  PsiVerdictBar *verdict;
  GtkStack *pages;
  PsiEvidencePage *evidence;
  PsiGamePage *game;
  PsiFormulaPage *formula;
};

static void figure_source_init (PsiFigureSourceInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (PsiCompareView, psi_compare_view, GTK_TYPE_BOX,
                               G_IMPLEMENT_INTERFACE (PSI_TYPE_FIGURE_SOURCE, figure_source_init))

typedef struct {
  PsiModel *model;
  PsiContext context;
  const PsiProc *sides[2];
  PsiCompareOptions options;
  guint64 work;
  PsiComparison *result;
} Question;

static void
question_free (gpointer data)
{
  Question *question = data;

  g_clear_pointer (&question->result, psi_comparison_unref);
  psi_model_unref (question->model);
  g_free (question);
}

static void
question_work (gpointer data, PsiBudget *budget)
{
  Question *question = data;

  budget->limit = question->work;
  question->result = psi_compare (&question->context, question->sides[PSI_LEFT],
                                  question->sides[PSI_RIGHT], &question->options, budget);
}

static void
show_comparison (PsiCompareView *self, PsiComparison *comparison)
{
  g_clear_pointer (&self->comparison, psi_comparison_unref);
  if (comparison != NULL) {
    self->comparison = psi_comparison_ref (comparison);
    psi_verdict_bar_show (self->verdict, comparison);
  }
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "compare.save-claim", comparison != NULL);
  psi_evidence_page_show (self->evidence, comparison);
  psi_game_page_show (self->game, comparison);
  psi_formula_page_show (self->formula, comparison);
}

static void
question_done (gpointer data, PsiStop stop, gpointer owner)
{
  show_comparison (owner, ((Question *) data)->result);
}

static const PsiJobKind question_job = {
  .title = N_ ("Comparing"),
  .work = question_work,
  .done = question_done,
  .free = question_free,
};

static GtkEditable *
side_text (const PsiCompareView *self, guint side)
{
  return GTK_EDITABLE (psi_checked_entry_get_entry (self->sides[side]));
}

static char *
facts_text (const PsiAssertion *env, PsiPrintFlags flags)
{
  GString *text = g_string_new (NULL);

  psi_items_print (text, env, flags);
  return g_string_free (text, FALSE);
}

static PsiContext
context_to_ask_in (PsiCompareView *self)
{
  PsiContext context = psi_session_get_context (self->session);
  const PsiAssertion *stepped = context.env;
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  g_autofree char *facts = NULL;
  g_autofree char *line = NULL;

  if (self->kept_env != NULL)
    context.env = psi_model_parse_facts (psi_session_get_model (self->session), "", self->kept_env,
                                         diagnostics);
  if (context.env == NULL)
    context.env = stepped;
  facts = facts_text (context.env, PSI_PRINT_UNICODE);
  line = context.env->n > 0 ? g_strdup_printf (_ ("In the environment %s"), facts)
                            : g_strdup (_ ("In the empty environment"));
  gtk_label_set_text (self->environment, line);
  gtk_widget_set_visible (self->follow, context.env->sorted != stepped->sorted);
  gtk_widget_set_visible (self->setting, context.env->n > 0 || stepped->n > 0);
  return context;
}

static const PsiProc *
read_side (PsiCompareView *self, guint side)
{
  const char *text = gtk_editable_get_text (side_text (self, side));
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  const PsiProc *proc =
      text[0] != '\0'
          ? psi_model_parse_process (psi_session_get_model (self->session), "", text, diagnostics)
          : NULL;
  g_autofree char *complaint = psi_compare_complaint (diagnostics);

  psi_checked_entry_complain (self->sides[side], complaint);
  return proc;
}

static void
withdraw (PsiCompareView *self, const char *status)
{
  psi_job_drop (self->job);
  self->asked.store = NULL;
  psi_verdict_bar_say (self->verdict, status);
  show_comparison (self, NULL);
}

/* work is 0 for no limit. */
static void
ask_with (PsiCompareView *self, PsiCompareOptions options, guint64 work)
{
  PsiModel *model = psi_session_get_model (self->session);
  Question question = { .options = options, .work = work };

  withdraw (self, _ ("Enter two processes"));
  self->stale = !gtk_widget_get_mapped (GTK_WIDGET (self));
  if (self->stale || model == NULL)
    return;
  question.context = context_to_ask_in (self);
  for (guint side = 0; side < 2; side++)
    question.sides[side] = read_side (self, side);
  if (question.sides[PSI_LEFT] == NULL || question.sides[PSI_RIGHT] == NULL)
    return;
  question.model = psi_model_ref (model);
  question.options.relation = gtk_drop_down_get_selected (self->relation);
  question.options.evidence = TRUE;
  question.options.max_pairs = MAX_PAIRS;
  self->asked = question.context;
  psi_verdict_bar_say (self->verdict, _ ("Comparing…"));
  psi_job_start_eagerly (self->job, g_memdup2 (&question, sizeof question));
}

static void
ask (PsiCompareView *self)
{
  if (!self->filling)
    ask_with (self, (PsiCompareOptions){ 0 }, FIRST_WORK);
}

static void
side_edited (PsiCompareView *self)
{
  if (!self->filling)
    withdraw (self, _ ("Press Enter to compare"));
}

static void
fill_in (PsiCompareView *self, PsiRelation relation, const char *left, const char *right)
{
  self->filling = TRUE;
  gtk_drop_down_set_selected (self->relation, relation);
  gtk_editable_set_text (side_text (self, PSI_LEFT), left);
  gtk_editable_set_text (side_text (self, PSI_RIGHT), right);
  self->filling = FALSE;
}

static void
fill_in_claim (PsiCompareView *self, const PsiClaim *claim)
{
  g_autofree char *left = psi_proc_to_string (claim->first, PSI_PRINT_ASCII);
  g_autofree char *right = psi_proc_to_string (claim->second, PSI_PRINT_ASCII);

  fill_in (self, claim->relation, left, right);
}

/* The first claim on a relation, or else the last two definitions without parameters. */
static void
fill_in_for_model (PsiCompareView *self, const PsiModel *model)
{
  const char *names[2] = { "", "" };

  for (guint i = 0; i < model->claims->len; i++) {
    if (g_array_index (model->claims, PsiClaim, i).kind == PSI_CLAIM_RELATION) {
      fill_in_claim (self, &g_array_index (model->claims, PsiClaim, i));
      return;
    }
  }
  for (guint i = 0; i < model->defs->len; i++) {
    const PsiDef *def = g_ptr_array_index (model->defs, i);

    if (def->n_explicit == 0) {
      names[PSI_LEFT] = names[PSI_RIGHT];
      names[PSI_RIGHT] = def->name;
    }
  }
  fill_in (self, PSI_RELATION_STRONG, names[PSI_LEFT], names[PSI_RIGHT]);
}

static char *
claim_text (PsiRelation relation, const PsiProc *left, const PsiProc *right)
{
  g_autofree char *first = psi_proc_to_string (left, PSI_PRINT_ASCII);
  g_autofree char *second = psi_proc_to_string (right, PSI_PRINT_ASCII);

  return g_strdup_printf ("%s %s, %s", psi_relation_name (relation), first, second);
}

static void
list_claims (PsiCompareView *self, const PsiModel *model)
{
  g_autoptr (GMenu) menu = g_menu_new ();
  guint count = 0;

  for (guint i = 0; i < model->claims->len && count < MAX_CLAIMS; i++) {
    const PsiClaim *claim = &g_array_index (model->claims, PsiClaim, i);

    if (claim->kind == PSI_CLAIM_RELATION) {
      g_autofree char *text = claim_text (claim->relation, claim->first, claim->second);
      g_autofree char *start = g_utf8_substring (text, 0, MIN (g_utf8_strlen (text, -1), 60));
      g_autoptr (GString) label = g_string_new (start);
      g_autoptr (GMenuItem) item = NULL;

      g_string_replace (label, "_", "__", 0);
      item = g_menu_item_new (g_string_append (label, g_str_equal (start, text) ? "" : "…")->str,
                              NULL);
      g_menu_item_set_action_and_target (item, "compare.pick-claim", "u", i);
      g_menu_append_item (menu, item);
      count++;
    }
  }
  gtk_menu_button_set_menu_model (self->claims, count > 0 ? G_MENU_MODEL (menu) : NULL);
}

static void
take_model (PsiCompareView *self, const PsiModel *model)
{
  gboolean untouched = gtk_editable_get_text (side_text (self, PSI_LEFT))[0] == '\0';

  list_claims (self, model);
  if (g_strcmp0 (self->file, model->source->name) != 0) {
    g_free (self->file);
    self->file = g_strdup (model->source->name);
    g_clear_pointer (&self->kept_env, g_free);
    untouched = TRUE;
  }
  if (untouched)
    fill_in_for_model (self, model);
}

static void
session_changed (PsiCompareView *self, guint changes)
{
  const PsiModel *model = psi_session_get_model (self->session);

  if ((changes & PSI_CHANGE_MODEL) != 0) {
    if (model != NULL)
      take_model (self, model);
    ask (self);
  } else if ((changes & PSI_CHANGE_CONTEXT) != 0 && model != NULL) {
    PsiContext context = context_to_ask_in (self);

    if (self->asked.store == NULL || context.env->sorted != self->asked.env->sorted ||
        context.semantics != self->asked.semantics || context.depth != self->asked.depth)
      ask (self);
  }
}

static void
pick_claim (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsiCompareView *self = PSI_COMPARE_VIEW (widget);
  const GArray *claims = psi_session_get_model (self->session)->claims;
  guint index = g_variant_get_uint32 (parameter);

  if (index < claims->len && g_array_index (claims, PsiClaim, index).kind == PSI_CLAIM_RELATION) {
    fill_in_claim (self, &g_array_index (claims, PsiClaim, index));
    ask (self);
  }
}

/* The parser knows where the first process ends: the text before some comma reads as one. */
static void
show_claim (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsiCompareView *self = PSI_COMPARE_VIEW (widget);
  const PsiModel *model = psi_session_get_model (self->session);
  const char *text = g_variant_get_string (parameter, NULL);
  const char *rest = text + strcspn (text, " ");
  g_autofree char *name = g_strndup (text, (gsize) (rest - text));
  PsiRelation relation;

  for (const char *comma = strchr (rest, ',');
       comma != NULL && model != NULL && psi_relation_from_name (name, &relation);
       comma = strchr (comma + 1, ',')) {
    g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
    g_autofree char *left = g_strndup (rest, (gsize) (comma - rest));
    g_autofree char *right = g_strdup (comma + 1);

    if (psi_model_parse_process (model, "", left, diagnostics) != NULL &&
        psi_model_parse_process (model, "", right, diagnostics) != NULL) {
      g_clear_pointer (&self->kept_env, g_free);
      fill_in (self, relation, g_strstrip (left), g_strstrip (right));
      gtk_stack_set_visible_child (self->pages, GTK_WIDGET (self->evidence));
      ask (self);
      return;
    }
  }
  psi_session_show_message (self->session, _ ("“%s” is not a relation and two processes."), text);
}

static void
start_game (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsiCompareView *self = PSI_COMPARE_VIEW (widget);
  gboolean defends = g_str_equal (g_variant_get_string (parameter, NULL), "defender");

  gtk_stack_set_visible_child (self->pages, GTK_WIDGET (self->game));
  psi_game_page_set_role (self->game, defends ? PSI_ROLE_DEFENDER : PSI_ROLE_ATTACKER);
}

static void
show_formula (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsiCompareView *self = PSI_COMPARE_VIEW (widget);

  gtk_stack_set_visible_child (self->pages, GTK_WIDGET (self->formula));
  psi_formula_page_set_text (self->formula, g_variant_get_string (parameter, NULL));
}

static void
keep_environment (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsiCompareView *self = PSI_COMPARE_VIEW (widget);

  if (self->asked.store != NULL && self->kept_env == NULL)
    self->kept_env = facts_text (self->asked.env, PSI_PRINT_ASCII);
}

static void
follow_environment (GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_clear_pointer (&PSI_COMPARE_VIEW (widget)->kept_env, g_free);
  ask (PSI_COMPARE_VIEW (widget));
}

static void
search_further (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsiCompareView *self = PSI_COMPARE_VIEW (widget);
  const PsiComparison *last = self->comparison;
  PsiCompareOptions options;

  if (last == NULL)
    return;
  options = last->options;
  if (last->stop == PSI_STOP_NONE) {
    options.names = last->bounds.names + 1;
    options.facts = last->bounds.facts == G_MAXUINT ? options.facts : last->bounds.facts + 1;
  }
  ask_with (self, options, 0);
}

static void
save_claim (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsiCompareView *self = PSI_COMPARE_VIEW (widget);
  const PsiComparison *found = self->comparison;
  const PsiModel *model = psi_session_get_model (self->session);
  g_autofree char *claim = NULL;
  g_autofree char *statement = NULL;

  if (found == NULL || found->verdict == PSI_VERDICT_UNKNOWN)
    return;
  if (self->asked.env->sorted != model->env->sorted || self->asked.depth > 0 ||
      self->asked.semantics != PSI_SEMANTICS_PROVENANCE ||
      (found->options.names > 0 && found->verdict == PSI_VERDICT_DIFFERENT)) {
    psi_session_show_message (self->session, "%s",
                              _ ("Not saved: claims use the model’s environment, the provenance "
                                 "rules and the default ranges."));
    return;
  }
  claim = claim_text (found->options.relation, found->sides[PSI_LEFT], found->sides[PSI_RIGHT]);
  statement = g_strconcat (found->verdict == PSI_VERDICT_DIFFERENT ? "expect not " : "expect ",
                           claim, NULL);
  psi_session_append_text (self->session, statement);
}

static void
add_figures (PsiFigureSource *source, GPtrArray *figures)
{
  const PsiComparison *comparison = PSI_COMPARE_VIEW (source)->comparison;

  if (comparison == NULL)
    return;
  g_ptr_array_add (figures, psi_comparison_figure_new (comparison, MAX_EXPORTED));
  if (comparison->formula != NULL)
    g_ptr_array_add (figures,
                     psi_modal_figure_new (comparison->context.store, comparison->formula));
}

static void
figure_source_init (PsiFigureSourceInterface *iface)
{
  iface->add_figures = add_figures;
}

static void
psi_compare_view_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (psi_compare_view_parent_class)->map (widget);
  if (PSI_COMPARE_VIEW (widget)->stale)
    ask (PSI_COMPARE_VIEW (widget));
}

static gboolean
psi_compare_view_grab_focus (GtkWidget *widget)
{
  PsiCompareView *self = PSI_COMPARE_VIEW (widget);
  gboolean plays = gtk_stack_get_visible_child (self->pages) == GTK_WIDGET (self->game);

  return gtk_widget_grab_focus (plays ? GTK_WIDGET (self->game)
                                      : GTK_WIDGET (self->sides[PSI_LEFT]));
}

static void
psi_compare_view_dispose (GObject *object)
{
  PsiCompareView *self = PSI_COMPARE_VIEW (object);

  self->filling = TRUE;
  if (self->session != NULL)
    g_signal_handlers_disconnect_by_data (self->session, self);
  g_clear_object (&self->session);
  g_clear_pointer (&self->job, psi_job_free);
  g_clear_pointer (&self->comparison, psi_comparison_unref);
  g_clear_pointer (&self->file, g_free);
  g_clear_pointer (&self->kept_env, g_free);
  G_OBJECT_CLASS (psi_compare_view_parent_class)->dispose (object);
}

static void
psi_compare_view_class_init (PsiCompareViewClass *klass)
{
  static const struct {
    const char *name;
    const char *parameter;
    GtkWidgetActionActivateFunc activate;
  } actions[] = {
    { "compare.claim", "s", show_claim },
    { "compare.play", "s", start_game },
    { "compare.formula", "s", show_formula },
    { "compare.pick-claim", "u", pick_claim },
    { "compare.save-claim", NULL, save_claim },
    { "compare.search-further", NULL, search_further },
    { "compare.keep-environment", NULL, keep_environment },
    { "compare.follow-environment", NULL, follow_environment },
  };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = psi_compare_view_dispose;
  widget_class->map = psi_compare_view_map;
  widget_class->grab_focus = psi_compare_view_grab_focus;
  g_type_ensure (PSI_TYPE_VERDICT_BAR);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/psiscope/Psiscope/ui/compare-view.ui");
  gtk_widget_class_bind_template_child (widget_class, PsiCompareView, question);
  gtk_widget_class_bind_template_child (widget_class, PsiCompareView, relation);
  gtk_widget_class_bind_template_child (widget_class, PsiCompareView, claims);
  gtk_widget_class_bind_template_child (widget_class, PsiCompareView, setting);
  gtk_widget_class_bind_template_child (widget_class, PsiCompareView, environment);
  gtk_widget_class_bind_template_child (widget_class, PsiCompareView, follow);
  gtk_widget_class_bind_template_child (widget_class, PsiCompareView, verdict);
  gtk_widget_class_bind_template_child (widget_class, PsiCompareView, pages);
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    gtk_widget_class_install_action (widget_class, actions[i].name, actions[i].parameter,
                                     actions[i].activate);
}

static void
add_side (PsiCompareView *self, guint side)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", psi_side_name (side), "xalign", 0.0,
                                   "valign", GTK_ALIGN_START, "margin-top", 8, NULL);

  self->sides[side] = psi_checked_entry_new (side == PSI_LEFT ? "compare-left" : "compare-right",
                                             psi_side_name (side));
  gtk_entry_set_placeholder_text (psi_checked_entry_get_entry (self->sides[side]),
                                  _ ("Any process"));
  gtk_widget_set_size_request (GTK_WIDGET (side_text (self, side)), -1, BUTTON_HEIGHT);
  gtk_widget_set_hexpand (GTK_WIDGET (self->sides[side]), TRUE);
  gtk_widget_add_css_class (label, "heading");
  g_signal_connect_swapped (side_text (self, side), "activate", G_CALLBACK (ask), self);
  g_signal_connect_swapped (side_text (self, side), "changed", G_CALLBACK (side_edited), self);
  gtk_grid_attach (self->question, label, 0, (int) side, 1, 1);
  gtk_grid_attach (self->question, GTK_WIDGET (self->sides[side]), 1, (int) side, 1, 1);
}

static void
psi_compare_view_init (PsiCompareView *self)
{
  g_autoptr (GtkStringList) titles = gtk_string_list_new (NULL);

  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint side = 0; side < 2; side++)
    add_side (self, side);
  for (PsiRelation relation = 0; relation < PSI_N_RELATIONS; relation++)
    gtk_string_list_append (titles, psi_relation_title (relation));
  gtk_drop_down_set_model (self->relation, G_LIST_MODEL (titles));
  g_signal_connect_swapped (self->relation, "notify::selected", G_CALLBACK (ask), self);
}

GtkWidget *
psi_compare_view_new (PsiSession *session)
{
  PsiCompareView *self = g_object_new (PSI_TYPE_COMPARE_VIEW, NULL);

  self->session = g_object_ref (session);
  self->job = psi_job_new (psi_session_get_jobs (session), &question_job, self);
  self->evidence = psi_evidence_page_new (session);
  self->game = psi_game_page_new (session);
  self->formula = psi_formula_page_new (session);
  gtk_stack_add_titled (self->pages, GTK_WIDGET (self->evidence), NULL, _ ("Evidence"));
  gtk_stack_add_titled (self->pages, GTK_WIDGET (self->game), NULL, _ ("Game"));
  gtk_stack_add_titled (self->pages, GTK_WIDGET (self->formula), NULL, _ ("Formula"));
  g_signal_connect_swapped (session, "changed", G_CALLBACK (session_changed), self);
  session_changed (self, PSI_CHANGE_ALL);
  return GTK_WIDGET (self);
}
