#include "figure/formula-figure.h"

#include "base/i18n.h"
#include "figure/notation-private.h"
#include "figure/tex.h"
#include "figure/typeset-private.h"

#define LINE_GAP 5.5

/* Each of its lines is set, and broken, on its own, so that a page may end between two. */
typedef struct {
  PsiFigure figure;
  GPtrArray *lines[2]; /* PsiFormula: without provenances, and with them */
} FormulaFigure;

static PsiTypeset *
set_line (const FormulaFigure *self, const PsiExportOptions *options, guint index)
{
  return psi_typeset_new (self->lines[options->provenances != FALSE]->pdata[index], PSI_TYPE_SIZE,
                          psi_export_room (options));
}

static PsiScene *
draw_lines (PsiFigure *figure, const PsiExportOptions *options, GCancellable *cancellable,
            GError **error)
{
  const FormulaFigure *self = (FormulaFigure *) figure;
  PsiScene *scene = psi_scene_new ();
  double y = 0;

  for (guint i = 0; i < self->lines[0]->len; i++) {
    g_autoptr (PsiTypeset) line = set_line (self, options, i);

    y += line->extents.ascent;
    psi_scene_add_formula (scene, PSI_NO_ITEM, line, (PsiPoint){ 0, y }, (PsiPen){ PSI_INK_TEXT });
    y += line->extents.descent + LINE_GAP;
  }
  return scene;
}

static gboolean
write_lines (PsiFigure *figure, const PsiExportOptions *options, GString *out,
             GCancellable *cancellable, GError **error)
{
  const FormulaFigure *self = (FormulaFigure *) figure;
  const GPtrArray *lines = self->lines[options->provenances != FALSE];

  if (options->format == PSI_FORMAT_TEXT) {
    for (guint i = 0; i < lines->len; i++) {
      g_autofree char *text = psi_formula_to_text (lines->pdata[i]);

      g_string_append_printf (out, "%s\n", text);
    }
    return TRUE;
  }

  g_autoptr (PsiScene) scene = draw_lines (figure, options, cancellable, error);
  if (!psi_tex_check_size (psi_scene_bounds (scene), error))
    return FALSE;
  for (guint i = 0; i < lines->len; i++) {
    g_autoptr (PsiTypeset) line = set_line (self, options, i);

    g_string_append (out, lines->len > 1 ? "\\psirow{0pt}{" : "\\psidisplay{");
    psi_formula_write_tex (out, line->formula, options->theme == PSI_THEME_PLAIN);
    g_string_append (out, "}\n");
  }
  return TRUE;
}

static void
finalize_lines (PsiFigure *figure)
{
  FormulaFigure *self = (FormulaFigure *) figure;

  g_ptr_array_unref (self->lines[0]);
  g_ptr_array_unref (self->lines[1]);
}

#define FORMULA_CLASS(provenances)                                                                 \
  {                                                                                                \
    .formats = PSI_FORMATS_PICTURE | PSI_FORMATS_LATEX | PSI_FORMAT_BIT (PSI_FORMAT_TEXT),         \
    .has_provenances = (provenances), .draw = draw_lines, .write = write_lines,                    \
    .finalize = finalize_lines                                                                     \
  }

static const PsiFigureClass formula_class = FORMULA_CLASS (FALSE);
static const PsiFigureClass transition_class = FORMULA_CLASS (TRUE);

static FormulaFigure *
figure_new (const PsiFigureClass *klass, PsiStore *store, const char *title, const char *stem)
{
  FormulaFigure *self = psi_figure_alloc (klass, sizeof *self, store, title, stem);

  for (guint i = 0; i < 2; i++)
    self->lines[i] = g_ptr_array_new_with_free_func ((GDestroyNotify) psi_formula_free);
  return self;
}

/* Starts a line of one version, and makes notation that of the version. */
static PsiFormula *
add_line (FormulaFigure *self, gboolean provenances, PsiNotation *notation)
{
  PsiFormula *line = psi_formula_new ();

  notation->hide_provenances = !provenances;
  g_ptr_array_add (self->lines[provenances], line);
  return line;
}

