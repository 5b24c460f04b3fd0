/* What the Step view says: of a state, of a typed message, and of each rule. */
#include "driver.h"

#include "state/drawing.h"
#include "state/narration.h"
#include "state/portrait.h"
#include "state/typed.h"
#include "support/random.h"

/* Without spaces, which are typesetting's business. Takes formula. */
static char *
bare_text (PsiFormula *formula)
{
  g_autofree char *text = formula != NULL ? psi_formula_to_text (formula) : g_strdup ("");
  GString *bare = g_string_new (NULL);

  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at))
    if (!g_unichar_isspace (g_utf8_get_char (at)))
      g_string_append_unichar (bare, g_utf8_get_char (at));
  g_clear_pointer (&formula, psi_formula_free);
  return g_string_free (bare, FALSE);
}

static void
assert_line (PsiSession *session, PsiPortraitLine line, PsiPortraitFlags flags,
             const char *expected)
{
  g_autoptr (PsiPortrait) portrait = psi_portrait_new (
      psi_session_get_history (session), psi_session_get_step (session),
      psi_session_get_palette (session), psi_session_get_selection (session), flags);
  g_autofree char *text = NULL;

  psi_portrait_make (portrait, NULL);
  text = bare_text (g_steal_pointer (&portrait->lines[line]));
  g_assert_cmpstr (text, ==, expected);
}

static void
test_frame (void)
{
  g_autoptr (PsiSession) session =
      session_open ("calculus c { toggle lit/1. X -> X. } def P = (new x)(| lit(x) |)"
                    "def Q = (| lit(a) |) | tau.(| lit(a), lit(b) |) def Main = P | Q");

  assert_line (session, PSI_LINE_FRAME, 0, "(νx){lit(x)}fromP⊗{lit(a)}fromQ");
  assert_line (session, PSI_LINE_CHANGE, 0, "");
  session_take (session, "tau");
  assert_line (session, PSI_LINE_FRAME, 0,
               "(νx){lit(b),lit(x)}composedof{lit(x)}fromP⊗{lit(a)}fromQ⊗{lit(a),lit(b)}fromQ");
  assert_line (session, PSI_LINE_CHANGE, 0, "added{lit(b)}retracted{lit(a)}");
  assert_line (session, PSI_LINE_WHOLE, 0, "");

  session_set_env (session, "lit(b)");
  assert_line (session, PSI_LINE_CHANGE, 0, "retracted{lit(b)}");
  assert_line (session, PSI_LINE_WHOLE, 0, "{lit(x)}");

  g_assert_true (psi_session_choose_process (session, "Q | Q | Q", NULL));
  session_settle (session);
  assert_line (session, PSI_LINE_FRAME, 0, "{lit(a)}composedof{lit(a)}×3fromQ");
}

static void
test_extrusion_changes_no_fact (void)
{
  g_autoptr (PsiSession) session =
      session_open ("calculus ether env (| on(a) |) def Main = (new x)((| on(x) |) | 'a<x>)");

  session_take (session, "'a(new _1)<_1>");
  assert_line (session, PSI_LINE_CHANGE, 0, "");
}

static void
test_process_and_barbs (void)
{
  g_autoptr (PsiSession) session =
      session_open ("def P = 'b<m> def Main = tau | (new x)'x | P | 'a | c");

  session_take (session, "tau");
  assert_line (session, PSI_LINE_PROCESS, 0, "0|(νx)'x|'b⟨m⟩|'a|c");
  assert_line (session, PSI_LINE_PROCESS, PSI_PORTRAIT_TIDY, "(νx)'x|'b⟨m⟩|'a|c");
  assert_line (session, PSI_LINE_BARBS, 0, "↓'a↓'b");
  psi_session_set_semantics (session, PSI_SEMANTICS_REDUCTION);
  session_settle (session);
  assert_line (session, PSI_LINE_BARBS, 0, "↓'a↓'b");
}

static void
assert_typed (PsiSession *session, const char *text, const char *expected)
{
  g_autofree char *complaint = NULL;
  g_autoptr (GArray) choices = psi_typed_transitions (
      psi_session_get_model (session), psi_session_get_step (session), text, &complaint, NULL);
  g_autoptr (GString) labels = g_string_new (NULL);

  g_assert_true ((choices == NULL) == (complaint != NULL));
  for (guint i = 0; choices != NULL && i < choices->len; i++) {
    PsiChoice choice = g_array_index (choices, PsiChoice, i);

    psi_label_print (labels, &psi_step_transition (choice.step, choice.index)->label,
                     PSI_PRINT_ASCII);
  }
  g_assert_cmpstr (labels->str, ==, expected);
}

static void
test_typed_messages (void)
{
  g_autoptr (PsiSession) session =
      session_open ("calculus spi def Main = a(x) | b(\\y)<enc(y,k)> | (new s)(s(z) | c(\\)<s>)");

  assert_typed (session, "enc(hash(m),k)", "a<enc(hash(m),k)>b<enc(hash(m),k)>");
  assert_typed (session, "b<enc(m,k)>", "b<enc(m,k)>");
  assert_typed (session, "s", "a<s>");
  assert_typed (session, "s<m>", "");
  assert_typed (session, "m,n", "");
  assert_typed (session, "enc(m", "");
  assert_typed (session, "'a<m>", "");
}

