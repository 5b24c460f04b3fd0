#include "support/walk.h"

#include "support/fixture.h"
#include "support/random.h"

#define STEPS 3
#define MAX_STATE_SIZE 120

typedef struct {
  GRand *rand;
  const PsiModel *model;
  PsiStore *store;
} Dice;

/* proc under one more operator. *guarded says whether it is assertion-guarded, before and after. */
static const PsiProc *
wrap (const Dice *dice, const PsiProc *proc, gboolean *guarded)
{
  PsiStore *store = dice->store;
  const PsiProc *pair[] = { proc, proc };
  guint other = g_rand_boolean (dice->rand);
  gint32 roll = g_rand_int_range (dice->rand, *guarded ? 0 : 3, 10);

  if (roll == 0)
    return psi_proc_rep (store, proc);
  if (roll < 3) {
    const PsiTerm *guards[] = {
      psi_list_of (store, psi_condition_true (store)),
      psi_list_of (store, test_random_condition (dice->rand, dice->model)),
    };

    pair[other] = test_random_process (dice->rand, dice->model, 2, TEST_RANDOM_GUARDED);
    return psi_proc_case (store, psi_list (store, guards, 2), pair);
  }
  if (roll < 7)
    return psi_proc_new (store, test_random_name (dice->rand, dice->model), proc, PSI_NO_SPAN);
  if (roll == 7) {
    pair[other] = test_random_process (dice->rand, dice->model, 2, TEST_RANDOM_GUARDED);
  } else {
    pair[other] =
        psi_proc_assert (store, test_random_assertion (dice->rand, dice->model, 3), PSI_NO_SPAN);
    *guarded = FALSE;
  }
  return psi_proc_par (store, pair[0], pair[1]);
}

static const PsiProc *
bury (const Dice *dice, const PsiProc *proc, gboolean *guarded)
{
  /* Now and then, binders at two depths of replication, whose order a provenance must keep. */
  if (*guarded && proc->subject != NULL && g_rand_int_range (dice->rand, 0, 12) == 0)
    for (guint level = 0; level < 2; level++)
      proc = psi_proc_rep (dice->store,
                           psi_proc_new (dice->store, test_random_name (dice->rand, dice->model),
                                         proc, PSI_NO_SPAN));
  for (gint32 n = g_rand_int_range (dice->rand, 0, 4); n > 0; n--)
    proc = wrap (dice, proc, guarded);
  return proc;
}

/* An output and an input that fit each other, each deep in operators, and the two together too.
 * Processes that are random all through seldom communicate. */
static const PsiProc *
talkative_process (const Dice *dice)
{
  PsiStore *store = dice->store;
  guint length = (guint) g_rand_int_range (dice->rand, 0, 3);
  const PsiTerm *message[] = { test_random_name (dice->rand, dice->model),
                               test_random_name (dice->rand, dice->model) };
  const PsiTerm *names[] = { psi_name (store, "b"), psi_name (store, "y") };
  const PsiList *variables = psi_list (store, names, length);
  guint sender = g_rand_boolean (dice->rand);
  gboolean guarded[] = { TRUE, TRUE, TRUE };
  const PsiProc *sides[2];

  for (guint side = 0; side < 2; side++) {
    const PsiTerm *subject = g_rand_boolean (dice->rand)
                                 ? psi_name (store, "a")
                                 : test_random_name (dice->rand, dice->model);
    const PsiProc *next = test_random_process (dice->rand, dice->model, 2, TEST_RANDOM_CALLS);

    sides[side] =
        side == sender
            ? psi_proc_output (store, subject, psi_list (store, message, length), next, PSI_NO_SPAN)
            : psi_proc_input (store, subject, variables, variables, next, PSI_NO_SPAN);
    sides[side] = bury (dice, sides[side], &guarded[side]);
  }
  guarded[2] = guarded[0] && guarded[1];
  return bury (dice, psi_proc_par (store, sides[0], sides[1]), &guarded[2]);
}

static void
walk (GRand *rand, const PsiContext *context, const PsiProc *proc, Property property)
{
  for (guint i = 0; i < STEPS && proc->size <= MAX_STATE_SIZE; i++) {
    g_autoptr (PsiStep) step = psi_step_new (context, proc, NULL);
    gint32 n = (gint32) step->transitions->len;

    g_assert_cmpint (step->stop, ==, PSI_STOP_NONE);
    property (context, proc);
    if (n == 0)
      return;
    /* Communications come last, and are the rarer. */
    proc = psi_step_target (
        step,
        psi_step_transition (step, g_rand_boolean (rand) ? n - 1 : g_rand_int_range (rand, 0, n)));
  }
}

void
check_random_states (const char *calculus, PsiSemantics semantics, guint rounds, Property property)
{
  g_autoptr (PsiModel) model = test_random_model (calculus);
  g_autoptr (GRand) rand = g_rand_new_with_seed (g_str_hash (calculus) + semantics);

  for (guint round = 0; round < test_rounds (rounds); round++) {
    PsiContext context = psi_context_for_model (model);
    const PsiProc *proc = round % 3 != 0
                              ? talkative_process (&(Dice){ rand, model, model->store })
                              : test_random_process (rand, model, 4 + round % 11,
                                                     TEST_RANDOM_REPLICATION | TEST_RANDOM_CALLS);

    context.env = test_random_assertion (rand, model, 5);
    /* Where every link is a fact, few random environments connect anything. */
    if (round % 2 == 0 && psi_calculus_predicate (model->calculus, "link", 2) != NULL)
      context.env = psi_assertion_compose (model->store, test_random_assertion (rand, model, 1),
                                           test_facts (model, "link(a,a), link(a,b), link(c,a)"));
    context.semantics = semantics;
    psi_context_add_numerals (&context, proc);
    walk (rand, &context, proc, property);
  }
}

void
fail_on (const PsiContext *context, const PsiProc *proc, const char *complaint, const char *detail)
{
  g_error ("%s: %s\n  calculus %s, rule set %s\n  env %s\n  process %s", complaint, detail,
           context->calculus->name, psi_semantics_name (context->semantics),
           psi_term_to_string (context->env, PSI_PRINT_ASCII),
           psi_proc_to_string (proc, PSI_PRINT_ASCII));
}
