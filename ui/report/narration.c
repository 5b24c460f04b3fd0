#include "report/narration.h"

#include "base/i18n.h"
#include "equiv/summary.h"

/* What a sentence's placeholders stand for. */
typedef struct {
  guint side;              /* {side}, {other} */
  const PsiLabel *label;   /* {label} */
  const PsiTerm *term;     /* {term} */
  const PsiProc *procs[2]; /* {process} is the first; {left}, {right} */
  guint number;            /* {number} */
} Slots;

const char *
psi_side_name (guint side)
{
  /* Translators: the names of the two processes in a comparison. */
  return side == PSI_LEFT ? _ ("Left") : _ ("Right");
}

static void
fill_slot (PsiVoice *voice, const char *name, const Slots *slots)
{
  g_autofree char *number = g_strdup_printf ("%u", slots->number);
  const PsiProc *proc = slots->procs[g_str_equal (name, "right") ? 1 : 0];

  if (g_str_equal (name, "side") || g_str_equal (name, "other"))
    voice->text (voice, psi_side_name (name[0] == 's' ? slots->side : !slots->side));
  else if (g_str_equal (name, "number"))
    voice->text (voice, number);
  else if (g_str_equal (name, "label") && slots->label != NULL)
    voice->label (voice, slots->label);
  else if (g_str_equal (name, "term") && slots->term != NULL)
    voice->term (voice, slots->term);
  else if (proc != NULL)
    voice->process (voice, proc);
}

static void
say (PsiVoice *voice, const char *sentence, Slots slots)
{
  g_auto (GStrv) pieces = g_strsplit_set (sentence, "{}", -1);

  for (guint i = 0; pieces[i] != NULL; i++) {
    if (i % 2 == 1)
      fill_slot (voice, pieces[i], &slots);
    else if (pieces[i][0] != '\0')
      voice->text (voice, pieces[i]);
  }
}

static void
go_on (PsiVoice *voice, const char *sentence, Slots slots)
{
  voice->text (voice, " ");
  say (voice, sentence, slots);
}

void
psi_narrate_position (PsiVoice *voice, const PsiPosition *position)
{
  /* Translators: here and below, keep the words in braces as they are. */
  say (voice,
       position->env->n == 0 ? _ ("{left}  against  {right}")
                             : _ ("{left}  against  {right}  in  {term}"),
       (Slots){ .term = position->env, .procs = { position->sides[0], position->sides[1] } });
}

static const char *
attack_sentence (PsiGameKind game, const PsiAttack *attack)
{
  if (attack->kind == PSI_ATTACK_CONDITION)
    return _ ("{side} entails {term}.");
  if (attack->kind == PSI_ATTACK_FRAME)
    return _ ("{side} entails {term}, and {other} must come to entail all that {side} does.");
  if (attack->kind == PSI_ATTACK_BARB)
    return _ ("{side} has the barb {label}.");
  return game == PSI_GAME_BARBS ? _ ("{side} reduces to {process}.")
                                : _ ("{side} does {label} and becomes {process}.");
}

void
psi_narrate_attack (PsiVoice *voice, PsiGameKind game, const PsiAttack *attack)
{
  Slots slots = { attack->side, &attack->label, attack->condition, { attack->target } };

  if (attack->before->n > 0 || attack->kind == PSI_ATTACK_EXTEND) {
    say (voice, _ ("The environment is extended by {term}."), (Slots){ .term = attack->before });
    if (attack->kind == PSI_ATTACK_EXTEND)
      return;
    voice->text (voice, " ");
  }
  say (voice, attack_sentence (game, attack), slots);
  if (attack->strict)
    go_on (voice, _ ("As this is the first move, {other} may not stay put."), slots);
  slots.term = attack->after;
  if (attack->after->n > 0)
    go_on (voice, _ ("Once {other} has matched that, the environment is extended by {term}."),
           slots);
}

void
psi_narrate_reply (PsiVoice *voice, const PsiAttack *attack, const PsiReply *reply)
{
  Slots slots = { .side = !attack->side, .term = attack->after };

  if (reply->hops->len == 0) {
    say (voice, _ ("{side} stays put."), slots);
    return;
  }
  voice->text (voice, psi_side_name (slots.side));
  for (guint i = 0; i < reply->hops->len; i++) {
    const PsiHop *hop = &g_array_index (reply->hops, PsiHop, i);

    if (i == reply->n_early && attack->after->n > 0)
      say (voice, _ (", then with {term}"), slots);
    voice->arrow (voice, &hop->label);
    voice->process (voice, hop->target);
  }
}

typedef enum { STATIC, SIMULATION, IMPLICATION, WEAK_SIMULATION, ROOT, BARB, REDUCTION } Clause;

static Clause
clause_of (PsiGameKind game, const PsiAttack *attack)
{
  if (game == PSI_GAME_BARBS)
    return attack->kind == PSI_ATTACK_BARB ? BARB : REDUCTION;
  if (game != PSI_GAME_WEAK)
    return attack->kind == PSI_ATTACK_MOVE ? SIMULATION : STATIC;
  if (attack->kind != PSI_ATTACK_MOVE)
    return IMPLICATION;
  return attack->strict ? ROOT : WEAK_SIMULATION;
}

