#include "state/portrait.h"

#include "base/i18n.h"
#include "figure/shorthand.h"
#include "state/scope.h"
#include "term/alpha.h"

#define SMALL_PROCESS 90 /* symbols, up to which every active call is unfolded */
#define LARGE_PROCESS                                                                              \
  200 /* beyond which only what takes part in the selected transition is shown */
#define MOST_SYMBOLS 300
#define MOST_BINDERS 16
#define MOST_ITEMS 40

PsiPortrait *
psi_portrait_new (const PsiHistory *history, PsiStep *step, PsiPalette *palette,
                  PsiChoice selection, PsiPortraitFlags flags)
{
  PsiPortrait *portrait = g_atomic_rc_box_new0 (PsiPortrait);
  const PsiMoment *present = psi_history_present (history);

  portrait->model = psi_model_ref (psi_history_model (history));
  portrait->step = psi_step_ref (step);
  portrait->palette = palette != NULL ? psi_palette_ref (palette) : NULL;
  portrait->flags = flags;
  psi_choice_set (&portrait->selection, selection);
  portrait->env_changed = present->kind == PSI_MOMENT_ENV;
  portrait->facts_before = portrait->env_changed
                               ? psi_history_moment (history, present->parent)->env
                               : present->frame_before;
  return portrait;
}

PsiPortrait *
psi_portrait_ref (PsiPortrait *portrait)
{
  return g_atomic_rc_box_acquire (portrait);
}

static void
portrait_clear (gpointer data)
{
  PsiPortrait *portrait = data;

  for (guint i = 0; i < PSI_N_LINES; i++)
    g_clear_pointer (&portrait->lines[i], psi_formula_free);
  g_clear_pointer (&portrait->shown, psi_active_free);
  psi_choice_set (&portrait->selection, PSI_NO_CHOICE);
  g_clear_pointer (&portrait->palette, psi_palette_unref);
  psi_step_unref (portrait->step);
  psi_model_unref (portrait->model);
}

void
psi_portrait_unref (PsiPortrait *portrait)
{
  g_atomic_rc_box_release_full (portrait, portrait_clear);
}

/* The process */

static const PsiProc *
body_of (const PsiProc *proc)
{
  while (proc->kind == PSI_PROC_CALL && proc->n > 0)
    proc = proc->children[0];
  return proc;
}

/* Calls that hold a part of the frame, or several components, always give way to their bodies. */
static const PsiProc *
unfold_calls (PsiStore *store, const PsiProc *proc, gboolean all)
{
  const PsiProc *body = body_of (proc);

  if (body->kind == PSI_PROC_PAR)
    return psi_proc_par (store, unfold_calls (store, body->children[0], all),
                         unfold_calls (store, body->children[1], all));
  if (body->kind == PSI_PROC_NEW)
    return psi_proc_with_child (store, body, 0, unfold_calls (store, body->children[0], all));
  return all || body->kind == PSI_PROC_ASSERT ? body : proc;
}

/* As it is written, with calls by name. */
static guint
written_size (const PsiProc *proc)
{
  if (proc->kind == PSI_PROC_PAR)
    return written_size (proc->children[0]) + written_size (proc->children[1]);
  if (proc->kind == PSI_PROC_NEW)
    return written_size (proc->children[0]);
  return proc->kind == PSI_PROC_CALL ? 1 + proc->terms->size : proc->size;
}

static void
focus_on_selection (PsiPortrait *self, PsiNotation *notation)
{
  const PsiTransition *selected = psi_step_transition (self->selection.step, self->selection.index);
  const PsiOffer *acting[] = { selected->offer, selected->partner };

  self->follows_selection = TRUE;
  for (guint i = 0; i < G_N_ELEMENTS (acting); i++)
    if (acting[i] != NULL && acting[i]->index < self->shown->n_offers)
      notation->acting[i] = &self->shown->offers[acting[i]->index];
}

static void
portray_process (PsiPortrait *self, PsiNotation notation, PsiBudget *budget)
{
  PsiStore *store = self->step->context.store;
  const PsiProc *proc = self->step->active->source;
  const PsiProc *unfolded;

  if (self->flags & PSI_PORTRAIT_TIDY)
    proc = psi_proc_tidy (store, proc);
  unfolded = unfold_calls (store, proc, TRUE);
  proc = self->flags & PSI_PORTRAIT_UNFOLD || unfolded->size <= SMALL_PROCESS
             ? unfolded
             : unfold_calls (store, body_of (proc), FALSE);

  self->shown = psi_active_new (store, proc, NULL, budget);
  if (self->flags & PSI_PORTRAIT_UNFOLD)
    notation = (PsiNotation){ .palette = self->palette };
  else if (self->shown != NULL && self->selection.step != NULL &&
           written_size (proc) > LARGE_PROCESS)
    focus_on_selection (self, &notation);
  self->lines[PSI_LINE_PROCESS] = psi_formula_new ();
  psi_formula_add_process (self->lines[PSI_LINE_PROCESS], proc, &notation);
}

