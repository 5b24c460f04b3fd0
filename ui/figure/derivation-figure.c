#include "figure/derivation-tree.h"

#include "report/json.h"
#include "report/text.h"

#include "base/i18n.h"

#define INDEX_BITS 24
#define MAX_SYMBOLS 40000000

typedef struct {
  PsiFigure figure;
  PsiDerivation *derivation;
  PsiDerivationView view;
  GArray *folded;
} DerivationFigure;

PsiItemId
psi_part_id (PsiPart part)
{
  if (part.kind == PSI_PART_NONE)
    return PSI_NO_ITEM;
  return (PsiItemId) part.node << 32 | (PsiItemId) part.kind << INDEX_BITS | part.index;
}

PsiPart
psi_part_from_id (PsiItemId id)
{
  return (PsiPart){ (guint32) id >> INDEX_BITS, id >> 32, id & ((1U << INDEX_BITS) - 1) };
}

PsiDerivationView
psi_derivation_view_default (void)
{
  return (PsiDerivationView){ .names = TRUE,
                              .elide = TRUE,
                              .merge = TRUE,
                              .abbreviate = TRUE,
                              .provenances = TRUE,
                              .crossing = TRUE,
                              .side_conditions = TRUE };
}

PsiScene *
psi_derivation_scene (const PsiDerivation *derivation, const PsiDerivationView *view)
{
  g_autoptr (PsiTree) tree = psi_derivation_tree (
      derivation, view, (PsiTreeStyle){ view->width, view->layout == PSI_LAYOUT_OUTLINE });

  return psi_tree_scene (tree);
}

static PsiTree *
export_tree (const DerivationFigure *self, const PsiExportOptions *options, GError **error)
{
  PsiDerivationView view = self->view;

  view.provenances = options->provenances;
  view.side_conditions &= options->annotations;
  /* The crossing explains; it is no part of the paper's notation, and LaTeX does not draw it. */
  view.crossing &= options->annotations && options->theme != PSI_THEME_PLAIN &&
                   (PSI_FORMAT_BIT (options->format) & PSI_FORMATS_PICTURE) != 0;

  g_autoptr (PsiTree) tree = psi_derivation_tree (
      self->derivation, &view, psi_tree_export_style (options, view.layout == PSI_LAYOUT_OUTLINE));
  if (!tree->cut)
    return g_steal_pointer (&tree);
  g_set_error_literal (
      error, PSI_FIGURE_ERROR, PSI_FIGURE_ERROR_TOO_LARGE,
      _ ("the derivation is too large for a figure; merge, elide or fold parts of it, or export a subtree"));
  return NULL;
}

static PsiScene *
draw_derivation (PsiFigure *figure, const PsiExportOptions *options, GCancellable *cancellable,
                 GError **error)
{
  g_autoptr (PsiTree) tree = export_tree ((DerivationFigure *) figure, options, error);

  return tree != NULL ? psi_tree_scene (tree) : NULL;
}

/* Text and JSON abbreviate nothing, so they grow as the square of a wide process. */
static gboolean
check_written_size (const PsiDerivation *derivation, GError **error)
{
  g_autoptr (GPtrArray) nodes = psi_derivation_nodes (derivation);
  guint64 symbols = 0;

  for (guint i = 0; i < nodes->len; i++) {
    const PsiJudgement *judgement = &((const PsiDerivation *) nodes->pdata[i])->conclusion;

    symbols += (guint64) judgement->env->size + judgement->source->size + judgement->target->size;
  }
  if (symbols > MAX_SYMBOLS)
    g_set_error_literal (error, PSI_FIGURE_ERROR, PSI_FIGURE_ERROR_TOO_LARGE,
                         _ ("the derivation is too large to write out in full; a picture or LaTeX "
                            "shows it in short"));
  return symbols <= MAX_SYMBOLS;
}

static gboolean
write_derivation (PsiFigure *figure, const PsiExportOptions *options, GString *out,
                  GCancellable *cancellable, GError **error)
{
  const DerivationFigure *self = (DerivationFigure *) figure;
  g_autoptr (GPtrArray) nodes = psi_derivation_nodes (self->derivation);
  const PsiDerivation *shown = nodes->pdata[self->view.root < nodes->len ? self->view.root : 0];

  if ((PSI_FORMAT_BIT (options->format) & PSI_FORMATS_LATEX) == 0 &&
      !check_written_size (shown, error))
    return FALSE;
  if (options->format == PSI_FORMAT_TEXT) {
    psi_text_derivation (out, shown, 0, options->unicode ? PSI_PRINT_UNICODE : PSI_PRINT_ASCII);
    return TRUE;
  }
  if (options->format == PSI_FORMAT_JSON) {
    g_autoptr (JsonBuilder) builder = json_builder_new ();

    psi_json_derivation (builder, NULL, shown, TRUE);

    g_autofree char *json = psi_json_to_string (builder);
    g_string_append (out, json);
    return TRUE;
  }

  g_autoptr (PsiTree) tree = export_tree (self, options, error);
  return tree != NULL && psi_tree_write_tex (tree, options, out, error);
}

static void
finalize_derivation (PsiFigure *figure)
{
  DerivationFigure *self = (DerivationFigure *) figure;

  psi_derivation_unref (self->derivation);
  g_clear_pointer (&self->view.palette, psi_palette_unref);
  g_array_unref (self->folded);
}

static const PsiFigureClass derivation_class = {
  .formats = PSI_FORMATS_PICTURE | PSI_FORMATS_LATEX | PSI_FORMAT_BIT (PSI_FORMAT_JSON) |
             PSI_FORMAT_BIT (PSI_FORMAT_TEXT),
  .has_provenances = TRUE,
  .has_proofs = TRUE,
  .has_annotations = TRUE,
  .draw = draw_derivation,
  .write = write_derivation,
  .finalize = finalize_derivation,
};

PsiFigure *
psi_derivation_figure_new (PsiStore *store, PsiDerivation *derivation,
                           const PsiDerivationView *view)
{
  DerivationFigure *self =
      psi_figure_alloc (&derivation_class, sizeof *self, store,
                        view->root > 0 ? _ ("Subderivation") : _ ("Derivation"), "derivation");

  self->derivation = psi_derivation_ref (derivation);
  self->view = *view;
  self->view.folded = self->folded = g_array_new (FALSE, FALSE, sizeof (guint));
  if (view->folded != NULL)
    g_array_append_vals (self->folded, view->folded->data, view->folded->len);
  if (view->palette != NULL)
    psi_palette_ref (view->palette);
  return &self->figure;
}
