/* The search against the definitions, on random pairs that are nearly the same. */
#include "naive.h"
#include "pairs.h"
#include "term/subst.h"

typedef struct {
  const char *name;
  const char *calculus;
  const char *facts; /* all of them, if the verdicts are exact */
  gboolean exact;
  guint rounds;
} Setting;

static const Setting settings[] = {
  { "pi", "pi", "", TRUE, 60 },
  { "grant", "c { assertion k/0, m/0. condition k/0, both/0. both :- k, m. X -> X. }", "k, m", TRUE,
    40 },
  { "derived", "c { assertion k/0, m/0. condition k/0, m/0. m :- k. X -> X. X -> Y :- k. }", "k, m",
    TRUE, 15 },
  { "retract", "c { assertion k/0, m/0. condition open/0, m/0. open :- not k. X -> X. }", "k, m",
    TRUE, 40 },
  { "toggle", "c { toggle t/0. assertion k/0. condition t/0, not k/0. X -> X :- not t. }", "t, k",
    TRUE, 30 },
  { "ether", "ether", "on(a), on(b), on(d)", FALSE, 8 },
  { "fusion", "fusion", "a = b, b = c", FALSE, 8 },
  { "preorder", "preorder", "a < d, b < d, c < a", FALSE, 5 },
  { "graph", "graph", "link(a,b), link(b,a), down(b)", FALSE, 5 },
};

/* Every way to identify the names a, b and c. */
static gboolean
naive_congruent (const PsiModel *model, const PsiComparison *comparison, const PsiAssertion *facts)
{
  static const char *const images[] = { "a,b,c", "a,a,c", "a,b,a", "a,b,b", "a,a,a" };
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();
  const PsiList *names = psi_model_parse_terms (model, "names", images[0], FALSE, diagnostics);
  PsiRelation relation = comparison->options.relation;

  for (guint i = 0; i < G_N_ELEMENTS (images); i++) {
    const PsiList *values = psi_model_parse_terms (model, "values", images[i], FALSE, diagnostics);

    if (!naive_related (&comparison->context,
                        relation == PSI_RELATION_CONGRUENCE ? PSI_RELATION_STRONG : relation, facts,
                        psi_proc_subst (model->store, comparison->sides[0], names, values),
                        psi_proc_subst (model->store, comparison->sides[1], names, values)))
      return FALSE;
  }
  return TRUE;
}

static gboolean
check_pair (const Setting *setting, const PsiModel *model, const PsiContext *context,
            PsiRelation relation, const PsiProc *const sides[2])
{
  const PsiAssertion *facts = test_facts (model, setting->facts);
  g_autoptr (PsiComparison) found = psi_compare (
      context, sides[0], sides[1], &(PsiCompareOptions){ relation, .evidence = TRUE }, NULL);
  gboolean equivalent = found->verdict == PSI_VERDICT_EQUIVALENT;

  test_assert_of (found->verdict != PSI_VERDICT_UNKNOWN && (found->exact || !setting->exact),
                  "not exact", found);
  test_check_evidence (model, found);
  /* With facts on names, the naive checker has fewer extensions, so it may miss a difference. */
  if (setting->exact || equivalent) {
    gboolean closes =
        relation == PSI_RELATION_CONGRUENCE || relation == PSI_RELATION_WEAK_CONGRUENCE;

    test_assert_of (equivalent ==
                        (closes ? naive_congruent (model, found, facts)
                                : naive_related (context, relation, facts, sides[0], sides[1])),
                    "the definition says otherwise", found);
  }
  return equivalent;
}

