#include "naive.h"

#include "term/alpha.h"
#include "term/subst.h"

typedef struct {
  PsiContext context;
  PsiStore *store;
  gboolean weak;
  GPtrArray *extensions;
  const PsiList *fact_names;
  GHashTable *refuted;
  GHashTable *assumed;
  GHashTable *steps;
} Naive;

typedef struct {
  const PsiAssertion *env;
  const PsiProc *p;
  const PsiProc *q;
} Triple;

static gboolean related (Naive *naive, Triple triple);

static GHashTable *
table_new (GDestroyNotify free_value)
{
  return g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref,
                                free_value);
}

static const PsiAssertion *
extended (Naive *naive, const PsiAssertion *env, guint index)
{
  return psi_assertion_compose (naive->store, env, naive->extensions->pdata[index])->sorted;
}

static const PsiList *
known_names (Naive *naive, Triple triple)
{
  PsiStore *store = naive->store;

  return psi_list_union (
      store,
      psi_list_union (store, psi_proc_names (store, triple.p), psi_proc_names (store, triple.q)),
      psi_list_union (store, naive->fact_names, psi_term_names (store, triple.env)));
}

/* An assertion beside a process joins the one beside that, so that loops do not pile them up. */
static const PsiProc *
merge_assertions (PsiStore *store, const PsiProc *proc)
{
  const PsiProc *outer =
      proc->kind == PSI_PROC_PAR ? psi_proc_unfold (store, proc->children[0]) : NULL;
  const PsiProc *rest = outer != NULL ? proc->children[1] : NULL;
  const PsiProc *inner;

  if (outer == NULL || outer->kind != PSI_PROC_ASSERT || rest->kind != PSI_PROC_PAR)
    return proc;
  inner = psi_proc_unfold (store, rest->children[0]);
  if (inner->kind != PSI_PROC_ASSERT)
    return proc;
  return psi_proc_par (store,
                       psi_proc_assert (store,
                                        psi_assertion_compose (store, outer->terms, inner->terms),
                                        PSI_NO_SPAN),
                       rest->children[1]);
}

static const PsiProc *
target_of (Naive *naive, const PsiStep *step, guint index)
{
  const PsiProc *target = psi_step_target (step, psi_step_transition (step, index));

  return psi_proc_tidy (naive->store,
                        merge_assertions (naive->store, psi_proc_tidy (naive->store, target)));
}

static const GPtrArray *
successors (Naive *naive, const PsiAssertion *env, const PsiProc *proc, const PsiLabel *label)
{
  gconstpointer fields[] = {
    env, proc, GINT_TO_POINTER (label->kind), label->subject, label->binders, label->objects
  };
  g_autoptr (GBytes) key = g_bytes_new (fields, sizeof fields);
  GPtrArray *targets = g_hash_table_lookup (naive->steps, key);
  PsiContext context = naive->context;

  if (targets != NULL)
    return targets;
  context.env = env;

  g_autoptr (PsiStep) step = psi_step_new_for_label (&context, proc, label, NULL);
  targets = g_ptr_array_new ();
  for (guint i = 0; i < step->transitions->len; i++)
    g_ptr_array_add (targets, psi_unconst (target_of (naive, step, i)));
  g_hash_table_insert (naive->steps, g_bytes_ref (key), targets);
  return targets;
}

/* Ψ ▷ P ⇒ P′ */
static GPtrArray *
closure (Naive *naive, const PsiAssertion *env, const PsiProc *proc)
{
  PsiLabel tau = psi_label_tau (naive->store);
  GPtrArray *reached = g_ptr_array_new ();

  g_ptr_array_add (reached, psi_unconst (proc));
  for (guint i = 0; i < reached->len; i++) {
    const GPtrArray *next = successors (naive, env, reached->pdata[i], &tau);

    for (guint j = 0; j < next->len; j++)
      if (!g_ptr_array_find (reached, next->pdata[j], NULL))
        g_ptr_array_add (reached, next->pdata[j]);
  }
  return reached;
}

