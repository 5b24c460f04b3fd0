#include "literal.h"

#include "term/alpha.h"
#include "term/subst.h"

/* A process, and the way to it from the root. Each restriction is alpha-converted on the way down
 * to a name made from its path, so that a frame and a provenance agree on their binders. */
typedef struct {
  const PsiProc *proc;
  const PsiName *path;
} Agent;

/* The labels that are wanted: the rules have infinitely many. */
typedef struct {
  PsiLabelKind kind;
  const PsiTerm *subject;
  const PsiList *message; /* of an input; NULL for those in range */
} Ask;

typedef struct {
  const PsiContext *context;
  PsiStore *store;
  const PsiList *none;
  const PsiList *known;
  guint n_extruded;
} Rules;

static GArray *derive (Rules *rules, const PsiAssertion *env, Agent agent, Ask ask);

static GArray *
no_moves (void)
{
  return g_array_new (FALSE, FALSE, sizeof (Move));
}

#define FOR_EACH_MOVE(move, moves)                                                                 \
  for (Move *move = (Move *) (gpointer) (moves)->data;                                             \
       move != NULL && move < &g_array_index (moves, Move, (moves)->len); move++)

static gboolean
is (const Rules *rules, PsiSemantics semantics)
{
  return rules->context->semantics == semantics;
}

static gboolean
has_provenances (const Rules *rules)
{
  return !is (rules, PSI_SEMANTICS_ORIGINAL) && !is (rules, PSI_SEMANTICS_REORIENTED);
}

static gboolean
entails (const Rules *rules, const PsiAssertion *env, const PsiCondition *condition)
{
  return psi_calculus_entails (rules->context->calculus, env, condition, NULL) == PSI_YES;
}

static gboolean
connected (const Rules *rules, const PsiAssertion *env, const PsiTerm *from, const PsiTerm *to)
{
  return entails (rules, env, psi_condition_link (rules->store, from, to));
}

/* names # term */
static gboolean
fresh (const PsiList *names, const PsiTerm *term)
{
  for (guint i = 0; term != NULL && i < names->n; i++)
    if (psi_term_has_name (term, names->items[i]))
      return FALSE;
  return TRUE;
}

static gboolean
fresh_for_label (const PsiList *names, const PsiLabel *label)
{
  return fresh (names, label->subject) && fresh (names, label->objects);
}

static Agent
below (const Rules *rules, Agent agent, guint index, const PsiProc *proc)
{
  g_autofree char *path = g_strdup_printf ("%s.%u.", agent.path->text, index);

  return (Agent){ psi_proc_unfold (rules->store, proc), psi_name (rules->store, path) };
}

static Agent
child (const Rules *rules, Agent agent, guint index)
{
  const PsiProc *proc = agent.proc->children[index];

  if (agent.proc->kind == PSI_PROC_NEW)
    proc = psi_proc_subst (rules->store, proc, agent.proc->binders,
                           psi_list_of (rules->store, agent.path));
  return below (rules, agent, index, proc);
}

/* P | !P */
static Agent
unfolded (const Rules *rules, Agent replication)
{
  return below (rules, replication, 0,
                psi_proc_par (rules->store, replication.proc->children[0], replication.proc));
}

static PsiFrame
frame (const Rules *rules, Agent agent)
{
  PsiStore *store = rules->store;
  PsiFrame left;
  PsiFrame right;

  switch (agent.proc->kind) {
  case PSI_PROC_ASSERT:
    return (PsiFrame){ rules->none, agent.proc->terms };
  case PSI_PROC_PAR:
    left = frame (rules, child (rules, agent, 0));
    right = frame (rules, child (rules, agent, 1));
    return (PsiFrame){ psi_list_concat (store, left.binders, right.binders),
                       psi_assertion_compose (store, left.assertion, right.assertion) };
  case PSI_PROC_NEW:
    right = frame (rules, child (rules, agent, 0));
    right.binders = psi_list_concat (store, psi_list_of (store, agent.path), right.binders);
    return right;
  default:
    return (PsiFrame){ rules->none, psi_assertion_unit (store) };
  }
}

