/* Turns agents into processes: an input takes the names of the abstraction after it, and an output
 * those of the concretion. */
#include "base/i18n.h"
#include "import/mwb.h"
#include "syntax/reading-limits.h"
#include "term/subst.h"

#define MAX_ALIASES 1000
#define WORK_OF_A_COPY 30 /* of a definition's heading, and the note on it */

typedef struct {
  PsiWorkbench *workbench;
  PsiParser *parser;
  PsiStore *store;
  const PsiList *none;
  GPtrArray *wanted; /* PsiAgent, in the order they were first called */
  guint aliases;
  PsiSpan place; /* of the definition or query */
} Emitter;

static const PsiProc *emit (Emitter *emitter, const PsiProc *agent, const PsiList *arguments);
static guint arity_of (Emitter *emitter, PsiAgent *agent);

gboolean
psi_workbench_spend (PsiWorkbench *workbench, guint work, PsiSpan span)
{
  if (workbench->work > PSI_MAX_TOKENS)
    return FALSE;
  workbench->work += MIN (work, PSI_MAX_TOKENS + 1);
  if (workbench->work > PSI_MAX_TOKENS)
    psi_parser_error (workbench->importer.parser, span,
                      _ ("with its pushed names, applications and redefinitions written out, the "
                         "model has more than %u words and signs"),
                      PSI_MAX_TOKENS);
  return workbench->work <= PSI_MAX_TOKENS;
}

static const PsiList *
written_arguments (const PsiProc *call)
{
  return call->terms->items[0];
}

static gboolean
is_transparent (const PsiProc *agent)
{
  return agent->kind == PSI_PROC_NEW || (agent->kind == PSI_PROC_CASE && agent->n == 1);
}

static void
wish_for_parameters (const PsiAgent *agent, guint given, GPtrArray *wishes)
{
  const PsiList *parameters = agent->def.parameters;
  const PsiProc *body = agent->def.body;
  guint n = parameters->n + (psi_agent_is (body, PSI_AGENT_ABSTRACTION) ? body->binders->n : 0);

  for (guint i = given; i < n; i++)
    g_ptr_array_add (wishes,
                     psi_unconst (i < parameters->n ? parameters->items[i]
                                                    : body->binders->items[i - parameters->n]));
}

/* How many names agent must be given to be a process. With wishes, adds their spellings. */
static guint
missing (Emitter *emitter, const PsiProc *agent, GPtrArray *wishes)
{
  gint64 count = 0;

  for (; is_transparent (agent) || psi_agent_is (agent, PSI_AGENT_ABSTRACTION) ||
         agent->kind == PSI_AGENT_APPLICATION;
       agent = agent->children[0]) {
    if (agent->kind == PSI_AGENT_APPLICATION) {
      count -= agent->terms->n;
    } else if (agent->kind == PSI_AGENT_ABSTRACTION) {
      count += agent->binders->n;
      if (wishes != NULL)
        psi_terms_append (wishes, agent->binders);
    }
  }

  PsiAgent *callee = agent->kind == PSI_PROC_CALL
                         ? g_hash_table_lookup (emitter->workbench->agents, agent->def->name)
                         : NULL;
  if (callee != NULL && callee->def.body != NULL) {
    count += (gint64) arity_of (emitter, callee) - written_arguments (agent)->n;
    if (wishes != NULL)
      wish_for_parameters (callee, written_arguments (agent)->n, wishes);
  }
  return (guint) CLAMP (count, 0, PSI_MAX_TOKENS);
}

static guint
arity_of (Emitter *emitter, PsiAgent *agent)
{
  if (agent->arity_round == emitter->workbench->round)
    return agent->arity;
  agent->arity_round = emitter->workbench->round;
  agent->arity = agent->def.parameters->n;
  if (++emitter->aliases <= MAX_ALIASES)
    agent->arity += missing (emitter, agent->def.body, NULL);
  emitter->aliases--;
  return agent->arity;
}

