#include "base/i18n.h"
#include "syntax/draft-private.h"
#include "syntax/reading-limits.h"
#include "term/print.h"

static PsiDraft *
draft_new (PsiStore *store, PsiReport *report, GPtrArray *entries, GHashTable *by_name)
{
  PsiDraft *draft = g_new0 (PsiDraft, 1);

  draft->store = store;
  draft->report = report;
  draft->entries = entries;
  draft->by_name = by_name;
  draft->arguments_left = PSI_MAX_IMPLICIT;
  draft->stand_ins = g_hash_table_new (g_str_hash, g_str_equal);
  draft->claims = g_array_new (FALSE, FALSE, sizeof (PsiClaim));
  return draft;
}

PsiDraft *
psi_draft_new (PsiStore *store, PsiReport *report)
{
  return draft_new (store, report, g_ptr_array_new_with_free_func (g_free),
                    g_hash_table_new (g_str_hash, g_str_equal));
}

PsiDraft *
psi_draft_new_within (const PsiModel *model, PsiReport *report)
{
  const PsiModelPrivate *private = (const PsiModelPrivate *) model;
  PsiDraft *draft = draft_new (model->store, report, g_ptr_array_ref (private->entries),
                               g_hash_table_ref (private->by_name));

  draft->within = TRUE;
  return draft;
}

void
psi_draft_free (PsiDraft *draft)
{
  g_ptr_array_unref (draft->entries);
  g_hash_table_unref (draft->by_name);
  g_hash_table_unref (draft->stand_ins);
  g_array_unref (draft->claims);
  g_free (draft);
}

const PsiProc *
psi_draft_call (PsiDraft *draft, const char *name, const PsiList *arguments, const PsiList *names,
                const PsiList *values, PsiSpan span)
{
  const PsiList *empty = psi_list_empty (draft->store);
  const PsiList *lists[] = { arguments != NULL ? arguments : empty, names != NULL ? names : empty,
                             values != NULL ? values : empty };
  PsiDef *stand_in = g_hash_table_lookup (draft->stand_ins, name);

  if (stand_in == NULL) {
    stand_in = psi_def_new (draft->store, name, PSI_NO_SPAN, 0, empty);
    g_hash_table_insert (draft->stand_ins, psi_unconst (stand_in->name), stand_in);
  }
  return psi_proc_call (draft->store, stand_in, psi_list (draft->store, lists, 3), span);
}

void
psi_draft_define (PsiDraft *draft, const char *name, PsiSpan span, const PsiList *parameters,
                  const PsiProc *body)
{
  PsiEntry *entry = g_hash_table_lookup (draft->by_name, name);

  if (entry != NULL) {
    psi_report_error (draft->report, span, _ ("`%s` is defined twice"), name);
    if (psi_report_wants_hint (draft->report))
      psi_report_hint (draft->report, _ ("the first definition is on line %u"),
                       psi_report_line (draft->report, entry->def->span));
    return;
  }
  entry = g_new0 (PsiEntry, 1);
  entry->any_arity = parameters == NULL;
  if (parameters == NULL)
    parameters = psi_list_empty (draft->store);
  entry->def = psi_def_new (draft->store, name, span, parameters->n, parameters);
  entry->body = body != NULL ? body : psi_proc_nil (draft->store);
  entry->index = draft->entries->len;
  draft->has_gaps |= body == NULL;
  g_ptr_array_add (draft->entries, entry);
  g_hash_table_insert (draft->by_name, psi_unconst (entry->def->name), entry);
}

void
psi_draft_claim (PsiDraft *draft, const PsiClaim *claim)
{
  g_array_append_vals (draft->claims, claim, 1);
}

static void
report_undefined (PsiDraft *draft, const PsiProc *call)
{
  psi_report_error (draft->report, call->span, _ ("no process is called `%s`"), call->def->name);
  if (!psi_report_wants_hint (draft->report))
    return;

  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  for (guint i = 0; i < draft->entries->len; i++)
    g_ptr_array_add (names, psi_unconst (((PsiEntry *) draft->entries->pdata[i])->def->name));
  psi_report_suggest (draft->report, call->def->name, names);
  psi_report_hint (draft->report,
                   _ ("a word that starts in upper case is a process, and needs a definition"));
}

