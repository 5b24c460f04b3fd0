/* The paper's theorem on the encoding of choice, on random finite processes. */
#include "encode/encoder.h"
#include "encode/mirror.h"
#include "equiv/compare.h"
#include "support/fixture.h"
#include "support/random.h"

#define STEPS 3

typedef struct {
  const char *calculus;
  guint size; /* of random sums; bisimilarity is dear where facts relate names */
  PsiChoiceKind kind;
  PsiSemantics semantics;
} Setting;

typedef struct {
  const Setting *setting;
  PsiModel *model;
  PsiEncoder *encoder;
  PsiContext source;
  PsiContext target;
  GRand *rand;
} Trial;

static void
trial_set_up (Trial *t, gconstpointer setting)
{
  t->setting = setting;
  t->model = test_random_model (t->setting->calculus);
  t->encoder = psi_encoder_new (t->model, t->setting->kind, NULL);
  t->source = psi_context_for_model (t->model);
  t->source.semantics = t->setting->semantics;
  t->target = t->source;
  t->target.calculus = psi_encoder_calculus (t->encoder);
  t->rand = g_rand_new_with_seed (g_str_hash (t->setting->calculus) + t->setting->kind);
}

static void
trial_tear_down (Trial *t, gconstpointer setting)
{
  g_rand_free (t->rand);
  psi_encoder_free (t->encoder);
  psi_model_unref (t->model);
}

static guint
pick (const Trial *t, guint n)
{
  return (guint) g_rand_int_range (t->rand, 0, (gint32) n);
}

static const PsiName *
pick_name (const Trial *t)
{
  /* x is also the first choice for a tag. */
  static const char *const names[] = { "a", "a", "b", "x" };

  return psi_name (t->model->store, names[pick (t, G_N_ELEMENTS (names))]);
}

static const PsiProc *random_process (const Trial *t, guint size);

static const PsiProc *
random_prefix (const Trial *t, gboolean sends, guint size)
{
  PsiStore *store = t->model->store;
  const PsiTerm *subject = pick_name (t);
  const PsiList *message =
      pick (t, 3) == 0 ? psi_list_of (store, pick_name (t)) : psi_list_empty (store);
  const PsiProc *next = random_process (t, size);

  return sends ? psi_proc_output (store, subject, message, next, PSI_NO_SPAN)
               : psi_proc_input (store, subject, message, message, next, PSI_NO_SPAN);
}

static const PsiProc *
random_sum (const Trial *t, guint size)
{
  PsiStore *store = t->model->store;
  guint n = 2 + pick (t, 2);
  gboolean sends = g_rand_boolean (t->rand);
  const PsiProc *branches[3];
  const PsiTerm *guards[3];

  for (guint i = 0; i < n; i++) {
    if (t->setting->kind == PSI_CHOICE_MIXED)
      sends = g_rand_boolean (t->rand);
    guards[i] = psi_list_of (store, pick (t, 4) == 0 ? test_random_condition (t->rand, t->model)
                                                     : psi_condition_true (store));
    branches[i] = random_prefix (t, sends, size / n);
  }
  return psi_proc_case (store, psi_list (store, guards, n), branches);
}

/* Every case in it is a sum of prefixes. */
static const PsiProc *
random_process (const Trial *t, guint size)
{
  PsiStore *store = t->model->store;
  const PsiProc *first;
  const PsiName *name;

  if (size == 0)
    return pick (t, 4) == 0
               ? psi_proc_assert (store, test_random_assertion (t->rand, t->model, 1), PSI_NO_SPAN)
               : psi_proc_nil (store);
  switch (pick (t, 6)) {
  case 0:
    name = pick_name (t);
    return psi_proc_new (store, name, random_process (t, size - 1), PSI_NO_SPAN);
  case 1:
    return random_prefix (t, g_rand_boolean (t->rand), size - 1);
  case 2:
    first = random_process (t, size / 2);
    return psi_proc_par (store, first, random_process (t, size / 2));
  default:
    return random_sum (t, size - 1);
  }
}

/* A sum and something that it may talk to, in a random environment. */
static const PsiProc *
random_system (Trial *t)
{
  const PsiProc *first = random_sum (t, t->setting->size);

  t->source.env = test_random_assertion (t->rand, t->model, 2);
  t->target.env = t->source.env;
  return psi_proc_par (t->model->store, first,
                       t->setting->size > 1 ? random_process (t, 2)
                                            : random_prefix (t, g_rand_boolean (t->rand), 0));
}

static const PsiProc *
encode (const Trial *t, const PsiProc *proc)
{
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  const PsiProc *encoded = psi_encoder_process (t->encoder, proc, diagnostics);

  g_assert_nonnull (encoded);
  return encoded;
}

static gboolean
bisimilar (const PsiContext *context, const PsiProc *left, const PsiProc *right)
{
  PsiVerdict verdict = psi_compare_verdict (context, PSI_RELATION_STRONG, left, right, NULL);

  g_assert_cmpint (verdict, !=, PSI_VERDICT_UNKNOWN);
  return verdict == PSI_VERDICT_EQUIVALENT;
}