/* Adds to names n more that are new to the agents and to it, spelled as wishes has them if that can
 * be. NULL past the limit. */
static const PsiList *
invent (Emitter *emitter, const PsiList *names, guint n, const GPtrArray *wishes,
        const PsiProc *scope)
{
  g_autoptr (GHashTable) used = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) all = g_ptr_array_new ();
  const PsiList *free_names = psi_proc_names (emitter->store, scope);

  if (!psi_workbench_spend (emitter->workbench, n + free_names->n, emitter->place))
    return NULL;
  psi_terms_append (all, names);
  for (guint i = 0; i < names->n; i++)
    g_hash_table_add (used, all->pdata[i]);
  for (guint i = 0; i < free_names->n; i++)
    g_hash_table_add (used, psi_unconst (free_names->items[i]));
  for (guint i = 0; i < n; i++) {
    const PsiName *name = i < wishes->len ? wishes->pdata[i] : psi_name (emitter->store, "x");

    if (i >= wishes->len || !g_hash_table_add (used, psi_unconst (name)))
      name = psi_importer_fresh (&emitter->workbench->importer, name);
    g_ptr_array_add (all, psi_unconst (name));
  }
  return psi_list_from_array (emitter->store, all);
}

static const PsiList *
slice (PsiStore *store, const PsiList *list, guint from, guint to)
{
  return psi_list (store, list->items + from, to - from);
}

/* Adds to *binders a name for each that agent is missing, and returns those. NULL past the limit.
 */
G_GNUC_NO_INLINE static const PsiList *
complete (Emitter *emitter, const PsiProc *agent, const PsiList **binders)
{
  g_autoptr (GPtrArray) wishes = g_ptr_array_new ();
  guint n = missing (emitter, agent, wishes);

  if (n == 0)
    return emitter->none;
  *binders = invent (emitter, *binders, n, wishes, agent);
  return *binders != NULL ? slice (emitter->store, *binders, (*binders)->n - n, (*binders)->n)
                          : NULL;
}

G_GNUC_NO_INLINE static const PsiProc *
make (Emitter *emitter, const PsiProc *like, const PsiList *binders, const PsiList *terms,
      const PsiProc *child)
{
  PsiProc head = *like;

  head.binders = binders;
  head.terms = terms;
  return child != NULL ? psi_proc_make (emitter->store, &head, &child) : NULL;
}

static const PsiProc *
emit_input (Emitter *emitter, const PsiProc *input)
{
  const PsiList *binders = input->binders;
  const PsiList *more = complete (emitter, input->children[0], &binders);

  return more != NULL
             ? make (emitter, input, binders, binders, emit (emitter, input->children[0], more))
             : NULL;
}

/* The restriction, with another name if its own is in names. */
G_GNUC_NO_INLINE static const PsiProc *
avoid (Emitter *emitter, const PsiProc *restriction, const PsiList *names)
{
  const PsiName *name = restriction->binders->items[0];

  if (psi_list_index (names, name) < 0)
    return restriction;
  if (!psi_workbench_spend (emitter->workbench, restriction->size, emitter->place))
    return NULL;

  const PsiList *fresh =
      psi_list_of (emitter->store, psi_importer_fresh (&emitter->workbench->importer, name));
  return make (
      emitter, restriction, fresh, NULL,
      psi_proc_subst (emitter->store, restriction->children[0], restriction->binders, fresh));
}

static gboolean
leads_to_concretion (const PsiProc *agent)
{
  while (agent->kind == PSI_PROC_NEW)
    agent = agent->children[0];
  return psi_agent_is (agent, PSI_AGENT_CONCRETION);
}