/* Adds every term that a provenance of agent may hold. */
static void
collect_subjects (const Rules *rules, Agent agent, GHashTable *subjects)
{
  if (agent.proc->subject != NULL)
    g_hash_table_add (subjects, psi_unconst (agent.proc->subject));
  else if (agent.proc->kind == PSI_PROC_REP)
    collect_subjects (rules, child (rules, unfolded (rules, agent), 0), subjects);
  else if (agent.proc->kind != PSI_PROC_TAU)
    for (guint i = 0; i < agent.proc->n; i++)
      collect_subjects (rules, child (rules, agent, i), subjects);
}

static void
collect_subject_parts (const Rules *rules, Agent agent, GHashTable *parts)
{
  g_autoptr (GHashTable) subjects = g_hash_table_new (NULL, NULL);

  collect_subjects (rules, agent, subjects);
  psi_term_collect_subterms (psi_list_from_set (rules->store, subjects), parts);
}

/* The first of _1, _2, … that is neither known nor in used. */
static const PsiName *
new_name (const Rules *rules, const PsiList *used)
{
  for (guint serial = 1;; serial++) {
    const PsiName *name = psi_name_new (rules->store, serial);

    if (!psi_term_has_name (rules->known, name) && !psi_term_has_name (used, name))
      return name;
  }
}

/* Those of names that are in term, as they first occur. */
static const PsiList *
by_occurrence (PsiStore *store, const PsiList *names, const PsiTerm *term)
{
  const PsiList *all = psi_term_names (store, term);
  g_autoptr (GPtrArray) found = g_ptr_array_new ();

  for (guint i = 0; i < all->n; i++)
    if (psi_list_index (names, all->items[i]) >= 0)
      g_ptr_array_add (found, psi_unconst (all->items[i]));
  return psi_list_from_array (store, found);
}

static void
add_axiom (const Rules *rules, GArray *moves, const PsiProc *prefix, Ask ask,
           const PsiList *objects, const PsiProc *target)
{
  Move move = { { ask.kind, ask.subject, rules->none, objects }, .target = target };

  if (has_provenances (rules) && ask.kind != PSI_LABEL_TAU)
    move.provenance = (PsiProvenance){ rules->none, rules->none, prefix->subject };
  g_array_append_val (moves, move);
}

/* Gives the variables after those that have values each value in range. */
static void
receive_in_range (const Rules *rules, GArray *moves, const PsiProc *input, Ask ask,
                  const PsiList *values)
{
  PsiStore *store = rules->store;
  const PsiList *variables = by_occurrence (store, input->binders, input->terms);
  const PsiList *used = values;
  const PsiList *range;

  if (values->n == variables->n) {
    add_axiom (rules, moves, input, ask, psi_term_subst (store, input->terms, variables, values),
               psi_proc_subst (store, input->children[0], variables, values));
    return;
  }
  if (ask.subject != NULL)
    used = psi_list_concat (store, psi_term_names (store, ask.subject), used);
  range = psi_list_union (store, rules->known, rules->context->constants);
  range = psi_list_union (store, range, psi_term_names (store, used));
  range = psi_list_union (store, range, psi_list_of (store, new_name (rules, used)));
  for (guint i = 0; i < range->n; i++)
    receive_in_range (rules, moves, input, ask,
                      psi_list_concat (store, values, psi_list_of (store, range->items[i])));
}

/* In:  Ψ ⊢ K → M.   In-Old:  Ψ ⊢ M → K.   In-Late has no premise. */
static void
rule_in (const Rules *rules, const PsiAssertion *env, const PsiProc *input, Ask ask, GArray *moves)
{
  const PsiList *values;

  if (is (rules, PSI_SEMANTICS_ORIGINAL)
          ? !connected (rules, env, input->subject, ask.subject)
          : !is (rules, PSI_SEMANTICS_LATE) && !connected (rules, env, ask.subject, input->subject))
    return;
  if (ask.message == NULL) {
    receive_in_range (rules, moves, input, ask, rules->none);
    return;
  }
  values = psi_term_match (rules->store, input->terms, input->binders, ask.message);
  if (values != NULL)
    add_axiom (rules, moves, input, ask, ask.message,
               psi_proc_subst (rules->store, input->children[0], input->binders, values));
}

