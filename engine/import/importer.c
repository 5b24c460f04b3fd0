#include "import/importer.h"

#include "base/i18n.h"
#include "syntax/grammar.h"
#include "term/subst.h"

#include <string.h>

static const PsiTerm *
word_as_name (PsiImporter *importer, gboolean binding)
{
  const PsiToken *word = importer->parser->token;

  if (!psi_token_is_foreign_name (word))
    return psi_parser_expected (importer->parser, _ ("a name"));
  psi_parser_advance (importer->parser);
  return psi_importer_name (importer, word->text, word->span);
}

void
psi_importer_init (PsiImporter *importer, PsiParser *parser)
{
  importer->parser = parser;
  importer->name = word_as_name;
  importer->calculus = psi_builtin_calculus (parser->store, "pi", &importer->signature);
  importer->taken = psi_parser_words (parser);
  importer->names = g_hash_table_new (NULL, NULL);
  importer->processes = g_hash_table_new (NULL, NULL);
  importer->defs = g_array_new (FALSE, FALSE, sizeof (PsiImportedDef));
  importer->claims = g_array_new (FALSE, FALSE, sizeof (PsiClaim));
  parser->signature = importer->signature;
  parser->draft = psi_draft_new (parser->store, &parser->report);
}

/* text as a word of that kind, but for reserved words. */
static GString *
respell (const char *text, int kind)
{
  GString *word = g_string_new (NULL);
  gboolean shouted = strpbrk (text, "abcdefghijklmnopqrstuvwxyz") == NULL;

  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at)) {
    gunichar c = g_utf8_get_char (at);

    if (at == text || (kind == PSI_TOKEN_NAME && shouted))
      c = kind == PSI_TOKEN_CAPITAL ? g_unichar_toupper (c) : g_unichar_tolower (c);
    g_string_append_unichar (word, c < 0x80 && g_unichar_isalnum (c) ? c : '_');
  }
  if (kind == PSI_TOKEN_CAPITAL ? !g_ascii_isupper (*word->str) : !g_ascii_islower (*word->str))
    g_string_prepend_c (word, kind == PSI_TOKEN_CAPITAL ? 'P' : 'n');
  return word;
}

static const PsiName *
translate (PsiImporter *importer, GHashTable *spellings, int kind, const char *text, PsiSpan span)
{
  PsiStore *store = importer->parser->store;
  const PsiName *theirs = psi_name (store, text);
  const PsiName *ours = g_hash_table_lookup (spellings, theirs);

  if (ours != NULL)
    return ours;
  ours = theirs;
  if (psi_word_kind (text) != kind) {
    g_autoptr (GString) word = respell (text, kind);

    /* A name gets the same spelling in any file, so that two files can be compared. */
    if (kind == PSI_TOKEN_NAME) {
      gboolean twice = psi_word_kind (word->str) != kind && g_ascii_isupper (*text);

      g_string_append (word, twice ? "__" : "_");
    }
    ours = psi_name_claim (store, psi_name (store, word->str), importer->taken);
    psi_parser_remark (importer->parser, PSI_SEVERITY_NOTE, span, 0,
                       kind == PSI_TOKEN_NAME ? _ ("the name `%s` is spelled `%s` here")
                                              : _ ("the process `%s` is spelled `%s` here"),
                       text, ours->text);
  }
  if (!g_hash_table_contains (importer->taken, theirs))
    g_hash_table_add (importer->taken, psi_unconst (theirs));
  g_hash_table_insert (spellings, psi_unconst (theirs), psi_unconst (ours));
  return ours;
}

const PsiName *
psi_importer_name (PsiImporter *importer, const char *text, PsiSpan span)
{
  return translate (importer, importer->names, PSI_TOKEN_NAME, text, span);
}

const char *
psi_importer_process (PsiImporter *importer, const PsiToken *word)
{
  return translate (importer, importer->processes, PSI_TOKEN_CAPITAL, word->text, word->span)->text;
}

