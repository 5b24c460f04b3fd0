#include "report/text.h"

#include "base/i18n.h"

/* Deeper lines stay at this column: a run of 5,000 rules would be mostly spaces. */
#define MAX_INDENT 100U

static void
start_line (GString *out, guint indent)
{
  g_string_append_printf (out, "%*s", (int) MIN (indent, MAX_INDENT), "");
}

static const char *
reason_for (const PsiProof *proof)
{
  switch (proof->kind) {
  case PSI_PROOF_FACT:
    return _ ("a fact");
  case PSI_PROOF_ABSENT:
    return _ ("it cannot be derived");
  case PSI_PROOF_DIFFERENT:
    return _ ("different terms");
  case PSI_PROOF_RULE:
    return proof->rule;
  case PSI_PROOF_TRUE:
    break;
  }
  return _ ("always");
}

static void
print_proof (GString *out, const PsiProof *proof, guint indent, PsiPrintFlags flags,
             GHashTable *shown)
{
  gboolean repeated =
      proof->n_premises > 0 && !g_hash_table_add (shown, psi_unconst (proof->conclusion));

  psi_term_print (out, proof->conclusion, flags);
  g_string_append_printf (out, "   [%s]\n", repeated ? _ ("shown above") : reason_for (proof));
  for (guint i = 0; !repeated && i < proof->n_premises; i++) {
    start_line (out, indent + 2);
    print_proof (out, proof->premises[i], indent + 2, flags, shown);
  }
}

void
psi_text_proof (GString *out, const PsiProof *proof, guint indent, PsiPrintFlags flags)
{
  g_autoptr (GHashTable) shown = g_hash_table_new (NULL, NULL);

  start_line (out, indent);
  print_proof (out, proof, indent, flags, shown);
}

G_GNUC_NO_INLINE static void
print_conditions (GString *out, const PsiDerivation *derivation, guint indent, PsiPrintFlags flags)
{
  for (guint i = 0; i < derivation->sides->len; i++) {
    start_line (out, indent);
    g_string_append_printf (out, "%s ", _ ("where"));
    psi_side_condition_print (out, &g_array_index (derivation->sides, PsiSideCondition, i), flags);
    g_string_append_c (out, '\n');
  }
  for (guint i = 0; i < derivation->entailments->len; i++) {
    const PsiEntailment *entailment = &g_array_index (derivation->entailments, PsiEntailment, i);
    g_autoptr (GHashTable) shown = g_hash_table_new (NULL, NULL);

    if (entailment->proof->kind == PSI_PROOF_TRUE)
      continue;
    start_line (out, indent);
    psi_env_print (out, entailment->env, flags);
    g_string_append (out, (flags & PSI_PRINT_UNICODE) != 0 ? " ⊢ " : " |- ");
    print_proof (out, entailment->proof, indent, flags, shown);
  }
}

void
psi_text_derivation (GString *out, const PsiDerivation *derivation, guint indent,
                     PsiPrintFlags flags)
{
  start_line (out, indent);
  g_string_append_printf (out, "%s: ", psi_rule_name (derivation->rule));
  psi_judgement_print (out, &derivation->conclusion, flags);
  g_string_append_c (out, '\n');
  print_conditions (out, derivation, indent + 2, flags);
  for (guint i = 0; i < derivation->n_premises; i++)
    psi_text_derivation (out, derivation->premises[i], indent + 2, flags);
}
