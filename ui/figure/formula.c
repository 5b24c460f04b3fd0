#include "figure/formula-private.h"

#include <string.h>

PsiFormula *
psi_formula_new (void)
{
  PsiFormula *formula = g_new (PsiFormula, 1);

  formula->atoms = g_array_new (FALSE, FALSE, sizeof (PsiFormulaAtom));
  formula->strings = g_string_new (NULL);
  return formula;
}

void
psi_formula_free (PsiFormula *formula)
{
  if (formula == NULL)
    return;
  g_array_unref (formula->atoms);
  g_string_free (formula->strings, TRUE);
  g_free (formula);
}

void
psi_formula_append (PsiFormula *formula, const PsiFormula *other)
{
  guint first = formula->atoms->len;

  g_array_append_vals (formula->atoms, other->atoms->data, other->atoms->len);
  for (guint i = first; i < formula->atoms->len; i++) {
    PsiFormulaAtom *atom = &g_array_index (formula->atoms, PsiFormulaAtom, i);

    if (atom->kind == PSI_ATOM_WORD)
      atom->text += formula->strings->len;
  }
  g_string_append_len (formula->strings, other->strings->str, other->strings->len);
}

PsiFormula *
psi_formula_copy (const PsiFormula *formula)
{
  PsiFormula *copy = psi_formula_new ();

  psi_formula_append (copy, formula);
  return copy;
}

void
psi_formula_add_atom (PsiFormula *formula, PsiFormulaAtom atom)
{
  g_array_append_val (formula->atoms, atom);
}

static void
add_string (PsiFormula *formula, PsiFace face, gboolean prose, const char *text, gssize length)
{
  psi_formula_add_atom (formula, (PsiFormulaAtom){ PSI_ATOM_WORD, .face = face, .prose = prose,
                                                   .text = formula->strings->len });
  g_string_append_len (formula->strings, text, length);
  g_string_append_c (formula->strings, '\0');
}

void
psi_formula_add_word (PsiFormula *formula, PsiFace face, const char *text, gssize length)
{
  add_string (formula, face, FALSE, text, length);
}

void
psi_formula_add_break (PsiFormula *formula, guint cost)
{
  psi_formula_add_atom (formula,
                        (PsiFormulaAtom){ PSI_ATOM_BREAK, .cost = cost, .indent = cost > 0 });
}

void
psi_formula_add_space (PsiFormula *formula)
{
  psi_formula_add_break (formula, 0);
  psi_formula_add_atom (formula, (PsiFormulaAtom){ PSI_ATOM_SPACE });
}

void
psi_formula_add_text (PsiFormula *formula, const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);

  for (const char *at = valid; *at != '\0';) {
    gsize length = strcspn (at, " \t\r\n");

    if (length > 0)
      add_string (formula, PSI_FACE_ROMAN, TRUE, at, length);
    else if (*at == '\n')
      psi_formula_add_atom (formula, (PsiFormulaAtom){ PSI_ATOM_NEWLINE });
    else
      psi_formula_add_space (formula);
    at += MAX (length, 1);
  }
}

void
psi_formula_add_keyword (PsiFormula *formula, const char *word)
{
  add_string (formula, PSI_FACE_BOLD, TRUE, word, -1);
}

void
psi_formula_begin (PsiFormula *formula, PsiGroup group)
{
  psi_formula_add_atom (formula, (PsiFormulaAtom){ PSI_ATOM_OPEN, .group = group });
}

void
psi_formula_begin_ink (PsiFormula *formula, PsiInk ink)
{
  psi_formula_add_atom (formula,
                        (PsiFormulaAtom){ PSI_ATOM_OPEN, .group = PSI_GROUP_INK, .ink = ink });
}

void
psi_formula_begin_mark (PsiFormula *formula, PsiMark mark)
{
  psi_formula_add_atom (formula,
                        (PsiFormulaAtom){ PSI_ATOM_OPEN, .group = PSI_GROUP_MARK, .mark = mark });
}

void
psi_formula_next (PsiFormula *formula)
{
  psi_formula_add_atom (formula, (PsiFormulaAtom){ PSI_ATOM_NEXT });
}

void
psi_formula_end (PsiFormula *formula)
{
  psi_formula_add_atom (formula, (PsiFormulaAtom){ PSI_ATOM_CLOSE });
}

static void
add_implied (PsiFormula *formula, const char *math)
{
  guint first = formula->atoms->len;

  psi_formula_add_math (formula, math);
  for (guint i = first; i < formula->atoms->len; i++)
    g_array_index (formula->atoms, PsiFormulaAtom, i).implied = TRUE;
}

