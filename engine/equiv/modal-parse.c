#include "base/i18n.h"
#include "equiv/modal.h"

#define MAX_NESTING 2000

typedef struct {
  const PsiModel *model;
  PsiSource *source;
  PsiDiagnostics *diagnostics;
  guint32 at;
  guint32 end;
  guint nesting;
} Parser;

static const PsiModal *parse_disjunction (Parser *parser);

static const char *
here (const Parser *parser)
{
  return parser->source->text + parser->at;
}

static gunichar
peek (const Parser *parser)
{
  return parser->at < parser->end ? g_utf8_get_char (here (parser)) : 0;
}

static void
advance (Parser *parser)
{
  parser->at += (guint32) (g_utf8_next_char (here (parser)) - here (parser));
}

static void
skip_space (Parser *parser)
{
  while (g_unichar_isspace (peek (parser)))
    advance (parser);
}

static gboolean
accept (Parser *parser, const char *token)
{
  Parser after;

  skip_space (parser);
  after = *parser;
  after.at += (guint32) strlen (token);
  if (after.at > parser->end || !g_str_has_prefix (here (parser), token) ||
      (g_ascii_isalpha (token[0]) && (g_unichar_isalnum (peek (&after)) || peek (&after) == '_')))
    return FALSE;
  parser->at = after.at;
  return TRUE;
}

static gboolean
accept_either (Parser *parser, const char *ascii, const char *unicode)
{
  return accept (parser, ascii) || accept (parser, unicode);
}

static const PsiModal *
fail (Parser *parser, const char *message, const char *hint)
{
  Parser after = *parser;
  PsiDiagnostic *diagnostic;

  if (peek (parser) != 0)
    advance (&after);
  diagnostic = psi_diagnostics_add (parser->diagnostics, PSI_SEVERITY_ERROR, parser->source,
                                    (PsiSpan){ parser->at, after.at }, "%s", message);
  diagnostic->hint = g_strdup (hint);
  return NULL;
}

static gboolean
is_among (gunichar character, const char *characters)
{
  return character != 0 && g_utf8_strchr (characters, -1, character) != NULL;
}

/* The text up to the first closing bracket that it did not open itself. Angle brackets count only
 * in labels, and there not among a tag's conditions. */
static char *
take_enclosed (Parser *parser, gboolean angles)
{
  guint32 start = parser->at;
  guint depth = 0;
  guint braces = 0;

  for (gunichar next; (next = peek (parser)) != 0; advance (parser)) {
    gboolean counts_angles = angles && braces == 0;

    braces += next == '{';
    braces -= next == '}' && braces > 0;
    if (next == '(' || (counts_angles && is_among (next, "<⟨")))
      depth++;
    else if ((is_among (next, ")]⟧⟫") || (counts_angles && is_among (next, ">⟩"))) && depth-- == 0)
      break;
  }
  return g_strndup (parser->source->text + start, parser->at - start);
}

/* Moves what was said about a piece of the text to its place in the whole. */
static void
pass_on (Parser *parser, const PsiDiagnostics *inner, guint32 start)
{
  for (guint i = 0; i < inner->len; i++) {
    const PsiDiagnostic *diagnostic = g_ptr_array_index (inner, i);
    PsiSpan span = { MIN (start + diagnostic->span.start, parser->at),
                     MIN (start + diagnostic->span.end, parser->at) };

    psi_diagnostics_add (parser->diagnostics, diagnostic->severity, parser->source, span, "%s",
                         diagnostic->message)
        ->hint = g_strdup (diagnostic->hint);
  }
}

/* argument = "(" conditions ")" | "(" facts ")" */
static gboolean
parse_argument (Parser *parser, PsiModalParts *parts)
{
  g_autoptr (PsiDiagnostics) inner = psi_diagnostics_new ();
  g_autofree char *text = NULL;
  guint32 start;

  if (!accept (parser, "("))
    return fail (parser, _ ("expected “(”"), _ ("write entails(a -> b) or assume(on(a)) F")) !=
           NULL;
  start = parser->at;
  text = take_enclosed (parser, FALSE);
  parts->term = parts->kind == PSI_MODAL_ENTAILS
                    ? psi_model_parse_guard (parser->model, parser->source->name, text, inner)
                    : psi_model_parse_facts (parser->model, parser->source->name, text, inner);
  pass_on (parser, inner, start);
  if (parts->term != NULL && !accept (parser, ")"))
    return fail (parser, _ ("expected “)”"), NULL) != NULL;
  return parts->term != NULL;
}

typedef struct {
  const char *open[2];
  const char *close[2];
  PsiModalKind kind;
  gboolean weak;
} Modality;

static const Modality modalities[] = {
  { { "<<", "⟪" }, { ">>", "⟫" }, PSI_MODAL_MAY, TRUE },
  { { "[[", "⟦" }, { "]]", "⟧" }, PSI_MODAL_MUST, TRUE },
  { { "<", "⟨" }, { ">", "⟩" }, PSI_MODAL_MAY, FALSE },
  { { "[", "[" }, { "]", "]" }, PSI_MODAL_MUST, FALSE },
};