/* 'a.(^x)[x]P is (^x)'a<x>.P */
G_GNUC_NO_INLINE static const PsiProc *
emit_output (Emitter *emitter, const PsiProc *output)
{
  PsiStore *store = emitter->store;
  const PsiProc *next = output->children[0];
  const PsiList *sent =
      psi_list_concat (store, psi_list_of (store, output->subject), output->terms);
  guint base = emitter->parser->heads->len;

  while (next != NULL && leads_to_concretion (next)) {
    while (next != NULL && next->kind == PSI_PROC_NEW &&
           (next = avoid (emitter, next, sent)) != NULL) {
      psi_parser_push_restriction (emitter->parser, next->binders->items[0], next->span);
      next = next->children[0];
    }
    if (next != NULL) {
      sent = psi_list_concat (store, sent, next->terms);
      next = psi_workbench_spend (emitter->workbench, sent->n, emitter->place) ? next->children[0]
                                                                               : NULL;
    }
  }
  if (next != NULL)
    next = make (emitter, output, NULL, slice (store, sent, 1, sent->n),
                 emit (emitter, next, emitter->none));
  return psi_parser_wrap (emitter->parser, base, next);
}

/* Its name in this round: an earlier round may have used its own for an earlier definition. */
static const char *
want (Emitter *emitter, PsiAgent *agent)
{
  PsiWorkbench *workbench = emitter->workbench;
  const PsiName *name = psi_name (emitter->store, agent->def.name);

  if (agent->round == workbench->round)
    return agent->emitted_as;
  if (!g_hash_table_add (workbench->emitted_names, psi_unconst (name))) {
    psi_workbench_spend (workbench, WORK_OF_A_COPY, agent->def.span);
    name = psi_importer_fresh (&workbench->importer, name);
    psi_parser_remark (
        emitter->parser, PSI_SEVERITY_NOTE, agent->def.span, agent->def.span.start,
        _ ("agents are redefined after a query, so from there on `%s` is spelled `%s` here"),
        agent->def.name, name->text);
  }
  agent->round = workbench->round;
  agent->emitted_as = name->text;
  g_ptr_array_add (emitter->wanted, agent);
  return name->text;
}

G_GNUC_NO_INLINE static const PsiProc *
emit_call (Emitter *emitter, const PsiProc *call, const PsiList *arguments)
{
  PsiAgent *callee = g_hash_table_lookup (emitter->workbench->agents, call->def->name);

  return psi_draft_call (emitter->parser->draft,
                         callee != NULL ? want (emitter, callee) : call->def->name,
                         psi_list_concat (emitter->store, written_arguments (call), arguments),
                         NULL, NULL, call->span);
}

G_GNUC_NO_INLINE static const PsiProc *
emit_abstraction (Emitter *emitter, const PsiProc *agent, const PsiList *arguments)
{
  PsiStore *store = emitter->store;
  guint n = agent->binders->n;

  if (arguments->n < n) {
    psi_parser_error (emitter->parser, agent->span,
                      _ ("this abstraction stands where a process must"));
    psi_parser_hint (
        emitter->parser,
        _ ("give it its arguments, put it straight after an input prefix, or put all that it should cover in parentheses"));
    return NULL;
  }

  const PsiList *values = slice (store, arguments, 0, n);
  if (values != agent->binders &&
      !psi_workbench_spend (emitter->workbench, agent->size, agent->span))
    return NULL;
  return emit (emitter, psi_proc_subst (store, agent->children[0], agent->binders, values),
               slice (store, arguments, n, arguments->n));
}

static const PsiProc *
emit_children (Emitter *emitter, const PsiProc *agent, const PsiList *arguments)
{
  const PsiProc **children = g_new0 (const PsiProc *, agent->n + 1);
  guint done = 0;

  while (done < agent->n &&
         (children[done] = emit (emitter, agent->children[done], arguments)) != NULL)
    done++;
  agent = done == agent->n ? psi_proc_make (emitter->store, agent, children) : NULL;
  g_free (children);
  return agent;
}

