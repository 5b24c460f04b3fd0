/* Formulas as TeX, for math mode. */
#include "figure/formula-private.h"
#include "figure/tex-words.h"

typedef struct {
  const PsiFormula *formula;
  GString *out;
  gboolean plain;
  GArray *inks; /* of the groups around this point that hold a line break */
} Printer;

static guint print_atoms (Printer *printer, guint at, gboolean implied);

static const PsiFormulaAtom *
atom_at (const Printer *printer, guint at)
{
  static const PsiFormulaAtom end = { PSI_ATOM_CLOSE };

  return at < printer->formula->atoms->len ? psi_formula_atom (printer->formula, at) : &end;
}

/* Whether a line ends between at and the end of the group around it. */
static gboolean
holds_newline (const Printer *printer, guint at)
{
  for (guint depth = 1; depth > 0; at++) {
    PsiFormulaAtomKind kind = atom_at (printer, at)->kind;

    if (kind == PSI_ATOM_NEWLINE)
      return TRUE;
    depth += (kind == PSI_ATOM_OPEN) - (kind == PSI_ATOM_CLOSE);
  }
  return FALSE;
}

static void
add_source_space (GString *out)
{
  if (out->len > 0 && out->str[out->len - 1] != ' ' && out->str[out->len - 1] != '{' &&
      out->str[out->len - 1] != '$')
    g_string_append_c (out, ' ');
}

static void
print_sign (Printer *printer, const PsiSign *sign)
{
  gboolean spaced = sign->spacing == PSI_CLASS_BINARY || sign->spacing == PSI_CLASS_RELATION;

  if (spaced)
    add_source_space (printer->out);
  psi_tex_append (printer->out, sign->tex);
  if (spaced)
    g_string_append_c (printer->out, ' ');
}

/* Words and the spaces between them go in one box. Returns the last. */
static guint
print_prose (Printer *printer, guint at)
{
  PsiFace face = atom_at (printer, at)->face;

  g_string_append (printer->out, face == PSI_FACE_BOLD ? "\\textbf{" : "\\textnormal{");
  for (;; at += 3) {
    const PsiFormulaAtom *next = atom_at (printer, at + 3);

    psi_tex_append_prose (printer->out, psi_atom_text (printer->formula, atom_at (printer, at)));
    if (atom_at (printer, at + 1)->kind != PSI_ATOM_BREAK ||
        atom_at (printer, at + 2)->kind != PSI_ATOM_SPACE || next->kind != PSI_ATOM_WORD ||
        !next->prose || next->face != face)
      break;
    g_string_append_c (printer->out, ' ');
  }
  g_string_append_c (printer->out, '}');
  return at;
}

static void
open_ink (Printer *printer, PsiGroup group, PsiInk ink)
{
  if (group == PSI_GROUP_INK)
    g_string_append_printf (printer->out, "\\%s{", psi_ink_tex (ink));
  else
    g_string_append_printf (printer->out, "\\psi%s{%s}{",
                            group == PSI_GROUP_OUTER ? "outer" : "inner", psi_ink_tex (ink));
}

static void
print_newline (Printer *printer, gboolean indent)
{
  for (guint i = 0; i < printer->inks->len; i++)
    g_string_append_c (printer->out, '}');
  g_string_append (printer->out, indent ? " \\\\ &\\quad\\;" : " \\\\ &");
  for (guint i = 0; i < printer->inks->len; i++)
    open_ink (printer, PSI_GROUP_INK, g_array_index (printer->inks, PsiInk, i));
}

static guint
print_arrow (Printer *printer, guint at, gboolean weak)
{
  add_source_space (printer->out);
  if (atom_at (printer, at)->kind == PSI_ATOM_NEXT &&
      atom_at (printer, at + 1)->kind == PSI_ATOM_CLOSE) {
    g_string_append (printer->out, weak ? "\\Longrightarrow " : "\\psireduces ");
    return at + 1;
  }
  g_string_append (printer->out, weak ? "\\psiweak{" : "\\psitrans{");
  at = print_atoms (printer, at, TRUE);
  g_string_append (printer->out, "}{");
  at = print_atoms (printer, at + 1, TRUE);
  g_string_append (printer->out, "} ");
  return at;
}