/* modality = "<" label ">" | "[" label "]" | "<<" label? ">>" | "[[" label? "]]" */
static gboolean
parse_modality (Parser *parser, const Modality *modality, PsiModalParts *parts)
{
  g_autoptr (PsiDiagnostics) inner = psi_diagnostics_new ();
  g_autofree char *text = NULL;
  g_autofree char *message = NULL;
  gboolean read = TRUE;
  guint32 start;

  skip_space (parser);
  start = parser->at;
  text = take_enclosed (parser, TRUE);
  parts->kind = modality->kind;
  parts->steps = modality->weak ? PSI_STEPS_WEAK : PSI_STEPS_ONE;
  parts->label = psi_label_tau (parser->model->store);
  if (modality->weak && text[0] == '\0')
    parts->steps = PSI_STEPS_SILENT;
  else
    read = psi_label_parse (parser->model, parser->source->name, text, &parts->label, inner);
  pass_on (parser, inner, start);
  if (!read || accept_either (parser, modality->close[0], modality->close[1]))
    return read;
  message = g_strdup_printf (_ ("expected “%s” after the label"), modality->close[0]);
  return fail (parser, message, NULL) != NULL;
}

/* prefix = "not" | "assume" argument | modality */
static gboolean
parse_prefix (Parser *parser, PsiModalParts *parts)
{
  if (accept_either (parser, "not", "¬")) {
    parts->kind = PSI_MODAL_NOT;
    return TRUE;
  }
  if (accept (parser, "assume")) {
    parts->kind = PSI_MODAL_ASSUME;
    return parse_argument (parser, parts);
  }
  for (guint i = 0; i < G_N_ELEMENTS (modalities); i++) {
    if (accept_either (parser, modalities[i].open[0], modalities[i].open[1]))
      return parse_modality (parser, &modalities[i], parts);
  }
  return fail (parser, _ ("expected a formula"),
               _ ("a formula starts with true, false, not, entails, assume, <, [ or (")) != NULL;
}

/* unary = "true" | "false" | "entails" argument | "(" disjunction ")" | prefix unary */
static const PsiModal *
parse_unary (Parser *parser)
{
  PsiStore *store = parser->model->store;
  PsiModalParts parts = { PSI_MODAL_ENTAILS };
  const PsiModal *operand;

  if (accept_either (parser, "true", "⊤"))
    return psi_modal_make (store, &(PsiModalParts){ PSI_MODAL_TRUE });
  if (accept_either (parser, "false", "⊥"))
    return psi_modal_make (store, &(PsiModalParts){ PSI_MODAL_FALSE });
  if (accept_either (parser, "entails", "⊢"))
    return parse_argument (parser, &parts) ? psi_modal_make (store, &parts) : NULL;
  if (++parser->nesting > MAX_NESTING)
    return fail (parser, _ ("the formula is nested too deeply"), NULL);
  if (accept (parser, "(")) {
    operand = parse_disjunction (parser);
    parser->nesting--;
    return operand == NULL || accept (parser, ")") ? operand
                                                   : fail (parser, _ ("expected “)”"), NULL);
  }
  operand = parse_prefix (parser, &parts) ? parse_unary (parser) : NULL;
  if (operand == NULL)
    return NULL;
  parser->nesting--;
  parts.operands = psi_list_of (store, operand);
  return psi_modal_make (store, &parts);
}

/* disjunction = conjunction ("or" conjunction)*
 * conjunction = unary ("and" unary)* */
static const PsiModal *
parse_chain (Parser *parser, PsiModalKind kind)
{
  PsiStore *store = parser->model->store;
  g_autoptr (GPtrArray) operands = g_ptr_array_new ();
  gboolean is_or = kind == PSI_MODAL_OR;

  do {
    const PsiModal *operand = is_or ? parse_chain (parser, PSI_MODAL_AND) : parse_unary (parser);

    if (operand == NULL)
      return NULL;
    g_ptr_array_add (operands, psi_unconst (operand));
  } while (is_or ? accept_either (parser, "or", "∨") : accept_either (parser, "and", "∧"));
  if (operands->len == 1)
    return g_ptr_array_index (operands, 0);
  return psi_modal_make (store, &(PsiModalParts){ kind, psi_list_from_array (store, operands) });
}

static const PsiModal *
parse_disjunction (Parser *parser)
{
  return parse_chain (parser, PSI_MODAL_OR);
}

const PsiModal *
psi_modal_parse (const PsiModel *model, PsiSource *source, PsiSpan span,
                 PsiDiagnostics *diagnostics)
{
  Parser parser = { model, source, diagnostics, span.start, span.end, 0 };
  const PsiModal *formula = parse_disjunction (&parser);

  skip_space (&parser);
  if (formula != NULL && parser.at < parser.end)
    return fail (&parser, _ ("expected “and”, “or” or the end of the formula"), NULL);
  return formula;
}

const PsiModal *
psi_modal_parse_text (const PsiModel *model, const char *origin, const char *text,
                      PsiDiagnostics *diagnostics)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autoptr (PsiSource) source = psi_source_new (origin, valid);

  return psi_modal_parse (model, source, (PsiSpan){ 0, (guint32) source->length }, diagnostics);
}
