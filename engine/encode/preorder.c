#include "encode/preorder.h"

#include "base/i18n.h"
#include "base/limits.h"
#include "syntax/write.h"
#include "term/subst.h"

typedef struct {
  PsiParser *parser;
  PsiStore *store;
  const PsiSymbol *below;
  GHashTable *taken;
  /* The file has neither, so they are fresh for every process in it. */
  const PsiName *x;
  const PsiName *unused;
  GHashTable *variants;  /* the other spelling of each object that has needed one */
  GHashTable *spellings; /* of the bound names in scope */
} Encoder;

/* ⟦'a(y).P⟧ = (νx,y) 'a⟨x⟩.(⦇x ≺ y⦈ | ⟦P⟧)      ⟦a(y).P⟧ = (νy) a(x).(⦇y ≺ x⦈ | ⟦P⟧) */
G_GNUC_NO_INLINE static const PsiProc *
encode_action (const Encoder *encoder, const PsiProc *prefix, const PsiName *y, const PsiProc *next)
{
  PsiStore *store = encoder->store;
  gboolean output = prefix->terms != prefix->binders;
  const PsiName *x = encoder->x;
  const PsiList *message = psi_list_of (store, x);
  const PsiName *subject = psi_term_subst_table (store, prefix->subject, encoder->spellings);
  const PsiTerm *arc =
      psi_apply (store, encoder->below, (const PsiTerm *[]){ output ? x : y, output ? y : x });
  const PsiProc *after = psi_proc_par (
      store, psi_proc_assert (store, psi_assertion (store, &arc, 1), prefix->span), next);
  const PsiProc *action =
      output ? psi_proc_output (store, subject, message, after, prefix->span)
             : psi_proc_input (store, subject, message, message, after, prefix->span);

  action = psi_proc_new (store, y, action, prefix->span);
  return output ? psi_proc_new (store, x, action, prefix->span) : action;
}

/* ⟦[φ]τ.P⟧ = case φ : (νx)(x(x).0 | 'x⟨x⟩.⟦P⟧), and the case is already there. */
G_GNUC_NO_INLINE static const PsiProc *
encode_silent (const Encoder *encoder, const PsiProc *prefix, const PsiProc *next)
{
  PsiStore *store = encoder->store;
  const PsiList *x = psi_list_of (store, encoder->x);
  const PsiProc *input =
      psi_proc_input (store, encoder->x, x, x, psi_proc_nil (store), prefix->span);
  const PsiProc *output = psi_proc_output (store, encoder->x, x, next, prefix->span);

  return psi_proc_new (store, encoder->x, psi_proc_par (store, input, output), prefix->span);
}

/* (νy) goes around the subject, which it must not capture. */
G_GNUC_NO_INLINE static const PsiName *
spell_binder (const Encoder *encoder, const PsiProc *proc)
{
  gpointer name = psi_unconst (proc->binders->items[0]);

  if (proc->subject == NULL ||
      psi_term_subst_table (encoder->store, proc->subject, encoder->spellings) != name)
    return name;
  if (!g_hash_table_contains (encoder->variants, name))
    g_hash_table_insert (encoder->variants, name,
                         psi_unconst (psi_parser_fresh (encoder->parser, name, encoder->taken)));
  return g_hash_table_lookup (encoder->variants, name);
}

G_GNUC_NO_INLINE static const PsiProc *
encode_operator (const Encoder *encoder, const PsiProc *proc, const PsiName *y,
                 const PsiProc *const *children)
{
  PsiProc head = *proc;

  for (guint i = 0; i < proc->n; i++)
    if (children[i]->oversized)
      return children[i];
  if (proc->kind == PSI_PROC_INPUT)
    return encode_action (encoder, proc, y, children[0]);
  if (proc->kind == PSI_PROC_TAU)
    return encode_silent (encoder, proc, children[0]);
  head.terms = psi_term_subst_table (encoder->store, proc->terms, encoder->spellings);
  return psi_proc_make (encoder->store, &head, children);
}

static const PsiProc *
encode (const Encoder *encoder, const PsiProc *proc)
{
  const PsiProc **children = g_new0 (const PsiProc *, proc->n + 1);
  gpointer bound = psi_unconst (proc->binders->n > 0 ? proc->binders->items[0] : encoder->unused);
  gpointer outer = g_hash_table_lookup (encoder->spellings, bound);
  const PsiName *y = proc->binders->n > 0 ? spell_binder (encoder, proc) : encoder->unused;

  g_hash_table_insert (encoder->spellings, bound, psi_unconst (y));
  for (guint i = 0; i < proc->n; i++)
    children[i] = encode (encoder, proc->children[i]);
  g_hash_table_insert (encoder->spellings, bound, outer);
  proc = encode_operator (encoder, proc, y, children);
  g_free (children);
  return proc;
}

static const PsiName *
claim_name (PsiStore *store, const char *const *wishes, GHashTable *taken)
{
  while (wishes[1] != NULL && g_hash_table_contains (taken, psi_name (store, *wishes)))
    wishes++;
  return psi_name_claim (store, psi_name (store, *wishes), taken);
}

static void
encode_in_place (const Encoder *encoder, const PsiProc **proc, PsiSpan span)
{
  if (*proc != NULL && (*proc = encode (encoder, *proc))->oversized)
    psi_parser_error (encoder->parser, span,
                      _ ("once encoded, this process nests more than %u deep or has more than %u "
                         "operators and symbols"),
                      PSI_MAX_PROC_DEPTH, PSI_MAX_PROC_SIZE);
}

gboolean
psi_preorder_encode (PsiModel *model, PsiParser *parser)
{
  g_autoptr (GHashTable) taken = psi_parser_words (parser);
  g_autoptr (GHashTable) variants = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) spellings = g_hash_table_new (NULL, NULL);
  Encoder encoder = {
    parser, model->store,         psi_calculus_predicate (model->calculus, "<", 2)->symbol,
    taken,  .variants = variants, .spellings = spellings
  };

  encoder.x = claim_name (model->store, (const char *const[]){ "x", "w", "u", "x", NULL }, taken);
  encoder.unused =
      claim_name (model->store, (const char *const[]){ "y", "z", "v", "y", NULL }, taken);
  for (guint i = 0; i < model->defs->len; i++) {
    PsiDef *def = model->defs->pdata[i];

    encode_in_place (&encoder, &def->body, def->span);
  }
  for (guint i = 0; i < model->claims->len; i++) {
    PsiClaim *claim = &g_array_index (model->claims, PsiClaim, i);

    encode_in_place (&encoder, &claim->first, claim->span);
    encode_in_place (&encoder, &claim->second, claim->span);
  }
  return psi_report_errors (&parser->report) == 0;
}

char *
psi_encode_preorder (PsiSource *pip, PsiDiagnostics *diagnostics)
{
  PsiParser parser;
  g_autoptr (PsiModel) model = psi_parser_init (&parser, NULL, pip, psi_lexicon_native ())
                                   ? psi_preorder_read (&parser)
                                   : NULL;
  char *text = model != NULL ? psi_model_write (model, &parser) : NULL;

  psi_parser_finish (&parser, diagnostics);
  return text;
}
