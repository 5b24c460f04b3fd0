#include "state/narration.h"

#include "base/i18n.h"
#include "figure/shorthand.h"
#include "term/subst.h"

#define MOST_SYMBOLS 16
#define MOST_BINDERS 6

/* The parts of one inference that sentences and instances speak of. NULL where a rule has none. */
typedef struct {
  const PsiDerivation *node;
  PsiNotation notation;
  const PsiProc *source;       /* never a call */
  const PsiJudgement *premise; /* the first; in a communication, the output */
  const PsiJudgement *input;   /* in a communication */
  const PsiTerm *from;         /* the two ends of the link that the rule rests on */
  const PsiTerm *to;
  const PsiList *binders; /* those that the rule adds to the provenance, or moves in it */
  const PsiList *guard;
} Cast;

static const PsiProc *
without_calls (PsiStore *store, const PsiProc *proc)
{
  while (proc->kind == PSI_PROC_CALL)
    proc = proc->n > 0 ? proc->children[0] : psi_call_body (store, proc);
  return proc;
}

static void
cast_communication (Cast *cast)
{
  cast->input = &cast->node->premises[1]->conclusion;
  if (cast->premise->label.kind == PSI_LABEL_INPUT) {
    cast->input = cast->premise;
    cast->premise = &cast->node->premises[1]->conclusion;
  }
  cast->from = cast->input->label.subject;
  cast->to = cast->premise->label.subject;
}

static Cast
cast_of (PsiStore *store, const PsiDerivation *node, const PsiPalette *palette)
{
  Cast cast = { node, { .palette = palette, .max_symbols = MOST_SYMBOLS } };

  cast.source = without_calls (store, node->conclusion.source);
  cast.premise = node->n_premises > 0 ? &node->premises[0]->conclusion : NULL;
  cast.binders = psi_list_empty (store);
  if (node->n_premises == 2)
    cast_communication (&cast);

  for (guint i = 0; i < node->entailments->len && node->rule != PSI_RULE_CASE; i++) {
    const PsiCondition *link = g_array_index (node->entailments, PsiEntailment, i).condition;

    if (psi_term_is (link, "->")) {
      cast.from = link->items[0];
      cast.to = link->items[1];
      break;
    }
  }

  if (node->rule == PSI_RULE_PAR_L || node->rule == PSI_RULE_PAR_R)
    cast.binders =
        psi_frame_of (store, cast.source->children[node->rule == PSI_RULE_PAR_L]).binders;
  else if (node->rule == PSI_RULE_SCOPE || node->rule == PSI_RULE_OPEN)
    cast.binders = cast.source->binders;
  else if (cast.premise != NULL && cast.premise->provenance.outer != NULL)
    cast.binders = cast.premise->provenance.outer;
  if (node->rule == PSI_RULE_CASE)
    cast.guard = cast.source->terms->items[node->branch];
  return cast;
}

/* Sentences */

static const char *
sentence_with_provenance (const Cast *cast)
{
  gboolean moves = cast->binders->n > 0;

  /* Translators: in these sentences, keep each word in braces as it is: a formula takes its place.
   */
  switch (cast->node->rule) {
  case PSI_RULE_IN:
    return _ (
        "Since {from} is connected to {to}, this input can receive from {from}; the provenance "
        "starts as the prefix’s own subject, {provenance}.");
  case PSI_RULE_OUT:
    return _ (
        "Since {from} is connected to {to}, this output can send to {to}; the provenance starts "
        "as the prefix’s own subject, {provenance}.");
  case PSI_RULE_CASE:
    return moves ? _ ("The guard {guard} holds; no binder under a case is in the frame, so the "
                      "provenance puts {binders} behind the semicolon: {provenance}.")
                 : _ ("The guard {guard} holds, so its branch acts; with no outer binder to move "
                      "inwards, the provenance stays {provenance}.");
  case PSI_RULE_PAR_L:
    return moves ? _ ("The frame of the idle right side binds {binders}, which the provenance adds "
                      "after its outer binders: {provenance}.")
                 : _ ("The left side acts in the facts of the right, whose frame has no binder to "
                      "add, so the provenance stays {provenance}.");
  case PSI_RULE_PAR_R:
    return moves ? _ ("The frame of the idle left side binds {binders}, which the provenance adds "
                      "before its outer binders: {provenance}.")
                 : _ ("The right side acts in the facts of the left, whose frame has no binder to "
                      "add, so the provenance stays {provenance}.");
  case PSI_RULE_SCOPE:
    return _ ("The label does not mention {binders}, so the restriction stays, and becomes the "
              "first outer binder of the provenance: {provenance}.");
  case PSI_RULE_OPEN:
    return _ ("The message carries {binders} out of its scope, so the label now binds it; it also "
              "becomes the first outer binder of the provenance: {provenance}.");
  case PSI_RULE_REP:
    return moves ? _ ("A copy acts; no binder under a replication is in the frame, so the "
                      "provenance puts {binders} behind the semicolon: {provenance}.")
                 : _ ("A copy acts for the replication; with no outer binder to move inwards, the "
                      "provenance stays {provenance}.");
  default:
    return _ ("No link is tested yet, and the label has no subject; only the provenance, "
              "{provenance}, remembers the prefix.");
  }
}

