#include "state/pairing.h"

#include "base/i18n.h"
#include "encode/encoder.h"
#include "encode/mirror.h"
#include "semantics/rulesets/rulesets.h"
#include "state/choice.h"

typedef struct {
  PsiMoment moment;
  const PsiProc *encoded;
} Stage;

struct PsiEncodedRun {
  PsiModel *model;
  PsiChoiceKind kind;
  PsiEncoder *encoder;    /* NULL until it is needed, and after it has refused a process */
  PsiSemantics semantics; /* of the stages */
  GArray *stages;         /* Stage, from the start of a history */
};

const char *
psi_rival_name (PsiRival rival)
{
  if (!psi_rival_is_encoding (rival))
    return psi_semantics_name ((PsiSemantics) rival);
  return rival == PSI_RIVAL_MIXED_CHOICE ? "choice" : "separate";
}

gboolean
psi_rival_is_encoding (PsiRival rival)
{
  return rival >= PSI_RIVAL_MIXED_CHOICE;
}

PsiChoiceKind
psi_rival_encoding (PsiRival rival)
{
  return rival == PSI_RIVAL_MIXED_CHOICE ? PSI_CHOICE_MIXED : PSI_CHOICE_SEPARATE;
}

PsiEncodedRun *
psi_encoded_run_new (PsiModel *model, PsiChoiceKind kind)
{
  PsiEncodedRun *run = g_atomic_rc_box_new0 (PsiEncodedRun);

  run->model = psi_model_ref (model);
  run->kind = kind;
  run->stages = g_array_new (FALSE, FALSE, sizeof (Stage));
  return run;
}

static PsiEncodedRun *
encoded_run_ref (PsiEncodedRun *run)
{
  return g_atomic_rc_box_acquire (run);
}

static void
run_clear (gpointer data)
{
  PsiEncodedRun *run = data;

  g_array_unref (run->stages);
  g_clear_pointer (&run->encoder, psi_encoder_free);
  psi_model_unref (run->model);
}

void
psi_encoded_run_unref (PsiEncodedRun *run)
{
  g_atomic_rc_box_release_full (run, run_clear);
}

static gboolean
same_move (const PsiMoment *first, const PsiMoment *second)
{
  return first->kind == second->kind && first->process == second->process &&
         first->env == second->env &&
         (first->kind != PSI_MOMENT_STEP ||
          (first->choice == second->choice && psi_label_equal (&first->label, &second->label)));
}

static const PsiProc *
encode_start (PsiEncodedRun *run, const PsiProc *start, PsiDiagnostics *diagnostics)
{
  const PsiProc *encoded = NULL;

  if (run->encoder == NULL)
    run->encoder = psi_encoder_new (run->model, run->kind, diagnostics);
  if (run->encoder != NULL)
    encoded = psi_encoder_process (run->encoder, start, diagnostics);
  if (encoded == NULL)
    g_clear_pointer (&run->encoder, psi_encoder_free);
  return encoded;
}

static const PsiProc *
answer (PsiPairing *pairing, const Stage *before, const PsiMoment *moment, PsiBudget *budget)
{
  PsiContext context = psi_history_context (pairing->history);
  g_autoptr (PsiStep) source = NULL;
  const PsiProc *encoded = NULL;
  int index;

  context.env = before->moment.env;
  source = psi_step_new_for_label (&context, before->moment.process, &moment->label, budget);
  index = psi_choice_by_rank (source, &moment->label, moment->choice);
  if (index >= 0)
    encoded =
        psi_mirror_answer (source, psi_step_transition (source, (guint) index),
                           psi_encoder_calculus (pairing->run->encoder), before->encoded, budget);
  if (encoded == NULL && !psi_budget_stopped (budget))
    psi_diagnostics_add (pairing->diagnostics, PSI_SEVERITY_ERROR, pairing->run->model->source,
                         PSI_NO_SPAN, _ ("under these rules the encoding cannot follow step %u"),
                         moment->n_steps);
  return encoded;
}

/* The encoded process at the history's present, or NULL. */
static const PsiProc *
catch_up (PsiPairing *pairing, PsiBudget *budget)
{
  PsiEncodedRun *run = pairing->run;
  g_autoptr (GArray) line = psi_history_line (pairing->history, FALSE);
  PsiSemantics semantics = psi_history_context (pairing->history).semantics;

  if (run->semantics != semantics)
    g_array_set_size (run->stages, 0);
  run->semantics = semantics;

  for (guint i = 0; i < line->len; i++) {
    Stage stage = { *psi_history_moment (pairing->history, g_array_index (line, guint, i)) };

    if (i < run->stages->len &&
        same_move (&g_array_index (run->stages, Stage, i).moment, &stage.moment))
      continue;
    g_array_set_size (run->stages, i);
    if (i == 0)
      stage.encoded = encode_start (run, stage.moment.process, pairing->diagnostics);
    else if (stage.moment.kind == PSI_MOMENT_ENV)
      stage.encoded = g_array_index (run->stages, Stage, i - 1).encoded;
    else
      stage.encoded =
          answer (pairing, &g_array_index (run->stages, Stage, i - 1), &stage.moment, budget);
    if (stage.encoded == NULL)
      return NULL;
    g_array_append_val (run->stages, stage);
  }
  return g_array_index (run->stages, Stage, line->len - 1).encoded;
}