static void
test_against_definitions (gconstpointer data)
{
  static const PsiRelation relations[] = { PSI_RELATION_STRONG, PSI_RELATION_WEAK,
                                           PSI_RELATION_WEAK_TAU, PSI_RELATION_CONGRUENCE,
                                           PSI_RELATION_WEAK_CONGRUENCE };
  const Setting *setting = data;
  g_autofree char *text = g_strconcat ("calculus ", setting->calculus, NULL);
  g_autoptr (PsiModel) model = test_model (text);
  g_autoptr (GRand) rand = g_rand_new_with_seed (g_str_hash (setting->name));
  guint counts[2] = { 0, 0 };

  for (guint round = 0; round < test_rounds (setting->rounds); round++) {
    PsiContext context = psi_context_for_model (model);
    const PsiProc *base = test_random_process (rand, model, 1 + round % 4, TEST_RANDOM_FINITE);
    const PsiProc *sides[2];

    if (round % 2 == 0)
      base = test_mutate (rand, model, base);
    sides[0] = round % 3 == 0 ? test_mutate (rand, model, base) : base;
    sides[1] = test_mutate (rand, model, base);
    context.env = test_random_assertion (rand, model, round % 4 == 0);
    for (guint i = 0; i < (round % 5 == 0 && setting->exact ? G_N_ELEMENTS (relations) : 3); i++)
      counts[check_pair (setting, model, &context, relations[i], sides)]++;
  }
  g_test_message ("%u different, %u equivalent", counts[0], counts[1]);
  g_assert_cmpuint (MIN (counts[0], counts[1]), >, 0);
}

static const char *
pick (GRand *rand, const char *const *choices)
{
  return choices[g_rand_int_range (rand, 0, (gint32) g_strv_length (psi_unconst (choices)))];
}

/* Two copies of a random automaton with a name in store. They jump into each other, and the second
 * now and then has a step of its own. */
static char *
random_automata (GRand *rand)
{
  static const char *const steps[] = {
    "tau.", "tau.", "a.", "'x.", "a(x).", "'a<x>.", "(new x)'a<x>.", "[open]tau.", "[x = a]a.", NULL
  };
  static const char *const copies[] = { "A", "B", NULL };
  GString *text =
      g_string_new ("calculus c extends pi { toggle t/0. condition open/0. open :- not t. }\n"
                    "def Flip = (| t |)\n");

  for (int state = 0; state < 3; state++) {
    g_autoptr (GString) first = g_string_new (NULL);
    g_autoptr (GString) second = g_string_new (NULL);

    for (int i = g_rand_int_range (rand, 1, 4); i > 0; i--) {
      const char *step = pick (rand, steps);
      const char *flip = g_rand_int_range (rand, 0, 5) == 0 ? "Flip | " : "";
      int target = g_rand_int_range (rand, 0, 3);
      int twist = g_rand_int_range (rand, 0, 10);

      g_string_append_printf (first, "%s(%sA%d(x)) + ", step, flip, target);
      g_string_append_printf (second, "%s%s(%s%s%d(x)) + ", twist == 0 ? pick (rand, steps) : step,
                              twist == 1 ? "tau." : "", flip, pick (rand, copies),
                              twist == 2 ? (target + 1) % 3 : target);
    }
    g_string_append_printf (text, "def A%d(x) = %s0\ndef B%d(x) = %s0\n", state, first->str, state,
                            second->str);
  }
  return g_string_free (text, FALSE);
}

static void
test_recursion (void)
{
  static const Setting setting = { .facts = "t", .exact = TRUE };
  g_autoptr (GRand) rand = g_rand_new_with_seed (11);
  guint counts[2] = { 0, 0 };

  for (guint round = 0; round < test_rounds (16); round++) {
    g_autofree char *text = random_automata (rand);
    g_autoptr (PsiModel) model = test_model (text);
    PsiContext context = psi_context_for_model (model);
    const PsiProc *sides[] = { test_process (model, "A0(a)"), test_process (model, "B0(a)") };

    counts[check_pair (&setting, model, &context, PSI_RELATION_STRONG, sides)]++;
    counts[check_pair (&setting, model, &context, PSI_RELATION_WEAK, sides)]++;
  }
  g_test_message ("%u different, %u equivalent", counts[0], counts[1]);
  g_assert_cmpuint (MIN (counts[0], counts[1]), >, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (settings); i++) {
    g_autofree char *path = g_strconcat ("/naive/", settings[i].name, NULL);

    g_test_add_data_func (path, &settings[i], test_against_definitions);
  }
  g_test_add_func ("/naive/recursion", test_recursion);
  return g_test_run ();
}