/* For a τ, and for the rule sets that have no provenances. */
static const char *
sentence_without_provenance (const Cast *cast)
{
  switch (cast->node->rule) {
  case PSI_RULE_TAU:
    return _ ("A silent prefix acts by itself, with no partner to keep track of.");
  case PSI_RULE_CASE:
    return _ ("The guard {guard} holds, so its branch acts and the others are dropped.");
  case PSI_RULE_PAR_L:
    return _ ("The left side acts, in the facts of the idle right side’s frame.");
  case PSI_RULE_PAR_R:
    return _ ("The right side acts, in the facts of the idle left side’s frame.");
  case PSI_RULE_SCOPE:
    return _ (
        "The label does not mention {binders}, so the step passes its restriction, which stays.");
  case PSI_RULE_OPEN:
    return _ ("The message carries {binders} out of its scope, so the label now binds it.");
  case PSI_RULE_REP:
    return _ ("The replication does what it could do with one copy beside it.");
  case PSI_RULE_COM:
    return _ ("The sides cross: the output is for {to}, the input’s provenance, and the input is "
              "from {from}, the output’s provenance; their τ has none.");
  case PSI_RULE_COM_UNORDERED:
    return _ ("The sides cross at {from} and {to}, but their provenances may list the frame’s "
              "binders in any order, so one private name can pass for another.");
  case PSI_RULE_COM_OLD:
    return _ ("With no provenances to compare, the two labels must pass a third test: that {from} "
              "is connected to {to}.");
  case PSI_RULE_COM_LATE:
    return _ ("Only here is the link tested: the output’s provenance, {from}, is connected to the "
              "input’s, {to}.");
  case PSI_RULE_STRUCT:
    return _ ("Structural congruence rearranges the process, so that restrictions are outermost "
              "and assertions stand beside a context.");
  case PSI_RULE_CTXT:
    return cast->from != NULL
               ? _ ("The two holes of the context hold an output and an input, {from} is connected "
                    "to {to}, and every guard above them holds.")
               : _ ("The hole of the context holds a silent prefix, and every guard above it holds.");
  default:
    return _ ("The link from {from} to {to} gives the label its subject; nothing records "
              "which prefix acted.");
  }
}

static gboolean
skip_word (const char **text, const char *word)
{
  if (!g_str_has_prefix (*text, word))
    return FALSE;
  *text += strlen (word);
  return TRUE;
}

/* Appends the text up to the next brace. */
static void
add_words (PsiFormula *formula, const char **text)
{
  gsize length = 1 + strcspn (*text + 1, "{");
  g_autofree char *words = g_strndup (*text, length);

  psi_formula_add_text (formula, words);
  *text += length;
}

static void
add_sentence (PsiFormula *formula, const char *text, const Cast *cast)
{
  while (*text != '\0') {
    if (cast->from != NULL && skip_word (&text, "{from}"))
      psi_formula_add_term (formula, cast->from, &cast->notation);
    else if (cast->to != NULL && skip_word (&text, "{to}"))
      psi_formula_add_term (formula, cast->to, &cast->notation);
    else if (cast->guard != NULL && skip_word (&text, "{guard}"))
      psi_formula_add_term (formula, cast->guard, &cast->notation);
    else if (skip_word (&text, "{binders}"))
      psi_formula_add_term (formula, cast->binders, &cast->notation);
    else if (skip_word (&text, "{provenance}"))
      psi_formula_add_provenance (formula, &cast->node->conclusion.provenance, &cast->notation);
    else
      add_words (formula, &text);
  }
}