static guint
print_inked (Printer *printer, const PsiFormulaAtom *open, guint at)
{
  gboolean broken = holds_newline (printer, at);

  open_ink (printer, open->group, open->ink);
  if (broken)
    g_array_append_val (printer->inks, open->ink);
  at = print_atoms (printer, at, TRUE);
  if (broken)
    g_array_set_size (printer->inks, printer->inks->len - 1);
  g_string_append_c (printer->out, '}');
  return at;
}

/* Returns where the group closes. */
static guint
print_group (Printer *printer, guint at)
{
  const PsiFormulaAtom *open = atom_at (printer, at++);
  const char *macro = NULL;

  switch (open->group) {
  case PSI_GROUP_ARROW:
  case PSI_GROUP_WEAK_ARROW:
    return print_arrow (printer, at, open->group == PSI_GROUP_WEAK_ARROW);
  case PSI_GROUP_INK:
  case PSI_GROUP_OUTER:
  case PSI_GROUP_INNER:
    if (!printer->plain)
      return print_inked (printer, open, at);
    break;
  case PSI_GROUP_MACRO:
    /* An argument cannot span lines, so then the brackets are written out. */
    macro = holds_newline (printer, at) ? NULL : open->macro;
    break;
  case PSI_GROUP_INDEX:
  case PSI_GROUP_SUBSCRIPT:
    macro = "_";
    break;
  case PSI_GROUP_OVERLINE:
    macro = "\\psiout";
    break;
  case PSI_GROUP_UNDERLINE:
    macro = "\\psiin";
    break;
  case PSI_GROUP_TILDE:
    macro = "\\tilde";
    break;
  default:
    break;
  }
  if (macro != NULL)
    g_string_append_printf (printer->out, "%s{", macro);
  at = print_atoms (printer, at, macro == NULL);
  g_string_append (printer->out, macro != NULL ? "}" : "");
  return at;
}

/* Returns where the enclosing group, or its first part, ends. */
static guint
print_atoms (Printer *printer, guint at, gboolean implied)
{
  for (;; at++) {
    const PsiFormulaAtom *atom = atom_at (printer, at);

    if (atom->implied && !implied)
      continue;
    switch (atom->kind) {
    case PSI_ATOM_WORD:
      if (atom->prose)
        at = print_prose (printer, at);
      else
        psi_tex_append_name (printer->out, atom->face, psi_atom_text (printer->formula, atom));
      break;
    case PSI_ATOM_SIGN:
      print_sign (printer, atom->sign);
      break;
    case PSI_ATOM_SPACE:
      if (at == 0 || atom[-1].kind != PSI_ATOM_NEWLINE)
        g_string_append (printer->out, "\\ ");
      break;
    case PSI_ATOM_BREAK:
      break;
    case PSI_ATOM_NEWLINE:
      print_newline (printer, atom->indent);
      break;
    case PSI_ATOM_OPEN:
      at = print_group (printer, at);
      break;
    case PSI_ATOM_NEXT:
    case PSI_ATOM_CLOSE:
      return at;
    }
  }
}

void
psi_formula_write_tex (GString *out, const PsiFormula *formula, gboolean plain)
{
  g_autoptr (GArray) inks = g_array_new (FALSE, FALSE, sizeof (PsiInk));
  Printer printer = { formula, out, plain, inks };
  gboolean lines = holds_newline (&printer, 0);

  g_string_append (out, lines ? "\\psilines{&" : "");
  print_atoms (&printer, 0, TRUE);
  g_string_append (out, lines ? "}" : "");
}

char *
psi_formula_to_tex (const PsiFormula *formula)
{
  GString *out = g_string_new (NULL);

  psi_formula_write_tex (out, formula, FALSE);
  return g_string_free (out, FALSE);
}
