#include "calculus/calculus.h"

#include <stdatomic.h>

/* The memo is a fixed array in which a newer answer replaces an older one. An entry is one word,
 * so threads share it without a lock. */
#define MEMO_SLOTS (1U << 18)
typedef _Atomic guint64 MemoEntry;

PsiProof *
psi_proof_new (PsiProofKind kind, const PsiCondition *conclusion, guint n_premises)
{
  PsiProof *proof = g_atomic_rc_box_new0 (PsiProof);

  proof->kind = kind;
  proof->conclusion = conclusion;
  proof->n_premises = n_premises;
  proof->premises = g_new0 (PsiProof *, n_premises);
  return proof;
}

PsiProof *
psi_proof_ref (PsiProof *proof)
{
  return g_atomic_rc_box_acquire (proof);
}

static void
proof_clear (gpointer data)
{
  PsiProof *proof = data;

  for (guint i = 0; i < proof->n_premises; i++)
    g_clear_pointer (&proof->premises[i], psi_proof_unref);
  g_free (proof->premises);
  g_free (proof->rule);
}

void
psi_proof_unref (PsiProof *proof)
{
  g_atomic_rc_box_release_full (proof, proof_clear);
}

gpointer
psi_calculus_new (const PsiCalculusClass *klass, gsize size, PsiStore *store, const char *name)
{
  PsiCalculus *calculus = g_atomic_rc_box_alloc0 (size);
  PsiPredicate link = { psi_symbol (store, PSI_SYMBOL_PREDICATE, "->", 2), .testable = TRUE };

  calculus->klass = klass;
  calculus->store = psi_store_ref (store);
  calculus->name = g_strdup (name);
  calculus->functions = g_array_new (FALSE, FALSE, sizeof (PsiFunction));
  calculus->predicates = g_array_new (FALSE, FALSE, sizeof (PsiPredicate));
  calculus->rule_terms = psi_list_empty (store);
  calculus->link = link.symbol;
  g_array_append_val (calculus->predicates, link);
  return calculus;
}

PsiCalculus *
psi_calculus_ref (PsiCalculus *calculus)
{
  return g_atomic_rc_box_acquire (calculus);
}

static void
calculus_clear (gpointer data)
{
  PsiCalculus *calculus = data;

  if (calculus->klass->finalize != NULL)
    calculus->klass->finalize (calculus);
  g_clear_pointer (&calculus->base, psi_calculus_unref);
  g_array_unref (calculus->functions);
  g_array_unref (calculus->predicates);
  g_free (calculus->memo);
  g_free (calculus->name);
  psi_store_unref (calculus->store);
}

void
psi_calculus_unref (PsiCalculus *calculus)
{
  g_atomic_rc_box_release_full (calculus, calculus_clear);
}

const PsiCondition *
psi_condition_directed (PsiStore *store, const PsiTerm *subject, PsiLinkDirection direction,
                        const PsiTerm *other)
{
  return direction == PSI_LINK_FROM ? psi_condition_link (store, subject, other)
                                    : psi_condition_link (store, other, subject);
}

const PsiCondition *
psi_condition_negated (const PsiCondition *condition)
{
  return condition->n == 1 && psi_term_is (condition, "not") ? condition->items[0] : NULL;
}

static MemoEntry *
memo_entry (PsiCalculus *calculus, const PsiAssertion *env, const PsiCondition *condition)
{
  if (g_once_init_enter (&calculus->memo))
    g_once_init_leave (&calculus->memo, g_new0 (MemoEntry, MEMO_SLOTS));
  return (MemoEntry *) calculus->memo + psi_hash_mix (env->hash, condition->hash) % MEMO_SLOTS;
}

PsiTruth
psi_calculus_entails (PsiCalculus *calculus, const PsiAssertion *env, const PsiCondition *condition,
                      PsiBudget *budget)
{
  if (condition->symbol == calculus->link && calculus->links_are_equality)
    return condition->items[0] == condition->items[1] ? PSI_YES : PSI_NO;
  if (condition->n == 0 && condition == psi_condition_true (calculus->store))
    return PSI_YES;

  /* The lowest bit holds the answer. No condition has the id 0, so no key looks like a gap. */
  guint64 key = (guint64) env->sorted->id << 33 | (guint64) condition->id << 1;
  MemoEntry *entry = memo_entry (calculus, env->sorted, condition);
  guint64 known = atomic_load_explicit (entry, memory_order_relaxed);
  if ((known | 1) == (key | 1))
    return (known & 1) != 0 ? PSI_YES : PSI_NO;

  PsiTruth truth = calculus->klass->entails (calculus, env, condition, budget);
  if (truth != PSI_UNKNOWN)
    atomic_store_explicit (entry, key | (truth == PSI_YES), memory_order_relaxed);
  return truth;
}

