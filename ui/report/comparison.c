#include "report/comparison.h"

#include "report/json.h"
#include "report/narration.h"

typedef struct {
  PsiVoice voice;
  GString *out;
  PsiPrintFlags flags;
  guint breaks; /* that come before the next word */
  guint indent;
} TextVoice;

static GString *
begin (PsiVoice *voice)
{
  TextVoice *self = (TextVoice *) voice;

  if (self->breaks > 0)
    g_string_append_printf (self->out, "%s%*s", self->breaks > 1 ? "\n\n" : "\n",
                            (int) (3 * self->indent), "");
  self->breaks = 0;
  return self->out;
}

static void
put_text (PsiVoice *voice, const char *text)
{
  g_string_append (begin (voice), text);
}

static void
put_term (PsiVoice *voice, const PsiTerm *term)
{
  psi_term_print (begin (voice), term, ((TextVoice *) voice)->flags);
}

static void
put_label (PsiVoice *voice, const PsiLabel *label)
{
  psi_modal_print_label (begin (voice), label, ((TextVoice *) voice)->flags);
}

static void
put_arrow (PsiVoice *voice, const PsiLabel *label)
{
  gboolean unicode = (((TextVoice *) voice)->flags & PSI_PRINT_UNICODE) != 0;

  put_text (voice, unicode ? " —" : " --");
  put_label (voice, label);
  put_text (voice, unicode ? "→ " : "--> ");
}

static void
put_process (PsiVoice *voice, const PsiProc *proc)
{
  psi_proc_print (begin (voice), proc, ((TextVoice *) voice)->flags);
}

static void
put_formula (PsiVoice *voice, const PsiModal *formula)
{
  g_autofree char *text = psi_modal_to_string (formula, ((TextVoice *) voice)->flags);

  put_text (voice, text);
}

static void
put_line (PsiVoice *voice, guint indent, gboolean apart)
{
  TextVoice *self = (TextVoice *) voice;

  self->breaks = MAX (self->breaks, apart ? 2U : 1U);
  self->indent = indent;
}

char *
psi_comparison_to_text (const PsiComparison *comparison, guint max_items, PsiPrintFlags flags)
{
  TextVoice text = {
    { put_text, put_term, put_label, put_arrow, put_process, put_formula, put_line },
    g_string_new (NULL),
    flags,
  };

  psi_narrate_comparison (&text.voice, comparison, max_items);
  g_string_append_c (text.out, '\n');
  return g_string_free (text.out, FALSE);
}

static void
add_position (JsonBuilder *builder, const PsiPosition *position)
{
  psi_json_items (builder, "env", position->env);
  psi_json_process (builder, "left", position->sides[PSI_LEFT]);
  psi_json_process (builder, "right", position->sides[PSI_RIGHT]);
}

static void
add_attack (JsonBuilder *builder, PsiGameKind game, const PsiAttack *attack)
{
  psi_json_begin_object (builder, "attack");
  psi_json_string (builder, "clause", psi_attack_clause_key (game, attack));
  psi_json_string (builder, "side", attack->side == PSI_LEFT ? "left" : "right");
  psi_json_items (builder, "extension", attack->before);
  if (attack->condition != NULL)
    psi_json_term (builder, "condition", attack->condition);
  else
    psi_json_label (builder, "label", &attack->label);
  if (attack->kind == PSI_ATTACK_MOVE)
    psi_json_process (builder, "target", attack->target);
  psi_json_items (builder, "second_extension", attack->after);
  json_builder_end_object (builder);
}

static void
add_reply (JsonBuilder *builder, const PsiReply *reply)
{
  psi_json_begin_object (builder, NULL);
  psi_json_begin_array (builder, "steps");
  for (guint i = 0; i < reply->hops->len; i++) {
    const PsiHop *hop = &g_array_index (reply->hops, PsiHop, i);

    psi_json_begin_object (builder, NULL);
    psi_json_label (builder, "label", &hop->label);
    psi_json_process (builder, "target", hop->target);
    json_builder_end_object (builder);
  }
  json_builder_end_array (builder);
  psi_json_integer (builder, "steps_before_second_extension", reply->n_early);
  psi_json_integer (builder, "next", reply->next);
  json_builder_end_object (builder);
}

