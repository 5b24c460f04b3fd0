/* Finding states and edges by their text, and transitions by their edges. */
#include "state/atlas.h"

/* Text */

static char *
squeeze (char *text)
{
  char *end = text;

  for (const char *next = text; *next != '\0'; next++)
    if (!g_ascii_isspace (*next))
      *end++ = *next;
  *end = '\0';
  return text;
}

static gboolean
process_has (const PsiProc *process, const char *text, PsiBudget *budget)
{
  static const PsiPrintFlags spellings[] = { PSI_PRINT_ASCII, PSI_PRINT_UNICODE };

  psi_budget_spend (budget, 100 + 20 * (guint64) process->size);
  for (guint i = 0; i < G_N_ELEMENTS (spellings); i++) {
    g_autofree char *printed = psi_proc_to_string (process, spellings[i]);

    if (strstr (squeeze (printed), text) != NULL)
      return TRUE;
  }
  return FALSE;
}

/* known remembers each label's answer, plus one. */
static gboolean
label_has (const PsiSpace *space, PsiLabelId id, const char *text, GHashTable *known)
{
  guint answer = GPOINTER_TO_UINT (g_hash_table_lookup (known, GUINT_TO_POINTER (id)));

  if (answer == 0) {
    PsiLabel label = psi_space_label (space, id);
    g_autofree char *ascii = psi_label_to_string (&label, PSI_PRINT_ASCII);
    g_autofree char *unicode = psi_label_to_string (&label, PSI_PRINT_UNICODE);
    gboolean has = id == PSI_TAU_ID ? g_str_equal (text, ascii) || g_str_equal (text, unicode)
                                    : strstr (squeeze (ascii), text) != NULL ||
                                          strstr (squeeze (unicode), text) != NULL;

    answer = 1 + has;
    g_hash_table_insert (known, GUINT_TO_POINTER (id), GUINT_TO_POINTER (answer));
  }
  return answer == 2;
}

GArray *
psi_atlas_search (PsiLts *lts, const char *text, guint max_finds, PsiBudget *budget)
{
  g_autofree char *sought = squeeze (g_utf8_normalize (text, -1, G_NORMALIZE_NFC));
  g_autoptr (GHashTable) known = g_hash_table_new (NULL, NULL);
  GArray *finds = g_array_new (FALSE, FALSE, sizeof (PsiFind));
  PsiSpace *space = psi_lts_space (lts);
  guint32 n = sought[0] != '\0' ? psi_lts_n_states (lts) : 0;
  guint64 named = PSI_NO_STATE;

  if (sought[0] == 's' && g_ascii_string_to_unsigned (sought + 1, 10, 0, n - 1, &named, NULL))
    g_array_append_vals (finds, &(PsiFind){ named }, 1);
  for (PsiStateId state = 0; state < n && finds->len < max_finds; state++) {
    guint n_moves;

    if (psi_budget_stopped (budget))
      break;
    if (state != named && process_has (psi_space_process (space, state), sought, budget))
      g_array_append_vals (finds, &(PsiFind){ state }, 1);

    const PsiMove *moves = psi_lts_moves (lts, state, &n_moves);
    for (guint i = 0; i < n_moves && finds->len < max_finds; i++)
      if (label_has (space, moves[i].label, sought, known))
        g_array_append_vals (finds, (&(PsiFind){ state, TRUE, moves[i] }), 1);
  }
  return finds;
}

/* Paths */

/* Whether two terms differ only in their new names. Like the next, it is a filter and no more: the
 * target decides. */
static gboolean
are_alike (const PsiTerm *first, const PsiTerm *second)
{
  if (first == second)
    return TRUE;
  if (first == NULL || second == NULL || first->kind != second->kind ||
      first->symbol != second->symbol || first->n != second->n)
    return FALSE;
  if (first->n == 0)
    return first->serial > 0 && second->serial > 0;
  for (guint i = 0; i < first->n; i++)
    if (!are_alike (first->items[i], second->items[i]))
      return FALSE;
  return TRUE;
}

static gboolean
labels_are_alike (const PsiLabel *first, const PsiLabel *second)
{
  return first->kind == second->kind && are_alike (first->subject, second->subject) &&
         are_alike (first->binders, second->binders) && are_alike (first->objects, second->objects);
}

/* Up to renaming, a process has its state's new names under other spellings, so its label and
 * target are not quite the move's. */
static gboolean
find_renamed_step (PsiSpace *space, const PsiProc *from, const PsiMove *move, PsiPathStep *found,
                   PsiBudget *budget)
{
  g_autoptr (PsiStep) step = psi_step_new (psi_space_context (space), from, budget);
  PsiLabel label = psi_space_label (space, move->label);

  for (int exact = TRUE; exact >= FALSE; exact--) {
    for (guint i = 0; i < step->transitions->len; i++) {
      const PsiTransition *transition = psi_step_transition (step, i);

      if (!(exact ? psi_label_equal : labels_are_alike) (&transition->label, &label))
        continue;
      *found = (PsiPathStep){ NULL, transition->label, psi_step_target (step, transition) };
      if (psi_space_find (space, found->target, budget) == move->target)
        return TRUE;
    }
  }
  return FALSE;
}

GArray *
psi_atlas_steps (PsiLts *lts, const PsiProc *from, const GArray *moves, gboolean renamed,
                 PsiBudget *budget)
{
  g_autoptr (GArray) steps = g_array_new (FALSE, FALSE, sizeof (PsiPathStep));
  PsiSpace *space = psi_lts_space (lts);

  for (guint i = 0; i < moves->len; i++) {
    const PsiMove *move = &g_array_index (moves, PsiMove, i);
    PsiPathStep step = { NULL, psi_space_label (space, move->label),
                         psi_space_process (space, move->target) };

    if (renamed && !find_renamed_step (space, from, move, &step, budget))
      return NULL;
    g_array_append_val (steps, step);
    from = step.target;
  }
  return g_steal_pointer (&steps);
}