/* Out:  Ψ ⊢ M → K.   Out-Late has no premise. */
static void
rule_out (const Rules *rules, const PsiAssertion *env, const PsiProc *output, Ask ask,
          GArray *moves)
{
  if (is (rules, PSI_SEMANTICS_LATE) || connected (rules, env, output->subject, ask.subject))
    add_axiom (rules, moves, output, ask, output->terms, output->children[0]);
}

/* (ν before) π ↓ after */
static PsiProvenance
with_outer (const Rules *rules, const PsiList *before, PsiProvenance provenance,
            const PsiList *after)
{
  if (provenance.term != NULL)
    provenance.outer = psi_list_concat (
        rules->store, psi_list_concat (rules->store, before, provenance.outer), after);
  return provenance;
}

/* Adds the premises with π↓, as Case and Rep do, and frees them. */
static void
add_pushed_down (const Rules *rules, GArray *premises, GArray *moves)
{
  FOR_EACH_MOVE (move, premises)
  {
    PsiProvenance *provenance = &move->provenance;

    if (provenance->term != NULL) {
      provenance->inner = psi_list_concat (rules->store, provenance->outer, provenance->inner);
      provenance->outer = rules->none;
    }
    g_array_append_val (moves, *move);
  }
  g_array_unref (premises);
}

static void
rule_case (Rules *rules, const PsiAssertion *env, Agent agent, Ask ask, GArray *moves)
{
  for (guint i = 0; i < agent.proc->n; i++) {
    const PsiList *guard = agent.proc->terms->items[i];
    guint held = 0;

    while (held < guard->n && entails (rules, env, guard->items[held]))
      held++;
    if (held == guard->n)
      add_pushed_down (rules, derive (rules, env, child (rules, agent, i), ask), moves);
  }
}

/* ParL if side is 0, and ParR if it is 1. */
static void
rule_par (Rules *rules, const PsiAssertion *env, Agent agent, guint side, Ask ask, GArray *moves)
{
  PsiFrame idle = frame (rules, child (rules, agent, 1 - side));
  g_autoptr (GArray) premises =
      derive (rules, psi_assertion_compose (rules->store, idle.assertion, env),
              child (rules, agent, side), ask);

  FOR_EACH_MOVE (move, premises)
  {
    if (!fresh_for_label (idle.binders, &move->label))
      continue;
    move->provenance = side == 0 ? with_outer (rules, rules->none, move->provenance, idle.binders)
                                 : with_outer (rules, idle.binders, move->provenance, rules->none);
    move->target = psi_proc_with_child (rules->store, agent.proc, side, move->target);
    g_array_append_val (moves, *move);
  }
}

/* Scope and Open. A label's binder does not bind into the provenance, so Open spells it anew. */
static void
rule_new (Rules *rules, const PsiAssertion *env, Agent agent, Ask ask, GArray *moves)
{
  PsiStore *store = rules->store;
  const PsiList *binder = psi_list_of (store, agent.path);
  g_autoptr (GArray) premises = derive (rules, env, child (rules, agent, 0), ask);

  g_assert_true (fresh (binder, env));
  FOR_EACH_MOVE (move, premises)
  {
    PsiLabel *label = &move->label;

    if (fresh_for_label (binder, label)) {
      move->target = psi_proc_new (store, agent.path, move->target, PSI_NO_SPAN);
    } else if (label->kind == PSI_LABEL_OUTPUT && fresh (binder, label->subject)) {
      const PsiList *extruded =
          psi_list_of (store, psi_name_numbered (store, "%e", rules->n_extruded++));

      label->objects = psi_term_subst (store, label->objects, binder, extruded);
      label->binders =
          by_occurrence (store, psi_list_concat (store, label->binders, extruded), label->objects);
      move->target = psi_proc_subst (store, move->target, binder, extruded);
    } else {
      continue;
    }
    move->provenance = with_outer (rules, binder, move->provenance, rules->none);
    g_array_append_val (moves, *move);
  }
}