PsiTruth
psi_calculus_entails_all (PsiCalculus *calculus, const PsiAssertion *env, const PsiList *conditions,
                          PsiBudget *budget)
{
  PsiTruth truth = PSI_YES;

  for (guint i = 0; truth == PSI_YES && i < conditions->n; i++)
    truth = psi_calculus_entails (calculus, env, conditions->items[i], budget);
  return truth;
}

PsiProof *
psi_calculus_prove (PsiCalculus *calculus, const PsiAssertion *env, const PsiCondition *condition,
                    PsiBudget *budget)
{
  if (condition == psi_condition_true (calculus->store))
    return psi_proof_new (PSI_PROOF_TRUE, condition, 0);
  return calculus->klass->prove (calculus, env, condition, budget);
}

gboolean
psi_calculus_linked_each (PsiCalculus *calculus, const PsiAssertion *env, const PsiTerm *subject,
                          PsiLinkDirection direction, const PsiList *candidates, GPtrArray *linked,
                          PsiBudget *budget)
{
  for (guint i = 0; i < candidates->n; i++) {
    const PsiCondition *link =
        psi_condition_directed (calculus->store, subject, direction, candidates->items[i]);
    PsiTruth truth = psi_calculus_entails (calculus, env, link, budget);

    if (truth == PSI_UNKNOWN || !psi_budget_spend (budget, 5))
      return FALSE;
    if (truth == PSI_YES)
      g_ptr_array_add (linked, psi_unconst (candidates->items[i]));
  }
  return TRUE;
}

gboolean
psi_calculus_linked (PsiCalculus *calculus, const PsiAssertion *env, const PsiTerm *subject,
                     PsiLinkDirection direction, const PsiList *candidates, GPtrArray *linked,
                     PsiBudget *budget)
{
  if (calculus->links_are_equality) {
    if (psi_list_index (candidates, subject) >= 0)
      g_ptr_array_add (linked, psi_unconst (subject));
    return TRUE;
  }
  if (calculus->klass->linked != NULL)
    return calculus->klass->linked (calculus, env, subject, direction, candidates, linked, budget);
  return psi_calculus_linked_each (calculus, env, subject, direction, candidates, linked, budget);
}

static gboolean
is_spelled (const PsiSymbol *symbol, const char *text, int arity)
{
  return (arity < 0 || symbol->arity == (guint) arity) && g_str_equal (symbol->text, text);
}

const PsiFunction *
psi_calculus_function (const PsiCalculus *calculus, const char *text, int arity)
{
  for (guint i = 0; i < calculus->functions->len; i++) {
    const PsiFunction *function = &g_array_index (calculus->functions, PsiFunction, i);

    if (is_spelled (function->symbol, text, arity))
      return function;
  }
  return NULL;
}

const PsiPredicate *
psi_calculus_predicate (const PsiCalculus *calculus, const char *text, int arity)
{
  for (guint i = 0; i < calculus->predicates->len; i++) {
    const PsiPredicate *predicate = &g_array_index (calculus->predicates, PsiPredicate, i);

    if (is_spelled (predicate->symbol, text, arity))
      return predicate;
  }
  return NULL;
}

gboolean
psi_calculus_has_facts (const PsiCalculus *calculus)
{
  for (guint i = 0; i < calculus->predicates->len; i++)
    if (g_array_index (calculus->predicates, PsiPredicate, i).assertable)
      return TRUE;
  return FALSE;
}

gboolean
psi_calculus_has_constructors (const PsiCalculus *calculus)
{
  for (guint i = 0; i < calculus->functions->len; i++)
    if (g_array_index (calculus->functions, PsiFunction, i).symbol->arity > 0)
      return TRUE;
  return FALSE;
}

gboolean
psi_calculus_has_compound_terms (const PsiCalculus *calculus)
{
  return calculus->base != NULL || psi_calculus_has_constructors (calculus);
}
