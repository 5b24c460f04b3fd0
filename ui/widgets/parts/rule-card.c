#include "widgets/parts/rule-card.h"

#include "base/i18n.h"
#include "state/narration.h"
#include "widgets/parts/formula-label.h"
#include "widgets/parts/link.h"

#define STRIP_HEIGHT                                                                               \
  46 /* two lines, so that the tree above stays put from sentence to sentence                      \
      */
#define DETAILS_HEIGHT 120
#define SCHEMA_WIDTH 380.0

struct _PsiRuleCard {
  GtkBox parent_instance;
  PsiSession *session;
  PsiFormulaLabelFlags label_flags;

  GtkWidget *strip;
  GtkWidget *sentence;
  GtkWidget *walk_button;
  GtkWidget *controls;
  GtkWidget *next_rule;
  GtkLabel *walk_place;
  GtkWidget *details;
  PsiCanvas *rule_canvas;
  GtkBox *lines;

  PsiDrawing *drawing;
  GPtrArray *proof_steps; /* if the canvas shows a proof */
  PsiJob *proof_job;
};

G_DEFINE_FINAL_TYPE (PsiRuleCard, psi_rule_card, GTK_TYPE_BOX)

static GtkWidget *
formula_label (PsiRuleCard *self, const PsiFormula *formula, PsiFormulaLabelFlags flags)
{
  return psi_formula_label_new_with (self->session, self->label_flags | flags, formula,
                                     psi_drawing_store (self->drawing));
}

static void
clear_lines (PsiRuleCard *self)
{
  GtkWidget *line;

  while ((line = gtk_widget_get_first_child (GTK_WIDGET (self->lines))) != NULL)
    gtk_box_remove (self->lines, line);
}

/* Takes formula, which may be NULL. */
static void
append_line (PsiRuleCard *self, const char *name, const char *lead, PsiFormula *formula)
{
  g_autoptr (PsiFormula) body = formula;
  g_autoptr (PsiFormula) line = psi_formula_new ();
  GtkWidget *label;

  if (body == NULL)
    return;
  psi_formula_begin_ink (line, PSI_INK_FAINT);
  psi_formula_add_text (line, lead);
  psi_formula_add_text (line, "\u2002 ");
  psi_formula_end (line);
  psi_formula_append (line, body);
  label = formula_label (self, line, PSI_FORMULA_LABEL_SMALL);
  gtk_widget_set_name (label, name);
  gtk_box_append (self->lines, label);
}

static void
append_entailment_button (PsiRuleCard *self, const PsiEntailment *entailment, guint index)
{
  PsiNotation notation = { .palette = self->drawing->view.palette };
  g_autoptr (PsiFormula) formula = psi_formula_new ();
  GtkWidget *button = gtk_button_new ();

  psi_formula_begin_ink (formula, PSI_INK_ACCENT);
  psi_formula_add_text (formula, _ ("Show the proof of"));
  psi_formula_end (formula);
  psi_formula_add_space (formula);
  psi_formula_add_term (formula, entailment->condition, &notation);
  gtk_button_set_child (
      GTK_BUTTON (button),
      formula_label (self, formula, PSI_FORMULA_LABEL_SMALL | PSI_FORMULA_LABEL_ONE_LINE));
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "derivation.prove");
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "u", index);
  gtk_widget_set_name (button, "prove");
  gtk_widget_set_halign (button, GTK_ALIGN_START);
  gtk_widget_add_css_class (button, "flat");
  gtk_widget_add_css_class (button, "inline");
  gtk_box_append (self->lines, button);
}

static void
show_rule (PsiRuleCard *self, const PsiDerivation *node)
{
  g_autoptr (PsiScene) schema = psi_schema_scene (node->rule, node->semantics, SCHEMA_WIDTH);
  g_autofree char *label =
      g_strdup_printf (_ ("The schema of the rule %s"), psi_rule_name (node->rule));
  const PsiPalette *palette = self->drawing->view.palette;

  psi_canvas_set_scene (self->rule_canvas, schema);
  psi_canvas_set_label (self->rule_canvas, label);
  append_line (self, "instance", _ ("Here"),
               psi_narrate_instance (psi_drawing_store (self->drawing), node, palette));
  append_line (self, "side_conditions", _ ("Provided"),
               psi_narrate_side_conditions (node, palette));
  for (guint i = 0; i < node->entailments->len; i++)
    append_entailment_button (self, &g_array_index (node->entailments, PsiEntailment, i), i);
}