/* One side of a communication. */
typedef struct {
  Agent agent;
  PsiFrame frame;
  const PsiAssertion *env; /* with the other side's frame */
  const PsiList *subjects; /* worth trying on its label */
} Party;

/* Whether the provenance of the party's move is (ν frame binders; x̃) subject. Com′ is only known
 * here for subjects that are names. */
static gboolean
comes_from (const Rules *rules, const Party *party, const Move *move, const PsiTerm *subject)
{
  const PsiList *outer = move->provenance.outer;

  if (outer != party->frame.binders)
    return FALSE;
  return move->provenance.term == subject ||
         (is (rules, PSI_SEMANTICS_UNORDERED) && psi_list_index (outer, subject) >= 0 &&
          psi_list_index (outer, move->provenance.term) >= 0);
}

/* What Com, Com′, Com-Old and Com-Late each ask beside their two transitions. */
static gboolean
may_join (const Rules *rules, const Party *sender, const Move *output, const Party *receiver,
          const Move *input)
{
  const PsiAssertion *whole =
      psi_assertion_compose (rules->store, sender->frame.assertion, sender->env);
  const PsiTerm *to = output->label.subject;
  const PsiTerm *from = input->label.subject;

  if (is (rules, PSI_SEMANTICS_LATE))
    return connected (rules, whole, output->provenance.term, input->provenance.term);
  if (has_provenances (rules))
    return comes_from (rules, sender, output, from) && comes_from (rules, receiver, input, to);
  return fresh (sender->frame.binders, to) && fresh (receiver->frame.binders, from) &&
         (is (rules, PSI_SEMANTICS_ORIGINAL) ? connected (rules, whole, to, from)
                                             : connected (rules, whole, from, to));
}

/* The terms that may stand on the label of the side that is not other. */
static const PsiList *
subjects_towards (const Rules *rules, const Party *other, Agent both)
{
  PsiStore *store = rules->store;
  g_autoptr (GHashTable) subjects = g_hash_table_new (NULL, NULL);

  if (is (rules, PSI_SEMANTICS_LATE))
    return psi_list_of (store, rules->none);
  if (is (rules, PSI_SEMANTICS_UNORDERED))
    psi_term_collect_subterms (other->frame.binders, subjects);
  if (has_provenances (rules)) {
    collect_subjects (rules, other->agent, subjects);
  } else {
    collect_subject_parts (rules, both, subjects);
    psi_term_collect_subterms (other->env, subjects);
    psi_term_collect_subterms (other->frame.assertion, subjects);
    psi_term_collect_subterms (rules->context->constants, subjects);
    g_hash_table_add (subjects, psi_unconst (psi_name (store, "%new")));
  }
  return psi_list_from_set (store, subjects);
}

static GArray *
derive_party (Rules *rules, const Party *party, PsiLabelKind kind, const PsiList *message)
{
  GArray *moves = no_moves ();

  for (guint i = 0; i < party->subjects->n; i++) {
    Ask ask = { kind, is (rules, PSI_SEMANTICS_LATE) ? NULL : party->subjects->items[i], message };
    g_autoptr (GArray) some = derive (rules, party->env, party->agent, ask);

    g_array_append_vals (moves, some->data, some->len);
  }
  return moves;
}