static PsiNotation
borrow_notation (const PsiNotation *notation)
{
  return notation != NULL ? (PsiNotation){ notation->palette, notation->unfold }
                          : (PsiNotation){ 0 };
}

PsiFigure *
psi_lines_figure_new (PsiStore *store, const GPtrArray *formulas, const char *title,
                      const char *stem)
{
  FormulaFigure *self = figure_new (&formula_class, store, title, stem);

  for (guint i = 0; i < formulas->len; i++)
    g_ptr_array_add (self->lines[0], psi_formula_copy (formulas->pdata[i]));
  g_ptr_array_unref (self->lines[1]);
  self->lines[1] = g_ptr_array_ref (self->lines[0]);
  return &self->figure;
}

PsiFigure *
psi_formula_figure_new (PsiStore *store, const PsiFormula *formula, const char *title,
                        const char *stem)
{
  g_autoptr (GPtrArray) formulas = g_ptr_array_new ();

  g_ptr_array_add (formulas, psi_unconst (formula));
  return psi_lines_figure_new (store, formulas, title, stem);
}

PsiFigure *
psi_process_figure_new (PsiStore *store, const PsiProc *proc, const PsiNotation *notation)
{
  g_autoptr (PsiFormula) formula = psi_formula_new ();
  PsiNotation own = borrow_notation (notation);

  /* A figure of just "Main" would show nothing. */
  psi_formula_add_process (formula, psi_proc_shown (proc, TRUE), &own);
  return psi_formula_figure_new (store, formula, _ ("Process"), "process");
}

PsiFigure *
psi_judgement_figure_new (PsiStore *store, const PsiJudgement *judgement, PsiSemantics semantics,
                          const PsiNotation *notation)
{
  FormulaFigure *self = figure_new (&transition_class, store, _ ("Judgement"), "judgement");
  PsiNotation own = borrow_notation (notation);

  for (guint i = 0; i < 2; i++)
    psi_formula_add_judgement (add_line (self, i, &own), judgement, semantics, &own);
  return &self->figure;
}

/* The frame binders of a state, and the provenance binders of the step that leaves it. */
static PsiPalette *
state_palette (PsiStore *store, const PsiProc *opened, const PsiTraceStep *leaving,
               const PsiPalette *previous)
{
  const PsiList *binders = opened != NULL ? psi_frame_of (store, opened).binders : NULL;

  return psi_palette_with_inner (binders, leaving != NULL ? leaving->provenance.inner : NULL,
                                 previous);
}

PsiFigure *
psi_trace_figure_new (const PsiContext *context, const PsiProc *start, const PsiTraceStep *steps,
                      guint n_steps, const PsiNotation *notation)
{
  PsiStore *store = context->store;
  FormulaFigure *self = figure_new (&transition_class, store, _ ("Trace"), "trace");
  gboolean reduction = context->semantics == PSI_SEMANTICS_REDUCTION;
  PsiNotation here = borrow_notation (notation);
  g_autoptr (PsiPalette) before = NULL;

  for (guint i = 0; i <= n_steps; i++) {
    const PsiProc *written = i > 0 ? steps[i - 1].target : start;
    const PsiProc *opened = psi_proc_open (store, written, context->env);
    const PsiProc *state = opened != NULL ? opened : written;
    PsiNotation left = here;
    PsiPalette *palette =
        state_palette (store, opened, i < n_steps ? &steps[i] : NULL, here.palette);

    here.palette = palette;
    for (guint version = 0; version < 2; version++) {
      PsiFormula *line = add_line (self, version, &left);

      if (i > 0) {
        psi_formula_add_arrow (
            line, reduction ? NULL : &steps[i - 1].label,
            psi_semantics_has_provenances (context->semantics) ? &steps[i - 1].provenance : NULL,
            FALSE, &left);
      } else if (!reduction || context->env->n > 0) {
        psi_formula_add_term (line, context->env, &here);
        psi_formula_add_math (line, "▷");
      }
      psi_formula_add_process (line, i == 0 ? psi_proc_shown (state, TRUE) : state, &here);
    }
    g_clear_pointer (&before, psi_palette_unref);
    before = palette;
  }
  return &self->figure;
}