/* The first few in a range of them. */
static char *
list_parameters (PsiDraft *draft, const PsiDef *def, guint from, guint to)
{
  const PsiList *shown =
      psi_list (draft->store, def->parameters->items + from, MIN (to - from, 12));
  g_autofree char *text = psi_term_to_string (shown, PSI_PRINT_ASCII);

  return g_strconcat (text, shown->n < to - from ? ",…" : "", NULL);
}

static void
report_arity (PsiDraft *draft, const PsiProc *call, const PsiDef *def)
{
  g_autofree char *explicit = list_parameters (draft, def, 0, def->n_explicit);

  psi_report_error (draft->report, call->span,
                    g_dngettext (GETTEXT_PACKAGE, "`%s` takes %u argument, not %u",
                                 "`%s` takes %u arguments, not %u", def->n_explicit),
                    def->name, def->n_explicit, call->terms->items[PSI_CALL_ARGUMENTS]->n);
  if (def->n_explicit > 0)
    psi_report_hint (draft->report, _ ("it is defined as `%s(%s)`"), def->name, explicit);
  else if (def->parameters->n > 0)
    psi_report_hint (draft->report, _ ("to replace a name that is free in it, write `%s[%s:=…]`"),
                     def->name, def->parameters->items[0]->text);
}

static void
report_no_such_parameter (PsiDraft *draft, const PsiProc *call, const PsiDef *def,
                          const PsiName *name)
{
  g_autofree char *implicit = list_parameters (draft, def, def->n_explicit, def->parameters->n);

  psi_report_error (draft->report, call->span, _ ("`%s` has no implicit parameter `%s`"), def->name,
                    name->text);
  if (*implicit != '\0')
    psi_report_hint (draft->report, _ ("the names that are free in its body are %s"), implicit);
  else
    psi_report_hint (draft->report, _ ("no name is free in its body"));
}

static void
override_implicit (PsiDraft *draft, const PsiProc *call, const PsiDef *def, GPtrArray *arguments)
{
  const PsiList *names = call->terms->items[PSI_CALL_NAMES];
  g_autoptr (GHashTable) places = g_hash_table_new (NULL, NULL);

  for (guint i = def->n_explicit; i < def->parameters->n; i++)
    g_hash_table_insert (places, arguments->pdata[i], &arguments->pdata[i]);
  for (guint i = 0; i < names->n; i++) {
    gpointer *place = g_hash_table_lookup (places, names->items[i]);

    if (place != NULL)
      *place = psi_unconst (call->terms->items[PSI_CALL_VALUES]->items[i]);
    else if (!draft->has_gaps)
      report_no_such_parameter (draft, call, def, names->items[i]);
  }
}

G_GNUC_NO_INLINE static const PsiProc *
link_call (PsiDraft *draft, const PsiProc *call)
{
  const PsiEntry *callee = psi_draft_callee (draft, call);
  const PsiList *explicit = call->terms->items[PSI_CALL_ARGUMENTS];

  if (callee == NULL) {
    report_undefined (draft, call);
    return call;
  }

  const PsiDef *def = callee->def;
  if (explicit->n != def->n_explicit) {
    if (!callee->any_arity)
      report_arity (draft, call, def);
    return call;
  }
  draft->arguments_left -= def->parameters->n - def->n_explicit;
  if (draft->arguments_left < 0) {
    if (psi_report_errors (draft->report) == 0)
      psi_draft_report_too_many_implicit (draft, call->span);
    return call;
  }

  g_autoptr (GPtrArray) arguments = g_ptr_array_sized_new (def->parameters->n);
  psi_terms_append (arguments, explicit);
  for (guint i = def->n_explicit; i < def->parameters->n; i++)
    g_ptr_array_add (arguments, psi_unconst (def->parameters->items[i]));
  if (call->terms->items[PSI_CALL_NAMES]->n > 0)
    override_implicit (draft, call, def, arguments);
  return psi_proc_call (draft->store, def, psi_list_from_array (draft->store, arguments),
                        draft->within ? PSI_NO_SPAN : call->span);
}

G_GNUC_NO_INLINE static const PsiProc *
rebuild (PsiDraft *draft, const PsiProc *proc, const PsiProc *const *children)
{
  PsiProc head = *proc;

  if (draft->within)
    head.span = PSI_NO_SPAN;
  return psi_proc_make (draft->store, &head, children);
}