static void
say (PsiRuleCard *self, PsiFormula *sentence)
{
  psi_formula_label_set_formula (PSI_FORMULA_LABEL (self->sentence), sentence,
                                 psi_drawing_store (self->drawing));
  psi_formula_free (sentence);
}

/* Proofs */

typedef struct {
  PsiDrawing *drawing;
  const PsiProof *proof;
  PsiScene *scene;
  GPtrArray *steps;
} ProofLayout;

static void
proof_work (gpointer data, PsiBudget *budget)
{
  ProofLayout *layout = data;

  layout->scene =
      psi_proof_scene (layout->proof, layout->drawing->view.palette, PSI_LAYOUT_TREE, SCHEMA_WIDTH);
  layout->steps = psi_proof_nodes (layout->proof);
}

static void
proof_done (gpointer data, PsiStop stop, gpointer owner)
{
  PsiRuleCard *self = owner;
  const ProofLayout *layout = data;

  self->proof_steps = g_ptr_array_ref (layout->steps);
  psi_canvas_set_scene (self->rule_canvas, layout->scene);
}

static void
proof_free (gpointer data)
{
  ProofLayout *layout = data;

  g_clear_pointer (&layout->steps, g_ptr_array_unref);
  g_clear_pointer (&layout->scene, psi_scene_unref);
  psi_drawing_unref (layout->drawing);
  g_free (layout);
}

static const PsiJobKind proof_kind = { N_ ("Drawing the proof"), 0, proof_work, proof_done,
                                       proof_free };

static void
show_proof (PsiRuleCard *self, const PsiEntailment *entailment)
{
  PsiNotation notation = { .palette = self->drawing->view.palette, .max_symbols = 200 };
  ProofLayout layout = { psi_drawing_ref (self->drawing), entailment->proof };
  PsiFormula *env = psi_formula_new ();

  psi_canvas_set_label (self->rule_canvas, _ ("The proof of the entailment"));
  psi_formula_add_term (env, entailment->env, &notation);
  append_line (self, "proof_env", _ ("In the environment"), env);
  psi_job_start_eagerly (self->proof_job, g_memdup2 (&layout, sizeof layout));
}

static const PsiProof *
step_at (PsiRuleCard *self, const PsiHit *hit)
{
  PsiPart part = psi_part_from_id (hit->id);

  if (self->proof_steps == NULL || part.kind != PSI_PART_INFERENCE)
    return NULL;
  return g_ptr_array_index (self->proof_steps, part.node);
}

static void
on_hovered (PsiRuleCard *self, const PsiHit *hit)
{
  const PsiProof *step = step_at (self, hit);

  if (step != NULL && hit->mark.kind == PSI_MARK_NONE && step->span.end > 0 &&
      !(self->label_flags & PSI_FORMULA_LABEL_UNLINKED))
    psi_session_point_at_spans (self->session, &step->span, 1);
}

static void
on_clicked (PsiRuleCard *self, const PsiHit *hit)
{
  const PsiProof *step = step_at (self, hit);

  if (step != NULL)
    say (self, psi_narrate_proof (step, self->drawing->view.palette));
}

/* The card */

static void
set_open (PsiRuleCard *self, gboolean open)
{
  GtkWidget *leaving = open ? self->walk_button : self->controls;
  gboolean had_focus =
      gtk_widget_get_state_flags (leaving) & GTK_STATE_FLAG_FOCUS_WITHIN ||
      gtk_widget_get_state_flags (GTK_WIDGET (self->lines)) & GTK_STATE_FLAG_FOCUS_WITHIN;

  gtk_widget_set_visible (open ? self->controls : self->walk_button, TRUE);
  if (had_focus)
    gtk_widget_grab_focus (open ? self->next_rule : self->walk_button);
  gtk_widget_set_visible (leaving, FALSE);
  gtk_widget_set_visible (self->details, open);
}

