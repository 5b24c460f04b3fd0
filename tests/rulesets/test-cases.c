/* The other rule sets on the paper's examples, and at their edges. */
#include "semantics/rulesets/contrast.h"
#include "semantics/rulesets/rulesets.h"
#include "support/fixture.h"

static PsiStep *
step_under (const PsiModel *model, const char *semantics, const char *process)
{
  PsiContext context = psi_context_for_model (model);

  g_assert_true (psi_semantics_from_name (semantics, &context.semantics));
  return psi_step_new (&context, test_process (model, process), NULL);
}

static PsiDerivation *
derive (const PsiStep *step, guint index)
{
  g_assert_cmpuint (index, <, step->transitions->len);
  return psi_step_derive (step, psi_step_transition (step, index), PSI_DERIVE_AS_WRITTEN, NULL);
}

/* A line for each transition: label, rules, target. */
static void
assert_lists (const PsiModel *model, const char *semantics, const char *process,
              const char *expected)
{
  g_autoptr (PsiStep) step = step_under (model, semantics, process);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < step->transitions->len; i++) {
    const PsiTransition *transition = psi_step_transition (step, i);
    g_autoptr (PsiDerivation) derivation = derive (step, i);
    g_autofree char *rules = psi_derivation_rules (derivation);

    psi_label_print (text, &transition->label, PSI_PRINT_ASCII);
    g_string_append_printf (text, "  %s  ", rules);
    psi_proc_print (text, psi_step_target (step, transition), PSI_PRINT_ASCII);
    g_string_append_c (text, '\n');
  }
  g_assert_cmpstr (text->str, ==, expected);
}

/* Its entailments and then its side conditions, with semicolons between. */
static void
assert_premises (const PsiDerivation *derivation, const char *expected)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < derivation->entailments->len; i++) {
    g_string_append (text, text->len > 0 ? "; " : "");
    psi_term_print (text, g_array_index (derivation->entailments, PsiEntailment, i).condition,
                    PSI_PRINT_ASCII);
  }
  for (guint i = 0; i < derivation->sides->len; i++) {
    const PsiSideCondition *side = &g_array_index (derivation->sides, PsiSideCondition, i);

    if (side->kind == PSI_SIDE_FRAME)
      continue;
    g_string_append (text, text->len > 0 ? "; " : "");
    psi_side_condition_print (text, side, PSI_PRINT_ASCII);
  }
  g_assert_cmpstr (text->str, ==, expected);
}

static const PsiDerivation *
find_rule (const PsiDerivation *derivation, PsiRule rule)
{
  while (derivation->rule != rule) {
    g_assert_cmpuint (derivation->n_premises, >, 0);
    derivation = derivation->premises[0];
  }
  return derivation;
}

static guint
count_taus (const PsiModel *model, const char *semantics, const char *process)
{
  g_autoptr (PsiStep) step = step_under (model, semantics, process);
  guint count = 0;

  for (guint i = 0; i < step->transitions->len; i++)
    count += psi_step_transition (step, i)->label.kind == PSI_LABEL_TAU ? 1 : 0;
  return count;
}

static void
test_taus (void)
{
  g_autoptr (JsonArray) rows = test_case_table ("taus");

  g_assert_cmpuint (json_array_get_length (rows), >, 0);
  for (guint i = 0; i < json_array_get_length (rows); i++) {
    JsonObject *row = json_array_get_object_element (rows, i);
    g_autoptr (PsiModel) model = test_case_model (json_object_get_string_member (row, "model"));
    guint taus = count_taus (model, json_object_get_string_member (row, "semantics"),
                             json_object_get_string_member (row, "process"));

    g_test_message ("row %u", i + 1);
    g_assert_cmpint (taus > 0, ==, json_object_get_boolean_member (row, "has_tau"));
  }
}

static void
test_old_premises (void)
{
  g_autoptr (PsiModel) model = test_case_model ("symmetry");
  g_autoptr (PsiStep) step = step_under (model, "reoriented", "Split");
  g_autoptr (PsiDerivation) com = derive (step, 0);

  g_assert_cmpint (com->rule, ==, PSI_RULE_COM_OLD);
  assert_premises (com, "a -> b; a # Ψ, Q; b # Ψ, P; a # M; b # K");
  assert_premises (find_rule (com->premises[0], PSI_RULE_OUT_OLD), "a -> b");
  assert_premises (find_rule (com->premises[1], PSI_RULE_IN_OLD), "a -> b");
  g_assert_null (com->premises[0]->conclusion.provenance.term);
}

/* Three links make a chain, so the original rules join what is not connected. */
static void
test_old_chains (void)
{
  g_autoptr (PsiModel) hub = test_model ("calculus hub { function hub/0.  X -> hub. }");
  g_autoptr (PsiModel) choice = test_case_model ("choice");

  g_assert_cmpuint (count_taus (hub, "original", "'a | b"), ==, 1);
  g_assert_cmpuint (count_taus (hub, "provenance", "'a | b"), ==, 0);
  g_assert_cmpuint (count_taus (choice, "original", "(new x)('a@x | a@x)"), >, 0);
  g_assert_cmpuint (count_taus (choice, "provenance", "(new x)('a@x | a@x)"), ==, 0);
}