const PsiName *
psi_importer_fresh (PsiImporter *importer, const PsiName *name)
{
  return psi_parser_fresh (importer->parser, name, importer->taken);
}

const PsiList *
psi_import_names (PsiImporter *importer, int closing, gboolean binding)
{
  PsiParser *parser = importer->parser;
  const PsiToken *opening = psi_parser_advance (parser);
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  /* As in (^x) and (\x). */
  if (binding && !psi_parser_accept (parser, '^'))
    psi_parser_accept (parser, '\\');
  while (names->len == 0 ? !psi_parser_at (parser, closing) : psi_parser_accept (parser, ',')) {
    const PsiName *name = importer->name (importer, binding);

    if (name == NULL)
      return NULL;
    if (binding)
      psi_parser_check_distinct (parser, seen, name, parser->token[-1].span);
    g_ptr_array_add (names, psi_unconst (name));
  }
  return psi_parser_close (parser, closing, opening) ? psi_list_from_array (parser->store, names)
                                                     : NULL;
}

gboolean
psi_import_nil (PsiImporter *importer)
{
  return g_str_equal (importer->parser->token->text, "0") &&
         psi_parser_accept (importer->parser, PSI_TOKEN_NUMERAL);
}

gboolean
psi_import_match (PsiImporter *importer)
{
  PsiParser *parser = importer->parser;
  const PsiToken *opening = psi_parser_advance (parser);
  const PsiTerm *sides[2] = { importer->name (importer, FALSE), NULL };
  gboolean differ = psi_parser_accept (parser, PSI_TOKEN_DIFFERS);

  if (sides[0] == NULL || (!differ && !psi_parser_expect (parser, '=')) ||
      (sides[1] = importer->name (importer, FALSE)) == NULL ||
      !psi_parser_close (parser, ']', opening))
    return FALSE;
  psi_parser_push_guard (
      parser, psi_list_of (parser->store, psi_parser_atom (parser, differ ? "!=" : "=", sides, 2)));
  return TRUE;
}

const PsiProc *
psi_import_nested (PsiImporter *importer, PsiImportFunc process)
{
  if (!psi_parser_descend (importer->parser))
    return NULL;

  const PsiProc *proc = process (importer);
  importer->parser->nesting--;
  return proc;
}

const PsiProc *
psi_import_group (PsiImporter *importer, PsiImportFunc process)
{
  const PsiToken *opening = psi_parser_advance (importer->parser);
  const PsiProc *proc = psi_import_nested (importer, process);

  return proc != NULL && psi_parser_close (importer->parser, ')', opening) ? proc : NULL;
}

const PsiProc *
psi_import_row (PsiImporter *importer, PsiRow row, PsiImportFunc operand)
{
  PsiParser *parser = importer->parser;
  GPtrArray *parts = g_ptr_array_new ();
  const PsiProc *proc;
  const PsiToken *sign = NULL;

  do {
    if (parts->len == 1)
      sign = parser->token - 1;
    proc = operand (importer);
    g_ptr_array_add (parts, psi_unconst (proc));
  } while (proc != NULL && psi_parser_accept (parser, row == PSI_ROW_SUM ? '+' : '|'));

  if (proc != NULL && row == PSI_ROW_SUM)
    proc = psi_parser_sum (parser, parts);
  if (proc != NULL && row == PSI_ROW_LEFT)
    proc = parts->pdata[0];
  for (guint i = 1; proc != NULL && row != PSI_ROW_SUM && i < parts->len; i++)
    proc = psi_parser_checked (
        parser, row == PSI_ROW_LEFT
                    ? psi_proc_par (parser->store, proc, parts->pdata[i])
                    : psi_proc_par (parser->store, parts->pdata[parts->len - 1 - i], proc));
  importer->row_sign = sign;
  g_ptr_array_unref (parts);
  return proc;
}

