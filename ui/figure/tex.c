#include "figure/tex.h"

#include "base/i18n.h"
#include "figure/tex-words.h"

#include <math.h>
#include <string.h>

typedef struct {
  const char *name;
  guint n_arguments;
  const char *definition;
  const char *plain; /* without colour, if that differs */
} Macro;

/* A macro comes before those that it uses. */
static const Macro macros[] = {
  { "\\psiframes", 0, "\\vartriangleright" },
  { "\\psitrans", 2, "\\xrightarrow[{#2}]{\\,#1\\,}" },
  { "\\psiweak", 2, "\\xRightarrow[{#2}]{#1}" },
  { "\\psireduces", 0, "\\longrightarrow" },
  { "\\psiout", 1, "\\overline{#1}" },
  { "\\psiin", 1, "\\underline{#1}" },
  { "\\psimsg", 1, "\\langle#1\\rangle" },
  { "\\psinew", 1, "(\\nu#1)" },
  { "\\psiassert", 1, "\\llparenthesis#1\\rrparenthesis" },
  { "\\psipar", 0, "\\mid" },
  { "\\psicasesep", 0, "\\mathrel{[\\mkern-1mu]}" },
  { "\\psilink", 0, "\\rightarrow" },
  { "\\psifresh", 0, "\\mathrel{\\#}" },
  { "\\psiouter", 2, "\\text{\\fboxsep=0.6pt\\colorbox{#1wash}{\\color{#1}$\\vphantom{by}#2$}}",
    "{#2}" },
  { "\\psiinner", 2, "\\text{\\fboxsep=0.6pt\\fboxrule=0.3pt\\color{#1}\\fbox{$\\vphantom{by}#2$}}",
    "{#2}" },
  { "\\psiword", 1, "\\text{\\csname psiword #1\\endcsname}" },
  { "\\psilines", 1, "\\mathord{\\begin{aligned}[t]#1\\end{aligned}}" },
  { "\\psidisplay", 1,
    "\\par\\addvspace{2.6ex}{\\centering\\nulldelimiterspace=0pt\\psifit{#1}\\par}\\addvspace{2.6ex}" },
  { "\\psirow", 2, "\\par\\smallskip\\noindent\\psifit{\\hspace{#1}#2}\\par" },
  { "\\psifit", 1,
    "{%\n  \\sbox0{\\hsize=\\maxdimen\\linewidth=\\maxdimen$\\displaystyle#1$}%\n"
    "  \\ifdim\\wd0>\\linewidth\\resizebox{\\linewidth}{!}{\\usebox0}\\else\\usebox0\\fi}" },
};

static const struct {
  const char *package;
  const char *uses[5]; /* none for always */
} packages[] = {
  { "amsmath" },
  { "amssymb" },
  { "mathtools", { "\\xRightarrow" } },
  { "stmaryrd", { "\\llparenthesis", "\\rrparenthesis", "\\llbracket", "\\rrbracket" } },
  { "graphicx", { "\\resizebox", "\\scalebox" } },
  { "xcolor", { "\\providecolor" } },
  { "mathpartir", { "\\inferrule" } },
  { "ebproof", { "\\begin{prooftree}" } },
  { "tikz", { "\\begin{tikzpicture}" } },
};

#define TIKZ_LIBRARIES "\\usetikzlibrary{arrows.meta,shapes.geometric}\n"

void
psi_append_number (GString *out, double number)
{
  gint64 hundredths = llround (number * 100);
  gint64 magnitude = ABS (hundredths);

  g_string_append_printf (out, "%s%" G_GINT64_FORMAT, hundredths < 0 ? "-" : "", magnitude / 100);
  if (magnitude % 10 != 0)
    g_string_append_printf (out, ".%02d", (int) (magnitude % 100));
  else if (magnitude % 100 != 0)
    g_string_append_printf (out, ".%d", (int) (magnitude % 100 / 10));
}

gboolean
psi_tex_check_size (PsiRect bounds, GError **error)
{
  /* TeX leaves more air between rows than a scene does. */
  if (fmax (1.1 * bounds.width, 1.5 * bounds.height) <= PSI_TEX_MAX_LENGTH)
    return TRUE;
  g_set_error (error, PSI_FIGURE_ERROR, PSI_FIGURE_ERROR_TOO_LARGE,
               _ ("the figure measures %.0f by %.0f points, which is too large for TeX; export a "
                  "part of it, or use PDF or SVG"),
               bounds.width, bounds.height);
  return FALSE;
}

