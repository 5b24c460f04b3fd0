/* Why a condition holds, as a tree of the calculus's rules. */
#include "figure/derivation-figure.h"

#include "base/i18n.h"
#include "figure/formula-private.h"
#include "figure/tree.h"
#include "report/text.h"

#include <string.h>

/* A proof shares premises, so written out it may be exponentially large. After this many nodes a
 * premise that was proved before is folded, and after ten times as many every premise is. */
#define MANY_NODES 100

typedef struct {
  PsiNotation notation;
  GPtrArray *nodes;
  GHashTable *proved;
} Builder;

typedef struct {
  PsiFigure figure;
  PsiProof *proof;
  PsiPalette *palette;
} ProofFigure;

static const char *
add_rule_word (PsiFormula *formula, const char *at)
{
  const char *end = at;

  while (*end == '_' || *end == '\'' || (guchar) *end >= 0x80 || g_ascii_isalnum (*end))
    end++;

  g_autofree char *word = g_strndup (at, end - at);
  if (g_str_equal (word, "not") || g_str_equal (word, "true"))
    psi_formula_add_math (formula, *word == 'n' ? "¬" : "⊤");
  else
    psi_formula_add_spelling (formula,
                              g_unichar_isupper (g_utf8_get_char (word)) || *word == '_'
                                  ? PSI_FACE_ITALIC
                              : g_ascii_isdigit (*word) ? PSI_FACE_ROMAN
                                                        : PSI_FACE_SANS,
                              word);
  return end;
}

/* "X -> Y :- on(X), on(Y)." in the notation of the rest. */
static void
add_rule (PsiFormula *formula, const char *rule)
{
  static const char *const twins[][2] = {
    { "->", "→" }, { "!=", "≠" }, { "<", "≺" }, { "~", "⋎" }, { ":-", ":-" }, { ".", "" },
  };

  while (*rule != '\0') {
    guint i = 0;

    while (i < G_N_ELEMENTS (twins) && !g_str_has_prefix (rule, twins[i][0]))
      i++;
    if (i < G_N_ELEMENTS (twins)) {
      if (*rule == ':')
        psi_formula_add_break (formula, 1);
      psi_formula_add_math (formula, twins[i][1]);
      rule += strlen (twins[i][0]);
    } else if (*rule == '_' || (guchar) *rule >= 0x80 || g_ascii_isalnum (*rule)) {
      rule = add_rule_word (formula, rule);
    } else {
      psi_formula_add_math (formula, (char[]){ *rule, '\0' });
      if (rule[0] == ',' && rule[1] == ' ')
        psi_formula_add_break (formula, 3);
      rule++;
    }
  }
}

G_GNUC_NO_INLINE static PsiTreeNode *
add_step (Builder *builder, PsiTreeNode *parent, const PsiProof *proof)
{
  PsiFormula *conclusion = psi_formula_new ();
  PsiItemId id = psi_part_id ((PsiPart){ PSI_PART_INFERENCE, builder->nodes->len });
  PsiTreeNode *node = psi_tree_node_new (parent, id, conclusion);

  g_ptr_array_add (builder->nodes, psi_unconst (proof));
  if (proof->kind == PSI_PROOF_FACT)
    psi_formula_begin_mark (conclusion, (PsiMark){ PSI_MARK_FACT, proof->conclusion });
  psi_formula_add_term (conclusion, proof->conclusion, &builder->notation);
  if (proof->kind == PSI_PROOF_FACT)
    psi_formula_end (conclusion);

  node->has_bar = TRUE;
  node->side_id = node->apart_id = id;
  node->side = psi_formula_new ();
  if (proof->kind == PSI_PROOF_RULE && proof->rule != NULL)
    add_rule (node->side, proof->rule);
  else if (proof->kind == PSI_PROOF_FACT)
    psi_formula_add_text (node->side, _ ("fact"));
  else if (proof->kind == PSI_PROOF_ABSENT)
    psi_formula_add_text (node->side, _ ("not derivable"));
  else if (proof->kind == PSI_PROOF_DIFFERENT)
    psi_formula_add_text (node->side, _ ("different terms"));
  else
    psi_formula_add_text (node->side, _ ("always"));
  return node;
}