const PsiProc *
psi_import_operand (PsiImporter *importer, PsiHeadsEnd (*heads) (PsiImporter *), PsiImportFunc last)
{
  PsiParser *parser = importer->parser;
  guint base = parser->heads->len;
  PsiHeadsEnd end = heads (importer);
  const PsiProc *proc = end == PSI_HEADS_END_IN_NIL ? psi_proc_nil (parser->store) : NULL;

  return psi_parser_wrap (parser, base, end == PSI_HEADS_NEED_PROCESS ? last (importer) : proc);
}

PsiImportedDef
psi_import_heading (PsiImporter *importer)
{
  const PsiToken *word = psi_parser_advance (importer->parser);
  PsiImportedDef def = { psi_importer_process (importer, word), word->span,
                         psi_list_empty (importer->parser->store) };

  if (psi_parser_at (importer->parser, '('))
    def.parameters = psi_import_names (importer, ')', TRUE);
  return def;
}

void
psi_importer_leave_out (PsiImporter *importer, const PsiToken *first)
{
  PsiParser *parser = importer->parser;
  PsiSpan span = psi_parser_span_from (parser, first);
  g_autofree char *text = psi_report_quote (&parser->report, span);

  psi_parser_remark (parser, PSI_SEVERITY_NOTE, span, span.start,
                     _ ("`%s` is left out, since it does not affect the model"), text);
}

void
psi_importer_reject_load (PsiImporter *importer, const PsiToken *command)
{
  psi_parser_error (importer->parser, command->span,
                    _ ("`%s` reads another file, and a model must be one file"), command->text);
  psi_parser_hint (importer->parser, _ ("put that file's text in place of this command"));
}

void
psi_importer_define (PsiImporter *importer, PsiImportedDef def)
{
  g_array_append_val (importer->defs, def);
}

static int
by_place (gconstpointer first, gconstpointer second)
{
  return (int) ((const PsiImportedDef *) first)->span.start -
         (int) ((const PsiImportedDef *) second)->span.start;
}

/* The last definition, on its own parameters, is the best guess at what the file is about. */
static void
add_default_process (PsiImporter *importer)
{
  PsiParser *parser = importer->parser;
  PsiImportedDef last = { NULL };

  for (guint i = 0; i < importer->defs->len; i++) {
    last = g_array_index (importer->defs, PsiImportedDef, i);
    if (last.body == NULL || last.parameters->n == 0 || g_str_equal (last.name, "Main"))
      return;
  }
  if (last.name == NULL)
    return;
  psi_importer_define (importer,
                       (PsiImportedDef){ "Main", last.span, psi_list_empty (parser->store),
                                         psi_draft_call (parser->draft, last.name, last.parameters,
                                                         NULL, NULL, last.span) });
  psi_parser_remark (parser, PSI_SEVERITY_NOTE, last.span, last.span.start,
                     _ ("every definition has parameters, so `Main` is added, as a call of `%s`"),
                     last.name);
}

PsiModel *
psi_importer_finish (PsiImporter *importer)
{
  PsiParser *parser = importer->parser;

  g_array_sort (importer->defs, by_place);
  add_default_process (importer);
  psi_importer_protect_globals (importer);
  for (guint i = 0; i < importer->defs->len; i++) {
    const PsiImportedDef *def = &g_array_index (importer->defs, PsiImportedDef, i);

    psi_draft_define (parser->draft, def->name, def->span, def->parameters, def->body);
  }
  for (guint i = 0; i < importer->claims->len; i++)
    psi_draft_claim (parser->draft, &g_array_index (importer->claims, PsiClaim, i));

  PsiModel *model = psi_draft_finish (parser->draft, importer->calculus, importer->signature, NULL,
                                      parser->numerals);
  psi_calculus_unref (importer->calculus);
  g_hash_table_unref (importer->taken);
  g_hash_table_unref (importer->names);
  g_hash_table_unref (importer->processes);
  g_array_unref (importer->defs);
  g_array_unref (importer->claims);
  return model;
}