void
psi_formula_begin_macro (PsiFormula *formula, const char *macro, const char *before)
{
  psi_formula_add_atom (
      formula, (PsiFormulaAtom){ PSI_ATOM_OPEN, .group = PSI_GROUP_MACRO, .macro = macro });
  add_implied (formula, before);
}

void
psi_formula_end_macro (PsiFormula *formula, const char *after)
{
  add_implied (formula, after);
  psi_formula_end (formula);
}

void
psi_formula_add_spelling (PsiFormula *formula, PsiFace face, const char *spelling)
{
  const char *end = spelling + strlen (spelling);
  const char *primes = end;

  while (primes > spelling + 1 && primes[-1] == '\'')
    primes--;

  const char *digits = primes;
  while (digits > spelling && g_ascii_isdigit (digits[-1]))
    digits--;
  /* After an underscore they stay on the line, so that x_1 and x1 look different. */
  if (digits == spelling || digits[-1] == '_')
    digits = primes;

  gboolean one_letter = face == PSI_FACE_ITALIC && g_utf8_next_char (spelling) == digits &&
                        g_unichar_isalpha (g_utf8_get_char (spelling));
  psi_formula_add_word (formula, one_letter ? PSI_FACE_LETTER : face, spelling, digits - spelling);
  if (digits < primes) {
    psi_formula_begin (formula, PSI_GROUP_INDEX);
    psi_formula_add_word (formula, PSI_FACE_ROMAN, digits, primes - digits);
    psi_formula_end (formula);
  }
  for (; primes < end; primes++)
    psi_formula_add_math (formula, "′");
}

void
psi_formula_add_numbered (PsiFormula *formula, const char *letter, guint number)
{
  g_autofree char *math = g_strdup_printf ("%s_{%u}", letter, number);

  psi_formula_add_math (formula, math);
}

/* A letter, which may carry a tilde, a bar over it or a bar under it. */
static const char *
add_letter (PsiFormula *formula, const char *at)
{
  gunichar letter = g_utf8_get_char (at);
  gunichar accent = 0;
  char text[8] = { 0 };

  at = g_utf8_next_char (at);
  if (!g_unichar_decompose (letter, &letter, &accent) && g_unichar_ismark (g_utf8_get_char (at))) {
    accent = g_utf8_get_char (at);
    at = g_utf8_next_char (at);
  }
  if (accent != 0)
    psi_formula_begin (formula, accent == 0x303   ? PSI_GROUP_TILDE
                                : accent == 0x332 ? PSI_GROUP_UNDERLINE
                                                  : PSI_GROUP_OVERLINE);
  g_unichar_to_utf8 (letter, text);
  psi_formula_add_word (formula, PSI_FACE_LETTER, text, -1);
  if (accent != 0)
    psi_formula_end (formula);
  return at;
}

static const char *
add_math_token (PsiFormula *formula, const char *at)
{
  const PsiSign *sign = psi_sign_find (*at == '\'' ? "′" : *at == '-' ? "−" : at);
  gsize digits = strspn (at, "0123456789");
  gsize lower = strspn (at, "abcdefghijklmnopqrstuvwxyz");

  if (*at == ' ')
    return at + 1;
  if (*at == '_' && at[1] != '\0') {
    psi_formula_begin (formula, PSI_GROUP_SUBSCRIPT);
    if (at[1] == '{') {
      for (at += 2; *at != '\0' && *at != '}';)
        at = add_math_token (formula, at);
      at += *at == '}';
    } else {
      at = add_math_token (formula, at + 1);
    }
    psi_formula_end (formula);
    return at;
  }
  if (sign != NULL) {
    psi_formula_add_atom (formula, (PsiFormulaAtom){ PSI_ATOM_SIGN, .sign = sign });
    return at + (*at == '\'' || *at == '-' ? 1 : strlen (sign->text));
  }
  if (digits > 0 || lower > 1) {
    psi_formula_add_word (formula, PSI_FACE_ROMAN, at, digits + lower);
    return at + digits + lower;
  }
  if (g_unichar_isalpha (g_utf8_get_char (at)))
    return add_letter (formula, at);
  add_string (formula, PSI_FACE_ROMAN, TRUE, at, g_utf8_next_char (at) - at);
  return g_utf8_next_char (at);
}

void
psi_formula_add_math (PsiFormula *formula, const char *math)
{
  while (*math != '\0')
    math = add_math_token (formula, math);
}
