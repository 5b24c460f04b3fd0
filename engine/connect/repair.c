/* Iterative deepening over levers: facts of which any repair must flip at least one. For a false
 * atom they are the atom itself and the levers of one false literal in each instance of its rules.
 * For a true atom they are the facts in its proof and the levers of what the proof needs absent. */
#include "connect/repair.h"

#include "calculus/inquiry.h"
#include "connect/changes.h"
#include "connect/rewrite.h"

#define MAX_REPAIRS 4
#define MAX_VARIABLES 1000U /* the search recurses on each */
#define ALLOWANCE (PSI_WORK_PER_SECOND / 2)
#define ALLOWANCE_FOR_MORE (PSI_WORK_PER_SECOND / 50) /* once one is found */

typedef struct {
  const PsiSituation *situation;
  const PsiList *conditions;
  PsiBudget *budget;
  guint64 deadline;
  guint size;
  GPtrArray *flipped;
  GHashTable *tried; /* sorted lists of flipped facts */
  GPtrArray *found;  /* the same */
  gboolean could_go_deeper;
  gboolean gave_up;
} Search;

typedef struct {
  PsiInquiry *inquiry;
  const PsiCondition *literal;
} Goal;

/* The false literals still to be looked into, nearest first. */
typedef struct {
  GArray *goals;
  GHashTable *seen;
} Agenda;

static void pull_levers (Search *search, const PsiAssertion *env, const PsiCondition *condition);

static gboolean
may_go_on (Search *search)
{
  search->gave_up |=
      psi_budget_stopped (search->budget) || search->budget->spent > search->deadline;
  return !search->gave_up && search->found->len < MAX_REPAIRS;
}

/* Judges the facts flipped so far, and flips more if there is room. */
static void
try_flips (Search *search, const PsiList *flips)
{
  const PsiSituation *situation = search->situation;
  const PsiAssertion *env =
      psi_assertion_flip (situation->context.store, situation->whole, flips->items, flips->n);

  psi_budget_spend (search->budget, 200 + 40 * env->n);
  for (guint i = 0; i < search->conditions->n; i++) {
    const PsiCondition *condition = search->conditions->items[i];
    PsiTruth truth =
        psi_calculus_entails (situation->context.calculus, env, condition, search->budget);

    if (truth == PSI_NO && flips->n < search->size)
      pull_levers (search, env, condition);
    else if (truth == PSI_NO)
      search->could_go_deeper = TRUE;
    if (truth != PSI_YES)
      return;
  }
  if (search->found->len == 0)
    search->deadline = search->budget->spent + ALLOWANCE_FOR_MORE + 400 * (guint64) env->n;
  g_ptr_array_add (search->found, psi_unconst (flips));
}

static void
pull (Search *search, const PsiTerm *fact)
{
  PsiStore *store = search->situation->context.store;

  if (fact == NULL || !may_go_on (search) || g_ptr_array_find (search->flipped, fact, NULL) ||
      !psi_situation_can_mention (search->situation, fact))
    return;
  g_ptr_array_add (search->flipped, psi_unconst (fact));

  const PsiList *flips = psi_list_union (store, psi_list_from_array (store, search->flipped), NULL);
  if (g_hash_table_add (search->tried, psi_unconst (flips)))
    try_flips (search, flips);
  g_ptr_array_remove_index (search->flipped, search->flipped->len - 1);
}

static void
add_goal (Agenda *agenda, PsiInquiry *inquiry, const PsiCondition *literal)
{
  if (g_hash_table_add (agenda->seen, psi_unconst (literal))) {
    Goal goal = { psi_inquiry_about (inquiry, literal), literal };

    g_array_append_val (agenda->goals, goal);
  }
}

static void
undermine (Search *search, Agenda *agenda, PsiInquiry *inquiry, const PsiProof *proof,
           GHashTable *visited)
{
  if (!g_hash_table_add (visited, psi_unconst (proof)))
    return;
  if (proof->kind == PSI_PROOF_FACT)
    pull (search, psi_inquiry_fact (inquiry, proof->conclusion));
  else if (proof->kind == PSI_PROOF_ABSENT)
    add_goal (agenda, inquiry, proof->conclusion->items[0]);
  for (guint i = 0; i < proof->n_premises; i++)
    undermine (search, agenda, inquiry, proof->premises[i], visited);
}

/* One false literal stands for every instance that has it. */
static void
cover_instances (Search *search, Agenda *agenda, PsiInquiry *inquiry, const PsiRuleUse *use,
                 guint n_set)
{
  const PsiCondition *chosen = NULL;

  for (guint i = 0; i < use->body->n; i++) {
    const PsiCondition *literal =
        use->ready_after[i] == n_set ? psi_inquiry_literal (inquiry, use, i) : NULL;

    if (literal == NULL || psi_inquiry_holds (inquiry, literal) == PSI_YES)
      continue;
    if (psi_term_is (literal, "!=") || g_hash_table_contains (agenda->seen, literal))
      return;
    if (chosen == NULL)
      chosen = literal;
  }
  if (chosen != NULL)
    add_goal (agenda, inquiry, chosen);
  if (chosen != NULL || n_set == use->variables->n)
    return;

  const GPtrArray *terms = psi_inquiry_terms (inquiry);
  search->gave_up |= n_set == MAX_VARIABLES;
  for (guint i = 0; i < terms->len && may_go_on (search); i++) {
    g_hash_table_insert (use->values, psi_unconst (use->variables->items[n_set]), terms->pdata[i]);
    psi_budget_spend (search->budget, 5);
    cover_instances (search, agenda, inquiry, use, n_set + 1);
  }
}