static void
test_old_input_direction (void)
{
  g_autoptr (PsiModel) model = test_model ("calculus graph  env (| link(a,b), link(b,c) |)");

  assert_lists (model, "original", "b", "c<>  InOld  0\n");
  assert_lists (model, "reoriented", "b", "a<>  InOld  0\n");
}

static void
test_unordered (void)
{
  g_autoptr (PsiModel) model = test_case_model ("binders");
  g_autoptr (PsiStep) step = step_under (model, "unordered", "Main");
  g_autoptr (PsiDerivation) com = derive (step, 1);
  g_autofree char *output =
      psi_provenance_to_string (&com->premises[0]->conclusion.provenance, PSI_PRINT_ASCII);
  g_autofree char *input =
      psi_provenance_to_string (&com->premises[1]->conclusion.provenance, PSI_PRINT_ASCII);

  g_assert_cmpuint (count_taus (model, "provenance", "Main"), ==, 1);
  g_assert_cmpuint (step->transitions->len, ==, 2);
  g_assert_cmpstr (psi_step_transition (step, 1)->offer->place->proc->subject->text, ==, "x");
  g_assert_cmpstr (psi_step_transition (step, 1)->partner->place->proc->subject->text, ==, "b");
  g_assert_cmpint (com->rule, ==, PSI_RULE_COM_UNORDERED);
  g_assert_cmpstr (output, ==, "(new y,x;z)y");
  g_assert_cmpstr (input, ==, "(new b,a;)a");
}

/* With every binder at the top there is none to reorder, so scope extension fails. */
static void
test_unordered_extended (void)
{
  g_autoptr (PsiModel) model = test_case_model ("binders");

  g_assert_cmpuint (count_taus (model, "unordered",
                                "(new x,y,a,b)((| red(x), blue(y), red(a), blue(b) |) | 'x | b)"),
                    ==, 0);
}

static void
test_unordered_compound (void)
{
  g_autoptr (PsiModel) any = test_model ("calculus c { function f/2.  X -> Y. }");
  g_autoptr (PsiStep) step = step_under (any, "unordered", "(new x,y,z)'f(x,y) | a");

  g_assert_cmpuint (count_taus (any, "unordered", "(new x,y,z)'f(x,y) | a"), ==, 6);
  for (guint i = step->transitions->len - 6; i < step->transitions->len; i++) {
    g_autoptr (PsiDerivation) com = derive (step, i);
    const PsiJudgement *output = &com->premises[0]->conclusion;

    g_assert_true (output->provenance.term == com->premises[1]->conclusion.label.subject);
    g_assert_cmpint (psi_list_index (output->provenance.outer, output->provenance.term->items[0]),
                     ==, 0);
    g_assert_cmpint (psi_list_index (output->provenance.outer, output->provenance.term->items[1]),
                     ==, 1);
  }
}

static void
test_late (void)
{
  g_autoptr (PsiModel) model = test_case_model ("pi");
  g_autoptr (PsiStep) step = step_under (model, "late", "(new x)('x | x)");
  g_autoptr (PsiDerivation) scope = derive (step, 2);

  assert_lists (model, "provenance", "(new x)'x<y>", "");
  assert_lists (model, "late", "(new x)'x<y>", "!<y>  Scope(OutLate)  (new x)0\n");
  assert_lists (model, "late", "(new x)'x<x>", "!(new _1)<_1>  Open(OutLate)  0\n");
  assert_lists (model, "late", "a(x).'x", "?<a>  InLate  'a\n?<_1>  InLate  '_1\n");
  assert_premises (find_rule (scope, PSI_RULE_COM_LATE), "x -> x");
}

static void
test_reduction (void)
{
  g_autoptr (PsiModel) model = test_case_model ("pi");

  /* The chosen branch of a case holds a hole, so the idle sum stays. */
  assert_lists (model, "reduction", "'a | a | (r + s)", "tau  Struct(Ctxt)  r + s\n");
  assert_lists (model, "reduction", "a(x).'x | 'a<b>", "tau  Struct(Ctxt)  'b\n");
  assert_lists (model, "reduction", "tau.'a + b", "tau  Struct(Ctxt)  'a\n");
  assert_lists (model, "reduction", "'a + a", "");
  assert_lists (model, "reduction", "(new z)'a<z> | a(x).'x",
                "tau  Struct(Scope(Ctxt))  (new z)'z\n");
  assert_lists (model, "reduction", "!('a + a)",
                "tau  Struct(Ctxt)  !('a + a)\n"
                "tau  Struct(Ctxt)  !('a + a)\n");
}

