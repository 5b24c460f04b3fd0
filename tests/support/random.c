#include "support/random.h"

#include "support/fixture.h"

const char *const test_random_calculi[] = {
  "pi", "ether", "fusion", "preorder", "graph", "spi", "choice(pi)", "radio", "retract", NULL,
};

PsiModel *
test_random_model (const char *calculus)
{
  const char *body = "";

  if (g_str_equal (calculus, "radio"))
    body = "{ assertion link/2. toggle asleep/1. condition link/2, asleep/1."
           "  X -> Y :- link(X,Y), not asleep(Y). X -> X :- not asleep(X). }";
  if (g_str_equal (calculus, "retract"))
    body = "{ assertion k/0, shut/1. condition open/0, k/0, shut/1, not shut/1."
           "  open :- not k. X -> X :- not shut(X). }";

  g_autofree char *text = g_strdup_printf ("calculus %s %s\n"
                                           "def Send(x) = 'x<a>\n"
                                           "def Loop = b(x).('x | tau.Loop)\n"
                                           "def Hide(y) = (new a)('y<a> | a.'c)\n"
                                           "def Blink = 'a.b.Blink + tau\n",
                                           calculus, body);
  return test_model (text);
}

static guint
below (GRand *rand, guint bound)
{
  return (guint) g_rand_int_range (rand, 0, (gint32) bound);
}

const PsiName *
test_random_name (GRand *rand, const PsiModel *model)
{
  static const char *const spellings[] = { "a", "a", "b", "b", "c" };

  return psi_name (model->store, spellings[below (rand, G_N_ELEMENTS (spellings))]);
}

typedef struct {
  GRand *rand;
  const PsiModel *model;
  PsiStore *store;
  TestRandomFlags flags;
  GPtrArray *bound;
} Maker;

static const PsiName *
make_name (Maker *maker)
{
  if (maker->bound != NULL && maker->bound->len > 0 && below (maker->rand, 2) == 0)
    return maker->bound->pdata[below (maker->rand, maker->bound->len)];
  return test_random_name (maker->rand, maker->model);
}

static const PsiTerm *make_term (Maker *maker);

static const PsiTerm *
make_application (Maker *maker, const PsiSymbol *symbol)
{
  const PsiTerm *arguments[4];

  g_assert_cmpuint (symbol->arity, <=, G_N_ELEMENTS (arguments));
  for (guint i = 0; i < symbol->arity; i++)
    arguments[i] = make_term (maker);
  return psi_apply (maker->store, symbol, arguments);
}

static const PsiFunction *
pick_function (Maker *maker)
{
  const GArray *functions = maker->model->calculus->functions;

  if (functions->len == 0 || below (maker->rand, 5) != 0)
    return NULL;
  return &g_array_index (functions, PsiFunction, below (maker->rand, functions->len));
}

static const PsiTerm *
make_term (Maker *maker)
{
  const PsiFunction *function = pick_function (maker);

  return function != NULL ? make_application (maker, function->symbol) : make_name (maker);
}

static const PsiTerm *
make_subject (Maker *maker)
{
  const PsiTerm *parts[2] = { make_term (maker) };

  if (maker->model->calculus->base == NULL || below (maker->rand, 2) == 0)
    return parts[0];
  parts[1] = make_name (maker);
  return psi_apply (maker->store, psi_symbol (maker->store, PSI_SYMBOL_FUNCTION, "@", 2), parts);
}

/* NULL if the calculus has no such predicate. */
static const PsiPredicate *
pick_predicate (Maker *maker, gboolean as_fact)
{
  const GArray *predicates = maker->model->calculus->predicates;
  const PsiPredicate *picked = NULL;
  guint seen = 0;

  for (guint i = 0; i < predicates->len; i++) {
    const PsiPredicate *predicate = &g_array_index (predicates, PsiPredicate, i);

    if ((as_fact ? predicate->assertable : predicate->testable) && below (maker->rand, ++seen) == 0)
      picked = predicate;
  }
  return picked;
}