static void
communicate (Rules *rules, const Party parties[2], guint sender, GArray *moves)
{
  PsiStore *store = rules->store;
  const Party *receiver = &parties[1 - sender];
  g_autoptr (GArray) outputs = derive_party (rules, &parties[sender], PSI_LABEL_OUTPUT, NULL);

  FOR_EACH_MOVE (output, outputs)
  {
    g_autoptr (GArray) inputs =
        derive_party (rules, receiver, PSI_LABEL_INPUT, output->label.objects);

    FOR_EACH_MOVE (input, inputs)
    {
      const PsiProc *both = sender == 0 ? psi_proc_par (store, output->target, input->target)
                                        : psi_proc_par (store, input->target, output->target);
      Move move = { { PSI_LABEL_TAU, NULL, rules->none, rules->none },
                    .target = psi_proc_new_all (store, output->label.binders, both) };

      if (may_join (rules, &parties[sender], output, receiver, input))
        g_array_append_val (moves, move);
    }
  }
}

static void
rule_com (Rules *rules, const PsiAssertion *env, Agent agent, GArray *moves)
{
  Party parties[2];

  for (guint side = 0; side < 2; side++) {
    parties[side].agent = child (rules, agent, side);
    parties[side].frame = frame (rules, parties[side].agent);
    parties[1 - side].env =
        psi_assertion_compose (rules->store, parties[side].frame.assertion, env);
  }
  for (guint side = 0; side < 2; side++)
    parties[side].subjects = subjects_towards (rules, &parties[1 - side], agent);
  communicate (rules, parties, 0, moves);
  communicate (rules, parties, 1, moves);
}

/* Under Rep, ParR would only repeat what the first copy does, without end. */
static GArray *
derive_parallel (Rules *rules, const PsiAssertion *env, Agent agent, Ask ask, gboolean under_rep)
{
  GArray *moves = no_moves ();

  rule_par (rules, env, agent, 0, ask, moves);
  if (!under_rep)
    rule_par (rules, env, agent, 1, ask, moves);
  if (ask.kind == PSI_LABEL_TAU)
    rule_com (rules, env, agent, moves);
  return moves;
}

static GArray *
derive (Rules *rules, const PsiAssertion *env, Agent agent, Ask ask)
{
  const PsiProc *proc = agent.proc;
  GArray *moves;

  if (proc->kind == PSI_PROC_PAR)
    return derive_parallel (rules, env, agent, ask, FALSE);

  moves = no_moves ();
  if (proc->kind == PSI_PROC_INPUT && ask.kind == PSI_LABEL_INPUT)
    rule_in (rules, env, proc, ask, moves);
  else if (proc->kind == PSI_PROC_OUTPUT && ask.kind == PSI_LABEL_OUTPUT)
    rule_out (rules, env, proc, ask, moves);
  else if (proc->kind == PSI_PROC_TAU && ask.kind == PSI_LABEL_TAU)
    add_axiom (rules, moves, proc, ask, rules->none, proc->children[0]);
  else if (proc->kind == PSI_PROC_CASE)
    rule_case (rules, env, agent, ask, moves);
  else if (proc->kind == PSI_PROC_NEW)
    rule_new (rules, env, agent, ask, moves);
  else if (proc->kind == PSI_PROC_REP)
    add_pushed_down (rules, derive_parallel (rules, env, unfolded (rules, agent), ask, TRUE),
                     moves);
  return moves;
}

static Rules
rules_for (const PsiContext *context, const PsiAssertion *env, const PsiProc *proc, Agent *root)
{
  PsiStore *store = context->store;

  *root = (Agent){ psi_proc_unfold (store, proc), psi_name (store, "%") };
  return (
      Rules){ context, store, psi_list_empty (store),
              psi_list_union (store, psi_proc_names (store, proc), psi_term_names (store, env)) };
}

static const PsiList *
subjects_in_range (const Rules *rules, Agent root)
{
  PsiStore *store = rules->store;
  g_autoptr (GHashTable) parts = g_hash_table_new (NULL, NULL);
  const PsiList *range = psi_list_union (store, rules->known, rules->context->constants);
  const PsiList *terms;

  collect_subject_parts (rules, root, parts);
  psi_term_collect_subterms (rules->context->env, parts);
  psi_term_collect_subterms (frame (rules, root).assertion, parts);
  terms = psi_list_from_set (store, parts);
  for (guint i = 0; i < terms->n; i++)
    if (by_occurrence (store, rules->known, terms->items[i]) ==
        psi_term_names (store, terms->items[i]))
      range = psi_list_union (store, range, psi_list_of (store, terms->items[i]));
  return psi_list_union (store, range, psi_list_of (store, new_name (rules, rules->none)));
}