static void
test_reduction_context (void)
{
  g_autoptr (PsiModel) model = test_case_model ("fusion");
  g_autoptr (PsiStep) step = step_under (
      model, "reduction", "(case a = b : ('a<c> | d) [] true : e) | (| a = b |) | b(x)");
  g_autoptr (PsiDerivation) derivation = derive (step, 0);

  assert_premises (find_rule (derivation, PSI_RULE_CTXT),
                   "a -> b; a = b; x := c; C = (case a = b : ([ ] | d) [] true : e) | [ ]; "
                   "conds(C) = {a = b}; ppr(C) = 0 | d | 0");
}

/* A neighbour's assertion can retract a condition, which is why there is no rule for |. */
static void
test_reduction_retracts (void)
{
  g_autoptr (PsiModel) model = test_case_model ("retract");

  g_assert_cmpuint (count_taus (model, "reduction", "[open]'a | a"), ==, 1);
  g_assert_cmpuint (count_taus (model, "reduction", "[open]'a | a | K"), ==, 0);
}

static void
test_barbs (void)
{
  g_autoptr (PsiModel) model = test_case_model ("pi");
  PsiContext context = psi_context_for_model (model);
  g_autoptr (GArray) barbs = NULL;
  g_autoptr (GString) text = g_string_new (NULL);

  context.semantics = PSI_SEMANTICS_REDUCTION;
  barbs = psi_barbs (&context, test_process (model, "'a | 'a | b | (new x)('x | 'c<x>)"), NULL);
  for (guint i = 0; i < barbs->len; i++) {
    psi_label_print (text, &g_array_index (barbs, PsiLabel, i), PSI_PRINT_ASCII);
    g_string_append_c (text, ';');
  }
  g_assert_cmpstr (text->str, ==, "'a<>;'c(new _1)<_1>;");
}

/* expected has each side's counterparts: a number, "!" for only here, or "?" for unpaired. */
static void
assert_contrast (const PsiModel *model, const char *other, const char *process,
                 const char *expected)
{
  g_autoptr (PsiStep) first = step_under (model, "provenance", process);
  g_autoptr (PsiStep) second = step_under (model, other, process);
  g_auto (PsiContrast) contrast = psi_contrast_steps (first, second, NULL);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint side = 0; side < 2; side++) {
    g_string_append (text, side == 1 ? "|" : "");
    for (guint i = 0; i < (side == 0 ? first : second)->transitions->len; i++) {
      guint counterpart = contrast.counterparts[side][i];

      if (counterpart < PSI_UNPAIRED)
        g_string_append_printf (text, "%u", counterpart);
      else
        g_string_append_c (text, counterpart == PSI_ONLY_HERE ? '!' : '?');
    }
  }
  g_assert_cmpstr (text->str, ==, expected);
}

static void
test_contrast (void)
{
  g_autoptr (PsiModel) symmetry = test_case_model ("symmetry");
  g_autoptr (PsiModel) binders = test_case_model ("binders");
  g_autoptr (PsiModel) ether = test_case_model ("ether");
  g_autoptr (PsiModel) any = test_model ("calculus any { X -> Y. }");

  assert_contrast (symmetry, "original", "Split", "!|");
  assert_contrast (binders, "unordered", "Main", "0|0!");
  assert_contrast (ether, "original", "Joined", "0|0000");
  assert_contrast (ether, "late", "Joined", "2|!!0");
  assert_contrast (any, "reduction", "'a | a", "????0|4");
  /* On a it receives a or _1, and on _1 it receives a, _1 or _2. */
  assert_contrast (any, "late", "a(x)", "01011|01");
}

static void
test_budget (void)
{
  g_autoptr (PsiModel) model = test_case_model ("ether");

  for (PsiSemantics semantics = 0; semantics < PSI_N_SEMANTICS; semantics++) {
    PsiContext context = psi_context_for_model (model);
    g_autoptr (PsiStep) whole = NULL;

    context.semantics = semantics;
    whole = psi_step_new (&context, model->main, NULL);
    /* Wherever the budget runs out, a short list says that it is short. */
    for (guint64 limit = 1; limit < 5000; limit += 37) {
      PsiBudget budget = { .limit = limit };
      g_autoptr (PsiStep) step = psi_step_new (&context, model->main, &budget);

      g_assert_true (step->stop == PSI_STOP_WORK ||
                     step->transitions->len == whole->transitions->len);
    }
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/cases/taus", test_taus);
  g_test_add_func ("/old/premises", test_old_premises);
  g_test_add_func ("/old/chains", test_old_chains);
  g_test_add_func ("/old/input-direction", test_old_input_direction);
  g_test_add_func ("/unordered/second-example", test_unordered);
  g_test_add_func ("/unordered/scope-extended", test_unordered_extended);
  g_test_add_func ("/unordered/compound-subjects", test_unordered_compound);
  g_test_add_func ("/late/spurious", test_late);
  g_test_add_func ("/reduction/targets", test_reduction);
  g_test_add_func ("/reduction/context", test_reduction_context);
  g_test_add_func ("/reduction/retracts", test_reduction_retracts);
  g_test_add_func ("/barbs", test_barbs);
  g_test_add_func ("/contrast", test_contrast);
  g_test_add_func ("/budget", test_budget);
  return g_test_run ();
}
