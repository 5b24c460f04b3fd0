#include "semantics/derivation.h"

const char *
psi_rule_name (PsiRule rule)
{
  static const char *const names[PSI_N_RULES] = {
    "In",      "Out",     "Tau",          "Case",   "ParL",   "ParR",   "Com",
    "Scope",   "Open",    "Rep",          "InOld",  "OutOld", "ComOld", "InLate",
    "OutLate", "ComLate", "ComUnordered", "Struct", "Ctxt",
  };

  return names[rule];
}

static void
entailment_clear (gpointer data)
{
  g_clear_pointer (&((PsiEntailment *) data)->proof, psi_proof_unref);
}

PsiDerivation *
psi_derivation_new (PsiRule rule, PsiSemantics semantics)
{
  PsiDerivation *derivation = g_atomic_rc_box_new0 (PsiDerivation);

  derivation->rule = rule;
  derivation->semantics = semantics;
  derivation->entailments = g_array_new (FALSE, FALSE, sizeof (PsiEntailment));
  g_array_set_clear_func (derivation->entailments, entailment_clear);
  derivation->sides = g_array_new (FALSE, FALSE, sizeof (PsiSideCondition));
  return derivation;
}

PsiDerivation *
psi_derivation_ref (PsiDerivation *derivation)
{
  return g_atomic_rc_box_acquire (derivation);
}

static void
derivation_clear (gpointer data)
{
  PsiDerivation *derivation = data;

  for (guint i = 0; i < derivation->n_premises; i++)
    g_clear_pointer (&derivation->premises[i], psi_derivation_unref);
  g_array_unref (derivation->entailments);
  g_array_unref (derivation->sides);
}

void
psi_derivation_unref (PsiDerivation *derivation)
{
  g_atomic_rc_box_release_full (derivation, derivation_clear);
}

gboolean
psi_derivation_add_entailment (PsiDerivation *derivation, PsiCalculus *calculus,
                               const PsiAssertion *env, const PsiCondition *condition,
                               PsiBudget *budget)
{
  PsiEntailment entailment = { env, condition,
                               psi_calculus_prove (calculus, env, condition, budget) };

  if (entailment.proof != NULL)
    g_array_append_val (derivation->entailments, entailment);
  return entailment.proof != NULL;
}

static void
print_rules (GString *out, const PsiDerivation *derivation)
{
  g_string_append (out, psi_rule_name (derivation->rule));
  for (guint i = 0; i < derivation->n_premises; i++) {
    g_string_append_c (out, i == 0 ? '(' : ',');
    print_rules (out, derivation->premises[i]);
  }
  g_string_append (out, derivation->n_premises > 0 ? ")" : "");
}

char *
psi_derivation_rules (const PsiDerivation *derivation)
{
  GString *out = g_string_new (NULL);

  print_rules (out, derivation);
  return g_string_free (out, FALSE);
}

void
psi_env_print (GString *out, const PsiAssertion *env, PsiPrintFlags flags)
{
  g_string_append (out, env->n > 0 ? "{" : "1");
  psi_items_print (out, env, flags);
  g_string_append (out, env->n > 0 ? "}" : "");
}

void
psi_frame_print (GString *out, const PsiFrame *frame, PsiPrintFlags flags)
{
  if (frame->binders->n > 0) {
    g_string_append_printf (out, "(%s", psi_spelling ("new ", flags));
    psi_items_print (out, frame->binders, flags);
    g_string_append_c (out, ')');
  }
  psi_env_print (out, frame->assertion, flags);
}

void
psi_judgement_print (GString *out, const PsiJudgement *judgement, PsiPrintFlags flags)
{
  gboolean unicode = (flags & PSI_PRINT_UNICODE) != 0;

  psi_env_print (out, judgement->env, flags);
  g_string_append (out, unicode ? " ▷ " : " |> ");
  psi_proc_print (out, judgement->source, flags);
  g_string_append (out, unicode ? "  —" : "  --");
  psi_label_print (out, &judgement->label, flags);
  g_string_append (out, unicode ? "→  " : "-->  ");
  psi_proc_print (out, judgement->target, flags);
  if (judgement->provenance.term != NULL) {
    g_string_append (out, "   @ ");
    psi_provenance_print (out, &judgement->provenance, flags);
  }
}

void
psi_side_condition_print (GString *out, const PsiSideCondition *side, PsiPrintFlags flags)
{
  switch (side->kind) {
  case PSI_SIDE_FRESH:
    psi_items_print (out, side->names, flags);
    g_string_append_printf (out, " # %s", side->what);
    break;
  case PSI_SIDE_OCCURS:
    psi_items_print (out, side->names, flags);
    g_string_append (out, (flags & PSI_PRINT_UNICODE) != 0 ? " ∈ n(" : " in n(");
    psi_term_print (out, side->term, flags);
    g_string_append_c (out, ')');
    break;
  case PSI_SIDE_MATCH:
    for (guint i = 0; i < side->names->n; i++) {
      g_string_append_printf (out, "%s%s := ", i > 0 ? ", " : "", side->names->items[i]->text);
      psi_term_print (out, side->term->items[i], flags);
    }
    break;
  case PSI_SIDE_FRAME:
    g_string_append (out, "F(");
    psi_proc_print (out, side->proc, flags);
    g_string_append (out, ") = ");
    psi_frame_print (out, &(PsiFrame){ side->names, side->term }, flags);
    break;
  case PSI_SIDE_CONDS:
    g_string_append (out, "conds(C) = {");
    psi_items_print (out, side->term, flags);
    g_string_append_c (out, '}');
    break;
  case PSI_SIDE_CONTEXT:
  case PSI_SIDE_PPR:
    g_string_append (out, side->kind == PSI_SIDE_PPR ? "ppr(C) = " : "C = ");
    psi_proc_print (out, side->proc, flags);
    break;
  }
}
