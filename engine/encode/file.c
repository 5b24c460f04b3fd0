#include "encode/file.h"

#include "base/i18n.h"
#include "encode/encoder.h"
#include "term/print.h"

static void
copy_text (GString *out, const PsiModel *model, PsiSpan span)
{
  g_string_append_len (out, model->source->text + span.start, span.end - span.start);
}

static void
print_calculus (GString *out, const PsiModel *model, const PsiCalculus *target)
{
  for (guint i = 0; i < model->calculi->len; i++) {
    PsiSpan span = g_array_index (model->calculi, PsiSpan, i);

    /* One that defines nothing only selects, and the last word on that is ours. */
    if (memchr (model->source->text + span.start, '{', span.end - span.start) == NULL)
      continue;
    copy_text (out, model, span);
    g_string_append_c (out, '\n');
  }
  g_string_append_printf (out, "calculus %s\n", target->name);
  if (model->env->n > 0) {
    g_string_append (out, "env ");
    psi_term_print (out, model->env, PSI_PRINT_ASCII);
    g_string_append_c (out, '\n');
  }
}

static void
print_def (GString *out, const PsiDef *def)
{
  psi_def_print (out, def, PSI_PRINT_ASCII);
  g_string_append_c (out, '\n');
}

static const char *
claim_keyword (const PsiClaim *claim)
{
  static const char *const keywords[] = {
    [PSI_CLAIM_TAU] = "tau",         [PSI_CLAIM_DEADLOCK] = "deadlock", [PSI_CLAIM_BARB] = "barb",
    [PSI_CLAIM_ENTAILS] = "entails", [PSI_CLAIM_FORMULA] = "formula",
  };

  return claim->kind == PSI_CLAIM_RELATION ? psi_relation_name (claim->relation)
                                           : keywords[claim->kind];
}

static void
print_claim (GString *out, const PsiModel *model, const PsiClaim *claim)
{
  g_string_append_printf (out, "expect %s%s ", claim->negated ? "not " : "", claim_keyword (claim));
  psi_proc_print (out, claim->first, PSI_PRINT_ASCII);
  if (claim->kind == PSI_CLAIM_RELATION) {
    g_string_append (out, ", ");
    psi_proc_print (out, claim->second, PSI_PRINT_ASCII);
  } else if (claim->kind == PSI_CLAIM_BARB || claim->kind == PSI_CLAIM_ENTAILS) {
    g_string_append (out, ", ");
    psi_term_print (out, claim->term, PSI_PRINT_ASCII);
  } else if (claim->kind == PSI_CLAIM_FORMULA) {
    g_string_append (out, ", \"");
    copy_text (out, model, claim->formula);
    g_string_append_c (out, '"');
  }
  g_string_append_c (out, '\n');
}

/* The encoding keeps behaviour, and with it every claim but those about syntax: a + b and b + a
 * are not structurally congruent, though their encodings are. */
static gboolean
encode_claim (GString *out, PsiEncoder *encoder, const PsiModel *model, PsiClaim claim,
              PsiDiagnostics *diagnostics)
{
  gboolean is_relation = claim.kind == PSI_CLAIM_RELATION;

  claim.first = psi_encoder_process (encoder, claim.first, diagnostics);
  if (is_relation)
    claim.second = psi_encoder_process (encoder, claim.second, diagnostics);
  if (claim.first == NULL || (is_relation && claim.second == NULL))
    return FALSE;

  if (is_relation && claim.relation == PSI_RELATION_STRUCTURAL) {
    psi_diagnostics_add (diagnostics, PSI_SEVERITY_NOTE, model->source, claim.span, "%s",
                         _ ("this claim becomes a comment: the encoding keeps behaviour, not "
                            "structural congruence"));
    g_string_append (out, "# ");
  }
  print_claim (out, model, &claim);
  return TRUE;
}

char *
psi_encode_model (const PsiModel *model, PsiChoiceKind kind, PsiDiagnostics *diagnostics)
{
  g_autoptr (PsiEncoder) encoder = psi_encoder_new (model, kind, diagnostics);
  g_autoptr (GString) defs = g_string_new (NULL);
  g_autoptr (GString) claims = g_string_new (NULL);
  const GPtrArray *made_up;
  gboolean encoded = TRUE;
  GString *out;

  if (encoder == NULL)
    return NULL;
  for (guint i = 0; i < model->defs->len; i++) {
    const PsiDef *def = psi_encoder_def (encoder, model->defs->pdata[i], diagnostics);

    encoded &= def != NULL;
    if (def != NULL)
      print_def (defs, def);
  }
  for (guint i = 0; i < model->claims->len; i++)
    encoded &= encode_claim (claims, encoder, model, g_array_index (model->claims, PsiClaim, i),
                             diagnostics);
  if (!encoded)
    return NULL;

  out = g_string_new (NULL);
  print_calculus (out, model, psi_encoder_calculus (encoder));
  /* These come first, so that none of them becomes the default process. */
  made_up = psi_encoder_made_up (encoder);
  for (guint i = 0; i < made_up->len; i++)
    print_def (out, made_up->pdata[i]);
  g_string_append (out, defs->str);
  g_string_append (out, claims->str);
  return g_string_free (out, FALSE);
}
