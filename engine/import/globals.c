#include "base/i18n.h"
#include "import/importer.h"
#include "term/subst.h"

typedef struct {
  PsiImporter *importer;
  GHashTable *globals; /* to the spelling that binders of it get, or to NULL before the first */
  guint calls;         /* met so far */
} Guard;

static void
find_calls (const PsiProc *proc, GHashTable *called)
{
  if (proc != NULL && proc->kind == PSI_PROC_CALL)
    g_hash_table_add (called, psi_unconst (proc->def->name));
  for (guint i = 0; proc != NULL && i < proc->n; i++)
    find_calls (proc->children[i], called);
}

void
psi_importer_add_globals (PsiImporter *importer, const PsiImportedDef *def, GHashTable *globals)
{
  PsiStore *store = importer->parser->store;
  PsiProc closure = { PSI_PROC_NEW, .binders = def->parameters, .n = 1 };
  const PsiList *names = psi_proc_names (store, psi_proc_make (store, &closure, &def->body));

  for (guint i = 0; i < names->n; i++)
    g_hash_table_insert (globals, psi_unconst (names->items[i]), NULL);
}

static void
find_globals (Guard *guard)
{
  PsiImporter *importer = guard->importer;
  g_autoptr (GHashTable) called = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < importer->defs->len; i++)
    find_calls (g_array_index (importer->defs, PsiImportedDef, i).body, called);
  for (guint i = 0; i < importer->claims->len; i++) {
    find_calls (g_array_index (importer->claims, PsiClaim, i).first, called);
    find_calls (g_array_index (importer->claims, PsiClaim, i).second, called);
  }
  for (guint i = 0; i < importer->defs->len; i++) {
    const PsiImportedDef *def = &g_array_index (importer->defs, PsiImportedDef, i);

    if (def->body != NULL && g_hash_table_contains (called, def->name))
      psi_importer_add_globals (importer, def, guard->globals);
  }
}

/* Renames those of binders that are spelled like a global name, in *body too. */
G_GNUC_NO_INLINE static const PsiList *
move_binders (Guard *guard, const PsiList *binders, const PsiProc **body, PsiSpan span)
{
  PsiParser *parser = guard->importer->parser;
  g_autoptr (GPtrArray) moved = g_ptr_array_new ();

  for (guint i = 0; i < binders->n; i++) {
    gpointer name = psi_unconst (binders->items[i]);
    gpointer local = name;

    if (g_hash_table_lookup_extended (guard->globals, name, NULL, &local) && local == NULL) {
      local = psi_unconst (psi_importer_fresh (guard->importer, name));
      g_hash_table_insert (guard->globals, name, local);
      psi_parser_remark (parser, PSI_SEVERITY_NOTE, span, 0,
                         _ ("`%s` is a global name, so where it is also bound around a call, the "
                            "bound one is spelled `%s` here"),
                         binders->items[i]->text, ((const PsiName *) local)->text);
    }
    g_ptr_array_add (moved, local != NULL ? local : name);
  }

  const PsiList *result = psi_list_from_array (parser->store, moved);
  *body = psi_proc_subst (parser->store, *body, binders, result);
  return result;
}

G_GNUC_NO_INLINE static const PsiProc *
rebind (Guard *guard, const PsiProc *proc, const PsiProc *body)
{
  PsiStore *store = guard->importer->parser->store;
  PsiProc head = *proc;

  head.binders = move_binders (guard, proc->binders, &body, proc->span);
  head.terms = psi_term_subst (store, proc->terms, proc->binders, head.binders);
  return psi_proc_make (store, &head, &body);
}

static const PsiProc *
protect (Guard *guard, const PsiProc *proc)
{
  const PsiProc **children = g_new0 (const PsiProc *, proc->n + 1);
  guint calls = guard->calls;

  guard->calls += proc->kind == PSI_PROC_CALL;
  for (guint i = 0; i < proc->n; i++)
    children[i] = protect (guard, proc->children[i]);
  if (proc->binders->n > 0 && guard->calls > calls)
    proc = rebind (guard, proc, children[0]);
  else
    proc = psi_proc_make (guard->importer->parser->store, proc, children);
  g_free (children);
  return proc;
}

void
psi_importer_protect_globals (PsiImporter *importer)
{
  g_autoptr (GHashTable) globals = g_hash_table_new (NULL, NULL);
  Guard guard = { importer, globals };

  find_globals (&guard);
  if (g_hash_table_size (globals) == 0)
    return;
  for (guint i = 0; i < importer->defs->len; i++) {
    PsiImportedDef *def = &g_array_index (importer->defs, PsiImportedDef, i);
    guint calls = guard.calls;

    if (def->body != NULL)
      def->body = protect (&guard, def->body);
    if (guard.calls > calls)
      def->parameters = move_binders (&guard, def->parameters, &def->body, def->span);
  }
  for (guint i = 0; i < importer->claims->len; i++) {
    PsiClaim *claim = &g_array_index (importer->claims, PsiClaim, i);

    claim->first = protect (&guard, claim->first);
    claim->second = protect (&guard, claim->second);
  }
}
