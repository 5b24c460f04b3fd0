#include "figure/signs.h"

#include <string.h>

#define ORD PSI_CLASS_ORDINARY
#define BIN PSI_CLASS_BINARY
#define REL PSI_CLASS_RELATION
#define PUNCT PSI_CLASS_PUNCTUATION
#define OPEN PSI_CLASS_OPEN

/* The commonest first, and a longer spelling before one that it starts with. */
static const PsiSign signs[] = {
  { "(", "(", OPEN },
  { ")", ")", ORD },
  { ",", ",", PUNCT },
  { ".", ".", ORD },
  { "|", "\\psipar", REL },
  { "⟨", "\\langle", OPEN, "<" },
  { "⟩", "\\rangle", ORD, ">" },
  { "⦇", "\\llparenthesis", OPEN, "(|" },
  { "⦈", "\\rrparenthesis", ORD, "|)" },
  { "▷", "\\psiframes", REL, "|>", "⊳" },
  { "⊢", "\\vdash", REL, "|-" },
  { "→", "\\psilink", REL, "->" },
  { "⊗", "\\otimes", BIN, "*" },
  { ";", ";", PUNCT },
  { "!", "{!}", ORD },
  { "?", "{?}", ORD },
  { "{", "\\{", OPEN },
  { "}", "\\}", ORD },
  { "[", "[", OPEN },
  { "]", "]", ORD },
  { "+", "+", BIN },
  { "=", "=", REL },
  { ":=", ":=", REL },
  { ":-", "\\mathrel{{:}{-}}", REL, NULL, ":−" },
  { "::", "::", REL },
  { ":", ":", REL },
  { "#", "\\psifresh", REL },
  { "@", "@", ORD },
  { "/", "/", ORD },
  { "*", "*", BIN },
  { "<", "<", REL },
  { ">", ">", REL },
  { "−", "-", BIN, "-" },
  { "′", "'", ORD, "'" },
  { "⊥", "\\bot", ORD, "_|_" },
  { "⊤", "\\top", ORD, "true" },
  { "…", "\\mathord{\\ldots}", ORD, "...", ".\u2009.\u2009." },
  { "⋯", "\\mathord{\\cdots}", ORD, "...", "⋅\u2009⋅\u2009⋅" },
  { "⋮", "\\vdots", ORD, ":" },
  { "×", "\\times", BIN, "x" },
  { "·", "\\cdot", BIN, "." },
  { "≠", "\\neq", REL, "!=" },
  { "≺", "\\prec", REL, "<" },
  { "⋎", "\\mathrel{\\curlyvee}", REL, "~" },
  { "▯", "\\psicasesep", REL, "[]" },
  { "¬", "\\neg", ORD, "~" },
  { "∧", "\\wedge", BIN, "&" },
  { "∨", "\\vee", BIN, "or" },
  { "∪", "\\cup", BIN, "U" },
  { "∩", "\\cap", BIN, "^" },
  { "∖", "\\setminus", BIN, "\\" },
  { "∈", "\\in", REL, "in" },
  { "∉", "\\notin", REL, "not in" },
  { "⊆", "\\subseteq", REL, "<=" },
  { "∅", "\\emptyset", ORD, "{}" },
  { "∀", "\\forall", ORD, "all " },
  { "∃", "\\exists", ORD, "some " },
  { "≡", "\\equiv", REL, "==" },
  { "≢", "\\not\\equiv", REL, "=/=" },
  { "∼", "\\sim", REL, "~" },
  { "≁", "\\nsim", REL, "/~" },
  { "≈", "\\approx", REL, "~~" },
  { "≉", "\\not\\approx", REL, "/~~" },
  { "≃", "\\simeq", REL, "~=" },
  { "≅", "\\cong", REL, "~=" },
  { "≤", "\\leq", REL, "<=" },
  { "≥", "\\geq", REL, ">=" },
  { "⊬", "\\nvdash", REL, "|/-" },
  { "⊨", "\\vDash", REL, "|=" },
  { "⊭", "\\nvDash", REL, "|/=" },
  { "↓", "{\\downarrow}", ORD, "v" },
  { "⇓", "{\\Downarrow}", ORD, "V" },
  { "←", "\\leftarrow", REL, "<-" },
  { "↔", "\\leftrightarrow", REL, "<->" },
  { "↛", "\\nrightarrow", REL, "-/>" },
  { "↦", "\\mapsto", REL, "|->" },
  { "⇒", "\\Rightarrow", REL, "=>" },
  { "⇐", "\\Leftarrow", REL, "<=" },
  { "⟪", "\\langle\\!\\langle", OPEN, "<<" },
  { "⟫", "\\rangle\\!\\rangle", ORD, ">>" },
  { "⟦", "\\llbracket", OPEN, "[[" },
  { "⟧", "\\rrbracket", ORD, "]]" },
  { "•", "{\\bullet}", ORD, "*" },
  { "✓", "\\checkmark", ORD, "ok" },
  { "𝟏", "\\mathbf{1}", ORD, "1" },
  { "𝒟", "\\mathcal{D}", ORD, "D" },
  { "𝒫", "\\mathcal{P}", ORD, "Proc" },
  { "ℱ", "\\mathcal{F}", ORD, "F" },
};

const PsiSign *
psi_sign_find (const char *text)
{
  for (guint i = 0; i < G_N_ELEMENTS (signs); i++)
    if (signs[i].text[0] == text[0] && strncmp (text, signs[i].text, strlen (signs[i].text)) == 0)
      return &signs[i];
  return NULL;
}

const PsiWord *
psi_sign_word (const PsiSign *sign)
{
  const PsiWord *word = psi_word (PSI_FACE_SYMBOL, sign->glyph != NULL ? sign->glyph : sign->text);

  if (word->missing)
    word = psi_word (PSI_FACE_SYMBOL, sign->text);
  return word->missing && sign->stand_in != NULL ? psi_word (PSI_FACE_SYMBOL, sign->stand_in)
                                                 : word;
}
