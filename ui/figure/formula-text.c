/* Formulas as Unicode text. */
#include "figure/formula-private.h"

typedef struct {
  const PsiFormula *formula;
  GString *out;
  gboolean line_start;
  gboolean space_due;
} Printer;

static guint print_atoms (Printer *printer, guint at);

static void
print_text (Printer *printer, const char *text)
{
  if (printer->space_due && !printer->line_start)
    g_string_append_c (printer->out, ' ');
  printer->space_due = printer->line_start = FALSE;
  g_string_append (printer->out, text);
}

static gboolean
fact_follows (const PsiFormula *formula, guint at)
{
  while (++at < formula->atoms->len) {
    const PsiFormulaAtom *next = psi_formula_atom (formula, at);

    if (next->kind != PSI_ATOM_BREAK)
      return next->kind == PSI_ATOM_OPEN && next->group == PSI_GROUP_MARK &&
             next->mark.kind == PSI_MARK_FACT;
  }
  return FALSE;
}

static void
print_sign (Printer *printer, guint at)
{
  const PsiSign *sign = psi_formula_atom (printer->formula, at)->sign;
  gboolean spaced = sign->spacing == PSI_CLASS_BINARY || sign->spacing == PSI_CLASS_RELATION;
  gboolean typed = g_str_equal (sign->text, "𝟏") || g_str_equal (sign->text, "′");

  printer->space_due |= spaced;
  print_text (printer, typed ? sign->stand_in : sign->text);
  /* Names are listed without spaces, as in a model, and facts with them. */
  printer->space_due =
      spaced || (sign->spacing == PSI_CLASS_PUNCTUATION && fact_follows (printer->formula, at));
}

static guint
print_arrow (Printer *printer, guint at, gboolean weak)
{
  printer->space_due = TRUE;
  if (psi_formula_atom (printer->formula, at)->kind != PSI_ATOM_NEXT)
    print_text (printer, weak ? "=" : "—");
  at = print_atoms (printer, at) + 1;
  print_text (printer, weak ? "⇒" : "→");
  if (psi_formula_atom (printer->formula, at)->kind != PSI_ATOM_CLOSE) {
    print_text (printer, "[");
    at = print_atoms (printer, at);
    print_text (printer, "]");
  }
  printer->space_due = TRUE;
  return at;
}

/* Returns where the group closes. */
static guint
print_group (Printer *printer, guint at)
{
  PsiGroup group = psi_formula_atom (printer->formula, at++)->group;

  if (group == PSI_GROUP_ARROW || group == PSI_GROUP_WEAK_ARROW)
    return print_arrow (printer, at, group == PSI_GROUP_WEAK_ARROW);
  if (group == PSI_GROUP_OVERLINE || group == PSI_GROUP_SUBSCRIPT)
    print_text (printer, group == PSI_GROUP_OVERLINE ? "'" : "_");
  at = print_atoms (printer, at);
  if (group == PSI_GROUP_TILDE)
    print_text (printer, "\u0303");
  return at;
}

/* Returns where the enclosing group, or its first part, ends. */
static guint
print_atoms (Printer *printer, guint at)
{
  for (; at < printer->formula->atoms->len; at++) {
    const PsiFormulaAtom *atom = psi_formula_atom (printer->formula, at);

    switch (atom->kind) {
    case PSI_ATOM_WORD:
      print_text (printer, psi_atom_text (printer->formula, atom));
      break;
    case PSI_ATOM_SIGN:
      print_sign (printer, at);
      break;
    case PSI_ATOM_SPACE:
      printer->space_due = TRUE;
      break;
    case PSI_ATOM_BREAK:
      break;
    case PSI_ATOM_NEWLINE:
      g_string_append (printer->out, atom->indent ? "\n  " : "\n");
      printer->line_start = TRUE;
      break;
    case PSI_ATOM_OPEN:
      at = print_group (printer, at);
      break;
    case PSI_ATOM_NEXT:
    case PSI_ATOM_CLOSE:
      return at;
    }
  }
  return at;
}

char *
psi_formula_to_text (const PsiFormula *formula)
{
  Printer printer = { formula, g_string_new (NULL), .line_start = TRUE };

  print_atoms (&printer, 0);
  return g_string_free (printer.out, FALSE);
}
