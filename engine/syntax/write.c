#include "syntax/write.h"

#include "term/print.h"

#include <string.h>

#define COMMENT_WIDTH 96

typedef enum { PIECE_REMARK, PIECE_COMMENT, PIECE_DEF, PIECE_CLAIM } PieceKind;

typedef struct {
  PieceKind kind;
  PsiSpan span;
  gconstpointer item;
} Piece;

static int
by_place (gconstpointer first, gconstpointer second)
{
  guint32 a = ((const Piece *) first)->span.start;
  guint32 b = ((const Piece *) second)->span.start;

  return (a > b) - (a < b);
}

static void
add (GArray *pieces, PieceKind kind, PsiSpan span, gconstpointer item)
{
  g_array_append_vals (pieces, &(Piece){ kind, span, item }, 1);
}

static void
write_remark (GString *out, const char *text)
{
  g_auto (GStrv) words = g_strsplit (text, " ", -1);
  gsize line = out->len;

  g_string_append (out, "# Note:");
  for (char **word = words; *word != NULL; word++) {
    if (out->len - line + strlen (*word) >= COMMENT_WIDTH) {
      line = out->len + 1;
      g_string_append (out, "\n#  ");
    }
    g_string_append_printf (out, " %s", *word);
  }
  g_string_append (out, ".\n");
}

/* gap is what lies between two tokens: blanks, comments, and backslashes that join lines. */
static void
write_comments (GString *out, const char *gap, gsize length)
{
  g_autoptr (GString) line = g_string_new (NULL);

  for (const char *at = gap; at <= gap + length; at = g_utf8_next_char (at)) {
    gunichar c = at < gap + length ? g_utf8_get_char (at) : '\n';

    if (c != '\n' && c != 0x2028 && c != 0x2029) {
      g_string_append_unichar (line, g_unichar_iscntrl (c) || g_unichar_isspace (c) ? ' ' : c);
      continue;
    }

    char *text = g_strstrip (line->str);
    if (g_str_has_suffix (text, "\\"))
      text[strlen (text) - 1] = '\0';
    if (g_str_has_suffix (g_strchomp (text), "*)"))
      text[strlen (text) - 2] = '\0';
    if (g_str_has_prefix (text, "(*") || g_str_has_prefix (text, "--"))
      text += 2;
    if (*g_strstrip (text) != '\0')
      g_string_append_printf (out, "%s%s\n", *text == '#' ? "" : "# ", text);
    g_string_truncate (line, 0);
  }
}

static void
write_claim (GString *out, const PsiModel *model, const PsiClaim *claim)
{
  g_string_append_printf (out, "expect %s%s ", claim->negated ? "not " : "",
                          psi_claim_word (claim));
  psi_proc_print (out, claim->first, PSI_PRINT_ASCII);
  if (claim->second != NULL) {
    psi_proc_print (g_string_append (out, ", "), claim->second, PSI_PRINT_ASCII);
  } else if (claim->term != NULL) {
    psi_term_print (g_string_append (out, ", "), claim->term, PSI_PRINT_ASCII);
  } else if (claim->kind == PSI_CLAIM_FORMULA) {
    g_string_append_printf (out, ", \"%.*s\"", (int) (claim->formula.end - claim->formula.start),
                            model->source->text + claim->formula.start);
  }
}

static void
add_comments (GArray *pieces, const PsiParser *parser)
{
  const PsiSource *source = parser->report.source;
  guint32 start = 0;

  for (const PsiToken *token = &g_array_index (parser->tokens, PsiToken, 0);; token++) {
    guint32 end = token->kind == PSI_TOKEN_END ? (guint32) source->length : token->span.start;

    if (start + strspn (source->text + start, " \t\n") < end)
      add (pieces, PIECE_COMMENT, (PsiSpan){ start, end }, source->text + start);
    if (token->kind == PSI_TOKEN_END)
      return;
    start = token->span.end;
  }
}

char *
psi_model_write (const PsiModel *model, PsiParser *parser)
{
  g_autoptr (GArray) pieces = g_array_new (FALSE, FALSE, sizeof (Piece));
  GString *out = g_string_new (NULL);
  gboolean after_statement = TRUE;

  for (guint i = 0; i < parser->remarks->len; i++) {
    const PsiRemark *remark = &g_array_index (parser->remarks, PsiRemark, i);

    add (pieces, PIECE_REMARK, (PsiSpan){ remark->offset }, remark->text);
  }
  add_comments (pieces, parser);
  for (guint i = 0; i < model->defs->len; i++)
    add (pieces, PIECE_DEF, ((const PsiDef *) model->defs->pdata[i])->span, model->defs->pdata[i]);
  for (guint i = 0; i < model->claims->len; i++) {
    const PsiClaim *claim = &g_array_index (model->claims, PsiClaim, i);

    add (pieces, PIECE_CLAIM, claim->span, claim);
  }
  g_array_sort (pieces, by_place);

  g_string_append_printf (out, "calculus %s\n", model->calculus->name);
  if (model->env->n > 0) {
    psi_term_print (g_string_append (out, "env "), model->env, PSI_PRINT_ASCII);
    g_string_append_c (out, '\n');
  }
  for (guint i = 0; i < pieces->len; i++) {
    const Piece *piece = &g_array_index (pieces, Piece, i);
    gboolean is_statement = piece->kind == PIECE_DEF || piece->kind == PIECE_CLAIM;
    gsize before = out->len;

    if (piece->kind == PIECE_REMARK)
      write_remark (out, piece->item);
    else if (piece->kind == PIECE_COMMENT)
      write_comments (out, piece->item, piece->span.end - piece->span.start);
    else if (piece->kind == PIECE_DEF)
      psi_def_print (out, piece->item, PSI_PRINT_ASCII);
    else
      write_claim (out, model, piece->item);
    if (out->len == before)
      continue;
    if (after_statement && (!is_statement || i == 0))
      g_string_insert_c (out, (gssize) before, '\n');
    g_string_append (out, is_statement ? "\n" : "");
    after_statement = is_statement;
  }
  return g_string_free (out, FALSE);
}
