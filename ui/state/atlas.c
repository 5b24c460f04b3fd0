#include "state/atlas.h"

#include "base/i18n.h"
#include "equiv/partition.h"
#include "report/lts.h"

#define MAX_NEW_AT_ONCE 200U
#define MAX_WAY_SHOWN 40U
#define MAX_RUN_SHOWN 12U

struct PsiAtlas {
  PsiModel *model;
  PsiContext context;
  const PsiProc *start;
  PsiSpaceFlags flags;

  GMutex lock; /* guards the rest */
  PsiLts *lts;
  PsiStop stop; /* of the last exploration */
  gboolean shows_all;
  GArray *shown; /* PsiStateId, unless it shows all */
  GHashTable *is_shown;
  GHashTable *located; /* from a process to its state plus one */
  GArray *classes;
  PsiClassesMode classes_mode;
  gboolean changed;
};

PsiAtlas *
psi_atlas_new (PsiModel *model, const PsiContext *context, const PsiProc *start,
               PsiSpaceFlags flags)
{
  PsiAtlas *atlas = g_atomic_rc_box_new0 (PsiAtlas);

  atlas->model = psi_model_ref (model);
  atlas->context = *context;
  atlas->start = start;
  atlas->flags = flags;
  g_mutex_init (&atlas->lock);
  atlas->shown = g_array_new (FALSE, FALSE, sizeof (PsiStateId));
  atlas->is_shown = g_hash_table_new (NULL, NULL);
  atlas->located = g_hash_table_new (NULL, NULL);
  return atlas;
}

PsiAtlas *
psi_atlas_ref (PsiAtlas *atlas)
{
  return g_atomic_rc_box_acquire (atlas);
}

static void
atlas_clear (gpointer data)
{
  PsiAtlas *atlas = data;

  g_clear_pointer (&atlas->lts, psi_lts_free);
  g_clear_pointer (&atlas->classes, g_array_unref);
  g_array_unref (atlas->shown);
  g_hash_table_unref (atlas->is_shown);
  g_hash_table_unref (atlas->located);
  g_mutex_clear (&atlas->lock);
  psi_model_unref (atlas->model);
}

void
psi_atlas_unref (PsiAtlas *atlas)
{
  g_atomic_rc_box_release_full (atlas, atlas_clear);
}

static gboolean
is_shown (const PsiAtlas *atlas, PsiStateId state)
{
  return atlas->shows_all || g_hash_table_contains (atlas->is_shown, GUINT_TO_POINTER (state));
}

static void
add_shown (PsiAtlas *atlas, PsiStateId state)
{
  if (is_shown (atlas, state))
    return;
  g_hash_table_add (atlas->is_shown, GUINT_TO_POINTER (state));
  g_array_append_val (atlas->shown, state);
  atlas->changed = TRUE;
}

PsiLts *
psi_atlas_lock (PsiAtlas *atlas, PsiBudget *budget)
{
  g_mutex_lock (&atlas->lock);
  if (atlas->lts == NULL) {
    atlas->lts = psi_lts_new (&atlas->context, atlas->start, atlas->flags, TRUE, budget);
    add_shown (atlas, 0);
  }

  PsiLts *lts = atlas->lts;
  if (lts == NULL)
    g_mutex_unlock (&atlas->lock);
  return lts;
}

void
psi_atlas_unlock (PsiAtlas *atlas)
{
  g_mutex_unlock (&atlas->lock);
}

void
psi_atlas_centre (PsiAtlas *atlas, PsiStateId state)
{
  g_autoptr (GArray) near = psi_chart_neighbourhood (atlas->lts, state, PSI_CHART_NEIGHBOURHOOD);

  atlas->shows_all = FALSE;
  g_array_set_size (atlas->shown, 0);
  g_hash_table_remove_all (atlas->is_shown);
  for (guint i = 0; i < near->len; i++)
    add_shown (atlas, g_array_index (near, PsiStateId, i));
}

PsiStop
psi_atlas_explore (PsiAtlas *atlas, const PsiLtsBounds *bounds, PsiBudget *budget)
{
  PsiStop stop = psi_lts_explore (atlas->lts, bounds, NULL, NULL, budget);

  atlas->stop = stop;
  atlas->changed = TRUE;
  if (stop == PSI_STOP_NONE && psi_chart_can_show_all (atlas->lts))
    atlas->shows_all = TRUE;
  else if (atlas->shown->len == 1)
    psi_atlas_centre (atlas, 0);
  return stop;
}

static void
expand_quietly (PsiAtlas *atlas, PsiStateId state, PsiBudget *budget)
{
  if (!psi_lts_is_expanded (atlas->lts, state))
    atlas->changed |= psi_lts_expand (atlas->lts, state, budget);
}

