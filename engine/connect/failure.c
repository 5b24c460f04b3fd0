#include "connect/failure.h"

#include "calculus/choice.h"
#include "calculus/inquiry.h"

#define MAX_DEPTH 8
#define MAX_MISSES 3        /* of one atom */
#define MAX_EXPLAINED 12    /* atoms that get their misses */
#define MAX_TRIALS 40000    /* values tried for the variables of one rule */
#define MAX_VARIABLES 1000U /* the search recurses on each */
#define CIRCULAR G_MAXUINT

typedef struct {
  PsiStore *store;
  GPtrArray *ancestors; /* an instance that needs one of these explains nothing */
  GHashTable *explained;
  gboolean stopped;
} Explainer;

/* A branch and bound search for the nearest instances of the rules of one atom. */
typedef struct {
  Explainer *explainer;
  PsiInquiry *inquiry;
  PsiFailure *failure;
  const PsiRuleUse *use;
  guint fewest;
  guint trials;
} Search;

static void
miss_free (gpointer data)
{
  PsiNearMiss *miss = data;

  for (guint i = 0; i < miss->body->n; i++)
    g_clear_pointer (&miss->failures[i], psi_failure_free);
  g_free (miss->failures);
  g_free (miss->rule);
  g_free (miss);
}

void
psi_failure_free (PsiFailure *failure)
{
  g_clear_pointer (&failure->blocker, psi_proof_unref);
  g_ptr_array_unref (failure->misses);
  g_free (failure);
}

static gboolean
fails (Explainer *explainer, PsiInquiry *inquiry, const PsiCondition *literal)
{
  PsiTruth truth = psi_inquiry_holds (inquiry, literal);

  explainer->stopped |= truth == PSI_UNKNOWN;
  return truth == PSI_NO;
}

/* Among the literals that the first n_set variables complete. */
static guint
count_failing (Search *search, guint n_set)
{
  guint failing = 0;

  for (guint i = 0; i < search->use->body->n; i++) {
    if (search->use->ready_after[i] != n_set)
      continue;

    const PsiCondition *literal = psi_inquiry_literal (search->inquiry, search->use, i);
    if (g_ptr_array_find (search->explainer->ancestors, literal, NULL))
      return CIRCULAR;
    failing += fails (search->explainer, search->inquiry, literal);
  }
  return failing;
}

static gboolean
is_promising (const Search *search, guint failing)
{
  return failing < search->fewest ||
         (failing == search->fewest && search->failure->misses->len < MAX_MISSES);
}

static void
record (Search *search, guint failing)
{
  const PsiRuleUse *use = search->use;
  g_autoptr (GPtrArray) body = g_ptr_array_new ();
  PsiNearMiss *miss = g_new (PsiNearMiss, 1);

  for (guint i = 0; i < use->body->n; i++)
    g_ptr_array_add (body, psi_unconst (psi_inquiry_literal (search->inquiry, use, i)));
  *miss = (PsiNearMiss){
    .rule = g_strdup (use->text),
    .span = use->span,
    .body = psi_list_from_array (search->explainer->store, body),
    .failures = g_new0 (PsiFailure *, body->len),
    .n_failing = failing,
  };
  if (failing < search->fewest)
    g_ptr_array_set_size (search->failure->misses, 0);
  search->fewest = failing;
  g_ptr_array_add (search->failure->misses, miss);
}

/* Values that fail least go first, so that a search cut short has seen the likeliest. */
static void
extend (Search *search, guint n_set, guint failing)
{
  const PsiRuleUse *use = search->use;
  if (n_set == use->variables->n) {
    record (search, failing);
    return;
  }

  const GPtrArray *terms = psi_inquiry_terms (search->inquiry);
  gpointer variable = psi_unconst (use->variables->items[n_set]);
  g_autofree guint *costs = g_new (guint, terms->len);
  for (guint i = 0; i < terms->len; i++) {
    g_hash_table_insert (use->values, variable, terms->pdata[i]);
    costs[i] = count_failing (search, n_set + 1);
  }
  search->trials += terms->len;

  for (guint cost = 0; cost <= use->body->n; cost++) {
    for (guint i = 0; i < terms->len && is_promising (search, failing + cost); i++) {
      if (costs[i] != cost)
        continue;
      if (n_set + 1 < use->variables->n && search->trials > MAX_TRIALS)
        search->failure->sampled = TRUE;
      if (search->explainer->stopped || (search->failure->sampled && search->trials > MAX_TRIALS))
        return;
      g_hash_table_insert (use->values, variable, terms->pdata[i]);
      extend (search, n_set + 1, failing + cost);
    }
  }
}

