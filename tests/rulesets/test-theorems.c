/* The paper's theorems that relate one rule set to another, on random processes. */
#include "support/random.h"
#include "support/walk.h"
#include "term/canonical.h"

static guint n_taus;

/* The transitions under a rule set as a set of strings, with targets in canonical form. */
static GHashTable *
transitions_under (const PsiContext *context, PsiSemantics semantics, const PsiProc *proc,
                   PsiCanon *canon)
{
  PsiContext under = *context;
  GHashTable *set = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (PsiStep) step = NULL;

  under.semantics = semantics;
  step = psi_step_new (&under, proc, NULL);
  for (guint i = 0; i < step->transitions->len; i++) {
    const PsiTransition *transition = psi_step_transition (step, i);
    const PsiProc *target = psi_step_target (step, transition);
    GString *text = g_string_new (NULL);

    psi_label_print (text, &transition->label, PSI_PRINT_ASCII);
    g_string_append (text, " to ");
    psi_proc_print (text, psi_canon_form (canon, target, NULL), PSI_PRINT_ASCII);
    g_hash_table_add (set, g_string_free (text, FALSE));
    n_taus += transition->label.kind == PSI_LABEL_TAU ? 1 : 0;
  }
  return set;
}

static void
assert_included (const PsiContext *context, const PsiProc *proc, PsiSemantics smaller,
                 PsiSemantics larger)
{
  /* Without merged assertions, the canonical form uses only laws of structural congruence. */
  g_autoptr (PsiCanon) canon = psi_canon_new (context->store, PSI_CANONICAL_KEEP_ASSERTIONS);
  g_autoptr (GHashTable) some = transitions_under (context, smaller, proc, canon);
  g_autoptr (GHashTable) all = transitions_under (context, larger, proc, canon);
  GHashTableIter iter;
  gpointer transition;

  g_hash_table_iter_init (&iter, some);
  while (g_hash_table_iter_next (&iter, &transition, NULL))
    if (!g_hash_table_contains (all, transition))
      fail_on (context, proc, g_strconcat ("only ", psi_semantics_name (smaller), " has", NULL),
               transition);
}

static void
agrees_with_table_1 (const PsiContext *context, const PsiProc *proc)
{
  assert_included (context, proc, context->semantics, PSI_SEMANTICS_PROVENANCE);
  assert_included (context, proc, PSI_SEMANTICS_PROVENANCE, context->semantics);
}

static void
has_the_taus_of_table_1 (const PsiContext *context, const PsiProc *proc)
{
  PsiContext silent = *context;

  silent.tau_only = TRUE;
  agrees_with_table_1 (&silent, proc);
}

static void
includes_table_1 (const PsiContext *context, const PsiProc *proc)
{
  assert_included (context, proc, PSI_SEMANTICS_PROVENANCE, context->semantics);
}

static void
check (const char *calculus, PsiSemantics semantics, guint rounds, Property property)
{
  n_taus = 0;
  check_random_states (calculus, semantics, rounds, property);
  g_assert_cmpuint (n_taus, >, 0);
}

static void
test_conservativity (gconstpointer calculus)
{
  check (calculus, PSI_SEMANTICS_ORIGINAL, 200, agrees_with_table_1);
  check (calculus, PSI_SEMANTICS_REORIENTED, 50, agrees_with_table_1);
}

static void
test_harmony (gconstpointer calculus)
{
  check (calculus, PSI_SEMANTICS_REDUCTION, 400, has_the_taus_of_table_1);
}

static void
test_late (gconstpointer calculus)
{
  check (calculus, PSI_SEMANTICS_LATE, 50, has_the_taus_of_table_1);
}

static void
test_unordered (gconstpointer calculus)
{
  check (calculus, PSI_SEMANTICS_UNORDERED, 50, includes_table_1);
}

static void
add_for (const char *const *calculi, const char *theorem, GTestDataFunc test)
{
  for (; *calculi != NULL; calculi++) {
    g_autofree char *path = g_strdup_printf ("/theorems/%s/%s", theorem, *calculi);

    g_test_add_data_func (path, *calculi, test);
  }
}

int
main (int argc, char **argv)
{
  static const char *const symmetric_and_transitive[] = { "pi", "ether", "fusion", "spi", NULL };

  g_test_init (&argc, &argv, NULL);
  add_for (symmetric_and_transitive, "conservativity", test_conservativity);
  add_for (test_random_calculi, "harmony", test_harmony);
  add_for (test_random_calculi, "late-has-the-same-taus", test_late);
  add_for (test_random_calculi, "unordered-only-adds", test_unordered);
  return g_test_run ();
}