static gboolean
carries_over (Naive *naive, Triple triple, const PsiCondition *condition)
{
  PsiCalculus *calculus = naive->context.calculus;
  const PsiList *list = psi_list_of (naive->store, condition);

  return psi_frame_entails (calculus, triple.env, triple.p, list, NULL) == PSI_NO ||
         psi_frame_entails (calculus, triple.env, triple.q, list, NULL) == PSI_YES;
}

/* P ≤ Q, on conditions of at most two names. */
static gboolean
implies (Naive *naive, Triple triple)
{
  PsiStore *store = naive->store;
  const GArray *predicates = naive->context.calculus->predicates;
  const PsiTerm *strangers[] = { psi_name (store, "other1"), psi_name (store, "other2") };
  const PsiList *names =
      psi_list_concat (store, known_names (naive, triple), psi_list (store, strangers, 2));

  for (guint i = 0; i < predicates->len; i++) {
    const PsiPredicate *predicate = &g_array_index (predicates, PsiPredicate, i);
    guint arity = predicate->symbol->arity;
    guint count = arity == 0 ? 1 : arity == 1 ? names->n : names->n * names->n;

    g_assert_cmpuint (arity, <=, 2);
    for (guint j = 0; j < count; j++) {
      const PsiTerm *arguments[] = { names->items[j % names->n], names->items[j / names->n] };
      const PsiCondition *atom = psi_apply (store, predicate->symbol, arguments);

      if ((predicate->testable && !carries_over (naive, triple, atom)) ||
          (predicate->negatable && !carries_over (naive, triple, psi_condition_not (store, atom))))
        return FALSE;
    }
  }
  return TRUE;
}

/* ∃Q′. Ψ ▷ Q ⇒ Q′ ∧ R(Ψ, P, Q′) */
static gboolean
catches_up (Naive *naive, Triple triple)
{
  g_autoptr (GPtrArray) reached = closure (naive, triple.env, triple.q);

  for (guint i = 0; i < reached->len; i++)
    if (related (naive, (Triple){ triple.env, triple.p, reached->pdata[i] }))
      return TRUE;
  return FALSE;
}

/* The common shape of weak static implication (no label) and weak simulation, for one Ψ′. */
static gboolean
weakly_answers (Naive *naive, Triple triple, const PsiLabel *label, const PsiProc *target,
                const PsiAssertion *later)
{
  g_autoptr (GPtrArray) reached = closure (naive, triple.env, triple.q);

  for (guint i = 0; i < reached->len; i++) {
    const GPtrArray *next =
        label != NULL ? successors (naive, triple.env, reached->pdata[i], label) : NULL;

    if ((next != NULL && next->len == 0) ||
        (!(label != NULL && label->kind == PSI_LABEL_TAU) &&
         !implies (naive, (Triple){ triple.env, triple.p, reached->pdata[i] })))
      continue;
    for (guint j = 0; j < (next != NULL ? next->len : 1); j++)
      if (catches_up (naive,
                      (Triple){ later, target, next != NULL ? next->pdata[j] : reached->pdata[i] }))
        return TRUE;
  }
  return FALSE;
}

static gboolean
always_answers (Naive *naive, Triple triple, const PsiLabel *label, const PsiProc *target)
{
  for (guint i = 0; i < naive->extensions->len; i++)
    if (!weakly_answers (naive, triple, label, target, extended (naive, triple.env, i)))
      return FALSE;
  return TRUE;
}

static gboolean
strongly_answers (Naive *naive, Triple triple, const PsiLabel *label, const PsiProc *target)
{
  const GPtrArray *next = successors (naive, triple.env, triple.q, label);

  for (guint i = 0; i < next->len; i++)
    if (related (naive, (Triple){ triple.env, target, next->pdata[i] }))
      return TRUE;
  return FALSE;
}