/* The frame */

static void
add_inked_text (PsiFormula *formula, PsiInk ink, const char *text)
{
  psi_formula_begin_ink (formula, ink);
  psi_formula_add_text (formula, text);
  psi_formula_end (formula);
}

/* Equal assertions from one definition, as recursion piles them up. */
typedef struct {
  const PsiAssertion *facts;
  const PsiDef *def; /* NULL if it is not from the model's text */
  guint count;
} Source;

/* At most one more than MOST_ITEMS. *n_facts counts the facts of all. */
static GArray *
find_sources (PsiPortrait *self, guint *n_facts)
{
  g_autoptr (GPtrArray) assertions = g_ptr_array_new ();
  GArray *sources = g_array_new (FALSE, FALSE, sizeof (Source));

  psi_frame_parts (self->step->active->source, NULL, assertions);
  for (guint i = 0; i < assertions->len; i++) {
    const PsiProc *assertion = g_ptr_array_index (assertions, i);
    Source source = { assertion->terms, NULL, 1 };
    guint known = 0;

    *n_facts += source.facts->n;
    if (source.facts->n == 0 || sources->len > MOST_ITEMS)
      continue;
    if (assertion->span.end > 0)
      source.def = psi_model_def_at (self->model, assertion->span.start);
    while (known < sources->len && (g_array_index (sources, Source, known).facts != source.facts ||
                                    g_array_index (sources, Source, known).def != source.def))
      known++;
    if (known < sources->len)
      g_array_index (sources, Source, known).count++;
    else
      g_array_append_val (sources, source);
  }
  return sources;
}

static void
add_origin (PsiFormula *formula, const Source *source)
{
  g_autofree char *times = g_strdup_printf ("× %u", source->count);
  g_autofree char *origin = NULL;

  if (source->count > 1)
    psi_formula_add_math (formula, times);
  if (source->def == NULL)
    return;
  /* Translators: after an assertion, the definition that it is written in. */
  origin = g_strdup_printf (_ ("from %s"), source->def->name);
  psi_formula_add_space (formula);
  add_inked_text (formula, PSI_INK_FAINT, origin);
}

static PsiFormula *
portray_frame (PsiPortrait *self, const PsiNotation *notation)
{
  const PsiFrame *frame = &self->step->active->frame;
  const PsiList *none = psi_list_empty (self->model->store);
  guint n_facts = 0;
  g_autoptr (GArray) sources = find_sources (self, &n_facts);
  /* Where facts have merged or toggles have cancelled, the outcome comes first. */
  gboolean composed = n_facts != frame->assertion->n;
  PsiFormula *formula = psi_formula_new ();

  if (composed || sources->len == 0)
    psi_formula_add_frame (formula, frame, notation);
  if (composed) {
    psi_formula_add_text (formula, "\u2002 ");
    /* Translators: between a frame and the assertions that it is composed of. */
    add_inked_text (formula, PSI_INK_FAINT, _ ("composed of"));
    psi_formula_add_space (formula);
  }

  for (guint i = 0; i < sources->len; i++) {
    const Source *source = &g_array_index (sources, Source, i);
    PsiFrame part = { i == 0 && !composed ? frame->binders : none, source->facts };

    if (i > 0) {
      psi_formula_add_space (formula);
      psi_formula_add_math (formula, i < MOST_ITEMS ? "⊗" : "⊗ ⋯");
    }
    if (i < MOST_ITEMS) {
      psi_formula_add_frame (formula, &part, notation);
      add_origin (formula, source);
    }
  }
  return formula;
}

static const PsiAssertion *
difference (PsiStore *store, const PsiAssertion *facts, const PsiAssertion *without)
{
  g_autoptr (GHashTable) left_out = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) kept = g_ptr_array_new ();

  for (guint i = 0; i < without->n; i++)
    g_hash_table_add (left_out, psi_unconst (without->items[i]));
  for (guint i = 0; i < facts->n; i++)
    if (!g_hash_table_contains (left_out, facts->items[i]))
      g_ptr_array_add (kept, psi_unconst (facts->items[i]));
  return psi_assertion (store, psi_list_from_array (store, kept)->items, kept->len);
}

static void
add_change (PsiFormula *formula, PsiInk ink, const char *verb, const PsiAssertion *facts,
            const PsiNotation *notation)
{
  if (facts->n == 0)
    return;
  psi_formula_begin_ink (formula, ink);
  psi_formula_add_text (formula, verb);
  psi_formula_add_space (formula);
  psi_formula_add_term (formula, facts, notation);
  psi_formula_end (formula);
  psi_formula_add_text (formula, "\u2003 ");
}

/* Judged on the environment and frame together, where a toggle in one cancels its like in the
 * other.
 */
