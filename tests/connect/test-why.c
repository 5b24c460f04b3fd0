#include "calculus/random-rules.h"
#include "connect/account.h"
#include "connect/changes.h"
#include "connect/situation.h"
#include "support/random.h"

#define RADIO                                                                                      \
  "calculus radio { assertion link/2. toggle asleep/1. condition link/2, asleep/1.\n"              \
  "X -> Y :- link(X,Y), not asleep(Y). }\n"

static const PsiPrefix *
prefix_at (const GArray *prefixes, guint index)
{
  return &g_array_index (prefixes, PsiPrefix, index);
}

static const PsiPrefix *
last_of_kind (const GArray *prefixes, PsiProcKind kind)
{
  guint index = prefixes->len - 1;

  while (prefix_at (prefixes, index)->proc->kind != kind)
    index--;
  return prefix_at (prefixes, index);
}

/* Of the last output and the last input. */
static void
test_causes (void)
{
  static const char *const rows[][3] = {
    { "calculus pi", "'a<b> | a(x)", "" },
    { "calculus pi", "'a | b", "no-link" },
    { RADIO "env (| link(b,a) |)", "'a | b", "reversed" },
    { "calculus pi", "'a<b,c> | a(x)", "length" },
    { "calculus spi", "'a<enc(m,k)> | a(\\x)<enc(x,j)>", "pattern" },
    { "calculus pi", "'a<b,c> | a(\\x)<x,x>", "pattern" },
    { "calculus pi", "[a = b]'a | a", "false-guard" },
    { "calculus pi", "[a = b]('a | a)", "false-guard" },
    { "calculus pi", "'a + a", "one-case" },
    { "calculus pi", "!('a + a)", "" },
    { "calculus pi", "!(new x)('x + x)", "spelled-alike no-link" },
    { "calculus pi", "tau.'a | a", "not-active" },
    { "calculus pi", "tau.'a | tau.b", "not-active not-active no-link" },
    { "calculus pi", "c(x).('x | b)", "not-active not-active" },
    { "calculus pi", "(new x)'x | (new x)x", "spelled-alike no-link" },
    { "calculus pi", "(new x)'x | x", "spelled-alike no-link" },
    { "calculus pi", "(new x)'x | (new x1)x1", "no-link" },
    { "def P = (new x)'x def Q = (new x)x", "P | Q", "spelled-alike no-link" },
    { "calculus pi", "(new k)'a<k> | (new k)a(\\)<k>", "spelled-alike pattern" },
    { "calculus choice(pi)", "(new x)('a@x | a@x)", "no-link" },
    { "calculus pi", "([a = b]'a<c>) + b", "one-case no-link false-guard length" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_autoptr (PsiSituation) situation = test_situation (rows[i][0], rows[i][1]);
    g_autoptr (GArray) prefixes = psi_situation_prefixes (situation);
    g_autoptr (PsiMeeting) meeting =
        psi_meeting_new (situation, last_of_kind (prefixes, PSI_PROC_OUTPUT),
                         last_of_kind (prefixes, PSI_PROC_INPUT), NULL);
    g_autoptr (GString) causes = g_string_new (NULL);

    for (guint k = 0; k < meeting->causes->len; k++)
      g_string_append_printf (causes, "%s%s", k > 0 ? " " : "",
                              psi_cause_key (g_array_index (meeting->causes, PsiCause, k).kind));
    g_test_message ("%s", rows[i][1]);
    g_assert_cmpstr (causes->str, ==, rows[i][2]);
  }
}

static void
test_recursion_is_listed_once (void)
{
  g_autoptr (PsiSituation) situation =
      test_situation ("def A(c) = c(x).(new y)'x<y>.A(y) def B = 'b.d.B def Main = A(a) | B", NULL);
  g_autoptr (GArray) prefixes = psi_situation_prefixes (situation);

  g_assert_cmpuint (prefixes->len, ==, 4);
  g_assert_false (prefix_at (prefixes, 2)->subject_settled);
  g_assert_true (prefix_at (prefixes, 3)->guarded);
  g_assert_true (prefix_at (prefixes, 3)->offer == prefix_at (prefixes, 1)->offer);
}

static gboolean
has_communication (const PsiContext *context, const PsiProc *proc, const PsiMeeting *meeting)
{
  PsiContext internal = *context;

  internal.tau_only = TRUE;

  g_autoptr (PsiStep) step = psi_step_new (&internal, proc, NULL);
  for (guint i = 0; i < step->transitions->len; i++) {
    const PsiTransition *transition = psi_step_transition (step, i);

    if (transition->partner != NULL && transition->offer->index == meeting->output->index &&
        transition->partner->index == meeting->input->index)
      return TRUE;
  }
  return FALSE;
}

typedef struct {
  guint communicating;
  guint repairs;
  guint repairs_in_process;
} Tally;

static void
check_meeting (PsiSituation *situation, const PsiMeeting *meeting, Tally *tally)
{
  g_assert_cmpint (has_communication (&situation->context, situation->given, meeting), ==,
                   meeting->causes->len == 0);
  tally->communicating += meeting->causes->len == 0;
  if (!meeting->repairable)
    return;

  g_autoptr (PsiAccount) account = psi_account_new (situation, meeting->conditions, TRUE, NULL);
  g_assert_false (account->holds);
  for (guint i = 0; i < account->repairs->repairs->len; i++) {
    const PsiRepair *repair = &g_array_index (account->repairs->repairs, PsiRepair, i);
    PsiContext mended = situation->context;

    mended.env = repair->env;
    g_assert_true (has_communication (
        &mended, repair->process != NULL ? repair->process : situation->given, meeting));
    tally->repairs++;
    tally->repairs_in_process += repair->process != NULL;
  }
}

static void
check_pairs (PsiSituation *situation, Tally *tally)
{
  g_autoptr (GArray) prefixes = psi_situation_prefixes (situation);
  guint communicating = tally->communicating;
  gboolean has_tau = FALSE;

  for (guint i = 0; i < prefixes->len * prefixes->len; i++) {
    const PsiPrefix *output = prefix_at (prefixes, i / prefixes->len);
    const PsiPrefix *input = prefix_at (prefixes, i % prefixes->len);

    if (output->proc->kind != PSI_PROC_OUTPUT || input->proc->kind != PSI_PROC_INPUT)
      continue;

    g_autoptr (PsiMeeting) meeting = psi_meeting_new (situation, output, input, NULL);
    if (output->guarded || input->guarded)
      g_assert_cmpint (g_array_index (meeting->causes, PsiCause, 0).kind, ==, PSI_CAUSE_GUARDED);
    else
      check_meeting (situation, meeting, tally);
  }

  g_autoptr (PsiStep) step = psi_step_new (&situation->context, situation->given, NULL);
  for (guint i = 0; i < step->transitions->len; i++)
    has_tau |= psi_step_transition (step, i)->partner != NULL;
  g_assert_cmpint (has_tau, ==, tally->communicating > communicating);
}

/* A pair has no cause just when it has a τ, and every suggested repair gives it one. */
static void
test_random_meetings (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (4);
  Tally tally = { 0 };

  for (const char *const *name = test_random_calculi; *name != NULL; name++) {
    g_autoptr (PsiModel) model = test_random_model (*name);

    for (guint round = 0; round < test_rounds (150); round++) {
      const PsiAssertion *env = test_random_assertion (rand, model, 3);
      const PsiProc *parts[4];

      for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
        parts[i] = test_random_process (rand, model, 2 + 3 * i,
                                        TEST_RANDOM_REPLICATION | TEST_RANDOM_CALLS);

      g_autoptr (PsiSituation) situation = test_situation_in (
          model, env, psi_proc_par_all (model->store, parts, G_N_ELEMENTS (parts)));
      check_pairs (situation, &tally);
    }
  }
  g_test_message ("%u communicate; %u repairs, %u in the process", tally.communicating,
                  tally.repairs, tally.repairs_in_process);
  g_assert_cmpuint (tally.communicating, >, 50);
  g_assert_cmpuint (tally.repairs, >, 100);
  g_assert_cmpuint (tally.repairs_in_process, >, 20);
}

/* Every fact over the terms of the situation and the goal. */
static GPtrArray *
all_facts (const PsiSituation *situation, const PsiList *goal)
{
  PsiCalculus *calculus = situation->context.calculus;
  g_autoptr (GHashTable) set = g_hash_table_new (NULL, NULL);
  GPtrArray *facts = g_ptr_array_new ();

  psi_term_collect_subterms (situation->whole, set);
  psi_term_collect_subterms (goal, set);

  const PsiList *terms = psi_list_from_set (calculus->store, set);
  for (guint i = 0; i < calculus->predicates->len; i++) {
    const PsiPredicate *predicate = &g_array_index (calculus->predicates, PsiPredicate, i);

    for (guint k = 0; predicate->assertable && k < terms->n * terms->n; k++)
      g_ptr_array_add (facts,
                       psi_unconst (psi_apply (calculus->store, predicate->symbol,
                                               (const PsiTerm *[]){ terms->items[k % terms->n],
                                                                    terms->items[k / terms->n] })));
  }
  psi_terms_sort_unique (facts);
  return facts;
}

static gboolean
mends (const PsiSituation *situation, const PsiList *goal, const PsiTerm *const *flips, guint n)
{
  const PsiAssertion *env =
      psi_assertion_flip (situation->context.store, situation->whole, flips, n);

  return psi_calculus_entails_all (situation->context.calculus, env, goal, NULL) == PSI_YES;
}

static void
check_failure (const PsiFailure *failure)
{
  g_assert_cmpint (failure->blocker != NULL, ==,
                   psi_condition_negated (failure->condition) != NULL);
  for (guint i = 0; i < failure->misses->len; i++) {
    const PsiNearMiss *miss = failure->misses->pdata[i];
    guint failing = 0;

    for (guint k = 0; k < miss->body->n; k++) {
      if (miss->failures[k] != NULL) {
        check_failure (miss->failures[k]);
        failing++;
      }
    }
    g_assert_cmpuint (failing, >, 0);
    g_assert_cmpuint (failing, ==, miss->n_failing);
  }
}

/* Against trying every fact, and every two, under random rules. */
static void
test_repairs_are_smallest (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (5);
  guint n_larger = 0;

  for (guint round = 0; round < test_rounds (100); round++) {
    g_autoptr (PsiModel) model = random_rules_model (rand, TRUE);
    PsiContext context = psi_context_for_model (model);
    const PsiList *goal = psi_list_of (model->store, random_rules_atom (rand, model));

    context.env = random_rules_env (rand, model, 3);
    context.also_known = psi_list_union (model->store, psi_term_names (model->store, goal), NULL);

    g_autoptr (PsiSituation) situation =
        psi_situation_new (model, &context, psi_proc_nil (model->store), NULL);
    g_autoptr (PsiAccount) account = psi_account_new (situation, goal, TRUE, NULL);
    if (account->holds)
      continue;
    check_failure (account->failures[0]);

    const PsiRepairs *repairs = account->repairs;
    guint ruled_out = repairs->hopeless ? 2 : repairs->ruled_out;
    for (guint i = 0; i < repairs->repairs->len; i++) {
      const PsiRepair *repair = &g_array_index (repairs->repairs, PsiRepair, i);

      g_assert_cmpuint (repair->added->n + repair->retracted->n, ==, ruled_out + 1);
      g_assert_cmpint (psi_calculus_entails_all (model->calculus, repair->env, goal, NULL), ==,
                       PSI_YES);
    }

    g_autoptr (GPtrArray) facts = all_facts (situation, goal);
    for (guint i = 0; ruled_out > 0 && i < facts->len; i++)
      for (guint k = ruled_out > 1 ? 0 : i; k <= i; k++)
        g_assert_false (
            mends (situation, goal, (const PsiTerm *[]){ facts->pdata[i], facts->pdata[k] }, 2));
    n_larger += ruled_out > 0 && repairs->repairs->len > 0;
  }
  g_assert_cmpuint (n_larger, >, 3);
}

static PsiAccount *
account_of (const char *model_text, const char *process, const char *condition)
{
  g_autoptr (PsiSituation) situation = test_situation (model_text, process);

  return psi_account_new (situation, test_goal (situation, condition), TRUE, NULL);
}

static void
test_blocked (void)
{
  g_autoptr (PsiAccount) account = account_of (RADIO, "'s | (| asleep(r) |)", "s -> r");
  const PsiNearMiss *miss = account->failures[0]->misses->pdata[0];
  const PsiRepair *repair = &g_array_index (account->repairs->repairs, PsiRepair, 0);

  g_assert_cmpuint (miss->n_failing, ==, 2);
  g_assert_true (miss->failures[0]->assertable);
  g_assert_cmpint (miss->failures[1]->kind, ==, PSI_FAILURE_BLOCKED);
  assert_prints (miss->failures[1]->blocker->conclusion, "asleep(r)");
  g_assert_cmpuint (account->repairs->repairs->len, ==, 1);
  assert_prints (repair->added, "link(s,r)");
  assert_prints (repair->retracted, "asleep(r)");
  g_assert_null (repair->process);
}

static void
test_nearest_instance (void)
{
  g_autoptr (PsiAccount) account =
      account_of ("calculus c { assertion e/2, up/1. X -> Y :- e(X,Z), up(Z), e(Z,Y). }\n"
                  "env (| e(a,k), e(a,m), e(m,b), up(n) |)",
                  NULL, "a -> b");
  const GPtrArray *misses = account->failures[0]->misses;

  g_assert_cmpuint (misses->len, ==, 1);
  assert_prints (((const PsiNearMiss *) misses->pdata[0])->body, "e(a,m), up(m), e(m,b)");
  assert_prints (g_array_index (account->repairs->repairs, PsiRepair, 0).added, "up(m)");
}

static void
test_recursion_is_not_unrolled (void)
{
  g_autoptr (PsiAccount) account =
      account_of ("calculus c { assertion e/2. X -> Y :- e(X,Y). X -> Z :- X -> Y, Y -> Z. }\n"
                  "calculus choice(c) env (| e(a,b), e(b,c) |)",
                  NULL, "a@x -> d");
  const PsiFailure *untagged =
      ((const PsiNearMiss *) account->failures[0]->misses->pdata[0])->failures[0];

  assert_prints (untagged->condition, "a -> d");
  g_assert_cmpuint (untagged->misses->len, ==, 3);

  const PsiFailure *further = ((const PsiNearMiss *) untagged->misses->pdata[1])->failures[1];
  assert_prints (further->condition, "b -> d");
  g_assert_cmpuint (further->misses->len, ==, 0);
}

static void
test_hopeless (void)
{
  g_autoptr (PsiAccount) in_pi = account_of ("calculus pi", "'a | b", "a -> b");
  g_autoptr (PsiAccount) one_tag =
      account_of ("calculus choice(ether)", "'a@x | b@x", "a@x -> b@x");

  g_assert_true (in_pi->repairs->hopeless);
  g_assert_false (in_pi->failures[0]->has_rules);
  g_assert_true (one_tag->repairs->hopeless);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/meeting/causes", test_causes);
  g_test_add_func ("/meeting/recursion-is-listed-once", test_recursion_is_listed_once);
  g_test_add_func ("/meeting/random", test_random_meetings);
  g_test_add_func ("/account/repairs-are-smallest", test_repairs_are_smallest);
  g_test_add_func ("/account/blocked", test_blocked);
  g_test_add_func ("/account/nearest-instance", test_nearest_instance);
  g_test_add_func ("/account/recursion-is-not-unrolled", test_recursion_is_not_unrolled);
  g_test_add_func ("/account/hopeless", test_hopeless);
  return g_test_run ();
}