static const PsiProc *
link_calls (PsiDraft *draft, const PsiProc *proc)
{
  if (proc->kind == PSI_PROC_CALL)
    return link_call (draft, proc);

  const PsiProc **children = g_new (const PsiProc *, proc->n);
  for (guint i = 0; i < proc->n; i++)
    children[i] = link_calls (draft, proc->children[i]);
  proc = rebuild (draft, proc, children);
  g_free (children);
  return proc;
}

static const PsiProc *
link_whole (PsiDraft *draft, const PsiProc *proc, PsiSpan place)
{
  proc = link_calls (draft, proc);
  if (proc->oversized && psi_report_errors (draft->report) == 0)
    psi_report_error (draft->report, place,
                      _ ("this process has more than %u operators and symbols"), PSI_MAX_PROC_SIZE);
  return proc;
}

static const PsiProc *
finish_process (PsiDraft *draft, const PsiProc *proc, PsiSpan place)
{
  if (proc == NULL)
    return NULL;
  psi_draft_check_process (draft, proc, place);
  return link_whole (draft, proc, place);
}

const PsiProc *
psi_draft_finish_process (PsiDraft *draft, const PsiProc *proc)
{
  proc = finish_process (draft, proc, PSI_NO_SPAN);
  return psi_report_errors (draft->report) == 0 ? proc : NULL;
}

static void
link_all (PsiDraft *draft)
{
  if (!psi_draft_find_implicit (draft))
    return;
  psi_draft_check_definitions (draft);
  for (guint i = 0; i < draft->entries->len; i++) {
    PsiEntry *entry = draft->entries->pdata[i];

    entry->def->body = link_whole (draft, entry->body, entry->def->span);
  }
  for (guint i = 0; i < draft->claims->len; i++) {
    PsiClaim *claim = &g_array_index (draft->claims, PsiClaim, i);

    claim->first = finish_process (draft, claim->first, claim->span);
    claim->second = finish_process (draft, claim->second, claim->span);
  }
}

static const PsiProc *
default_process (const PsiModel *model)
{
  const PsiDef *def = psi_model_def (model, "Main");

  for (guint i = model->defs->len; i > 0 && (def == NULL || def->n_explicit > 0); i--)
    def = model->defs->pdata[i - 1];
  if (def == NULL || def->n_explicit > 0)
    return NULL;
  return psi_proc_call (model->store, def, def->parameters, PSI_NO_SPAN);
}

static const PsiList *
constants (PsiStore *store, const PsiSignature *signature, GHashTable *numerals)
{
  g_autoptr (GPtrArray) nullary = g_ptr_array_new ();

  for (guint i = 0; i < signature->functions->len; i++) {
    const PsiSymbol *symbol = g_array_index (signature->functions, PsiFunction, i).symbol;

    if (symbol->arity == 0)
      g_ptr_array_add (nullary, psi_unconst (psi_apply (store, symbol, NULL)));
  }
  return psi_list_union (store, psi_list_from_array (store, nullary),
                         psi_list_from_set (store, numerals));
}

PsiModel *
psi_draft_finish (PsiDraft *draft, PsiCalculus *calculus, PsiSignature *signature,
                  const PsiProc *env, GHashTable *numerals)
{
  link_all (draft);
  if (psi_report_errors (draft->report) > 0) {
    psi_signature_free (signature);
    return NULL;
  }

  PsiModelPrivate *private = g_atomic_rc_box_new0 (PsiModelPrivate);
  PsiModel *model = &private->model;

  private->signature = signature;
  private->entries = g_ptr_array_ref (draft->entries);
  private->by_name = g_hash_table_ref (draft->by_name);
  model->store = psi_store_ref (draft->store);
  model->source = psi_source_ref (draft->report->source);
  model->calculus = psi_calculus_ref (calculus);
  model->env = env != NULL ? env->terms : psi_assertion_unit (draft->store);
  model->env_span = env != NULL ? env->span : PSI_NO_SPAN;
  model->defs = g_ptr_array_sized_new (draft->entries->len);
  for (guint i = 0; i < draft->entries->len; i++)
    g_ptr_array_add (model->defs, ((PsiEntry *) draft->entries->pdata[i])->def);
  model->main = default_process (model);
  model->constants = constants (draft->store, signature, numerals);
  model->claims = g_array_ref (draft->claims);
  model->calculi = g_array_new (FALSE, FALSE, sizeof (PsiSpan));
  psi_model_lint (model, draft->report);
  return model;
}