PsiFormula *
psi_narrate_rule (PsiStore *store, const PsiDerivation *node, const PsiPalette *palette)
{
  g_autoptr (PsiShorthand) few = psi_shorthand_new ((PsiLimits){ .binders = MOST_BINDERS });
  Cast cast = cast_of (store, node, palette);
  PsiFormula *formula = psi_formula_new ();

  cast.notation.shorthand = few;
  psi_formula_begin_ink (formula, PSI_INK_ACCENT);
  psi_formula_add_rule_name (formula, node->rule);
  psi_formula_end (formula);
  psi_formula_add_text (formula, "\u2002 ");
  add_sentence (formula,
                node->conclusion.provenance.term != NULL ? sentence_with_provenance (&cast)
                                                         : sentence_without_provenance (&cast),
                &cast);
  return formula;
}

PsiFormula *
psi_narrate_proof (const PsiProof *proof, const PsiPalette *palette)
{
  const char *const sentences[] = {
    [PSI_PROOF_TRUE] = N_ ("{condition} holds in every environment."),
    [PSI_PROOF_FACT] = N_ ("{condition} is a fact of the environment."),
    [PSI_PROOF_RULE] = N_ ("{condition} follows by this rule of the calculus: {rule}"),
    [PSI_PROOF_ABSENT] = N_ ("{condition} holds, since what it denies cannot be derived."),
    [PSI_PROOF_DIFFERENT] = N_ ("{condition} holds, since the two terms differ."),
  };
  PsiNotation notation = { .palette = palette, .max_symbols = 4 * MOST_SYMBOLS };
  PsiFormula *formula = psi_formula_new ();

  for (const char *text = _ (sentences[proof->kind]); *text != '\0';) {
    if (skip_word (&text, "{condition}"))
      psi_formula_add_term (formula, proof->conclusion, &notation);
    else if (proof->rule != NULL && skip_word (&text, "{rule}"))
      psi_formula_add_text (formula, proof->rule);
    else
      add_words (formula, &text);
  }
  return formula;
}

/* Instances */

typedef struct {
  PsiFormula *formula;
  const PsiNotation *notation;
  guint n;
} Series;

static void
begin_item (Series *series)
{
  if (series->n++ > 0)
    psi_formula_add_text (series->formula, "\u2003 ");
}

static void
begin_binding (Series *series, const char *letter)
{
  begin_item (series);
  psi_formula_add_math (series->formula, letter);
  psi_formula_add_math (series->formula, "=");
}

static void
bind_term (Series *series, const char *letter, const PsiTerm *term)
{
  if (term == NULL)
    return;
  begin_binding (series, letter);
  if (term->kind == PSI_TERM_LIST && term->n == 0)
    psi_formula_add_math (series->formula, "ε");
  else
    psi_formula_add_term (series->formula, term, series->notation);
}

static void
bind_process (Series *series, const char *letter, const PsiProc *proc)
{
  begin_binding (series, letter);
  psi_formula_add_process (series->formula, proc, series->notation);
}

static void
bind_provenance (Series *series, const Cast *cast)
{
  if (cast->premise->provenance.term == NULL)
    return;
  begin_binding (series, "π");
  psi_formula_add_provenance (series->formula, &cast->premise->provenance, series->notation);
}

static void
bind_passage (Series *series, const Cast *cast)
{
  if (cast->node->semantics == PSI_SEMANTICS_REDUCTION)
    return;
  begin_binding (series, "α");
  psi_formula_add_label (series->formula, &cast->premise->label, series->notation);
  bind_provenance (series, cast);
}

