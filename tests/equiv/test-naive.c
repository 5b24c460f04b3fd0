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
  { "retract", "c { assertion k/0, m/0. condition open/0, m/0. open :- not k. X -> X. }", "k, m", TRUE,
    40 },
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
    gboolean closes = relation == PSI_RELATION_CONGRUENCE || relation == PSI_RELATION_WEAK_CONGRUENCE;

    test_assert_of (equivalent == (closes ? naive_congruent (model, found, facts)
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

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (settings); i++) {
    g_autofree char *path = g_strconcat ("/naive/", settings[i].name, NULL);

    g_test_add_data_func (path, &settings[i], test_against_definitions);
  }
  return g_test_run ();
}