void
psi_rule_card_show (PsiRuleCard *self, PsiDrawing *drawing, PsiPart part, gboolean open)
{
  g_autoptr (PsiDrawing) old = self->drawing;
  g_autofree char *place = NULL;
  const PsiEntailment *entailment;
  const PsiDerivation *node;

  self->drawing = drawing != NULL ? psi_drawing_ref (drawing) : NULL;
  g_clear_pointer (&self->proof_steps, g_ptr_array_unref);
  psi_job_drop (self->proof_job);
  set_open (self, open);
  clear_lines (self);
  psi_canvas_set_scene (self->rule_canvas, NULL);
  psi_canvas_set_selected (self->rule_canvas, PSI_NO_ITEM);
  psi_canvas_fit (self->rule_canvas);
  gtk_widget_set_visible (GTK_WIDGET (self), drawing != NULL);
  if (drawing == NULL)
    return;

  node = psi_drawing_node (drawing, part.node);
  entailment = psi_drawing_entailment (drawing, part);
  place =
      g_strdup_printf ("%u/%u", psi_drawing_place (drawing, part.node) + 1, drawing->nodes->len);
  gtk_label_set_text (self->walk_place, place);
  say (self, entailment != NULL
                 ? psi_narrate_proof (entailment->proof, drawing->view.palette)
                 : psi_narrate_rule (psi_drawing_store (drawing), node, drawing->view.palette));
  if (open && entailment != NULL)
    show_proof (self, entailment);
  else if (open)
    show_rule (self, node);
}

static void
on_session_changed (PsiRuleCard *self, guint changes)
{
  double scale = psi_session_get_scale (self->session);

  gtk_widget_set_size_request (self->strip, -1, STRIP_HEIGHT * scale);
  gtk_widget_set_size_request (self->details, -1, DETAILS_HEIGHT * (1 + scale) / 2);
}

static void
psi_rule_card_dispose (GObject *object)
{
  PsiRuleCard *self = PSI_RULE_CARD (object);

  g_clear_pointer (&self->proof_job, psi_job_free);
  G_OBJECT_CLASS (psi_rule_card_parent_class)->dispose (object);
  g_clear_pointer (&self->proof_steps, g_ptr_array_unref);
  g_clear_pointer (&self->drawing, psi_drawing_unref);
  g_clear_object (&self->session);
}

static void
psi_rule_card_class_init (PsiRuleCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = psi_rule_card_dispose;
  g_type_ensure (PSI_TYPE_CANVAS);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/psiscope/Psiscope/ui/rule-card.ui");
  gtk_widget_class_bind_template_child (widget_class, PsiRuleCard, strip);
  gtk_widget_class_bind_template_child (widget_class, PsiRuleCard, walk_button);
  gtk_widget_class_bind_template_child (widget_class, PsiRuleCard, controls);
  gtk_widget_class_bind_template_child (widget_class, PsiRuleCard, next_rule);
  gtk_widget_class_bind_template_child (widget_class, PsiRuleCard, walk_place);
  gtk_widget_class_bind_template_child (widget_class, PsiRuleCard, details);
  gtk_widget_class_bind_template_child (widget_class, PsiRuleCard, rule_canvas);
  gtk_widget_class_bind_template_child (widget_class, PsiRuleCard, lines);
}

static void
psi_rule_card_init (PsiRuleCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  psi_canvas_set_fit_range (self->rule_canvas, 0.55, 0.95);
}

PsiRuleCard *
psi_rule_card_new (PsiSession *session, gboolean linked)
{
  PsiRuleCard *self = g_object_new (PSI_TYPE_RULE_CARD, NULL);

  self->session = g_object_ref (session);
  self->label_flags = linked ? PSI_FORMULA_LABEL_DEFAULT : PSI_FORMULA_LABEL_UNLINKED;
  self->proof_job = psi_job_new (psi_session_get_jobs (session), &proof_kind, self);
  self->sentence = psi_formula_label_new (session, self->label_flags | PSI_FORMULA_LABEL_SMALL);
  g_object_set (self->sentence, "name", "sentence", "hexpand", TRUE, "valign", GTK_ALIGN_CENTER,
                NULL);
  gtk_box_prepend (GTK_BOX (self->strip), self->sentence);

  psi_canvas_link (self->rule_canvas, session, linked);
  g_signal_connect_swapped (self->rule_canvas, "hovered", G_CALLBACK (on_hovered), self);
  g_signal_connect_swapped (self->rule_canvas, "clicked", G_CALLBACK (on_clicked), self);
  g_signal_connect_object (session, "changed", G_CALLBACK (on_session_changed), self,
                           G_CONNECT_SWAPPED);
  on_session_changed (self, PSI_CHANGE_SCALE);
  return self;
}