static void
describe (const Trial *t, const PsiProc *proc)
{
  g_autofree char *env = psi_term_to_string (t->source.env, PSI_PRINT_ASCII);
  g_autofree char *text = psi_proc_to_string (proc, PSI_PRINT_ASCII);

  g_test_message ("%s in %s", text, env);
}

/* Whether some transition of proc with that label ends, once encoded if it is the source's, in a
 * process bisimilar to goal. */
static gboolean
answers (const Trial *t, const PsiContext *context, const PsiProc *proc, const PsiLabel *label,
         const PsiProc *goal)
{
  g_autoptr (PsiStep) step = psi_step_new_for_label (context, proc, label, NULL);

  for (guint i = 0; i < step->transitions->len; i++) {
    const PsiProc *target = psi_step_target (step, psi_step_transition (step, i));

    if (bisimilar (&t->target, context == &t->source ? encode (t, target) : target, goal))
      return TRUE;
  }
  return FALSE;
}

/* Part 1: the encoding can do what the source does. */
static void
test_forwards (Trial *t, gconstpointer setting)
{
  guint n_checked = 0;

  for (guint round = 0; round < test_rounds (12); round++) {
    const PsiProc *proc = random_system (t);
    g_autoptr (PsiStep) step = psi_step_new (&t->source, proc, NULL);

    describe (t, proc);
    for (guint i = 0; i < step->transitions->len; i++, n_checked++) {
      const PsiTransition *transition = psi_step_transition (step, i);

      g_assert_true (answers (t, &t->target, encode (t, proc), &transition->label,
                              encode (t, psi_step_target (step, transition))));
    }
  }
  g_assert_cmpuint (n_checked, >, 0);
}

/* The observer's own tags are erased from the label. */
static void
assert_source_answers (const Trial *t, const PsiProc *proc, const PsiStep *encoded)
{
  for (guint i = 0; i < encoded->transitions->len; i++) {
    const PsiTransition *transition = psi_step_transition (encoded, i);
    PsiLabel label = transition->label;

    if (label.subject != NULL && psi_term_is (label.subject, "@"))
      label.subject = label.subject->items[0];
    g_assert_true (answers (t, &t->source, proc, &label, psi_step_target (encoded, transition)));
  }
}

/* Part 2: and no more, on tagged labels either. */
static void
test_backwards (Trial *t, gconstpointer setting)
{
  PsiStore *store = t->model->store;
  const PsiTerm *parts[] = { psi_name (store, "a"), psi_name (store, "t") };
  PsiLabel tagged = { PSI_LABEL_OUTPUT,
                      psi_apply (store, psi_symbol (store, PSI_SYMBOL_FUNCTION, "@", 2), parts),
                      psi_list_empty (store), psi_list_empty (store) };
  guint n_tagged = 0;

  for (guint round = 0; round < test_rounds (12); round++) {
    const PsiProc *proc = random_system (t);
    g_autoptr (PsiStep) listed = psi_step_new (&t->target, encode (t, proc), NULL);
    g_autoptr (PsiStep) to_tag =
        psi_step_new_for_label (&t->target, encode (t, proc), &tagged, NULL);

    describe (t, proc);
    assert_source_answers (t, proc, listed);
    assert_source_answers (t, proc, to_tag);
    n_tagged += to_tag->transitions->len;
  }
  g_assert_cmpuint (n_tagged, >, 0);
}

/* The sum with its summands reversed and the first repeated, so bisimilar to it; or, less often,
 * with one of them replaced, which seldom is. */
static const PsiProc *
vary (const Trial *t, const PsiProc *sum)
{
  PsiStore *store = t->model->store;
  const PsiProc *branches[4];
  const PsiTerm *guards[4];

  for (guint i = 0; i <= sum->n; i++) {
    guint from = i < sum->n ? sum->n - 1 - i : 0;

    branches[i] = sum->children[from];
    guards[i] = sum->terms->items[from];
  }
  if (g_rand_boolean (t->rand))
    branches[0] = psi_proc_with_child (store, branches[0], 0, random_process (t, 1));
  return psi_proc_case (store, psi_list (store, guards, sum->n + 1), branches);
}

/* Part 3: full abstraction. */
static void
test_full_abstraction (Trial *t, gconstpointer setting)
{
  guint verdicts[2] = { 0, 0 };

  for (guint round = 0; round < test_rounds (16); round++) {
    const PsiProc *left = random_sum (t, MIN (t->setting->size, 2));
    const PsiProc *right = vary (t, left);
    gboolean verdict = bisimilar (&t->source, left, right);

    describe (t, psi_proc_par (t->model->store, left, right));
    g_assert_cmpint (bisimilar (&t->target, encode (t, left), encode (t, right)), ==, verdict);
    verdicts[verdict]++;
  }
  g_assert_cmpuint (verdicts[FALSE], >, 0);
  g_assert_cmpuint (verdicts[TRUE], >, 0);
}

