/* Every reduction is derived as Struct (Scope … (Ctxt)). The paper's reductions have no
 * environment; here Ψ counts as one more of the assertions beside the context. */
#include "semantics/rulesets/reduction.h"

#include "base/limits.h"
#include "semantics/rulesets/outline.h"
#include "term/subst.h"

#define WORK_PER_PAIR 3
#define WORK_PER_OPERATOR 60

typedef struct {
  PsiStep *step;
  PsiStore *store;
  PsiOutline *outline;
  GHashTable *offers; /* of each prefix, so that the window can light it */
  const PsiProc *hole;
  guint64 built; /* operators in all derivations so far */
  PsiBudget *budget;
} Reducer;

/* The prefixes in the holes: an output and an input, or tau.P alone. */
typedef struct {
  const PsiOperator *active;
  const PsiOperator *input;
  const PsiList *values;
  const PsiList *conds;
} Redex;

static const PsiProc *
hole (Reducer *reducer)
{
  if (reducer->hole == NULL) {
    const PsiList *none = psi_list_empty (reducer->store);
    PsiDef *def = psi_def_new (reducer->store, "[ ]", PSI_NO_SPAN, 0, none);

    def->body = psi_proc_nil (reducer->store);
    reducer->hole = psi_proc_call (reducer->store, def, none, PSI_NO_SPAN);
  }
  return reducer->hole;
}

static PsiDerivation *
conclude (const Reducer *reducer, PsiRule rule, const PsiProc *source, const PsiProc *target,
          PsiDerivation *premise)
{
  PsiDerivation *derivation = psi_derivation_new (rule, PSI_SEMANTICS_REDUCTION);

  derivation->conclusion = (PsiJudgement){ .env = reducer->step->context.env,
                                           .source = source,
                                           .label = psi_label_tau (reducer->store),
                                           .target = target };
  derivation->n_premises = premise != NULL ? 1 : 0;
  derivation->premises[0] = premise;
  return derivation;
}

static void
add_side (PsiDerivation *derivation, PsiSideCondition side)
{
  g_array_append_val (derivation->sides, side);
}

/* Ctxt:  Ψ̃ ⊢ M → N,  K = L[x̃:=T̃],  Ψ̃ ⊢ conds(C)
 *        ⟹  ⦇Ψ̃⦈ | C[M̄K.P, N(λx̃)L.Q]  ⟶  ⦇Ψ̃⦈ | P | Q[x̃:=T̃] | ppr(C) */
static PsiDerivation *
derive_ctxt (const Reducer *reducer, const Redex *redex, const PsiCut *cut)
{
  PsiStore *store = reducer->store;
  PsiCalculus *calculus = reducer->step->context.calculus;
  const PsiAssertion *whole = reducer->step->whole;
  const PsiProc *asserted =
      psi_proc_par_all (store, (gconstpointer) cut->assertions->pdata, cut->assertions->len);
  const PsiProc *target = psi_proc_par (store, asserted, redex->active->proc->children[0]);
  const PsiProc *input = redex->input != NULL ? redex->input->proc : NULL;
  g_autoptr (PsiDerivation) ctxt = NULL;

  if (input != NULL)
    target = psi_proc_par (
        store, target, psi_proc_subst (store, input->children[0], input->binders, redex->values));
  ctxt = conclude (reducer, PSI_RULE_CTXT, psi_proc_par (store, asserted, cut->filled),
                   psi_proc_par (store, target, cut->ppr), NULL);

  if (input != NULL) {
    const PsiCondition *link =
        psi_condition_link (store, redex->active->proc->subject, input->subject);

    if (!psi_derivation_add_entailment (ctxt, calculus, whole, link, reducer->budget))
      return NULL;
    if (input->binders->n > 0)
      add_side (ctxt, (PsiSideCondition){ PSI_SIDE_MATCH, input->binders, .term = redex->values });
  }
  for (guint i = 0; i < redex->conds->n; i++)
    if (!psi_derivation_add_entailment (ctxt, calculus, whole, redex->conds->items[i],
                                        reducer->budget))
      return NULL;

  add_side (ctxt, (PsiSideCondition){ PSI_SIDE_CONTEXT, .proc = cut->context });
  add_side (ctxt, (PsiSideCondition){ PSI_SIDE_CONDS, .term = redex->conds });
  add_side (ctxt, (PsiSideCondition){ PSI_SIDE_PPR, .proc = cut->ppr });
  return g_steal_pointer (&ctxt);
}

/* P | 0 ≡ P. Each reduction would otherwise leave up to three more. */
static const PsiProc *
drop_nils (PsiStore *store, const PsiProc *proc)
{
  const PsiProc *left;
  const PsiProc *right;

  if (proc->kind == PSI_PROC_NEW)
    return psi_proc_with_child (store, proc, 0, drop_nils (store, proc->children[0]));
  if (proc->kind != PSI_PROC_PAR)
    return proc;
  left = drop_nils (store, proc->children[0]);
  right = drop_nils (store, proc->children[1]);
  if (left->kind == PSI_PROC_NIL || right->kind == PSI_PROC_NIL)
    return left->kind == PSI_PROC_NIL ? right : left;
  return psi_proc_par (store, left, right);
}