static void
add_strategy (JsonBuilder *builder, const PsiComparison *comparison)
{
  const GArray *strategy = comparison->strategy;

  psi_json_integer (builder, "rounds", g_array_index (strategy, PsiRound, 0).length);
  psi_json_boolean (builder, "shortest", comparison->shortest);
  psi_json_begin_array (builder, "strategy");
  for (guint i = 0; i < strategy->len; i++) {
    const PsiRound *round = &g_array_index (strategy, PsiRound, i);

    psi_json_begin_object (builder, NULL);
    add_position (builder, &round->position);
    add_attack (builder, comparison->game, &round->attack);
    psi_json_begin_array (builder, "replies");
    for (guint j = 0; j < round->replies->len; j++)
      add_reply (builder, &g_array_index (round->replies, PsiReply, j));
    json_builder_end_array (builder);
    json_builder_end_object (builder);
  }
  json_builder_end_array (builder);
}

static void
add_relation (JsonBuilder *builder, const PsiComparison *comparison)
{
  static const char *const reasons[] = { "play", "laws", "extension" };

  psi_json_integer (builder, "pair_count", comparison->n_related);
  psi_json_boolean (builder, "truncated", comparison->related->len < comparison->n_related);
  psi_json_begin_array (builder, "relation");
  for (guint i = 0; i < comparison->related->len; i++) {
    const PsiRelated *related = &g_array_index (comparison->related, PsiRelated, i);

    psi_json_begin_object (builder, NULL);
    add_position (builder, &related->position);
    psi_json_string (builder, "by", reasons[related->reason]);
    json_builder_end_object (builder);
  }
  json_builder_end_array (builder);
}

static void
add_setting (JsonBuilder *builder, const PsiComparison *comparison)
{
  PsiRelation relation = comparison->options.relation;

  if (comparison->verdict == PSI_VERDICT_DIFFERENT &&
      (relation == PSI_RELATION_CONGRUENCE || relation == PSI_RELATION_WEAK_CONGRUENCE)) {
    psi_json_begin_object (builder, "substitution");
    for (guint i = 0; comparison->replaced != NULL && i < comparison->replaced->n; i++)
      psi_json_term (builder, comparison->replaced->items[i]->text,
                     comparison->replacements->items[i]);
    json_builder_end_object (builder);
  }
  if (comparison->observer != NULL) {
    psi_json_process (builder, "context", comparison->observer);
    if (comparison->barb.objects != NULL)
      psi_json_label (builder, "barb", &comparison->barb);
    else
      psi_json_string (builder, "barb", NULL);
  }
  if (comparison->normal_forms[0] != NULL) {
    psi_json_begin_array (builder, "normal_forms");
    for (guint side = 0; side < 2; side++)
      psi_json_process (builder, NULL, comparison->normal_forms[side]);
    json_builder_end_array (builder);
  }
}

static void
add_bounds (JsonBuilder *builder, const PsiComparison *comparison)
{
  const PsiBounds *bounds = &comparison->bounds;

  psi_json_begin_object (builder, "bounds");
  if (bounds->kinds & PSI_BOUND_TERMS)
    psi_json_integer (builder, "depth", bounds->depth);
  if (bounds->kinds & PSI_BOUND_EXTENSIONS) {
    if (bounds->facts == G_MAXUINT)
      psi_json_string (builder, "facts", NULL);
    else
      psi_json_integer (builder, "facts", bounds->facts);
    psi_json_integer (builder, "names", bounds->names);
  }
  if (comparison->stop != PSI_STOP_NONE)
    psi_json_string (builder, "stop", psi_stop_key (comparison->stop));
  json_builder_end_object (builder);
}

void
psi_json_comparison (JsonBuilder *builder, const PsiComparison *comparison)
{
  json_builder_begin_object (builder);
  psi_json_string (builder, "verdict", psi_verdict_name (comparison->verdict));
  psi_json_boolean (builder, "exact", comparison->exact);
  psi_json_string (builder, "relation", psi_relation_name (comparison->options.relation));
  add_position (builder, &(PsiPosition){ comparison->context.env,
                                         { comparison->sides[0], comparison->sides[1] } });
  psi_json_integer (builder, "position_count", (gint64) comparison->n_positions);
  add_bounds (builder, comparison);
  psi_json_begin_object (builder, "evidence");
  if (comparison->options.evidence)
    add_setting (builder, comparison);
  if (comparison->formula != NULL) {
    g_autofree char *formula = psi_modal_to_string (comparison->formula, PSI_PRINT_ASCII);

    psi_json_string (builder, "formula", formula);
  }
  if (comparison->strategy != NULL)
    add_strategy (builder, comparison);
  if (comparison->related != NULL)
    add_relation (builder, comparison);
  json_builder_end_object (builder);
  json_builder_end_object (builder);
}