static const struct {
  const char *key;
  const char *failure;
} clauses[] = {
  [STATIC] = { "static-equivalence",
               N_ ("{other} does not entail {term}, so static equivalence fails.") },
  [SIMULATION] = { "simulation", N_ ("{other} cannot do {label}, so simulation fails.") },
  [IMPLICATION] = { "weak-static-implication",
                    N_ ("No τ steps bring {other} to entail that, so weak static implication "
                        "fails.") },
  [WEAK_SIMULATION] = { "weak-simulation",
                        N_ ("{other} cannot match {label}, even after τ steps, so weak simulation "
                            "fails.") },
  [ROOT] = { "root", N_ ("{other} cannot do {label}, so the root condition fails.") },
  [BARB] = { "barb-similarity", N_ ("{other} lacks that barb, so barb similarity fails.") },
  [REDUCTION] = { "reduction-simulation",
                  N_ ("{other} has no reduction, so reduction simulation fails.") },
};

const char *
psi_attack_clause_key (PsiGameKind game, const PsiAttack *attack)
{
  return clauses[clause_of (game, attack)].key;
}

gboolean
psi_narrate_defeat (PsiVoice *voice, PsiGameKind game, const PsiRound *round)
{
  const PsiAttack *attack = &round->attack;
  gboolean barred = round->barring->n > 0 && attack->kind == PSI_ATTACK_MOVE;

  if (barred)
    say (voice,
         _ ("{side} entails {term}, so {other} may only do {label} from a state that does too."),
         (Slots){ attack->side, &attack->label, round->barring });
  if (round->replies->len > 0)
    return barred;
  voice->text (voice, barred ? " " : "");
  say (voice,
       barred ? _ ("There is none, so weak simulation fails.")
              : _ (clauses[clause_of (game, attack)].failure),
       (Slots){ attack->side, &attack->label, attack->condition });
  return TRUE;
}

void
psi_narrate_related (PsiVoice *voice, const PsiRelated *related)
{
  psi_narrate_position (voice, &related->position);
  if (related->reason == PSI_RELATED_BY_PLAY)
    return;
  voice->text (voice, "  ");
  voice->text (voice, related->reason == PSI_RELATED_BY_LAWS ? _ ("(by the algebraic laws)")
                                                             : _ ("(as in a smaller environment)"));
}

static void
narrate_substitution (PsiVoice *voice, const PsiComparison *comparison)
{
  voice->text (voice, _ ("They differ under this substitution:"));
  for (guint i = 0; i < comparison->replaced->n; i++) {
    voice->text (voice, i > 0 ? ", " : " ");
    voice->term (voice, comparison->replaced->items[i]);
    voice->text (voice, " := ");
    voice->term (voice, comparison->replacements->items[i]);
  }
}

static void
narrate_observer (PsiVoice *voice, const PsiComparison *comparison)
{
  say (voice,
       comparison->observer->kind == PSI_PROC_NIL
           ? _ ("Their own reductions and barbs tell them apart, with no context.")
           : _ ("Reductions and barbs tell them apart when each runs beside {process}."),
       (Slots){ .procs = { comparison->observer } });
  if (comparison->barb.objects != NULL)
    go_on (voice, _ ("In the end, only one of them has the barb {label}."),
           (Slots){ .label = &comparison->barb });
}

gboolean
psi_narrate_setting (PsiVoice *voice, const PsiComparison *comparison)
{
  PsiRelation relation = comparison->options.relation;
  gboolean equivalent = comparison->verdict == PSI_VERDICT_EQUIVALENT;
  const PsiProc *const *forms = comparison->normal_forms;

  if (comparison->replaced != NULL)
    narrate_substitution (voice, comparison);
  else if (comparison->observer != NULL)
    narrate_observer (voice, comparison);
  else if (forms[0] != NULL)
    say (voice,
         equivalent ? _ ("The laws bring both to {left}.")
                    : _ ("The laws bring them to {left} and {right}, and cannot join those."),
         (Slots){ .procs = { forms[0], forms[1] } });
  else if (relation == PSI_RELATION_STRUCTURAL && comparison->game != PSI_GAME_NONE)
    voice->text (voice, _ ("The laws preserve strong bisimilarity, and that fails."));
  else if (relation == PSI_RELATION_BARBED && equivalent)
    voice->text (voice, _ ("Strong bisimilarity implies barbed bisimilarity."));
  else if (relation == PSI_RELATION_STATIC && equivalent)
    voice->text (voice, _ ("Their frames entail the same conditions."));
  else
    return FALSE;
  return TRUE;
}