static PsiDerivation *
derive (Reducer *reducer, const Redex *redex)
{
  PsiStore *store = reducer->store;
  g_auto (PsiCut) cut = { 0 };
  g_autoptr (PsiDerivation) derivation = NULL;
  const PsiProc *target;

  psi_outline_cut (reducer->outline, redex->active, redex->input, hole (reducer), &cut);
  reducer->built += cut.cost;
  if (reducer->built > PSI_MAX_TRANSITIONS)
    psi_budget_stop (reducer->budget, PSI_STOP_TRANSITIONS);
  if (!psi_budget_spend (reducer->budget, (guint64) cut.cost * WORK_PER_OPERATOR) ||
      psi_budget_stopped (reducer->budget))
    return NULL;

  derivation = derive_ctxt (reducer, redex, &cut);
  if (derivation == NULL)
    return NULL;
  for (guint i = cut.restrictions->len; i-- > 0;) {
    PsiProc head = *(const PsiProc *) cut.restrictions->pdata[i];
    const PsiJudgement *above = &derivation->conclusion;

    head.settled = TRUE;
    derivation = conclude (reducer, PSI_RULE_SCOPE, psi_proc_make (store, &head, &above->source),
                           psi_proc_make (store, &head, &above->target), derivation);
  }

  target = derivation->conclusion.target;
  if (target->oversized) {
    psi_budget_stop (reducer->budget, PSI_STOP_SIZE);
    return NULL;
  }
  return conclude (reducer, PSI_RULE_STRUCT, reducer->step->active->source,
                   drop_nils (store, target), g_steal_pointer (&derivation));
}

/* Lists the reduction, if its context's conditions hold. */
static void
reduce (Reducer *reducer, Redex redex)
{
  PsiStep *step = reducer->step;
  PsiTransition transition = {
    .label = psi_label_tau (reducer->store),
    .offer = g_hash_table_lookup (reducer->offers, redex.active),
    .partner = g_hash_table_lookup (reducer->offers, redex.input),
    .values = redex.values,
    .extruded = psi_list_empty (reducer->store),
  };

  if (psi_calculus_entails_all (step->context.calculus, step->whole, redex.conds,
                                reducer->budget) != PSI_YES)
    return;
  transition.derivation = derive (reducer, &redex);
  if (transition.derivation != NULL)
    g_array_append_val (step->transitions, transition);
}

/* The output may be in either hole. */
static void
reduce_pair (Reducer *reducer, const PsiOperator *left, const PsiOperator *right)
{
  const PsiStep *step = reducer->step;
  const PsiOperator *output = left->proc->kind == PSI_PROC_OUTPUT ? left : right;
  const PsiOperator *input = output == left ? right : left;
  const PsiCondition *link;
  const PsiList *values;

  if (output->proc->kind != PSI_PROC_OUTPUT || input->proc->kind != PSI_PROC_INPUT)
    return;
  link = psi_condition_link (reducer->store, output->proc->subject, input->proc->subject);
  if (psi_calculus_entails (step->context.calculus, step->whole, link, reducer->budget) != PSI_YES)
    return;
  values = psi_term_match (reducer->store, input->proc->terms, input->proc->binders,
                           output->proc->terms);
  if (values != NULL && psi_budget_spend (reducer->budget, left->depth + right->depth) &&
      psi_outline_has_context (left, right))
    reduce (reducer,
            (Redex){ output, input, values, psi_outline_conds (reducer->outline, left, right) });
}

static const PsiOperator *
part_at (const PsiOutline *outline, const PsiPlace *place, GHashTable *parts)
{
  const PsiOperator *part = g_hash_table_lookup (parts, place);

  if (place->parent == NULL)
    return outline->root;
  if (part == NULL) {
    const PsiOperator *parent = part_at (outline, place->parent, parts);

    if (parent != NULL && place->index < parent->n_children)
      part = parent->children[place->index];
    g_hash_table_insert (parts, psi_unconst (place), psi_unconst (part));
  }
  return part;
}

static GHashTable *
offers_by_part (const PsiOutline *outline, const PsiActive *active)
{
  g_autoptr (GHashTable) parts = g_hash_table_new (NULL, NULL);
  GHashTable *offers = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < active->n_offers; i++) {
    const PsiOperator *part = part_at (outline, active->offers[i].place, parts);

    if (part != NULL)
      g_hash_table_insert (offers, psi_unconst (part), psi_unconst (&active->offers[i]));
  }
  return offers;
}

void
psi_reductions_fill (PsiStep *step, PsiBudget *budget)
{
  PsiStore *store = step->context.store;
  g_autoptr (PsiOutline) outline = psi_outline_new (store, step->active->source, step->known,
                                                    step->active->frame.binders, budget);
  g_autoptr (GHashTable) offers = outline != NULL ? offers_by_part (outline, step->active) : NULL;
  Reducer reducer = { step, store, outline, offers, .budget = budget };
  guint n_prefixes = outline != NULL ? outline->prefixes->len : 0;

  for (guint i = 0; i < n_prefixes && !psi_budget_stopped (budget); i++) {
    const PsiOperator *prefix = outline->prefixes->pdata[i];

    if (prefix->proc->kind == PSI_PROC_TAU && prefix->copies == NULL)
      reduce (&reducer, (Redex){ prefix, .conds = psi_outline_conds (outline, prefix, NULL) });
  }
  for (guint i = 0; i < n_prefixes; i++)
    for (guint j = i + 1; j < n_prefixes; j++) {
      if (!psi_budget_spend (budget, WORK_PER_PAIR) || psi_budget_stopped (budget))
        return;
      reduce_pair (&reducer, outline->prefixes->pdata[i], outline->prefixes->pdata[j]);
    }
}