static void
expand (Search *search, Agenda *agenda, Goal goal)
{
  const PsiCondition *negated = psi_condition_negated (goal.literal);

  if (negated != NULL) {
    g_autoptr (PsiProof) proof = psi_inquiry_prove (goal.inquiry, negated);
    g_autoptr (GHashTable) visited = g_hash_table_new (NULL, NULL);

    if (proof != NULL)
      undermine (search, agenda, goal.inquiry, proof, visited);
    return;
  }

  g_autoptr (GArray) uses = psi_inquiry_rules (goal.inquiry, goal.literal);
  for (guint i = 0; i < uses->len; i++)
    cover_instances (search, agenda, goal.inquiry, &g_array_index (uses, PsiRuleUse, i), 0);
}

static void
pull_levers (Search *search, const PsiAssertion *env, const PsiCondition *condition)
{
  const PsiSituation *situation = search->situation;
  g_autoptr (PsiInquiry) inquiry = psi_inquiry_new (situation->context.calculus, env, condition,
                                                    situation->names, search->budget);
  g_autoptr (GArray) goals = g_array_new (FALSE, FALSE, sizeof (Goal));
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  Agenda agenda = { goals, seen };

  add_goal (&agenda, inquiry, condition);
  for (guint pulled = 0, expanded = 0; expanded < goals->len && may_go_on (search);) {
    if (pulled < goals->len) {
      Goal goal = g_array_index (goals, Goal, pulled++);

      pull (search, psi_inquiry_fact (goal.inquiry, goal.literal));
    } else {
      expand (search, &agenda, g_array_index (goals, Goal, expanded++));
    }
  }
}

static PsiRepair
carry_out (const PsiSituation *situation, const PsiList *flips)
{
  PsiStore *store = situation->context.store;
  g_autoptr (GPtrArray) added = g_ptr_array_new ();
  g_autoptr (GPtrArray) retracted = g_ptr_array_new ();
  g_autoptr (GPtrArray) in_env = g_ptr_array_new ();
  g_autoptr (GPtrArray) into_frame = g_ptr_array_new ();
  g_autoptr (GPtrArray) out_of_frame = g_ptr_array_new ();

  for (guint i = 0; i < flips->n; i++) {
    gpointer fact = psi_unconst (flips->items[i]);
    gboolean present = psi_list_index (situation->whole, fact) >= 0;
    gboolean is_private = psi_situation_is_private (situation, fact);

    g_ptr_array_add (present ? retracted : added, fact);
    if (!is_private && (!present || flips->items[i]->symbol->kind == PSI_SYMBOL_TOGGLE)) {
      g_ptr_array_add (in_env, fact);
    } else if (!present) {
      g_ptr_array_add (into_frame, fact);
    } else {
      if (psi_list_index (situation->context.env, fact) >= 0)
        g_ptr_array_add (in_env, fact);
      if (psi_list_index (situation->active->frame.assertion, fact) >= 0)
        g_ptr_array_add (out_of_frame, fact);
    }
  }

  PsiRepair repair = {
    psi_list_from_array (store, added),
    psi_list_from_array (store, retracted),
    psi_assertion_flip (store, situation->context.env, (const PsiTerm *const *) in_env->pdata,
                        in_env->len),
  };
  const PsiAssertion *asserted =
      psi_assertion (store, (const PsiTerm *const *) into_frame->pdata, into_frame->len);
  if (into_frame->len + out_of_frame->len > 0)
    repair.process = psi_situation_rewrite (
        situation, psi_list_from_array (store, out_of_frame),
        asserted->n > 0 ? psi_proc_assert (store, asserted, PSI_NO_SPAN) : NULL);
  return repair;
}

PsiRepairs *
psi_repairs_new (const PsiSituation *situation, const PsiList *conditions, PsiBudget *budget)
{
  PsiBudget unlimited = { 0 };
  g_autoptr (GPtrArray) flipped = g_ptr_array_new ();
  g_autoptr (GHashTable) tried = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) found = g_ptr_array_new ();
  Search search = { situation,          conditions,     budget != NULL ? budget : &unlimited,
                    .flipped = flipped, .tried = tried, .found = found };
  PsiRepairs *result = g_new0 (PsiRepairs, 1);

  search.deadline = search.budget->spent + ALLOWANCE;
  for (search.size = 1; search.size <= PSI_MAX_REPAIR_SIZE && !result->hopeless; search.size++) {
    search.could_go_deeper = FALSE;
    g_hash_table_remove_all (tried);
    try_flips (&search, psi_list_empty (situation->context.store));
    if (found->len > 0 || !may_go_on (&search))
      break;
    result->ruled_out = search.size;
    result->hopeless = !search.could_go_deeper;
  }

  result->repairs = g_array_new (FALSE, FALSE, sizeof (PsiRepair));
  for (guint i = 0, n_in_env = 0; i < found->len; i++) {
    PsiRepair repair = carry_out (situation, found->pdata[i]);

    g_array_insert_val (result->repairs, repair.process == NULL ? n_in_env++ : i, repair);
  }
  return result;
}

void
psi_repairs_free (PsiRepairs *repairs)
{
  g_array_unref (repairs->repairs);
  g_free (repairs);
}
