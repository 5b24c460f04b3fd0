/* pifra: definitions and one process, with nothing between them. */
#include "base/i18n.h"
#include "import/importer.h"

static const PsiProc *parse_process (PsiImporter *importer);

static gboolean
at_definition (const PsiParser *parser)
{
  const PsiToken *token = parser->token;

  if (!psi_token_is_foreign_name (token))
    return FALSE;

  const PsiToken *after = psi_token_after_heading (token);
  return after != NULL && after->kind == '=' && psi_parser_before (parser, token) != '[';
}

/* Only the full stop tells the input a(x).P from the call a(x). */
static gboolean
at_prefix (const PsiParser *parser)
{
  const PsiToken *token = parser->token;

  if (!psi_token_is_foreign_name (token))
    return FALSE;

  const PsiToken *after = psi_token_after_names (token + 1);
  return token[1].kind == '\'' || token[1].kind == '<' || (after != NULL && after->kind == '.');
}

/* head := '$' name | name '(' name ')' | name "'"? '<' name '>' */
G_GNUC_NO_INLINE static gboolean
parse_head (PsiImporter *importer)
{
  PsiParser *parser = importer->parser;
  const PsiToken *first = parser->token;
  gboolean restriction = psi_parser_accept (parser, '$');
  const PsiName *name = importer->name (importer, restriction);
  PsiProc head = { PSI_PROC_OUTPUT, .subject = name };

  if (name == NULL)
    return FALSE;
  if (restriction) {
    head = (PsiProc){ PSI_PROC_NEW, .binders = psi_list_of (parser->store, name) };
  } else if (psi_parser_at (parser, '(')) {
    head.kind = PSI_PROC_INPUT;
    head.terms = head.binders = psi_import_names (importer, ')', TRUE);
  } else {
    psi_parser_accept (parser, '\'');
    head.terms = psi_parser_at (parser, '<') ? psi_import_names (importer, '>', FALSE)
                                             : psi_parser_expected (parser, "`<`");
  }
  if (!restriction && head.terms == NULL)
    return FALSE;
  head.span = psi_parser_span_from (parser, first + restriction);
  psi_parser_push (parser, head);
  return psi_parser_expect (parser, '.');
}

/* call := name ('(' names ')')? */
G_GNUC_NO_INLINE static const PsiProc *
parse_call (PsiImporter *importer)
{
  PsiParser *parser = importer->parser;
  const PsiToken *word = psi_parser_advance (parser);
  const PsiList *arguments = NULL;

  /* Parentheses on a new line may be the file's process. */
  if (psi_parser_at (parser, '(') &&
      (!parser->token->starts_line || psi_token_after_names (parser->token) != NULL) &&
      (arguments = psi_import_names (importer, ')', FALSE)) == NULL)
    return NULL;
  return psi_draft_call (parser->draft, psi_importer_process (importer, word), arguments, NULL,
                         NULL, psi_parser_span_from (parser, word));
}

/* last := '0' | match process | '(' process ')' | call */
static const PsiProc *
parse_last (PsiImporter *importer)
{
  PsiParser *parser = importer->parser;

  if (psi_parser_at (parser, '['))
    return psi_import_match (importer) ? psi_import_nested (importer, parse_process) : NULL;
  if (psi_parser_at (parser, '('))
    return psi_import_group (importer, parse_process);
  if (psi_import_nil (importer))
    return psi_proc_nil (parser->store);
  if (psi_token_is_foreign_name (parser->token) && !at_definition (parser))
    return parse_call (importer);
  return psi_parser_expected (parser, _ ("a pifra process"));
}

/* operand := (head '.')* last */
static const PsiProc *
parse_operand (PsiImporter *importer)
{
  PsiParser *parser = importer->parser;
  guint base = parser->heads->len;
  gboolean read = TRUE;

  while (read && (psi_parser_at (parser, '$') || at_prefix (parser)))
    read = parse_head (importer);
  return psi_parser_wrap (parser, base, read ? parse_last (importer) : NULL);
}

static const PsiProc *
parse_sum (PsiImporter *importer)
{
  return psi_import_row (importer, PSI_ROW_SUM, parse_operand);
}

/* process := sum ('|' sum)* */
static const PsiProc *
parse_process (PsiImporter *importer)
{
  return psi_import_row (importer, PSI_ROW_LEFT, parse_sum);
}

/* definition := name ('(' names ')')? '=' process */
static gboolean
parse_definition (PsiImporter *importer)
{
  PsiParser *parser = importer->parser;
  PsiImportedDef def = psi_import_heading (importer);

  if (def.parameters != NULL && psi_parser_expect (parser, '='))
    def.body = parse_process (importer);
  psi_importer_define (importer, def);
  return def.body != NULL;
}

static gboolean
parse_main (PsiImporter *importer, gboolean *seen)
{
  PsiParser *parser = importer->parser;
  const PsiToken *first = parser->token;
  const PsiProc *body = parse_process (importer);

  if (body != NULL && *seen) {
    psi_parser_error (
        parser, psi_parser_span_from (parser, first),
        _ ("a pifra model has one process outside its definitions, and this is a second"));
    psi_parser_hint (parser, _ ("is a `|` or `+` missing before it?"));
  } else if (body != NULL) {
    psi_importer_define (
        importer, (PsiImportedDef){ "Main", first->span, psi_list_empty (parser->store), body });
    *seen = TRUE;
  }
  return body != NULL;
}

/* Main is what we call the process outside the definitions. */
static void
reserve_main (PsiImporter *importer)
{
  PsiParser *parser = importer->parser;
  const PsiName *main = psi_name (parser->store, "Main");

  if (g_hash_table_add (importer->taken, psi_unconst (main)))
    return;

  const PsiName *other = psi_importer_fresh (importer, main);
  const PsiToken *word = parser->token;

  while (!g_str_equal (word->text, "Main"))
    word++;
  g_hash_table_insert (importer->processes, psi_unconst (main), psi_unconst (other));
  psi_parser_remark (parser, PSI_SEVERITY_NOTE, word->span, 0,
                     _ ("the process `%s` is spelled `%s` here"), main->text, other->text);
}

PsiModel *
psi_pifra_read (PsiParser *parser)
{
  PsiImporter importer;
  gboolean has_main = FALSE;

  psi_importer_init (&importer, parser);
  reserve_main (&importer);
  while (!psi_parser_at (parser, PSI_TOKEN_END)) {
    if (at_definition (parser) ? parse_definition (&importer) : parse_main (&importer, &has_main))
      continue;
    while (!psi_parser_at (parser, PSI_TOKEN_END) && !at_definition (parser))
      psi_parser_advance (parser);
  }
  if (!has_main && psi_report_errors (&parser->report) == 0)
    psi_report_warning (
        &parser->report, parser->token->span,
        _ ("a pifra model has one process outside its definitions, and this has none"));
  return psi_importer_finish (&importer);
}
