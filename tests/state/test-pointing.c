#include "driver.h"

/* The model's text, with «» around what is lit and {} around the scope. */
static void
assert_lit (PsiSession *session, const char *expected)
{
  const PsiPointing *pointing = psi_session_get_pointing (session);
  const PsiSource *source = psi_session_get_model (session)->source;
  g_autoptr (GString) marked = g_string_new (NULL);

  for (guint32 at = 0; at <= source->length; at++) {
    for (guint i = 0; i < pointing->spans->len; i++)
      g_string_append (marked, g_array_index (pointing->spans, PsiSpan, i).end == at ? "»" : "");
    if (pointing->scope.end > 0)
      g_string_append (marked, at == pointing->scope.start ? "{"
                               : at == pointing->scope.end ? "}"
                                                           : "");
    for (guint i = 0; i < pointing->spans->len; i++)
      g_string_append (marked, g_array_index (pointing->spans, PsiSpan, i).start == at ? "«" : "");
    g_string_append_len (marked, source->text + at, at < source->length);
  }
  g_assert_cmpstr (marked->str, ==, expected);
}

static void
point_at_name (PsiSession *session, const char *name)
{
  psi_session_point_at_name (session, psi_name (psi_session_get_model (session)->store, name));
}

static void
point_at_text (PsiSession *session, const char *from_here)
{
  const char *text = psi_session_get_model (session)->source->text;

  psi_session_point_at_offset (session, strstr (text, from_here) - text);
}

static void
test_binder_and_scope (void)
{
  g_autoptr (PsiSession) session =
      session_open ("def Main = (new x)('x<xx,x'> | x(x).'x # x\n | a.(new x)'x | 0) | 'y");

  point_at_name (session, "x");
  assert_lit (session,
              "def Main = (new {«x»)('«x»<xx,x'> | «x»(x).'x # x\n | a.(new x)'x | 0)} | 'y");

  point_at_text (session, "x # x");
  assert_lit (session,
              "def Main = (new x)('x<xx,x'> | x({«x»).'«x»} # x\n | a.(new x)'x | 0) | 'y");
  g_assert_null (psi_session_get_pointing (session)->name);
  g_assert_cmpint (psi_session_get_pointing (session)->mark.proc->kind, ==, PSI_PROC_INPUT);

  point_at_name (session, "y");
  g_assert_cmpuint (psi_session_get_pointing (session)->spans->len, ==, 0);
}

static void
test_renamed_binder (void)
{
  g_autoptr (PsiSession) session = session_open ("def P = (νκ)'κ def Q = (νκ)κ def Main = P | Q");
  const PsiName *second = psi_session_get_step (session)->active->frame.binders->items[1];

  g_assert_cmpstr (second->text, !=, "κ");
  psi_session_point_at_name (session, second);
  assert_lit (session, "def P = (νκ)'κ def Q = (ν{«κ»)«κ»} def Main = P | Q");
  point_at_text (session, "κ def Main");
  g_assert_true (psi_session_get_pointing (session)->name == second);
}

static void
test_after_steps (void)
{
  g_autoptr (PsiSession) session = session_open ("def Main = !(new z)'a<z> | a(y).'y");

  point_at_name (session, "z");
  assert_lit (session, "def Main = !(new {«z»)'a<«z»>} | a(y).'y");
  session_take (session, "tau");
  g_assert_null (psi_session_get_pointing (session)->name);
  psi_session_point_at_name (session,
                             psi_session_get_step (session)->active->frame.binders->items[0]);
  assert_lit (session, "def Main = !(new {«z»)'a<«z»>} | a(y).'y");
}

static void
test_prefixes_and_facts (void)
{
  g_autoptr (PsiSession) session =
      session_open ("calculus ether def Main = 'a.'c | (| on(a) |) | b.0 | (| on(b) |)");
  PsiChoice tau = session_choice (session, "tau", 0);
  const PsiTransition *transition = psi_step_transition (tau.step, tau.index);
  const PsiTerm *fact = test_facts (psi_session_get_model (session), "on(b)")->items[0];

  psi_session_point_at_prefixes (session, transition->offer, transition->partner);
  assert_lit (session, "calculus ether def Main = «'a».'c | (| on(a) |) | «b».0 | (| on(b) |)");
  point_at_text (session, "b.0");
  g_assert_true (psi_session_get_pointing (session)->prefixes[0] == transition->partner);
  psi_session_point_at_mark (session, &(PsiMark){ PSI_MARK_FACT, fact });
  assert_lit (session, "calculus ether def Main = 'a.'c | (| on(a) |) | b.0 | «(| on(b) |)»");
}

static void
test_every_offset (void)
{
  g_autoptr (PsiSession) session = session_open (
      "# ν x\ndef P(v) = (νx’,é)(v(λw)⟨w,é⟩.[w = x’]'w | !τ.P(x’)) def Main = P(a) # é");
  const PsiSource *source = psi_session_get_model (session)->source;
  guint n_lit = 0;

  for (const char *at = source->text; at <= source->text + source->length;
       at = g_utf8_next_char (at)) {
    const PsiPointing *pointing;

    psi_session_point_at_offset (session, at - source->text);
    pointing = psi_session_get_pointing (session);
    n_lit += pointing->mark.kind == PSI_MARK_NAME;
    g_assert_cmpuint (pointing->scope.end, <=, source->length);
  }
  /* Three of x’ with two characters each, two of é, and four of w. */
  g_assert_cmpuint (n_lit, ==, 12);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/pointing/binder-and-scope", test_binder_and_scope);
  g_test_add_func ("/pointing/renamed-binder", test_renamed_binder);
  g_test_add_func ("/pointing/after-steps", test_after_steps);
  g_test_add_func ("/pointing/prefixes-and-facts", test_prefixes_and_facts);
  g_test_add_func ("/pointing/every-offset", test_every_offset);
  return g_test_run ();
}