char *
psi_comparison_extent (const PsiComparison *comparison)
{
  guint count = comparison->n_related;

  if (comparison->strategy != NULL) {
    count = g_array_index (comparison->strategy, PsiRound, 0).length;
    return g_strdup_printf (
        comparison->shortest
            ? g_dngettext (GETTEXT_PACKAGE, "The attacker wins in %u round:",
                           "The attacker wins within %u rounds:", count)
            : g_dngettext (GETTEXT_PACKAGE, "The attacker wins in %u round, and perhaps sooner:",
                           "The attacker wins within %u rounds, and perhaps sooner:", count),
        count);
  }
  if (comparison->related == NULL || comparison->game == PSI_GAME_STATIC)
    return NULL;
  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "The relation has %u pair, up to renaming of new names:",
                   "The relation has %u pairs, up to renaming of new names:", count),
      count);
}

gboolean
psi_comparison_starts_as_given (const PsiComparison *comparison)
{
  return comparison->start.sides[PSI_LEFT] == comparison->sides[PSI_LEFT] &&
         comparison->start.sides[PSI_RIGHT] == comparison->sides[PSI_RIGHT];
}

const char *
psi_formula_caption (const PsiComparison *comparison)
{
  return psi_comparison_starts_as_given (comparison)
             ? _ ("This formula is true of Left and false of Right:")
             : _ ("At position 1, this formula is true of Left and false of Right:");
}

char *
psi_formula_finding (guint side, PsiTruth holds, PsiStop stop)
{
  if (holds == PSI_UNKNOWN)
    return g_strdup_printf (_ ("Unknown of %s: %s."), psi_side_name (side),
                            psi_stop_describe (stop));
  return g_strdup_printf (holds == PSI_YES ? _ ("True of %s.") : _ ("False of %s."),
                          psi_side_name (side));
}

static void
narrate_round (PsiVoice *voice, const PsiComparison *comparison, guint index)
{
  const PsiRound *round = &g_array_index (comparison->strategy, PsiRound, index);

  voice->line (voice, 0, TRUE);
  say (voice, "{number}. ", (Slots){ .number = index + 1 });
  psi_narrate_position (voice, &round->position);
  voice->line (voice, 1, FALSE);
  psi_narrate_attack (voice, comparison->game, &round->attack);
  for (guint i = 0; i < round->replies->len; i++) {
    const PsiReply *reply = &g_array_index (round->replies, PsiReply, i);

    voice->line (voice, 1, FALSE);
    say (voice, i == 0 ? _ ("Reply:") : _ ("Or:"), (Slots){ 0 });
    voice->text (voice, " ");
    psi_narrate_reply (voice, &round->attack, reply);
    say (voice, _ ("  (go to {number})"), (Slots){ .number = reply->next + 1 });
  }
  voice->line (voice, 1, FALSE);
  psi_narrate_defeat (voice, comparison->game, round);
}

static void
narrate_items (PsiVoice *voice, const PsiComparison *comparison, guint max_items)
{
  const GArray *items = comparison->strategy != NULL ? comparison->strategy : comparison->related;
  guint total = comparison->strategy != NULL ? items->len : comparison->n_related;
  guint shown = max_items == 0 ? items->len : MIN (items->len, max_items);

  for (guint i = 0; i < shown; i++) {
    if (comparison->strategy != NULL) {
      narrate_round (voice, comparison, i);
    } else {
      voice->line (voice, 1, FALSE);
      psi_narrate_related (voice, &g_array_index (items, PsiRelated, i));
    }
  }
  voice->line (voice, 1, FALSE);
  if (shown < total)
    say (voice,
         g_dngettext (GETTEXT_PACKAGE, "… and {number} more", "… and {number} more", total - shown),
         (Slots){ .number = total - shown });
}

char *
psi_comparison_title (const PsiComparison *comparison)
{
  const char *headline = psi_comparison_headline (comparison);
  GString *title = g_string_new (NULL);

  g_string_append_unichar (title, g_unichar_totitle (g_utf8_get_char (headline)));
  g_string_append (title, g_utf8_next_char (headline));
  return g_string_free (title, FALSE);
}

void
psi_narrate_comparison (PsiVoice *voice, const PsiComparison *comparison, guint max_items)
{
  g_autofree char *title = psi_comparison_title (comparison);
  g_autofree char *caveat = psi_comparison_caveat (comparison);
  g_autofree char *extent = psi_comparison_extent (comparison);

  voice->text (voice, title);
  for (guint side = 0; side < 2; side++) {
    voice->line (voice, 1, FALSE);
    say (voice, _ ("{side}: {process}"), (Slots){ side, .procs = { comparison->sides[side] } });
  }
  if (caveat != NULL) {
    voice->line (voice, 0, TRUE);
    voice->text (voice, caveat);
  }
  if (!comparison->options.evidence)
    return;
  voice->line (voice, 0, TRUE);
  psi_narrate_setting (voice, comparison);
  voice->line (voice, 0, TRUE);
  if (extent != NULL) {
    voice->text (voice, extent);
    narrate_items (voice, comparison, max_items);
  }
  if (comparison->formula != NULL) {
    voice->line (voice, 0, TRUE);
    voice->text (voice, psi_formula_caption (comparison));
    voice->line (voice, 1, FALSE);
    voice->formula (voice, comparison->formula);
  }
}