void
psi_atlas_expand (PsiAtlas *atlas, PsiStateId state, PsiBudget *budget)
{
  guint n_moves;

  if (state >= psi_lts_n_states (atlas->lts))
    return;
  expand_quietly (atlas, state, budget);
  if (atlas->shown->len >= PSI_CHART_MAX_STATES)
    psi_atlas_centre (atlas, state);

  const PsiMove *moves = psi_lts_moves (atlas->lts, state, &n_moves);
  guint limit = atlas->shown->len + MAX_NEW_AT_ONCE;
  add_shown (atlas, state);
  for (guint i = 0; i < n_moves && atlas->shown->len < limit; i++)
    add_shown (atlas, moves[i].target);
}

void
psi_atlas_show (PsiAtlas *atlas, PsiStateId state)
{
  if (atlas->shows_all)
    return;

  g_autoptr (GArray) path = psi_lts_path (atlas->lts, 0, state);
  if (path != NULL && path->len <= MAX_WAY_SHOWN &&
      atlas->shown->len < 4 * PSI_CHART_NEIGHBOURHOOD + MAX_WAY_SHOWN) {
    add_shown (atlas, 0);
    for (guint i = 0; i < path->len; i++)
      add_shown (atlas, g_array_index (path, PsiMove, i).target);
  } else if (!is_shown (atlas, state)) {
    psi_atlas_centre (atlas, state);
  }
}

static PsiStateId
find_state (PsiAtlas *atlas, const PsiProc *process, PsiBudget *budget)
{
  gpointer key = GSIZE_TO_POINTER ((gsize) process);
  PsiStateId state = GPOINTER_TO_UINT (g_hash_table_lookup (atlas->located, key)) - 1;

  if (state == PSI_NO_STATE)
    state = psi_space_find (psi_lts_space (atlas->lts), process, budget);
  if (state != PSI_NO_STATE)
    g_hash_table_insert (atlas->located, key, GUINT_TO_POINTER (state + 1));
  return state;
}

PsiStateId
psi_atlas_locate (PsiAtlas *atlas, const PsiProc *const *run, guint n, PsiBudget *budget)
{
  gboolean complete = psi_lts_n_unexpanded (atlas->lts) == 0;
  PsiStateId state = PSI_NO_STATE;

  for (guint i = complete ? n - MIN (n, MAX_RUN_SHOWN) : 0; i < n; i++) {
    if (state != PSI_NO_STATE)
      expand_quietly (atlas, state, budget);
    state = find_state (atlas, run[i], budget);
    if (state != PSI_NO_STATE && i + MAX_RUN_SHOWN >= n)
      add_shown (atlas, state);
  }
  return state;
}

const char *
psi_atlas_classify (PsiAtlas *atlas, PsiClassesMode mode, PsiBudget *budget)
{
  const char *obstacle = mode != PSI_CLASSES_OFF ? psi_partition_obstacle (atlas->lts) : NULL;
  guint32 n_classes;

  if (mode != PSI_CLASSES_OFF && obstacle == NULL && atlas->classes == NULL) {
    atlas->classes = psi_partition_classes (atlas->lts, &n_classes, budget);
    if (atlas->classes == NULL)
      obstacle = _ ("The search for bisimilar states was stopped.");
  }
  if (obstacle != NULL)
    mode = PSI_CLASSES_OFF;
  atlas->changed |= mode != atlas->classes_mode;
  atlas->classes_mode = mode;
  return obstacle;
}

PsiChart *
psi_atlas_take_chart (PsiAtlas *atlas)
{
  GArray *classes = atlas->classes_mode != PSI_CLASSES_OFF ? atlas->classes : NULL;
  gboolean collapse = atlas->classes_mode == PSI_CLASSES_COLLAPSE;

  if (!atlas->changed)
    return NULL;
  atlas->changed = FALSE;

  gboolean all = atlas->shows_all || (collapse && psi_chart_can_show_classes (atlas->lts, classes));
  return psi_chart_new (atlas->lts, all ? NULL : atlas->shown, classes, collapse);
}

void
psi_atlas_write (PsiAtlas *atlas, PsiFormat format, FILE *out)
{
  PsiLtsReport report = { psi_atlas_lock (atlas, NULL), PSI_STOP_NONE, TRUE, PSI_PRINT_ASCII };

  /* A system that is being unfolded is bounded by the states that the user has expanded. */
  if (psi_lts_n_unexpanded (report.lts) > 0)
    report.stop = atlas->stop != PSI_STOP_NONE ? atlas->stop : PSI_STOP_STATES;
  if (format == PSI_FORMAT_AUT)
    psi_lts_write_aut (out, report.lts);
  else if (format == PSI_FORMAT_JSON)
    psi_lts_write_json (out, &report);
  else
    psi_lts_write_text (out, &report);
  psi_atlas_unlock (atlas);
}