static PsiDrawing *
draw (PsiChoice choice)
{
  g_autoptr (GArray) folded = g_array_new (FALSE, FALSE, sizeof (guint));
  PsiDerivationView view = psi_derivation_view_default ();
  PsiDrawing *drawing;

  view.folded = folded;
  drawing = psi_drawing_new (choice, NULL, &view, NULL);
  psi_drawing_make (drawing, NULL);
  return drawing;
}

/* The paper's second example, from the output's leaf down to Com. */
static void
test_walk (void)
{
  static const char *const endings[] = {
    "prefix’sownsubject,x.",
    "firstouterbinderoftheprovenance:(νz;ε)x.",
    "theprovenancestays(νz;ε)x.",
    "putszbehindthesemicolon:(νε;z)x.",
    "bindsy,whichtheprovenanceaddsbeforeitsouterbinders:(νy;z)x.",
    "firstouterbinderoftheprovenance:(νx,y;z)x.",
  };
  g_autoptr (PsiModel) model = test_case_model ("binders");
  PsiContext context = psi_context_for_model (model);
  g_autoptr (PsiStep) step = psi_step_new (&context, test_process (model, "P | Q"), NULL);
  g_autoptr (PsiDrawing) drawing = draw ((PsiChoice){ step, step->transitions->len - 1 });
  g_autofree char *com = bare_text (psi_narrate_rule (model->store, drawing->derivation, NULL));
  g_autofree char *instance =
      bare_text (psi_narrate_instance (model->store, drawing->derivation, NULL));

  for (guint place = 0; place < G_N_ELEMENTS (endings); place++) {
    const PsiDerivation *node =
        psi_drawing_node (drawing, g_array_index (drawing->walk, guint, place));
    g_autofree char *sentence = bare_text (psi_narrate_rule (model->store, node, NULL));

    if (!g_str_has_suffix (sentence, endings[place]))
      g_error ("%s does not end with %s", sentence, endings[place]);
  }
  g_assert_cmpuint (psi_drawing_place (drawing, 0), ==, drawing->nodes->len - 1);
  g_assert_nonnull (strstr (com, "theoutputisfora,theinput’sprovenance,andtheinputisfromx,"));
  g_assert_true (g_str_has_prefix (instance, "M=aK=xN=z"));
}

static guint
check_telling (PsiStore *store, const PsiDerivation *node)
{
  g_autofree char *sentence = bare_text (psi_narrate_rule (store, node, NULL));
  g_autofree char *instance = bare_text (psi_narrate_instance (store, node, NULL));
  g_autofree char *sides = bare_text (psi_narrate_side_conditions (node, NULL));
  guint rules = 1U << node->rule;

  if (g_regex_match_simple ("\\{(from|to|guard|binders|provenance)\\}", sentence, 0, 0))
    g_error ("a gap in: %s", sentence);
  /* A reduction has no environment of its own. */
  g_assert_nonnull (strchr (instance, '='));
  g_assert_true ((strstr (instance, "Ψ=") == NULL) == (node->semantics == PSI_SEMANTICS_REDUCTION));
  g_assert_true ((*sides != '\0') == (node->sides->len > 0));
  for (guint i = 0; i < node->n_premises; i++)
    rules |= check_telling (store, node->premises[i]);
  return rules;
}

static void
test_every_rule (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (5);
  g_autoptr (PsiModel) model = test_random_model ("fusion");
  PsiContext context = psi_context_for_model (model);
  guint rules = 0;

  for (guint round = 0; round < test_rounds (300); round++) {
    const PsiProc *proc =
        test_random_process (rand, model, 12, TEST_RANDOM_REPLICATION | TEST_RANDOM_CALLS);
    g_autoptr (PsiStep) step = NULL;

    context.semantics = round % PSI_N_SEMANTICS;
    step = psi_step_new (&context, proc, NULL);
    for (guint i = 0; i < step->transitions->len; i++) {
      g_autoptr (PsiDerivation) derivation =
          psi_step_derive (step, psi_step_transition (step, i), PSI_DERIVE_AS_WRITTEN, NULL);

      rules |= check_telling (model->store, derivation);
    }
  }
  g_assert_cmphex (rules, ==, (1U << PSI_N_RULES) - 1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/telling/frame", test_frame);
  g_test_add_func ("/telling/extrusion-changes-no-fact", test_extrusion_changes_no_fact);
  g_test_add_func ("/telling/process-and-barbs", test_process_and_barbs);
  g_test_add_func ("/telling/typed-messages", test_typed_messages);
  g_test_add_func ("/telling/walk", test_walk);
  g_test_add_func ("/telling/every-rule", test_every_rule);
  return g_test_run ();
}