static gboolean
simulates (Naive *naive, Triple triple)
{
  PsiContext context = naive->context;

  if (!(naive->weak ? always_answers (naive, triple, NULL, triple.p) : implies (naive, triple)))
    return FALSE;
  context.env = triple.env;
  context.also_known = known_names (naive, triple);

  g_autoptr (PsiStep) step = psi_step_new (&context, triple.p, NULL);
  for (guint i = 0; i < step->transitions->len; i++) {
    const PsiLabel *label = &psi_step_transition (step, i)->label;
    const PsiProc *target = target_of (naive, step, i);

    if (!(!naive->weak ? strongly_answers (naive, triple, label, target)
          : label->kind == PSI_LABEL_TAU
              ? catches_up (naive, (Triple){ triple.env, target, triple.q })
              : always_answers (naive, triple, label, target)))
      return FALSE;
  }
  return TRUE;
}

static gboolean
related (Naive *naive, Triple triple)
{
  g_autoptr (GBytes) key = g_bytes_new (&triple, sizeof triple);
  gboolean holds;

  if (g_hash_table_contains (naive->refuted, key))
    return FALSE;
  if (g_hash_table_contains (naive->assumed, key))
    return TRUE;
  g_hash_table_add (naive->assumed, g_bytes_ref (key));
  holds = simulates (naive, triple) && related (naive, (Triple){ triple.env, triple.q, triple.p });
  for (guint i = 0; i < naive->extensions->len && holds; i++)
    holds = related (naive, (Triple){ extended (naive, triple.env, i), triple.p, triple.q });
  if (!holds)
    g_hash_table_add (naive->refuted, g_bytes_ref (key));
  return holds;
}

static gboolean
matches_first_taus (Naive *naive, Triple triple)
{
  PsiLabel tau = psi_label_tau (naive->store);
  const GPtrArray *next = successors (naive, triple.env, triple.p, &tau);

  for (guint i = 0; i < next->len; i++)
    if (!weakly_answers (naive, triple, &tau, next->pdata[i], triple.env))
      return FALSE;
  return TRUE;
}

static gboolean
holds_at_root (Naive *naive, PsiRelation relation, Triple triple)
{
  guint roots = relation == PSI_RELATION_WEAK_TAU          ? 1
                : relation == PSI_RELATION_WEAK_CONGRUENCE ? naive->extensions->len
                                                           : 0;

  for (guint i = 0; i < roots; i++) {
    const PsiAssertion *env = extended (naive, triple.env, i);

    if (!matches_first_taus (naive, (Triple){ env, triple.p, triple.q }) ||
        !matches_first_taus (naive, (Triple){ env, triple.q, triple.p }))
      return FALSE;
  }
  return related (naive, triple);
}

gboolean
naive_related (const PsiContext *context, PsiRelation relation, const PsiAssertion *facts,
               const PsiProc *left, const PsiProc *right)
{
  PsiStore *store = context->store;
  g_autoptr (GPtrArray) extensions = g_ptr_array_new ();
  g_autoptr (GHashTable) refuted = table_new (NULL);
  g_autoptr (GHashTable) assumed = table_new (NULL);
  g_autoptr (GHashTable) steps = table_new ((GDestroyNotify) g_ptr_array_unref);
  Naive naive = { *context,
                  store,
                  relation != PSI_RELATION_STRONG,
                  extensions,
                  psi_term_names (store, facts),
                  refuted,
                  assumed,
                  steps };
  gboolean holds;
  guint before;

  g_ptr_array_add (extensions, psi_unconst (psi_assertion_unit (store)));
  for (guint i = 0; i < facts->n; i++)
    for (guint j = 0; j < 1U << i; j++)
      g_ptr_array_add (extensions, psi_unconst (extended (
                                       &naive, psi_assertion (store, &facts->items[i], 1), j)));
  /* A pass that refutes nothing new has assumed only what holds. */
  do {
    before = g_hash_table_size (refuted);
    g_hash_table_remove_all (assumed);
    holds = holds_at_root (&naive, relation, (Triple){ context->env->sorted, left, right });
  } while (holds && g_hash_table_size (refuted) != before);
  return holds;
}