PsiPairing *
psi_pairing_new (const PsiHistory *history, PsiStep *step, PsiPalette *palette, PsiRival rival,
                 PsiEncodedRun *run)
{
  PsiPairing *pairing = g_atomic_rc_box_new0 (PsiPairing);

  pairing->history = psi_history_copy (history);
  pairing->rival = rival;
  pairing->run = run != NULL ? encoded_run_ref (run) : NULL;
  pairing->sides[0].step = psi_step_ref (step);
  pairing->sides[0].palette = palette != NULL ? psi_palette_ref (palette) : NULL;
  pairing->diagnostics = psi_diagnostics_new ();
  return pairing;
}

static void
pair_with_rule_set (PsiPairing *pairing, PsiBudget *budget)
{
  const PsiStep *own = pairing->sides[0].step;
  PsiContext context = own->context;

  context.semantics = (PsiSemantics) pairing->rival;
  pairing->sides[1].step =
      psi_step_new (&context, psi_history_present (pairing->history)->process, budget);
  pairing->contrast = psi_contrast_steps (own, pairing->sides[1].step, NULL);
}

static void
pair_with_encoding (PsiPairing *pairing, PsiBudget *budget)
{
  const PsiStep *own = pairing->sides[0].step;
  const PsiProc *encoded = catch_up (pairing, budget);

  if (encoded == NULL)
    return;
  pairing->sides[1].step =
      psi_mirror_step (own, psi_encoder_calculus (pairing->run->encoder), encoded, budget);
  pairing->contrast = psi_mirror_contrast (own, pairing->sides[1].step, budget);
}

void
psi_pairing_work (PsiPairing *pairing, PsiBudget *budget)
{
  PsiPairingSide *sides = pairing->sides;
  gboolean has_reductions;

  if (pairing->run != NULL)
    pair_with_encoding (pairing, budget);
  else
    pair_with_rule_set (pairing, budget);
  if (sides[1].step == NULL)
    return;
  if (sides[1].step->active != NULL)
    sides[1].palette = psi_palette_for_step (sides[1].step, sides[0].palette);

  has_reductions = sides[0].step->context.semantics == PSI_SEMANTICS_REDUCTION ||
                   sides[1].step->context.semantics == PSI_SEMANTICS_REDUCTION;
  for (guint side = 0; side < 2; side++) {
    const PsiStep *step = sides[side].step;

    for (guint i = 0; i < step->transitions->len; i++)
      sides[side].n_only_here += pairing->contrast.counterparts[side][i] == PSI_ONLY_HERE ? 1 : 0;
    if (has_reductions && step->active != NULL)
      sides[side].barbs = psi_barbs (&step->context, step->active->source, budget);
  }
}

PsiPairing *
psi_pairing_ref (PsiPairing *pairing)
{
  return g_atomic_rc_box_acquire (pairing);
}

static void
pairing_clear (gpointer data)
{
  PsiPairing *pairing = data;

  for (guint side = 0; side < 2; side++) {
    g_clear_pointer (&pairing->sides[side].step, psi_step_unref);
    g_clear_pointer (&pairing->sides[side].palette, psi_palette_unref);
    g_clear_pointer (&pairing->sides[side].barbs, g_array_unref);
  }
  psi_contrast_clear (&pairing->contrast);
  g_ptr_array_unref (pairing->diagnostics);
  g_clear_pointer (&pairing->run, psi_encoded_run_unref);
  psi_history_free (pairing->history);
}

void
psi_pairing_unref (PsiPairing *pairing)
{
  g_atomic_rc_box_release_full (pairing, pairing_clear);
}

guint
psi_pairing_counterpart (const PsiPairing *pairing, guint side, guint index)
{
  return pairing->sides[1].step != NULL ? pairing->contrast.counterparts[side][index]
                                        : PSI_UNPAIRED;
}

static guint64
rank_of (const PsiPairing *pairing, PsiPairingPlace place)
{
  const PsiTransition *transition =
      psi_step_transition (pairing->sides[place.side].step, place.index);

  return (guint64) ((transition->label.kind != PSI_LABEL_TAU ? 2 : 0) + place.side) << 32 |
         place.index;
}

gboolean
psi_pairing_next_difference (const PsiPairing *pairing, const PsiPairingPlace *after,
                             PsiPairingPlace *next)
{
  guint64 from = after != NULL ? rank_of (pairing, *after) + 1 : 0;
  guint64 nearest = G_MAXUINT64;
  gboolean found = FALSE;

  for (guint side = 0; side < 2 && pairing->sides[1].step != NULL; side++)
    for (guint i = 0; i < pairing->sides[side].step->transitions->len; i++) {
      PsiPairingPlace place = { side, i };
      /* It wraps, so that what comes before from is the furthest away. */
      guint64 distance = rank_of (pairing, place) - from;

      if (psi_pairing_counterpart (pairing, side, i) == PSI_ONLY_HERE && distance <= nearest) {
        nearest = distance;
        *next = place;
        found = TRUE;
      }
    }
  return found;
}
