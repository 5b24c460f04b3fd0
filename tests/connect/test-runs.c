#include "connect/runs.h"
#include "connect/situation.h"
#include "semantics/step.h"
#include "support/random.h"

#define NEVER 99U

typedef struct {
  const char *model;
  const char *process;
  const char *condition;
  gboolean tau_only;
  guint ever; /* steps */
  guint lost;
} Row;

static const Row rows[] = {
  { "calculus pi", "'a | b", "a -> b", FALSE, NEVER, NEVER },
  { "calculus pi", "'a | b", "a -> a", FALSE, 0, NEVER },
  { "calculus ether", "tau.tau.(| on(a) |) | tau.(| on(b) |)", "a -> b", FALSE, 3, NEVER },
  { "calculus graph", "tau.((| link(a,b) |) | tau.(| down(b) |))", "a -> b", FALSE, 1, 2 },
  /* The link is never there to be lost. */
  { "calculus graph", "tau.(| link(a,b), down(a) |)", "a -> b", FALSE, NEVER, NEVER },
  /* Only the outside can send the name, which the process has forgotten by then. */
  { "calculus fusion", "tau.c(x).(| x = b |)", "a -> b", FALSE, 2, NEVER },
  { "calculus fusion", "tau.c(x).(| x = b |)", "a -> b", TRUE, NEVER, NEVER },
  { "calculus fusion", "c(x).(| x = b |)", "7 -> b", FALSE, 1, NEVER },
  /* Private names are told apart, though the states treat them alike. */
  { "calculus fusion", "(new x,y)(tau.(| x = a |) | tau.tau.(| y = a |))", "y -> a", FALSE, 2,
    NEVER },
  { "calculus fusion", "(new x,y)tau.(| x = a |)", "y -> a", FALSE, NEVER, NEVER },
  /* One must be extruded before it can come back. */
  { "calculus fusion", "(new x)'c<x> | d(z).(| z = a |)", "x -> a", FALSE, 2, NEVER },
  { "calculus fusion", "(new x)'x | d(z).(| z = a |)", "x -> a", FALSE, NEVER, NEVER },
  { "calculus choice(pi)", "(new x)('a@x.(| off(x) |) | b@x)", "b -> b@x", FALSE, 0, 1 },
};

static guint
steps_needed (const PsiSituation *situation, const PsiList *goal, PsiRunsQuestion question,
              gboolean tau_only)
{
  g_autoptr (PsiRuns) runs = psi_runs_new (situation, question, goal, tau_only, 100000, NULL);

  g_assert_cmpint (runs->answer, !=, PSI_UNKNOWN);
  if (runs->trace->len > 0)
    g_assert_cmpint (g_array_index (runs->trace, PsiRunStep, runs->trace->len - 1).holds, ==,
                     question == PSI_RUNS_EVER);
  return runs->answer == PSI_YES ? runs->trace->len : NEVER;
}

static void
test_rows (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_autoptr (PsiSituation) situation = test_situation (rows[i].model, rows[i].process);
    const PsiList *goal = test_goal (situation, rows[i].condition);

    g_test_message ("%s", rows[i].process);
    g_assert_cmpuint (steps_needed (situation, goal, PSI_RUNS_EVER, rows[i].tau_only), ==,
                      rows[i].ever);
    g_assert_cmpuint (steps_needed (situation, goal, PSI_RUNS_LOST, rows[i].tau_only), ==,
                      rows[i].lost);
  }
}

/* Tries every sequence of τ steps of a finite process. */
static guint
fewest_steps (const PsiContext *context, const PsiProc *proc, const PsiList *goal,
              PsiRunsQuestion question, gboolean has_held)
{
  gboolean holds = psi_frame_entails (context->calculus, context->env, proc, goal, NULL) == PSI_YES;
  g_autoptr (PsiStep) step = psi_step_new (context, proc, NULL);
  guint fewest = NEVER;

  if (question == PSI_RUNS_EVER ? holds : has_held && !holds)
    return 0;
  for (guint i = 0; i < step->transitions->len; i++) {
    guint steps = 1 + fewest_steps (context, psi_step_target (step, psi_step_transition (step, i)),
                                    goal, question, has_held || holds);

    fewest = MIN (fewest, steps);
  }
  return fewest;
}

/* Restricting a name changes no τ step, so the answers are those for the free name. */
static void
test_random_runs (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (6);
  guint n_traces = 0;

  for (const char *const *name = test_random_calculi; *name != NULL; name++) {
    g_autoptr (PsiModel) model = test_random_model (*name);
    PsiStore *store = model->store;
    PsiContext context = psi_context_for_model (model);

    context.tau_only = TRUE;
    for (guint round = 0; round < test_rounds (100); round++) {
      const PsiProc *proc = test_random_process (rand, model, 8, TEST_RANDOM_FINITE);
      const PsiList *goal = psi_list_of (store, test_random_condition (rand, model));

      for (guint i = 0; i < 2; i++) {
        const PsiProc *asserts =
            psi_proc_assert (store, test_random_assertion (rand, model, 3), PSI_NO_SPAN);

        proc = psi_proc_tau (store, psi_proc_par (store, proc, asserts), PSI_NO_SPAN);
      }

      const PsiProc *hidden = psi_proc_new_all (store, psi_term_names (store, goal), proc);
      g_autoptr (PsiSituation) situation =
          test_situation_in (model, context.env, round % 2 == 0 ? proc : hidden);
      for (PsiRunsQuestion question = PSI_RUNS_EVER; question <= PSI_RUNS_LOST; question++) {
        guint steps = steps_needed (situation, goal, question, TRUE);

        g_assert_cmpuint (steps, ==, fewest_steps (&context, proc, goal, question, FALSE));
        n_traces += steps > 0 && steps < NEVER;
      }
    }
  }
  g_assert_cmpuint (n_traces, >, 50);
}

static void
test_bounds (void)
{
  g_autoptr (PsiSituation) endless = test_situation ("calculus ether def A = tau.('c | A)", NULL);
  g_autoptr (PsiSituation) sampled = test_situation (
      "calculus c extends spi { assertion k/0. 0 -> 1 :- k. }", "a(x).[x = hash(a)]tau.(| k |)");
  g_autoptr (PsiRuns) bounded =
      psi_runs_new (endless, PSI_RUNS_EVER, test_goal (endless, "a -> b"), FALSE, 50, NULL);
  g_autoptr (PsiRuns) inexact =
      psi_runs_new (sampled, PSI_RUNS_EVER, test_goal (sampled, "0 -> 1"), FALSE, 50, NULL);

  g_assert_cmpint (bounded->answer, ==, PSI_UNKNOWN);
  g_assert_cmpint (bounded->stop, ==, PSI_STOP_STATES);
  g_assert_cmpint (inexact->answer, ==, PSI_NO);
  g_assert_false (inexact->exact);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/runs/known", test_rows);
  g_test_add_func ("/runs/random", test_random_runs);
  g_test_add_func ("/runs/bounds", test_bounds);
  return g_test_run ();
}