static PsiFormula *
portray_change (PsiPortrait *self, const PsiNotation *notation)
{
  const PsiStep *step = self->step;
  PsiStore *store = step->context.store;
  const PsiAssertion *before;
  PsiFormula *formula;

  if (self->facts_before == NULL)
    return NULL;
  before =
      psi_assertion_compose (store, self->facts_before,
                             self->env_changed ? step->active->frame.assertion : step->context.env);
  if (before->sorted == step->whole->sorted)
    return NULL;

  formula = psi_formula_new ();
  /* Translators: each comes before a set of facts. */
  add_change (formula, PSI_INK_GOOD, _ ("added"), difference (store, step->whole, before),
              notation);
  add_change (formula, PSI_INK_BAD, _ ("retracted"), difference (store, before, step->whole),
              notation);
  return formula;
}

static PsiFormula *
portray_whole (PsiPortrait *self, const PsiNotation *notation)
{
  const PsiStep *step = self->step;
  PsiFormula *formula;

  if (difference (step->context.store, step->context.env, step->whole)->n == 0)
    return NULL;
  formula = psi_formula_new ();
  psi_formula_add_term (formula, step->whole, notation);
  return formula;
}

/* Barbs and contexts */

static PsiFormula *
portray_barbs (PsiPortrait *self, const PsiNotation *notation, PsiBudget *budget)
{
  PsiContext context = self->step->context;
  g_autoptr (GPtrArray) subjects = g_ptr_array_new ();
  g_autoptr (PsiStep) step = NULL;
  PsiFormula *formula = psi_formula_new ();

  /* Barbs are defined by Table 1, whichever rules are stepping. */
  context.semantics = PSI_SEMANTICS_PROVENANCE;
  step = self->step->context.semantics == context.semantics
             ? psi_step_ref (self->step)
             : psi_step_new (&context, self->step->active->source, budget);
  for (guint i = 0; i < step->transitions->len; i++)
    if (psi_step_transition (step, i)->label.kind == PSI_LABEL_OUTPUT)
      g_ptr_array_add (subjects, psi_unconst (psi_step_transition (step, i)->label.subject));
  psi_terms_sort_unique (subjects);

  for (guint i = 0; i < MIN (subjects->len, MOST_ITEMS); i++) {
    PsiLabel barb = psi_label_tau (context.store);

    barb.kind = PSI_LABEL_OUTPUT;
    barb.subject = g_ptr_array_index (subjects, i);
    psi_formula_add_math (formula, "↓");
    psi_formula_add_label (formula, &barb, notation);
    psi_formula_add_text (formula, "\u2002 ");
  }
  if (subjects->len > MOST_ITEMS || step->stop != PSI_STOP_NONE)
    psi_formula_add_math (formula, "⋯");
  else if (subjects->len == 0)
    add_inked_text (formula, PSI_INK_FAINT, C_ ("barbs", "none"));
  return formula;
}

static PsiFormula *
portray_context (PsiPortrait *self, const PsiNotation *notation, PsiBudget *budget)
{
  const PsiStep *step = self->selection.step;
  g_autoptr (PsiDerivation) derivation = NULL;
  const PsiDerivation *leaf;
  PsiFormula *formula;

  if (step == NULL || step->context.semantics != PSI_SEMANTICS_REDUCTION)
    return NULL;
  self->follows_selection = TRUE;
  derivation = psi_step_derive (step, psi_step_transition (step, self->selection.index),
                                PSI_DERIVE_AS_WRITTEN, budget);
  if (derivation == NULL)
    return NULL;

  for (leaf = derivation; leaf->n_premises > 0;)
    leaf = leaf->premises[0];
  formula = psi_formula_new ();
  for (guint i = 0; i < leaf->sides->len; i++) {
    const PsiSideCondition *side = &g_array_index (leaf->sides, PsiSideCondition, i);

    if (side->kind == PSI_SIDE_CONTEXT || side->kind == PSI_SIDE_CONDS ||
        side->kind == PSI_SIDE_PPR) {
      psi_formula_add_side_condition (formula, side, notation);
      psi_formula_add_text (formula, "\u2003 ");
    }
  }
  return formula;
}

void
psi_portrait_make (PsiPortrait *portrait, PsiBudget *budget)
{
  g_autoptr (PsiShorthand) few =
      psi_shorthand_new ((PsiLimits){ .idle = 60, .binders = MOST_BINDERS });
  PsiNotation notation = { .palette = portrait->palette,
                           .shorthand = few,
                           .max_symbols = MOST_SYMBOLS };

  portray_process (portrait, notation, budget);
  notation.max_symbols = MOST_SYMBOLS / 2;
  portrait->lines[PSI_LINE_FRAME] = portray_frame (portrait, &notation);
  portrait->lines[PSI_LINE_CHANGE] = portray_change (portrait, &notation);
  portrait->lines[PSI_LINE_WHOLE] = portray_whole (portrait, &notation);
  portrait->lines[PSI_LINE_BARBS] = portray_barbs (portrait, &notation, budget);
  portrait->lines[PSI_LINE_CONTEXT] = portray_context (portrait, &notation, budget);
}