/* Whether text has word, and not just a longer one that starts with it. */
static gboolean
mentions (const char *text, const char *word)
{
  gsize length = strlen (word);

  for (const char *at = text; (at = strstr (at, word)) != NULL; at += length)
    if (!g_ascii_isalpha (at[length]) || !g_ascii_isalpha (at[length - 1]))
      return TRUE;
  return FALSE;
}

static void
define_colours (GString *out, const char *body, PsiTheme theme)
{
  gboolean used[PSI_N_INKS] = { FALSE };

  for (PsiInk ink = PSI_INK_TEXT; ink < PSI_N_INKS; ink++) {
    g_autofree char *outer = g_strdup_printf ("\\psiouter{%s}", psi_ink_tex (ink));

    used[ink] |= mentions (body, psi_ink_tex (ink));
    used[psi_ink_wash (ink)] |= mentions (body, outer);
  }
  for (PsiInk ink = PSI_INK_TEXT; ink < PSI_N_INKS; ink++)
    if (used[ink])
      g_string_append_printf (out, "\\providecolor{%s}{HTML}{%06X}%%\n", psi_ink_tex (ink),
                              psi_ink_rgb (ink, theme));
}

static void
define_macros (GString *out, const char *body, PsiTheme theme)
{
  for (guint i = 0; i < G_N_ELEMENTS (macros); i++) {
    const Macro *macro = &macros[i];

    if (!mentions (body, macro->name) && !mentions (out->str, macro->name))
      continue;
    g_string_append_printf (out, "\\providecommand{%s}", macro->name);
    if (macro->n_arguments > 0)
      g_string_append_printf (out, "[%u]", macro->n_arguments);
    g_string_append_printf (out, "{%s}%%\n",
                            theme == PSI_THEME_PLAIN && macro->plain != NULL ? macro->plain
                                                                             : macro->definition);
  }
}

/* Each colour is also a macro that colours its argument. */
static void
define_inks (GString *out, const char *body)
{
  for (PsiInk ink = PSI_INK_TEXT; ink < PSI_N_INKS; ink++) {
    g_autofree char *macro = g_strconcat ("\\", psi_ink_tex (ink), NULL);

    if (mentions (body, macro))
      g_string_append_printf (out, "\\providecommand{%s}[1]{{\\color{%s}#1}}%%\n", macro,
                              macro + 1);
  }
}

static void
load_packages (GString *out, const char *margin, const char *definitions, const char *body)
{
  g_string_append_printf (out, "%s\\usepackage{", margin);
  for (guint i = 0; i < G_N_ELEMENTS (packages); i++) {
    gboolean needed = packages[i].uses[0] == NULL;

    for (const char *const *use = packages[i].uses; *use != NULL; use++)
      needed |= mentions (body, *use) || mentions (definitions, *use);
    if (needed)
      g_string_append_printf (out, "%s%s", i > 0 ? "," : "", packages[i].package);
  }
  g_string_append (out, "}\n");
  if (mentions (body, "\\begin{tikzpicture}"))
    g_string_append_printf (out, "%s" TIKZ_LIBRARIES, margin);
}

char *
psi_tex_finish (const char *body, const PsiExportOptions *options)
{
  g_autoptr (GString) definitions = g_string_new (NULL);
  GString *out = g_string_new ("% Made by Psiscope. ");
  /* LaTeX sets the figure on its page, which is white. */
  PsiTheme theme = options->theme == PSI_THEME_DARK ? PSI_THEME_LIGHT : options->theme;

  define_macros (definitions, body, theme);
  define_inks (definitions, body);
  define_colours (definitions, body, theme);
  psi_tex_define_words (definitions, body);
  if (options->fragment || options->format == PSI_FORMAT_TIKZ) {
    g_string_append (out, "Define a macro or colour first to change it. The preamble needs:\n");
    load_packages (out, "%   ", definitions->str, body);
    g_string_append_printf (out, "%s%s", definitions->str, body);
    return g_string_free (out, FALSE);
  }
  g_string_append (out, "Compile it with pdflatex.\n\\documentclass[border={1pt 3pt}, varwidth=");
  psi_append_number (out, options->width > 0 ? fmin (options->width, PSI_TEX_MAX_LENGTH)
                                             : PSI_TEX_MAX_LENGTH);
  g_string_append (out, "bp]{standalone}\n");
  load_packages (out, "", definitions->str, body);
  g_string_append_printf (out, "%s\\begin{document}\n%s%s\\end{document}\n", definitions->str, body,
                          g_str_has_suffix (body, "\n") ? "" : "\n");
  return g_string_free (out, FALSE);
}