/* The process that agent is, once it has been given arguments. NULL on errors. */
static const PsiProc *
emit (Emitter *emitter, const PsiProc *agent, const PsiList *arguments)
{
  if (!psi_workbench_spend (emitter->workbench, 1 + arguments->n, emitter->place))
    return NULL;
  if (agent->kind == PSI_PROC_CALL)
    return emit_call (emitter, agent, arguments);
  if (agent->kind == PSI_AGENT_APPLICATION)
    return emit (emitter, agent->children[0],
                 psi_list_concat (emitter->store, agent->terms, arguments));
  if (psi_agent_is (agent, PSI_AGENT_ABSTRACTION))
    return emit_abstraction (emitter, agent, arguments);
  if (psi_agent_is (agent, PSI_AGENT_CONCRETION)) {
    psi_parser_error (emitter->parser, agent->span,
                      _ ("this concretion does not follow an output prefix"));
    psi_parser_hint (
        emitter->parser,
        _ ("Psiscope has only processes; move its names to the output that sends them, as in `'a<x>.P`"));
    return NULL;
  }
  if (arguments->n > 0 && !is_transparent (agent)) {
    psi_parser_error (emitter->parser, emitter->place,
                      _ ("a process is given arguments here, but only an abstraction takes any"));
    return NULL;
  }
  if (agent->kind == PSI_PROC_INPUT)
    return emit_input (emitter, agent);
  if (agent->kind == PSI_PROC_OUTPUT)
    return emit_output (emitter, agent);
  if (agent->kind == PSI_PROC_NEW && (agent = avoid (emitter, agent, arguments)) == NULL)
    return NULL;
  return emit_children (emitter, agent, arguments);
}

static void
emit_definition (Emitter *emitter, const PsiAgent *agent)
{
  PsiImportedDef def = agent->def;

  def.name = agent->emitted_as;
  emitter->place = def.span;
  if (def.body != NULL) {
    const PsiList *more = complete (emitter, def.body, &def.parameters);

    def.body = more != NULL ? emit (emitter, def.body, more) : NULL;
  }
  psi_importer_define (&emitter->workbench->importer, def);
}

/* Two abstractions are compared on the same distinct names. */
static void
emit_query (Emitter *emitter, PsiClaim claim)
{
  g_autoptr (GPtrArray) wishes = g_ptr_array_new ();
  guint n = missing (emitter, claim.first, wishes);
  guint other = missing (emitter, claim.second, NULL);

  emitter->place = claim.span;
  if (n != other) {
    psi_parser_error (
        emitter->parser, claim.span,
        _ ("these agents cannot be compared: the numbers of arguments that they lack are %u and %u"),
        n, other);
    return;
  }
  /* A wish may be a global name of the other side's. */
  for (guint i = 0; i < wishes->len; i++)
    if (g_hash_table_contains (emitter->workbench->globals, wishes->pdata[i]))
      wishes->pdata[i] =
          psi_unconst (psi_importer_fresh (&emitter->workbench->importer, wishes->pdata[i]));

  const PsiList *names = invent (emitter, emitter->none, n, wishes,
                                 psi_proc_par (emitter->store, claim.first, claim.second));
  if (names != NULL && (claim.first = emit (emitter, claim.first, names)) != NULL &&
      (claim.second = emit (emitter, claim.second, names)) != NULL)
    g_array_append_val (emitter->workbench->importer.claims, claim);
}

void
psi_workbench_emit (PsiWorkbench *workbench, gboolean all)
{
  PsiParser *parser = workbench->importer.parser;
  g_autoptr (GPtrArray) wanted = g_ptr_array_new ();
  Emitter emitter = { workbench, parser, parser->store, psi_list_empty (parser->store), wanted };

  workbench->round++;
  for (guint i = 0; all && i < workbench->history->len; i++) {
    PsiAgent *agent = workbench->history->pdata[i];

    if (g_hash_table_lookup (workbench->agents, agent->def.name) == agent)
      want (&emitter, agent);
  }
  for (guint i = 0; i < workbench->queries->len; i++)
    emit_query (&emitter, g_array_index (workbench->queries, PsiClaim, i));
  g_array_set_size (workbench->queries, 0);
  for (guint i = 0; i < wanted->len; i++)
    emit_definition (&emitter, wanted->pdata[i]);
}