static const PsiAssertion *
make_assertion (Maker *maker, guint n)
{
  g_autoptr (GPtrArray) facts = g_ptr_array_new ();

  for (guint i = 0; i < n; i++) {
    const PsiPredicate *predicate = pick_predicate (maker, TRUE);

    if (predicate != NULL)
      g_ptr_array_add (facts, psi_unconst (make_application (maker, predicate->symbol)));
  }
  return psi_assertion (maker->store, (const PsiTerm *const *) facts->pdata, facts->len);
}

static const PsiCondition *
make_condition (Maker *maker)
{
  const PsiPredicate *predicate = pick_predicate (maker, FALSE);
  const PsiCondition *atom = make_application (maker, predicate->symbol);

  if (predicate->negatable && below (maker->rand, 2) == 0)
    return psi_condition_not (maker->store, atom);
  return atom;
}

static const PsiProc *make_process (Maker *maker, guint size, gboolean guarded);

static const PsiName *
bind_name (Maker *maker)
{
  static const char *const spellings[] = { "x", "x", "y", "y", "x1", "a", "b" };
  const PsiName *name =
      psi_name (maker->store, spellings[below (maker->rand, G_N_ELEMENTS (spellings))]);

  g_ptr_array_add (maker->bound, psi_unconst (name));
  return name;
}

static guint
message_length (Maker *maker)
{
  static const guint lengths[] = { 0, 0, 0, 0, 1, 1, 1, 1, 1, 2 };

  return lengths[below (maker->rand, G_N_ELEMENTS (lengths))];
}

static const PsiProc *
make_output (Maker *maker, guint size)
{
  const PsiTerm *subject = make_subject (maker);
  const PsiTerm *message[2];
  guint length = message_length (maker);

  for (guint i = 0; i < length; i++)
    message[i] = make_term (maker);
  return psi_proc_output (maker->store, subject, psi_list (maker->store, message, length),
                          make_process (maker, size, FALSE), PSI_NO_SPAN);
}

static const PsiProc *
make_input (Maker *maker, guint size)
{
  const PsiTerm *subject = make_subject (maker);
  const PsiTerm *pattern[2];
  const PsiTerm *variables[2];
  guint length = message_length (maker);
  guint n_variables = 0;

  for (guint i = 0; i < length; i++) {
    const PsiFunction *function = pick_function (maker);

    pattern[i] = below (maker->rand, 6) == 0 ? make_name (maker) : bind_name (maker);
    if (maker->bound->len > 0 && pattern[i] == maker->bound->pdata[maker->bound->len - 1] &&
        (n_variables == 0 || variables[0] != pattern[i]))
      variables[n_variables++] = pattern[i];
    if (function != NULL && function->fixed == 0 && function->symbol->arity == 2)
      pattern[i] = psi_apply (maker->store, function->symbol,
                              (const PsiTerm *[]){ pattern[i], make_name (maker) });
  }
  return psi_proc_input (maker->store, subject, psi_list (maker->store, variables, n_variables),
                         psi_list (maker->store, pattern, length),
                         make_process (maker, size, FALSE), PSI_NO_SPAN);
}

static const PsiProc *
make_case (Maker *maker, guint size)
{
  const PsiTerm *guards[2];
  const PsiProc *branches[2];
  guint n = size > 1 ? 1 + below (maker->rand, 2) : 1;

  for (guint i = 0; i < n; i++) {
    gboolean plain = below (maker->rand, 2) == 0;

    guards[i] = psi_list_of (maker->store,
                             plain ? psi_condition_true (maker->store) : make_condition (maker));
    branches[i] = make_process (maker, size / n, TRUE);
  }
  return psi_proc_case (maker->store, psi_list (maker->store, guards, n), branches);
}

