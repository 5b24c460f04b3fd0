/* Names, terms and assertions in the paper's notation. */
#include "figure/notation-private.h"

#define DEFAULT_MAX_SYMBOLS 2000

PsiWriter
psi_writer_start (PsiFormula *formula, const PsiNotation *notation)
{
  PsiWriter writer = { formula, notation != NULL ? *notation : (PsiNotation){ 0 } };

  writer.symbols_left =
      writer.notation.max_symbols > 0 ? writer.notation.max_symbols : DEFAULT_MAX_SYMBOLS;
  return writer;
}

void
psi_writer_clear (PsiWriter *writer)
{
  g_clear_pointer (&writer->locals, g_ptr_array_unref);
}

gboolean
psi_writer_spend (PsiWriter *writer)
{
  if (writer->symbols_left > 0) {
    writer->symbols_left--;
    return TRUE;
  }
  if (!writer->cut)
    psi_formula_add_math (writer->formula, "…");
  writer->cut = TRUE;
  return FALSE;
}

void
psi_write_break (PsiWriter *writer)
{
  psi_formula_add_break (writer->formula, 3 + writer->depth);
}

void
psi_write_name (PsiWriter *writer, const PsiName *name, PsiGroup style)
{
  PsiMark mark = { PSI_MARK_NAME, name };

  for (guint i = writer->locals != NULL ? writer->locals->len : 0; i-- > 0 && mark.proc == NULL;) {
    const PsiProc *local = writer->locals->pdata[i];

    if (psi_list_index (local->binders, name) >= 0)
      mark.proc = local;
  }

  PsiInk ink = mark.proc == NULL ? psi_palette_ink (writer->notation.palette, name) : PSI_INK_NONE;
  gboolean styled = ink != PSI_INK_NONE || style != PSI_GROUP_INK;

  psi_formula_begin_mark (writer->formula, mark);
  if (styled)
    psi_formula_add_atom (writer->formula,
                          (PsiFormulaAtom){ PSI_ATOM_OPEN, .group = style, .ink = ink });
  psi_formula_add_spelling (writer->formula, PSI_FACE_ITALIC, name->text);
  if (styled)
    psi_formula_end (writer->formula);
  psi_formula_end (writer->formula);
}

static void
write_comma (PsiWriter *writer)
{
  psi_formula_add_math (writer->formula, ",");
  psi_write_break (writer);
}

void
psi_write_items (PsiWriter *writer, const PsiTerm *term, guint from, guint to)
{
  writer->depth += 2;
  for (guint i = from; i < to && !writer->cut; i++) {
    if (i > from)
      write_comma (writer);
    psi_write_term (writer, term->items[i]);
  }
  writer->depth -= 2;
}

static void
write_arguments (PsiWriter *writer, const PsiTerm *term, guint from, const char *open,
                 const char *close)
{
  if (from == term->n)
    return;
  psi_formula_add_math (writer->formula, open);
  psi_write_items (writer, term, from, term->n);
  psi_formula_add_math (writer->formula, close);
}

static void
write_application (PsiWriter *writer, const PsiTerm *term)
{
  const char *spelling = psi_symbol_spelling (term->symbol, PSI_PRINT_UNICODE);

  if (psi_symbol_is_infix (term->symbol) || psi_term_is (term, "@")) {
    psi_write_term (writer, term->items[0]);
    psi_formula_add_math (writer->formula, spelling);
    psi_write_term (writer, term->items[1]);
    write_arguments (writer, term, 2, "{", "}");
  } else if (psi_term_is (term, "not")) {
    gboolean infix = term->items[0]->n == 2 && psi_symbol_is_infix (term->items[0]->symbol);

    psi_formula_add_math (writer->formula, infix ? "¬(" : "¬");
    psi_write_term (writer, term->items[0]);
    psi_formula_add_math (writer->formula, infix ? ")" : "");
  } else if (psi_term_is (term, "true")) {
    psi_formula_add_math (writer->formula, spelling);
  } else {
    psi_formula_add_spelling (writer->formula, PSI_FACE_SANS, spelling);
    write_arguments (writer, term, 0, "(", ")");
  }
}

void
psi_write_facts (PsiWriter *writer, const PsiTerm *const *facts, guint n)
{
  writer->depth++;
  for (guint i = 0; i < n && !writer->cut; i++) {
    if (i > 0)
      write_comma (writer);
    psi_formula_begin_mark (writer->formula, (PsiMark){ PSI_MARK_FACT, facts[i] });
    psi_write_term (writer, facts[i]);
    psi_formula_end (writer->formula);
  }
  writer->depth--;
}

G_GNUC_NO_INLINE void
psi_write_set (PsiWriter *writer, const PsiTerm *const *facts, guint n)
{
  g_autoptr (GPtrArray) sorted = g_ptr_array_sized_new (n);

  for (guint i = 0; i < n; i++)
    g_ptr_array_add (sorted, psi_unconst (facts[i]));
  psi_terms_sort_unique (sorted);
  psi_formula_add_math (writer->formula, "{");
  psi_write_facts (writer, (gpointer) sorted->pdata, n);
  psi_formula_add_math (writer->formula, "}");
}

void
psi_write_term (PsiWriter *writer, const PsiTerm *term)
{
  if (term->kind != PSI_TERM_LIST && !psi_writer_spend (writer))
    return;
  switch (term->kind) {
  case PSI_TERM_NAME:
    psi_write_name (writer, term, PSI_GROUP_INK);
    break;
  case PSI_TERM_NUMERAL:
    psi_formula_add_word (writer->formula, PSI_FACE_ROMAN, term->text, -1);
    break;
  case PSI_TERM_APPLY:
    write_application (writer, term);
    break;
  case PSI_TERM_LIST:
    psi_write_items (writer, term, 0, term->n);
    break;
  case PSI_TERM_ASSERTION:
    if (term->n == 0)
      psi_formula_add_math (writer->formula, "𝟏");
    else if (!psi_formula_add_assertion_name (writer->formula, term, &writer->notation))
      psi_write_set (writer, term->items, term->n);
    break;
  }
}

void
psi_write_subject (PsiWriter *writer, const PsiTerm *subject, gboolean output)
{
  psi_formula_begin (writer->formula, output ? PSI_GROUP_OVERLINE : PSI_GROUP_UNDERLINE);
  psi_write_term (writer, subject);
  psi_formula_end (writer->formula);
}

void
psi_write_message (PsiWriter *writer, const PsiList *message)
{
  if (message->n == 0)
    return;
  psi_formula_begin_macro (writer->formula, "\\psimsg", "⟨");
  psi_write_term (writer, message);
  psi_formula_end_macro (writer->formula, "⟩");
}

gboolean
psi_write_binder_gap (PsiWriter *writer, guint index, guint n, gboolean needed, gboolean *skipping)
{
  guint limit = psi_shorthand_limits (writer->notation.shorthand).binders;
  gboolean shown = limit == 0 || n <= limit || index == 0 || index == n - 1 || needed;

  if (writer->cut || (!shown && *skipping))
    return FALSE;
  writer->depth += 2;
  if (index > 0)
    write_comma (writer);
  writer->depth -= 2;
  if (!shown)
    psi_formula_add_math (writer->formula, "…");
  *skipping = !shown;
  return shown && psi_writer_spend (writer);
}

void
psi_formula_add_term (PsiFormula *formula, const PsiTerm *term, const PsiNotation *notation)
{
  g_auto (PsiWriter) writer = psi_writer_start (formula, notation);

  psi_write_term (&writer, term);
}