static const PsiTerm *
tag_of (const PsiOffer *offer)
{
  const PsiTerm *subject = offer != NULL ? offer->place->proc->subject : NULL;

  return subject != NULL && psi_term_is (subject, "@") ? subject->items[1] : NULL;
}

static void
assert_mirrors (const PsiStep *source, const PsiStep *encoded)
{
  g_auto (PsiContrast) contrast = psi_mirror_contrast (source, encoded, NULL);

  for (guint i = 0; i < source->transitions->len; i++)
    g_assert_cmpuint (contrast.counterparts[0][i], <, PSI_UNPAIRED);
  for (guint i = 0; i < encoded->transitions->len; i++) {
    const PsiTransition *transition = psi_step_transition (encoded, i);

    g_assert_cmpuint (contrast.counterparts[1][i], !=, PSI_ONLY_HERE);
    g_assert_true (tag_of (transition->partner) == NULL ||
                   tag_of (transition->partner) != tag_of (transition->offer));
  }
}

/* Along a run the two keep the same transitions, so no summand that lost ever acts; and no two
 * summands of one sum talk. Every other system is replicated. */
static void
test_runs (Trial *t, gconstpointer setting)
{
  for (guint round = 0; round < test_rounds (100); round++) {
    const PsiProc *proc = random_system (t);
    const PsiProc *encoded;

    if (round % 2 == 0)
      proc =
          psi_proc_par (t->model->store, psi_proc_rep (t->model->store, random_sum (t, 0)), proc);
    encoded = encode (t, proc);
    describe (t, proc);
    for (guint i = 0; i < STEPS; i++) {
      g_autoptr (PsiStep) source = psi_step_new (&t->source, proc, NULL);
      g_autoptr (PsiStep) mirror = psi_mirror_step (source, t->target.calculus, encoded, NULL);
      const PsiTransition *taken;

      assert_mirrors (source, mirror);
      if (source->transitions->len == 0)
        break;
      taken = psi_step_transition (source, pick (t, source->transitions->len));
      encoded = psi_mirror_answer (source, taken, t->target.calculus, encoded, NULL);
      proc = psi_step_target (source, taken);
      g_assert_nonnull (encoded);
    }
  }
}

/* A sum on its own has no τ, though its summands side by side often do. */
static void
test_summands_never_talk (Trial *t, gconstpointer setting)
{
  guint n_tempted = 0;

  t->source.tau_only = TRUE;
  t->target.tau_only = TRUE;
  for (guint round = 0; round < test_rounds (200); round++) {
    const PsiProc *sum = random_system (t)->children[0];
    g_autoptr (PsiStep) encoded = psi_step_new (&t->target, encode (t, sum), NULL);
    g_autoptr (PsiStep) untagged =
        psi_step_new (&t->source, psi_proc_par_all (t->model->store, sum->children, sum->n), NULL);

    describe (t, sum);
    g_assert_cmpuint (encoded->transitions->len, ==, 0);
    n_tempted += untagged->transitions->len;
  }
  g_assert_cmpuint (n_tempted, >, 0);
}

static void
add_test (const Setting *setting, const char *name, void (*test) (Trial *, gconstpointer))
{
  g_autofree char *path = g_strdup_printf (
      "/theorem/%s/%s/%s/%s", setting->kind == PSI_CHOICE_MIXED ? "mixed" : "separate",
      setting->calculus, psi_semantics_name (setting->semantics), name);

  g_test_add (path, Trial, setting, trial_set_up, test, trial_tear_down);
}

int
main (int argc, char **argv)
{
  static const Setting proved[] = {
    { "pi", 3, PSI_CHOICE_MIXED },
    { "ether", 2, PSI_CHOICE_MIXED },
    { "preorder", 1, PSI_CHOICE_MIXED },
    { "pi", 3, PSI_CHOICE_SEPARATE, PSI_SEMANTICS_ORIGINAL },
  };
  static const Setting stepped[] = {
    { "preorder", 4, PSI_CHOICE_MIXED },
    { "radio", 3, PSI_CHOICE_MIXED },
    { "pi", 3, PSI_CHOICE_MIXED, PSI_SEMANTICS_REDUCTION },
    { "ether", 3, PSI_CHOICE_SEPARATE, PSI_SEMANTICS_ORIGINAL },
  };

  g_test_init (&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (proved); i++) {
    add_test (&proved[i], "forwards", test_forwards);
    add_test (&proved[i], "backwards", test_backwards);
    add_test (&proved[i], "full-abstraction", test_full_abstraction);
    add_test (&proved[i], "runs", test_runs);
    if (proved[i].kind == PSI_CHOICE_MIXED)
      add_test (&proved[i], "summands-never-talk", test_summands_never_talk);
  }
  for (guint i = 0; i < G_N_ELEMENTS (stepped); i++)
    add_test (&stepped[i], "more-runs", test_runs);
  return g_test_run ();
}