static void
find_misses (Explainer *explainer, PsiInquiry *inquiry, PsiFailure *failure, const GArray *uses)
{
  Search search = { explainer, inquiry, failure, .fewest = CIRCULAR - 1 };

  for (guint i = 0; i < uses->len && !explainer->stopped; i++) {
    search.use = &g_array_index (uses, PsiRuleUse, i);
    search.trials = 0;

    guint failing = count_failing (&search, 0);
    if (search.use->variables->n > MAX_VARIABLES)
      failure->sampled = TRUE;
    else if (is_promising (&search, failing))
      extend (&search, 0, failing);
  }
}

static PsiFailure *explain (Explainer *explainer, PsiInquiry *inquiry, const PsiCondition *literal);

/* Of an atom that could simply be asserted, an instance says nothing new if none of it holds, or if
 * it only passes the buck to another such atom. */
static gboolean
is_idle (Explainer *explainer, PsiInquiry *inquiry, const PsiFailure *failure,
         const PsiNearMiss *miss)
{
  if (!failure->assertable || explainer->ancestors->len == 1)
    return FALSE;
  for (guint i = 0; i < miss->body->n; i++)
    if (miss->body->items[i]->symbol == failure->condition->symbol &&
        fails (explainer, inquiry, miss->body->items[i]))
      return TRUE;
  return miss->n_failing == miss->body->n;
}

/* Unrolling a recursion would repeat one rule with other terms. A tagged link is no recursion: it
 * leads to the link of the base calculus. */
static gboolean
is_recursion (const Explainer *explainer, const PsiCondition *atom)
{
  for (guint i = 0; i < explainer->ancestors->len; i++) {
    const PsiCondition *ancestor = explainer->ancestors->pdata[i];

    if (ancestor->symbol == atom->symbol && !psi_choice_has_tags (ancestor))
      return TRUE;
  }
  return FALSE;
}

static void
explain_misses (Explainer *explainer, PsiInquiry *inquiry, PsiFailure *failure)
{
  for (guint i = failure->misses->len; i-- > 0;)
    if (is_idle (explainer, inquiry, failure, failure->misses->pdata[i]))
      g_ptr_array_remove_index (failure->misses, i);
  for (guint i = 0; i < failure->misses->len; i++) {
    PsiNearMiss *miss = failure->misses->pdata[i];

    for (guint k = 0; k < miss->body->n; k++) {
      const PsiCondition *literal = miss->body->items[k];

      if (fails (explainer, inquiry, literal))
        miss->failures[k] = explain (explainer, psi_inquiry_about (inquiry, literal), literal);
    }
  }
}

static PsiFailure *
explain (Explainer *explainer, PsiInquiry *inquiry, const PsiCondition *literal)
{
  PsiFailure *failure = g_new0 (PsiFailure, 1);
  const PsiCondition *negated = psi_condition_negated (literal);

  failure->condition = literal;
  failure->misses = g_ptr_array_new_with_free_func (miss_free);
  if (negated != NULL) {
    failure->kind = PSI_FAILURE_BLOCKED;
    failure->blocker = psi_inquiry_prove (inquiry, negated);
    explainer->stopped |= failure->blocker == NULL;
    return failure;
  }
  if (psi_term_is (literal, "!=")) {
    failure->kind = PSI_FAILURE_SAME;
    return failure;
  }

  g_autoptr (GArray) uses = psi_inquiry_rules (inquiry, literal);
  failure->assertable = psi_inquiry_fact (inquiry, literal) != NULL;
  failure->has_rules = uses->len > 0;
  if (uses->len > 0 && explainer->ancestors->len < MAX_DEPTH &&
      !is_recursion (explainer, literal) &&
      g_hash_table_size (explainer->explained) < MAX_EXPLAINED &&
      g_hash_table_add (explainer->explained, psi_unconst (literal))) {
    g_ptr_array_add (explainer->ancestors, psi_unconst (literal));
    find_misses (explainer, inquiry, failure, uses);
    explain_misses (explainer, inquiry, failure);
    g_ptr_array_remove_index (explainer->ancestors, explainer->ancestors->len - 1);
  }
  return failure;
}

PsiFailure *
psi_failure_new (PsiCalculus *calculus, const PsiAssertion *env, const PsiCondition *condition,
                 PsiBudget *budget)
{
  g_autoptr (PsiInquiry) inquiry = psi_inquiry_new (calculus, env, condition, NULL, budget);
  g_autoptr (GPtrArray) ancestors = g_ptr_array_new ();
  g_autoptr (GHashTable) explained = g_hash_table_new (NULL, NULL);
  Explainer explainer = { calculus->store, ancestors, explained };
  g_autoptr (PsiFailure) failure = explain (&explainer, inquiry, condition);

  return explainer.stopped ? NULL : g_steal_pointer (&failure);
}
