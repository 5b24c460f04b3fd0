#include "equiv/partition.h"

#include "base/i18n.h"
#include "equiv/survey.h"
#include "semantics/ranges.h"

static gboolean
holds_new_name (const PsiTerm *term)
{
  for (guint i = 0; i < term->n; i++) {
    if (holds_new_name (term->items[i]))
      return TRUE;
  }
  return term->serial > 0;
}

static gboolean
labels_hold_new_names (PsiLts *lts)
{
  for (PsiStateId state = 0; state < psi_lts_n_states (lts); state++) {
    guint n_moves;
    const PsiMove *moves = psi_lts_moves (lts, state, &n_moves);

    for (guint i = 0; i < n_moves; i++) {
      PsiLabel label = psi_space_label (psi_lts_space (lts), moves[i].label);

      if (moves[i].renaming != 0 || holds_new_name (label.objects) ||
          (label.subject != NULL && holds_new_name (label.subject)))
        return TRUE;
    }
  }
  return FALSE;
}

const char *
psi_partition_obstacle (PsiLts *lts)
{
  const PsiContext *context = psi_space_context (psi_lts_space (lts));

  if (context->semantics != PSI_SEMANTICS_PROVENANCE)
    return _ ("Under this rule set, the processes of one state need not be bisimilar.");
  if (psi_survey_fact_arity (context->calculus) >= 0)
    return _ ("The calculus has assertions, so bisimilarity depends on other environments too.");
  if (context->tau_only)
    return _ ("Only τ steps were explored.");
  if (psi_lts_n_unexpanded (lts) > 0)
    return _ ("Some states have not been explored.");
  if (psi_range_hides_subjects (context->calculus))
    return _ ("A prefix may be connected to terms that no label shows.");
  if (labels_hold_new_names (lts))
    return _ ("Some labels hold new names, which stand for different names in different states.");
  return NULL;
}

static int
compare_steps (gconstpointer first, gconstpointer second)
{
  guint64 left = *(const guint64 *) first;
  guint64 right = *(const guint64 *) second;

  return (left > right) - (left < right);
}

/* A state's class, then the set of (label, class of target) of its edges. */
static GBytes *
signature (PsiLts *lts, PsiStateId state, const GArray *classes)
{
  guint n_moves;
  const PsiMove *moves = psi_lts_moves (lts, state, &n_moves);
  guint64 *words = g_new (guint64, n_moves + 1);
  gsize length = 1;

  words[0] = g_array_index (classes, guint32, state);
  for (guint i = 0; i < n_moves; i++)
    words[i + 1] =
        (guint64) moves[i].label << 32 | g_array_index (classes, guint32, moves[i].target);
  qsort (words + 1, n_moves, sizeof (guint64), compare_steps);
  for (guint i = 1; i <= n_moves; i++) {
    if (length == 1 || words[i] != words[length - 1])
      words[length++] = words[i];
  }
  return g_bytes_new_take (words, length * sizeof (guint64));
}

static GArray *
refine (PsiLts *lts, const GArray *classes, guint32 *n_classes)
{
  g_autoptr (GHashTable) numbers =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  GArray *finer = g_array_sized_new (FALSE, FALSE, sizeof (guint32), classes->len);

  for (PsiStateId state = 0; state < classes->len; state++) {
    g_autoptr (GBytes) key = signature (lts, state, classes);
    guint32 number = g_hash_table_size (numbers);
    gpointer found;

    if (g_hash_table_lookup_extended (numbers, key, NULL, &found))
      number = GPOINTER_TO_UINT (found);
    else
      g_hash_table_insert (numbers, g_bytes_ref (key), GUINT_TO_POINTER (number));
    g_array_append_val (finer, number);
  }
  *n_classes = g_hash_table_size (numbers);
  return finer;
}

GArray *
psi_partition_classes (PsiLts *lts, guint32 *n_classes, PsiBudget *budget)
{
  g_autoptr (GArray) classes = g_array_new (FALSE, TRUE, sizeof (guint32));
  guint32 before;

  if (psi_partition_obstacle (lts) != NULL)
    return NULL;
  g_array_set_size (classes, psi_lts_n_states (lts));
  *n_classes = 1;
  do {
    g_autoptr (GArray) coarser = g_steal_pointer (&classes);

    if (!psi_budget_spend (budget, 20 * (guint64) coarser->len + 4 * psi_lts_n_edges (lts)))
      return NULL;
    before = *n_classes;
    classes = refine (lts, coarser, n_classes);
  } while (*n_classes != before);
  return g_steal_pointer (&classes);
}
