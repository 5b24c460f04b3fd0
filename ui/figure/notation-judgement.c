/* Frames, labels, provenances and judgements in the paper's notation. */
#include "figure/notation-private.h"

/* Those that occur in user, which may be NULL, are never left out. */
static void
write_binders (PsiWriter *writer, const PsiList *binders, PsiGroup style, const PsiTerm *user)
{
  gboolean skipping = FALSE;

  if (binders->n == 0)
    psi_formula_add_math (writer->formula, "ε");
  for (guint i = 0; i < binders->n; i++)
    if (psi_write_binder_gap (writer, i, binders->n,
                              user != NULL && psi_term_has_name (user, binders->items[i]),
                              &skipping))
      psi_write_name (writer, binders->items[i], style);
}

static void
write_restriction (PsiWriter *writer, const PsiList *binders, PsiGroup style, const PsiTerm *user)
{
  if (binders->n == 0)
    return;
  psi_formula_begin_macro (writer->formula, "\\psinew", "(ν");
  write_binders (writer, binders, style, user);
  psi_formula_end_macro (writer->formula, ")");
}

void
psi_formula_add_frame (PsiFormula *formula, const PsiFrame *frame, const PsiNotation *notation)
{
  g_auto (PsiWriter) writer = psi_writer_start (formula, notation);

  write_restriction (&writer, frame->binders, PSI_GROUP_OUTER, NULL);
  psi_formula_add_term (formula, frame->assertion, notation);
}

void
psi_formula_add_label (PsiFormula *formula, const PsiLabel *label, const PsiNotation *notation)
{
  g_auto (PsiWriter) writer = psi_writer_start (formula, notation);
  gboolean output = label->kind == PSI_LABEL_OUTPUT;

  if (label->kind == PSI_LABEL_TAU) {
    psi_formula_add_math (formula, "τ");
    return;
  }
  if (label->subject != NULL) {
    psi_formula_begin (formula, PSI_GROUP_SUBJECT);
    psi_write_subject (&writer, label->subject, output);
    psi_formula_end (formula);
  } else {
    psi_formula_add_math (formula, output ? "!" : "?");
  }
  write_restriction (&writer, label->binders, PSI_GROUP_INK, label->objects);
  psi_write_message (&writer, label->objects);
}

void
psi_formula_add_provenance (PsiFormula *formula, const PsiProvenance *provenance,
                            const PsiNotation *notation)
{
  g_auto (PsiWriter) writer = psi_writer_start (formula, notation);

  if (provenance->term == NULL) {
    psi_formula_add_math (formula, "⊥");
    return;
  }
  if (provenance->outer->n + provenance->inner->n > 0) {
    psi_formula_begin_macro (formula, "\\psinew", "(ν");
    write_binders (&writer, provenance->outer, PSI_GROUP_OUTER, provenance->term);
    psi_formula_add_math (formula, ";");
    write_binders (&writer, provenance->inner, PSI_GROUP_INNER, provenance->term);
    psi_formula_end_macro (formula, ")");
  }
  psi_formula_begin (formula, PSI_GROUP_ORIGIN);
  psi_formula_add_term (formula, provenance->term, notation);
  psi_formula_end (formula);
}

void
psi_formula_add_arrow (PsiFormula *formula, const PsiLabel *label, const PsiProvenance *provenance,
                       gboolean weak, const PsiNotation *notation)
{
  if (formula->atoms->len > 0)
    psi_formula_add_break (formula, 1);
  psi_formula_begin (formula, weak ? PSI_GROUP_WEAK_ARROW : PSI_GROUP_ARROW);
  if (label != NULL)
    psi_formula_add_label (formula, label, notation);
  psi_formula_next (formula);
  if (provenance != NULL && (notation == NULL || !notation->hide_provenances))
    psi_formula_add_provenance (formula, provenance, notation);
  psi_formula_end (formula);
  psi_formula_add_break (formula, 4);
}

void
psi_formula_add_focused_judgement (PsiFormula *formula, const PsiJudgement *judgement,
                                   PsiSemantics semantics, const PsiFocus *source,
                                   const PsiFocus *target, const PsiNotation *notation)
{
  gboolean reduction = semantics == PSI_SEMANTICS_REDUCTION;
  gboolean has_provenance = psi_semantics_has_provenances (semantics);

  /* Reductions have no environment, unless the user gave one. */
  if (!reduction || judgement->env->n > 0) {
    psi_formula_add_term (formula, judgement->env, notation);
    psi_formula_add_math (formula, "▷");
    psi_formula_add_break (formula, 3);
  }
  psi_formula_add_focused (formula, judgement->source, source, notation);
  psi_formula_add_arrow (formula, reduction ? NULL : &judgement->label,
                         has_provenance ? &judgement->provenance : NULL, FALSE, notation);
  psi_formula_add_focused (formula, judgement->target, target, notation);
}