static PsiTreeNode *
add_proof (Builder *builder, PsiTreeNode *parent, const PsiProof *proof)
{
  guint number = builder->nodes->len;
  gboolean again = !g_hash_table_add (builder->proved, psi_unconst (proof));
  PsiTreeNode *node = add_step (builder, parent, proof);

  if (proof->n_premises > 0 && number > (again ? MANY_NODES : 10 * MANY_NODES))
    psi_tree_node_new_math (node, psi_part_id ((PsiPart){ PSI_PART_FOLD, number }), "⋮");
  else
    for (guint i = 0; i < proof->n_premises; i++)
      add_proof (builder, node, proof->premises[i]);
  return node;
}

static PsiTree *
build_tree (const PsiProof *proof, const PsiPalette *palette, GPtrArray *nodes)
{
  g_autoptr (GHashTable) proved = g_hash_table_new (NULL, NULL);

  return psi_tree_new (add_proof (&(Builder){ { palette }, nodes, proved }, NULL, proof));
}

GPtrArray *
psi_proof_nodes (const PsiProof *proof)
{
  GPtrArray *nodes = g_ptr_array_new ();

  psi_tree_free (build_tree (proof, NULL, nodes));
  return nodes;
}

static PsiTree *
fitted_tree (const PsiProof *proof, const PsiPalette *palette, PsiTreeStyle style)
{
  g_autoptr (GPtrArray) nodes = g_ptr_array_new ();
  PsiTree *tree = build_tree (proof, palette, nodes);

  psi_tree_fit (tree, style);
  return tree;
}

PsiScene *
psi_proof_scene (const PsiProof *proof, const PsiPalette *palette, PsiTreeLayout layout,
                 double width)
{
  g_autoptr (PsiTree) tree =
      fitted_tree (proof, palette, (PsiTreeStyle){ width, layout == PSI_LAYOUT_OUTLINE });

  return psi_tree_scene (tree);
}

static PsiTree *
export_tree (PsiFigure *figure, const PsiExportOptions *options)
{
  const ProofFigure *self = (ProofFigure *) figure;

  return fitted_tree (self->proof, self->palette, psi_tree_export_style (options, FALSE));
}

static PsiScene *
draw_proof (PsiFigure *figure, const PsiExportOptions *options, GCancellable *cancellable,
            GError **error)
{
  g_autoptr (PsiTree) tree = export_tree (figure, options);

  return psi_tree_scene (tree);
}

static gboolean
write_proof (PsiFigure *figure, const PsiExportOptions *options, GString *out,
             GCancellable *cancellable, GError **error)
{
  if (options->format == PSI_FORMAT_TEXT) {
    psi_text_proof (out, ((ProofFigure *) figure)->proof, 0,
                    options->unicode ? PSI_PRINT_UNICODE : PSI_PRINT_ASCII);
    return TRUE;
  }

  g_autoptr (PsiTree) tree = export_tree (figure, options);
  return psi_tree_write_tex (tree, options, out, error);
}

static void
finalize_proof (PsiFigure *figure)
{
  ProofFigure *self = (ProofFigure *) figure;

  psi_proof_unref (self->proof);
  g_clear_pointer (&self->palette, psi_palette_unref);
}

static const PsiFigureClass proof_class = {
  .formats = PSI_FORMATS_PICTURE | PSI_FORMATS_LATEX | PSI_FORMAT_BIT (PSI_FORMAT_TEXT),
  .has_proofs = TRUE,
  .draw = draw_proof,
  .write = write_proof,
  .finalize = finalize_proof,
};

PsiFigure *
psi_proof_figure_new (PsiStore *store, PsiProof *proof, PsiPalette *palette)
{
  ProofFigure *self = psi_figure_alloc (&proof_class, sizeof *self, store, _ ("Proof"), "proof");

  self->proof = psi_proof_ref (proof);
  self->palette = palette != NULL ? psi_palette_ref (palette) : NULL;
  return &self->figure;
}
