/* Pieces of text that are read in a finished model's scope. */
#include "base/i18n.h"
#include "syntax/draft-private.h"
#include "syntax/grammar.h"

static gboolean
begin (PsiParser *parser, const PsiModel *model, const char *origin, const char *text)
{
  g_autoptr (PsiSource) source = psi_source_new (origin, text);
  gboolean lexed = psi_parser_init (parser, model->store, source, psi_lexicon_native ());

  parser->signature = ((const PsiModelPrivate *) model)->signature;
  return lexed;
}

static gboolean
expect_end (PsiParser *parser)
{
  if (psi_parser_at (parser, PSI_TOKEN_END))
    return TRUE;
  psi_parser_expected (parser, _ ("the end of the text"));
  psi_hint_notation (parser);
  return FALSE;
}

/* result, if it was all of the text and had no errors. */
static gconstpointer
finish (PsiParser *parser, gconstpointer result, PsiDiagnostics *diagnostics)
{
  if (result != NULL && (!expect_end (parser) || psi_report_errors (&parser->report) > 0))
    result = NULL;
  psi_parser_finish (parser, diagnostics);
  return result;
}

const PsiProc *
psi_model_parse_process (const PsiModel *model, const char *origin, const char *text,
                         PsiDiagnostics *diagnostics)
{
  PsiParser parser;
  const PsiProc *proc = NULL;

  if (begin (&parser, model, origin, text)) {
    parser.draft = psi_draft_new_within (model, &parser.report);
    proc = psi_parse_process (&parser);
    proc =
        proc != NULL && expect_end (&parser) ? psi_draft_finish_process (parser.draft, proc) : NULL;
  }
  return finish (&parser, proc, diagnostics);
}

const PsiAssertion *
psi_model_parse_facts (const PsiModel *model, const char *origin, const char *text,
                       PsiDiagnostics *diagnostics)
{
  PsiParser parser;
  const PsiAssertion *facts = NULL;

  if (begin (&parser, model, origin, text))
    facts = psi_parser_at (&parser, PSI_TOKEN_END)          ? psi_assertion_unit (model->store)
            : psi_parser_at (&parser, PSI_TOKEN_OPEN_FACTS) ? psi_parse_assertion (&parser)
                                                            : psi_parse_facts (&parser);
  return finish (&parser, facts, diagnostics);
}

const PsiList *
psi_model_parse_guard (const PsiModel *model, const char *origin, const char *text,
                       PsiDiagnostics *diagnostics)
{
  PsiParser parser;
  const PsiList *guard = begin (&parser, model, origin, text) ? psi_parse_guard (&parser) : NULL;

  return finish (&parser, guard, diagnostics);
}

const PsiList *
psi_model_parse_terms (const PsiModel *model, const char *origin, const char *text,
                       gboolean subjects, PsiDiagnostics *diagnostics)
{
  PsiParser parser;
  const PsiList *terms = NULL;

  if (begin (&parser, model, origin, text))
    terms = psi_parser_at (&parser, PSI_TOKEN_END)
                ? psi_list_empty (model->store)
                : psi_parse_terms (&parser, subjects ? PSI_TERMS_SUBJECTS : PSI_TERMS_PLAIN);
  return finish (&parser, terms, diagnostics);
}

/* Checks the extruded names, and puts them in the order that the objects have them. */
static void
order_binders (PsiParser *parser, PsiLabelParts *label, PsiSpan span)
{
  const PsiList *names = psi_term_names (parser->store, label->objects);
  g_autoptr (GHashTable) unsent = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) ordered = g_ptr_array_new ();

  for (guint i = 0; i < label->binders->n; i++)
    g_hash_table_add (unsent, psi_unconst (label->binders->items[i]));
  for (guint i = 0; i < names->n; i++)
    if (g_hash_table_remove (unsent, names->items[i]))
      g_ptr_array_add (ordered, psi_unconst (names->items[i]));
  for (guint i = 0; i < label->binders->n; i++) {
    const PsiName *name = label->binders->items[i];

    if (g_hash_table_contains (unsent, name))
      psi_parser_error (parser, span, _ ("the extruded name `%s` is not in the message"),
                        name->text);
    else if (label->subject != NULL && psi_term_has_name (label->subject, name))
      psi_parser_error (parser, span, _ ("the extruded name `%s` cannot be in the subject"),
                        name->text);
  }
  label->binders = psi_list_from_array (parser->store, ordered);
}

/* label := 'tau' | ("'" subject | '!') ('(' 'new' names ')')? message? | (subject | '?') message?
 */
static gboolean
parse_label (PsiParser *parser, PsiLabelParts *label)
{
  const PsiToken *first = parser->token;
  gboolean late = psi_parser_accept (parser, '!') || psi_parser_accept (parser, '?');

  *label = (PsiLabelParts){ PSI_PROC_TAU, NULL, psi_list_empty (parser->store),
                            psi_list_empty (parser->store) };
  if (!late && psi_parser_accept (parser, PSI_TOKEN_TAU))
    return TRUE;
  label->kind = first->kind == '!' || (!late && psi_parser_accept (parser, '\'')) ? PSI_PROC_OUTPUT
                                                                                  : PSI_PROC_INPUT;
  if (!late && (label->subject = psi_parse_subject (parser)) == NULL)
    return FALSE;

  const PsiToken *opening = parser->token;
  if (label->kind == PSI_PROC_OUTPUT && psi_parser_accept (parser, '(') &&
      (!psi_parser_expect (parser, PSI_TOKEN_NEW) ||
       (label->binders = psi_parse_binders (parser)) == NULL ||
       !psi_parser_close (parser, ')', opening)))
    return FALSE;
  if (psi_parser_at (parser, '<') &&
      (label->objects = psi_parse_enclosed_terms (parser, '>')) == NULL)
    return FALSE;
  order_binders (parser, label, psi_parser_span_from (parser, first));
  return TRUE;
}

gboolean
psi_model_parse_label (const PsiModel *model, const char *origin, const char *text,
                       PsiLabelParts *label, PsiDiagnostics *diagnostics)
{
  PsiParser parser;
  gboolean read = begin (&parser, model, origin, text) && parse_label (&parser, label);

  return finish (&parser, read ? label : NULL, diagnostics) != NULL;
}