void
psi_formula_add_judgement (PsiFormula *formula, const PsiJudgement *judgement,
                           PsiSemantics semantics, const PsiNotation *notation)
{
  psi_formula_add_focused_judgement (formula, judgement, semantics, NULL, NULL, notation);
}

void
psi_formula_add_entailment (PsiFormula *formula, const PsiAssertion *env,
                            const PsiCondition *condition, const PsiNotation *notation)
{
  psi_formula_add_term (formula, env, notation);
  psi_formula_add_break (formula, 1);
  psi_formula_add_math (formula, "⊢");
  psi_formula_add_term (formula, condition, notation);
}

static void
write_match (PsiWriter *writer, const PsiSideCondition *side)
{
  for (guint i = 0; i < side->names->n && !writer->cut; i++) {
    if (i > 0) {
      psi_formula_add_math (writer->formula, ",");
      psi_write_break (writer);
    }
    psi_formula_add_spelling (writer->formula, PSI_FACE_ITALIC, side->names->items[i]->text);
    psi_formula_add_math (writer->formula, ":=");
    psi_write_term (writer, side->term->items[i]);
  }
}

void
psi_write_side_demand (PsiWriter *writer, const PsiSideCondition *side)
{
  if (side->kind == PSI_SIDE_FRESH) {
    psi_formula_add_math (writer->formula, "#");
    psi_formula_add_math (writer->formula, side->what);
    return;
  }
  psi_formula_add_math (writer->formula, "∈");
  psi_formula_add_word (writer->formula, PSI_FACE_ROMAN, "n", -1);
  psi_formula_add_math (writer->formula, "(");
  psi_write_term (writer, side->term);
  psi_formula_add_math (writer->formula, ")");
}

void
psi_formula_add_side_condition (PsiFormula *formula, const PsiSideCondition *side,
                                const PsiNotation *notation)
{
  g_auto (PsiWriter) writer = psi_writer_start (formula, notation);

  switch (side->kind) {
  case PSI_SIDE_FRESH:
  case PSI_SIDE_OCCURS:
    write_binders (&writer, side->names, PSI_GROUP_INK, NULL);
    psi_write_side_demand (&writer, side);
    break;
  case PSI_SIDE_MATCH:
    write_match (&writer, side);
    break;
  case PSI_SIDE_FRAME:
    psi_formula_add_math (formula, "ℱ(");
    psi_formula_add_focused (formula, side->proc, NULL, notation);
    psi_formula_add_math (formula, ")");
    psi_formula_add_break (formula, 1);
    psi_formula_add_math (formula, "=");
    psi_formula_add_frame (formula, &(PsiFrame){ side->names, side->term }, notation);
    break;
  case PSI_SIDE_CONTEXT:
  case PSI_SIDE_PPR:
    psi_formula_add_math (formula, side->kind == PSI_SIDE_PPR ? "ppr(C) =" : "C =");
    psi_formula_add_focused (formula, side->proc, &psi_focus_whole, notation);
    break;
  case PSI_SIDE_CONDS:
    psi_formula_add_math (formula, side->term->n > 0 ? "conds(C) = {" : "conds(C) = ∅");
    psi_write_term (&writer, side->term);
    psi_formula_add_math (formula, side->term->n > 0 ? "}" : "");
    break;
  }
}

void
psi_formula_add_rule_name (PsiFormula *formula, PsiRule rule)
{
  static const char *const names[PSI_N_RULES] = {
    [PSI_RULE_IN] = "In",
    [PSI_RULE_OUT] = "Out",
    [PSI_RULE_TAU] = "Tau",
    [PSI_RULE_CASE] = "Case",
    [PSI_RULE_PAR_L] = "Par-L",
    [PSI_RULE_PAR_R] = "Par-R",
    [PSI_RULE_COM] = "Com",
    [PSI_RULE_SCOPE] = "Scope",
    [PSI_RULE_OPEN] = "Open",
    [PSI_RULE_REP] = "Rep",
    [PSI_RULE_IN_OLD] = "In-Old",
    [PSI_RULE_OUT_OLD] = "Out-Old",
    [PSI_RULE_COM_OLD] = "Com-Old",
    [PSI_RULE_IN_LATE] = "In-Late",
    [PSI_RULE_OUT_LATE] = "Out-Late",
    [PSI_RULE_COM_LATE] = "Com-Late",
    [PSI_RULE_COM_UNORDERED] = "Com'",
    [PSI_RULE_STRUCT] = "Struct",
    [PSI_RULE_CTXT] = "Ctxt",
  };

  psi_formula_add_spelling (formula, PSI_FACE_CAPS, names[rule]);
}
