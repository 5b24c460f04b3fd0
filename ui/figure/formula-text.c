/* Formulas as Unicode text and as Pango markup. */
#include "figure/formula-private.h"

typedef struct {
  const PsiFormula *formula;
  GString *out;
  gboolean markup;
  PsiTheme theme;
  gboolean line_start;
  gboolean space_due;
} Printer;

static guint print_atoms (Printer *printer, guint at);

static void
settle_space (Printer *printer)
{
  if (printer->space_due && !printer->line_start)
    g_string_append_c (printer->out, ' ');
  printer->space_due = FALSE;
}

static void
print_text (Printer *printer, const char *text)
{
  settle_space (printer);
  printer->line_start = FALSE;
  if (printer->markup) {
    g_autofree char *escaped = g_markup_escape_text (text, -1);

    g_string_append (printer->out, escaped);
  } else {
    g_string_append (printer->out, text);
  }
}

static void
print_tag (Printer *printer, const char *tag)
{
  if (!printer->markup)
    return;
  if (tag[0] == '<' && tag[1] != '/')
    settle_space (printer);
  g_string_append (printer->out, tag);
}

static void
print_word (Printer *printer, const PsiAtom *atom)
{
  static const char *const tags[PSI_N_FACES][2] = {
    [PSI_FACE_ITALIC] = { "<i>", "</i>" },
    [PSI_FACE_LETTER] = { "<i>", "</i>" },
    [PSI_FACE_BOLD] = { "<b>", "</b>" },
    [PSI_FACE_CAPS] = { "<span variant=\"small-caps\">", "</span>" },
  };
  const char *const *tag = tags[atom->face];

  print_tag (printer, tag[0] != NULL ? tag[0] : "");
  print_text (printer, psi_atom_text (printer->formula, atom));
  print_tag (printer, tag[1] != NULL ? tag[1] : "");
}

static void
print_sign (Printer *printer, const PsiSign *sign, const PsiAtom *next)
{
  gboolean spaced = sign->spacing == PSI_CLASS_BINARY || sign->spacing == PSI_CLASS_RELATION;
  const char *text = printer->markup ? psi_sign_shown (sign) : sign->text;

  if (g_str_equal (sign->text, "𝟏"))
    text = "1";
  else if (!printer->markup && g_str_equal (text, "′"))
    text = "'";
  printer->space_due |= spaced;
  print_text (printer, text);
  /* Names are listed without spaces, as in a model; facts and conditions with them. */
  for (; sign->spacing == PSI_CLASS_PUNCTUATION && next != NULL && !spaced; next++) {
    spaced = next->kind == PSI_ATOM_OPEN && next->group == PSI_GROUP_MARK &&
             next->mark.kind == PSI_MARK_FACT;
    if (next->kind != PSI_ATOM_BREAK)
      break;
  }
  printer->space_due = spaced;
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
    print_tag (printer, "<sub>");
    print_text (printer, printer->markup ? "" : "[");
    at = print_atoms (printer, at);
    print_text (printer, printer->markup ? "" : "]");
    print_tag (printer, "</sub>");
  }
  printer->space_due = TRUE;
  return at;
}

static char *
group_attributes (const PsiAtom *open, PsiTheme theme)
{
  if (open->group == PSI_GROUP_OVERLINE)
    return g_strdup (" overline=\"single\"");
  if (open->group == PSI_GROUP_UNDERLINE)
    return g_strdup (" underline=\"single\"");
  if (open->group != PSI_GROUP_INK && open->group != PSI_GROUP_OUTER &&
      open->group != PSI_GROUP_INNER)
    return NULL;

  GString *attributes = g_string_new (NULL);
  if (open->ink != PSI_INK_NONE)
    g_string_append_printf (attributes, " foreground=\"#%06x\"", psi_ink_rgb (open->ink, theme));
  if (open->group == PSI_GROUP_OUTER && open->ink != PSI_INK_NONE)
    g_string_append_printf (attributes, " background=\"#%06x\"",
                            psi_ink_rgb (psi_ink_wash (open->ink), theme));
  if (open->group == PSI_GROUP_INNER)
    g_string_append (attributes, " underline=\"double\"");
  return g_string_free (attributes, FALSE);
}

/* Returns where the group closes. */
static guint
print_group (Printer *printer, guint at)
{
  const PsiAtom *open = psi_formula_atom (printer->formula, at++);
  gboolean lowered = open->group == PSI_GROUP_INDEX || open->group == PSI_GROUP_SUBSCRIPT;
  g_autofree char *attributes = printer->markup ? group_attributes (open, printer->theme) : NULL;

  if (open->group == PSI_GROUP_ARROW || open->group == PSI_GROUP_WEAK_ARROW)
    return print_arrow (printer, at, open->group == PSI_GROUP_WEAK_ARROW);
  if (attributes != NULL) {
    print_tag (printer, "<span");
    g_string_append_printf (printer->out, "%s>", attributes);
  }
  if (!printer->markup && open->group == PSI_GROUP_OVERLINE)
    print_text (printer, "'");
  if (!printer->markup && open->group == PSI_GROUP_SUBSCRIPT)
    print_text (printer, "_");
  print_tag (printer, lowered ? "<sub>" : "");
  at = print_atoms (printer, at);
  print_tag (printer, lowered ? "</sub>" : "");
  if (open->group == PSI_GROUP_TILDE)
    print_text (printer, "\u0303");
  print_tag (printer, attributes != NULL ? "</span>" : "");
  return at;
}

/* Returns where the enclosing group, or its first part, ends. */
static guint
print_atoms (Printer *printer, guint at)
{
  guint n = printer->formula->atoms->len;

  for (; at < n; at++) {
    const PsiAtom *atom = psi_formula_atom (printer->formula, at);

    switch (atom->kind) {
    case PSI_ATOM_WORD:
      print_word (printer, atom);
      break;
    case PSI_ATOM_SIGN:
      print_sign (printer, atom->sign, at + 2 < n ? atom + 1 : NULL);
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

static char *
print_formula (const PsiFormula *formula, gboolean markup, PsiTheme theme)
{
  Printer printer = { formula, g_string_new (NULL), markup, theme, .line_start = TRUE };

  print_atoms (&printer, 0);
  return g_string_free (printer.out, FALSE);
}

char *
psi_formula_to_text (const PsiFormula *formula)
{
  return print_formula (formula, FALSE, PSI_THEME_PLAIN);
}

char *
psi_formula_to_markup (const PsiFormula *formula, PsiTheme theme)
{
  return print_formula (formula, TRUE, theme);
}