static const PsiProc *
make_call (Maker *maker)
{
  const GPtrArray *defs = maker->model->defs;
  const PsiDef *def = defs->pdata[below (maker->rand, defs->len)];
  g_autoptr (GPtrArray) arguments = g_ptr_array_new ();

  psi_terms_append (arguments, def->parameters);
  for (guint i = 0; i < arguments->len; i++)
    if (i < def->n_explicit || below (maker->rand, 3) == 0)
      arguments->pdata[i] = psi_unconst (make_name (maker));
  return psi_proc_call (maker->store, def, psi_list_from_array (maker->store, arguments),
                        PSI_NO_SPAN);
}

static const PsiProc *
make_leaf (Maker *maker, gboolean guarded)
{
  guint kind = below (maker->rand, 4);

  if (kind == 0 && (maker->flags & TEST_RANDOM_CALLS) != 0 && maker->model->defs->len > 0)
    return make_call (maker);
  if (kind == 1 && !guarded)
    return psi_proc_assert (maker->store, make_assertion (maker, 1), PSI_NO_SPAN);
  return psi_proc_nil (maker->store);
}

static const PsiProc *
make_operator (Maker *maker, guint size, gboolean guarded)
{
  PsiStore *store = maker->store;
  guint kind = below (maker->rand, size > 2 ? 22 : 13);

  if (kind < 4)
    return make_output (maker, size - 1);
  if (kind < 8)
    return make_input (maker, size - 1);
  if (kind == 8)
    return psi_proc_tau (store, make_process (maker, size - 1, FALSE), PSI_NO_SPAN);
  if (kind < 11 && !guarded) {
    const PsiAssertion *facts = make_assertion (maker, 1 + below (maker->rand, 2));

    return psi_proc_par (store, make_process (maker, size - 1, FALSE),
                         psi_proc_assert (store, facts, PSI_NO_SPAN));
  }
  if (kind < 12 || kind == 13 || kind == 14) {
    const PsiName *binder = bind_name (maker);

    return psi_proc_new (store, binder, make_process (maker, MAX (size - 1, 1), guarded),
                         PSI_NO_SPAN);
  }
  if (kind == 12 || kind == 15)
    return make_case (maker, MAX (size - 1, 1));
  if (kind == 16 && (maker->flags & TEST_RANDOM_REPLICATION) != 0)
    return psi_proc_rep (store, make_process (maker, size - 1, TRUE));

  guint left_size = 1 + below (maker->rand, size - 2);
  const PsiProc *left = make_process (maker, left_size, guarded);
  return psi_proc_par (store, left, make_process (maker, size - 1 - left_size, guarded));
}

static const PsiProc *
make_process (Maker *maker, guint size, gboolean guarded)
{
  guint in_scope = maker->bound->len;
  const PsiProc *proc =
      size == 0 ? make_leaf (maker, guarded) : make_operator (maker, size, guarded);

  g_ptr_array_set_size (maker->bound, (int) in_scope);
  return proc;
}

const PsiProc *
test_random_process (GRand *rand, const PsiModel *model, guint size, TestRandomFlags flags)
{
  g_autoptr (GPtrArray) bound = g_ptr_array_new ();

  return make_process (&(Maker){ rand, model, model->store, flags, bound }, size,
                       (flags & TEST_RANDOM_GUARDED) != 0);
}

const PsiAssertion *
test_random_assertion (GRand *rand, const PsiModel *model, guint max_facts)
{
  return make_assertion (&(Maker){ rand, model, model->store }, below (rand, max_facts + 1));
}

const PsiCondition *
test_random_condition (GRand *rand, const PsiModel *model)
{
  return make_condition (&(Maker){ rand, model, model->store });
}

void
test_add_for_each_calculus (const char *prefix, GTestDataFunc test)
{
  for (const char *const *calculus = test_random_calculi; *calculus != NULL; calculus++) {
    g_autofree char *path = g_strconcat (prefix, "/", *calculus, NULL);

    g_test_add_data_func (path, *calculus, test);
  }
}