GArray *
literal_moves (const PsiContext *context, const PsiProc *proc)
{
  Party whole = { .env = context->env };
  Rules rules = rules_for (context, context->env, proc, &whole.agent);
  GArray *moves = derive (&rules, context->env, whole.agent, (Ask){ PSI_LABEL_TAU });

  whole.subjects = is (&rules, PSI_SEMANTICS_LATE) ? psi_list_of (rules.store, rules.none)
                                                   : subjects_in_range (&rules, whole.agent);
  for (PsiLabelKind kind = PSI_LABEL_OUTPUT; kind <= PSI_LABEL_INPUT; kind++) {
    g_autoptr (GArray) some = derive_party (&rules, &whole, kind, NULL);

    g_array_append_vals (moves, some->data, some->len);
  }
  return moves;
}

gboolean
literal_derives (const PsiContext *context, const PsiJudgement *judgement)
{
  const PsiLabel *label = &judgement->label;
  Move claimed = { *label, judgement->provenance, judgement->target };
  Agent root;
  Rules rules = rules_for (context, judgement->env, judgement->source, &root);
  g_autoptr (GArray) moves =
      derive (&rules, judgement->env, root, (Ask){ label->kind, label->subject, label->objects });

  FOR_EACH_MOVE (move, moves)
  {
    if (move_equal (context->store, move, &claimed))
      return TRUE;
  }
  return FALSE;
}

static const PsiList *
numbered_names (PsiStore *store, guint n)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();

  for (guint i = 0; i < n; i++)
    g_ptr_array_add (names, psi_unconst (psi_name_numbered (store, "%n", i)));
  return psi_list_from_array (store, names);
}

/* With the binders of its label and of its provenance spelled by their positions. */
static Move
numbered (PsiStore *store, Move move)
{
  const PsiList *extruded = by_occurrence (store, move.label.binders, move.label.objects);
  PsiProvenance *provenance = &move.provenance;

  g_assert_cmpuint (extruded->n, ==, move.label.binders->n);
  move.label.binders = numbered_names (store, extruded->n);
  move.label.objects = psi_term_subst (store, move.label.objects, extruded, move.label.binders);
  move.target = psi_proc_subst (store, move.target, extruded, move.label.binders);
  if (provenance->term != NULL) {
    const PsiList *binders = psi_list_concat (store, provenance->outer, provenance->inner);

    *provenance = (PsiProvenance){
      numbered_names (store, provenance->outer->n), numbered_names (store, provenance->inner->n),
      psi_term_subst (store, provenance->term, binders, numbered_names (store, binders->n))
    };
  }
  return move;
}

gboolean
move_equal (PsiStore *store, const Move *first, const Move *second)
{
  Move left;
  Move right;

  if (first->label.kind != second->label.kind || first->label.subject != second->label.subject)
    return FALSE;
  left = numbered (store, *first);
  right = numbered (store, *second);
  return left.label.objects == right.label.objects &&
         memcmp (&left.provenance, &right.provenance, sizeof left.provenance) == 0 &&
         psi_proc_alpha_equal (store, left.target, right.target);
}

char *
move_to_string (const Move *move)
{
  GString *out = g_string_new (NULL);

  psi_label_print (out, &move->label, PSI_PRINT_ASCII);
  g_string_append (out, "  at  ");
  psi_provenance_print (out, &move->provenance, PSI_PRINT_ASCII);
  g_string_append (out, "  to  ");
  psi_proc_print (out, move->target, PSI_PRINT_ASCII);
  return g_string_free (out, FALSE);
}