static void
bind_communication (Series *series, const Cast *cast)
{
  const PsiJudgement *output = cast->premise, *input = cast->input;

  bind_term (series, "M", output->label.subject != NULL ? output->label.subject : cast->to);
  bind_term (series, "K", input->label.subject != NULL ? input->label.subject : cast->from);
  bind_term (series, "N", output->label.objects);
  bind_term (series, "ã", output->label.binders);
  bind_term (series, "b̃_P", output->provenance.outer);
  bind_term (series, "b̃_Q", input->provenance.outer);
  bind_process (series, "P", output->source);
  bind_process (series, "Q", input->source);
}

static void
bind_prefix (Series *series, const Cast *cast)
{
  const PsiProc *prefix = cast->source;

  if (prefix->kind != PSI_PROC_TAU) {
    bind_term (series, "M", prefix->subject);
    bind_term (series, "K", cast->node->conclusion.label.subject);
    bind_term (series, "N", prefix->terms);
  }
  if (prefix->kind == PSI_PROC_INPUT)
    bind_term (series, "ỹ", prefix->binders);
  bind_process (series, "P", prefix->children[0]);
}

static void
bind_context (Series *series, const PsiDerivation *node)
{
  if (node->entailments->len > 0)
    bind_term (series, "Ψ̃", g_array_index (node->entailments, PsiEntailment, 0).env);
  for (guint i = 0; i < node->sides->len; i++)
    if (g_array_index (node->sides, PsiSideCondition, i).kind == PSI_SIDE_CONTEXT)
      bind_process (series, "C", g_array_index (node->sides, PsiSideCondition, i).proc);
}

PsiFormula *
psi_narrate_instance (PsiStore *store, const PsiDerivation *node, const PsiPalette *palette)
{
  Cast cast = cast_of (store, node, palette);
  Series series = { psi_formula_new (), &cast.notation };

  switch (node->rule) {
  case PSI_RULE_PAR_L:
  case PSI_RULE_PAR_R:
    bind_passage (&series, &cast);
    bind_term (&series, node->rule == PSI_RULE_PAR_L ? "b̃_Q" : "b̃_P", cast.binders);
    bind_process (&series, "P", cast.source->children[0]);
    bind_process (&series, "Q", cast.source->children[1]);
    break;
  case PSI_RULE_SCOPE:
    bind_term (&series, node->semantics == PSI_SEMANTICS_REDUCTION ? "a" : "b", cast.binders);
    bind_passage (&series, &cast);
    bind_process (&series, "P", cast.premise->source);
    break;
  case PSI_RULE_OPEN:
    bind_term (&series, "b", cast.binders);
    bind_term (&series, "M", cast.premise->label.subject);
    bind_term (&series, "N", cast.premise->label.objects);
    bind_term (&series, "ã", cast.premise->label.binders);
    bind_provenance (&series, &cast);
    break;
  case PSI_RULE_CASE:
    bind_term (&series, "φ_i", cast.guard);
    bind_passage (&series, &cast);
    bind_process (&series, "P_i", cast.premise->source);
    break;
  case PSI_RULE_REP:
    bind_passage (&series, &cast);
    bind_process (&series, "P", cast.source->children[0]);
    break;
  case PSI_RULE_STRUCT:
    bind_process (&series, "P", node->conclusion.source);
    bind_process (&series, "Q", cast.premise->source);
    break;
  case PSI_RULE_CTXT:
    bind_term (&series, "M", cast.from);
    bind_term (&series, "N", cast.to);
    bind_context (&series, node);
    break;
  default:
    (cast.input != NULL ? bind_communication : bind_prefix) (&series, &cast);
  }
  if (node->semantics != PSI_SEMANTICS_REDUCTION)
    bind_term (&series, "Ψ", node->conclusion.env);
  return series.formula;
}

PsiFormula *
psi_narrate_side_conditions (const PsiDerivation *node, const PsiPalette *palette)
{
  PsiNotation notation = { .palette = palette, .max_symbols = 4 * MOST_SYMBOLS };
  Series series = { NULL, &notation };

  if (node->sides->len == 0)
    return NULL;
  series.formula = psi_formula_new ();
  for (guint i = 0; i < node->sides->len; i++) {
    begin_item (&series);
    psi_formula_add_side_condition (series.formula,
                                    &g_array_index (node->sides, PsiSideCondition, i), &notation);
  }
  return series.formula;
}
