#include "calculus/choice.h"

typedef struct {
  PsiCalculus calculus;
  PsiChoiceKind kind;
  const PsiSymbol *off;
  const PsiSymbol *differs;
  gboolean base_sees_off; /* the base calculus has an off/1 of its own */
} Choice;

static gboolean
is_tagged (const PsiTerm *term)
{
  return term->n >= 2 && psi_term_is (term, "@");
}

const PsiTerm *
psi_choice_untagged (const PsiTerm *subject)
{
  return is_tagged (subject) ? subject->items[0] : subject;
}

gboolean
psi_choice_has_tags (const PsiCondition *atom)
{
  for (guint i = 0; i < atom->n; i++)
    if (is_tagged (atom->items[i]))
      return TRUE;
  return FALSE;
}

/* Tags are hidden from the base calculus, where they would be terms for variables to range over. */
const PsiAssertion *
psi_choice_base_env (PsiCalculus *calculus, const PsiAssertion *env)
{
  const Choice *choice = (Choice *) calculus;
  g_autofree const PsiTerm **facts = g_new (const PsiTerm *, env->n);
  guint n = 0;

  for (guint i = 0; i < env->n; i++)
    if (choice->base_sees_off || env->items[i]->symbol != choice->off)
      facts[n++] = env->items[i];
  return n == env->n ? env : psi_assertion (calculus->store, facts, n);
}

static gboolean
is_tagged_link (const PsiCalculus *calculus, const PsiCondition *condition)
{
  return condition->symbol == calculus->link && psi_choice_has_tags (condition);
}

static gboolean
is_disabled (const Choice *choice, const PsiAssertion *env, const PsiTerm *tag)
{
  for (guint i = 0; i < env->n; i++)
    if (env->items[i]->symbol == choice->off && env->items[i]->items[0] == tag)
      return TRUE;
  return FALSE;
}

static gboolean
tags_clash (const Choice *choice, const PsiTerm *first, const PsiTerm *second)
{
  return choice->kind == PSI_CHOICE_MIXED && is_tagged (first) && is_tagged (second) &&
         first->items[1] == second->items[1];
}

/* Whether the subject may be connected at all: its tag is not off, and its conditions hold. */
static PsiTruth
is_live (Choice *choice, const PsiAssertion *env, const PsiTerm *subject, PsiBudget *budget)
{
  if (!is_tagged (subject))
    return PSI_YES;

  PsiTruth truth = is_disabled (choice, env, subject->items[1]) ? PSI_NO : PSI_YES;
  for (guint i = 2; truth == PSI_YES && i < subject->n; i++)
    truth = psi_calculus_entails (&choice->calculus, env, subject->items[i], budget);
  return truth;
}

static const PsiCondition *
untagged_link (PsiStore *store, const PsiCondition *link)
{
  return psi_condition_link (store, psi_choice_untagged (link->items[0]),
                             psi_choice_untagged (link->items[1]));
}

static PsiTruth
choice_entails (PsiCalculus *calculus, const PsiAssertion *env, const PsiCondition *condition,
                PsiBudget *budget)
{
  Choice *choice = (Choice *) calculus;
  const PsiCondition *negated = psi_condition_negated (condition);

  if (negated != NULL) {
    PsiTruth truth = psi_calculus_entails (calculus, env, negated, budget);

    return truth == PSI_UNKNOWN ? truth : truth == PSI_YES ? PSI_NO : PSI_YES;
  }
  if (!psi_budget_spend (budget, 5 + env->n))
    return PSI_UNKNOWN;
  if (condition->symbol == choice->off && is_disabled (choice, env, condition->items[0]))
    return PSI_YES;
  if (is_tagged_link (calculus, condition)) {
    PsiTruth truth =
        tags_clash (choice, condition->items[0], condition->items[1]) ? PSI_NO : PSI_YES;

    for (guint i = 0; truth == PSI_YES && i < 2; i++)
      truth = is_live (choice, env, condition->items[i], budget);
    if (truth != PSI_YES)
      return truth;
    condition = untagged_link (calculus->store, condition);
  }
  return psi_calculus_entails (calculus->base, psi_choice_base_env (calculus, env), condition,
                               budget);
}

/* Spells one end of a link as term or term@tag{…}, and appends what it asks for. */
static void
describe_end (const Choice *choice, const PsiTerm *end, const char *term, const char *tag,
              GString *head, GString *demands, GPtrArray *body)
{
  PsiStore *store = choice->calculus.store;

  g_string_append (head, term);
  if (!is_tagged (end))
    return;
  g_string_append_printf (head, "@%s", tag);
  g_string_append_printf (demands, ", not off(%s)", tag);
  g_ptr_array_add (body, psi_unconst (psi_condition_not (
                             store, psi_apply (store, choice->off, &end->items[1]))));
  for (guint i = 2; i < end->n; i++) {
    g_string_append_printf (head, "%sC%s%u%s", i == 2 ? "{" : ",", tag, i - 1,
                            i + 1 == end->n ? "}" : "");
    g_string_append_printf (demands, ", C%s%u", tag, i - 1);
    g_ptr_array_add (body, psi_unconst (end->items[i]));
  }
}

char *
psi_choice_rule (PsiCalculus *calculus, const PsiCondition *condition, GPtrArray *body)
{
  const Choice *choice = (Choice *) calculus;

  if (!is_tagged_link (calculus, condition))
    return NULL;

  const PsiTerm *from = condition->items[0];
  const PsiTerm *to = condition->items[1];
  g_autoptr (GString) head = g_string_new (NULL);
  g_autoptr (GString) demands = g_string_new ("M -> N");

  g_ptr_array_add (body, psi_unconst (untagged_link (calculus->store, condition)));
  if (choice->kind == PSI_CHOICE_MIXED && is_tagged (from) && is_tagged (to)) {
    const PsiTerm *tags[] = { from->items[1], to->items[1] };

    g_string_append (demands, ", X != Y");
    g_ptr_array_add (body, psi_unconst (psi_apply (calculus->store, choice->differs, tags)));
  }
  describe_end (choice, from, "M", "X", head, demands, body);
  g_string_append (head, " -> ");
  describe_end (choice, to, "N", "Y", head, demands, body);
  return g_strdup_printf ("%s :- %s.", head->str, demands->str);
}

/* The condition holds. */
static PsiProof *
prove_entailed (Choice *choice, const PsiAssertion *env, const PsiCondition *condition,
                PsiBudget *budget)
{
  PsiCalculus *calculus = &choice->calculus;

  if (psi_condition_negated (condition) != NULL)
    return psi_proof_new (PSI_PROOF_ABSENT, condition, 0);
  if (condition->symbol == choice->off && is_disabled (choice, env, condition->items[0]))
    return psi_proof_new (PSI_PROOF_FACT, condition, 0);

  g_autoptr (GPtrArray) body = g_ptr_array_new ();
  char *rule = psi_choice_rule (calculus, condition, body);
  if (rule == NULL)
    return psi_calculus_prove (calculus->base, psi_choice_base_env (calculus, env), condition,
                               budget);

  g_autoptr (PsiProof) proof = psi_proof_new (PSI_PROOF_RULE, condition, body->len);
  proof->rule = rule;
  for (guint i = 0; i < body->len; i++) {
    const PsiCondition *premise = body->pdata[i];

    proof->premises[i] = premise->symbol == choice->differs
                             ? psi_proof_new (PSI_PROOF_DIFFERENT, premise, 0)
                             : prove_entailed (choice, env, premise, budget);
    if (proof->premises[i] == NULL)
      return NULL;
  }
  return g_steal_pointer (&proof);
}

static PsiProof *
choice_prove (PsiCalculus *calculus, const PsiAssertion *env, const PsiCondition *condition,
              PsiBudget *budget)
{
  if (psi_calculus_entails (calculus, env, condition, budget) != PSI_YES)
    return NULL;
  return prove_entailed ((Choice *) calculus, env, condition, budget);
}

static gboolean
choice_linked (PsiCalculus *calculus, const PsiAssertion *env, const PsiTerm *subject,
               PsiLinkDirection direction, const PsiList *candidates, GPtrArray *linked,
               PsiBudget *budget)
{
  Choice *choice = (Choice *) calculus;
  PsiTruth truth = is_live (choice, env, subject, budget);
  if (truth != PSI_YES)
    return truth == PSI_NO;

  g_autoptr (GHashTable) channels = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) distinct = g_ptr_array_new ();
  for (guint i = 0; i < candidates->n; i++) {
    gpointer channel = psi_unconst (psi_choice_untagged (candidates->items[i]));

    if (g_hash_table_add (channels, channel))
      g_ptr_array_add (distinct, channel);
  }

  g_autoptr (GPtrArray) reached = g_ptr_array_new ();
  if (!psi_calculus_linked (calculus->base, psi_choice_base_env (calculus, env),
                            psi_choice_untagged (subject), direction,
                            psi_list_from_array (calculus->store, distinct), reached, budget))
    return FALSE;
  g_hash_table_remove_all (channels);
  for (guint i = 0; i < reached->len; i++)
    g_hash_table_add (channels, reached->pdata[i]);

  for (guint i = 0; truth != PSI_UNKNOWN && i < candidates->n; i++) {
    const PsiTerm *candidate = candidates->items[i];

    if (!g_hash_table_contains (channels, psi_choice_untagged (candidate)) ||
        tags_clash (choice, subject, candidate))
      continue;
    truth = is_live (choice, env, candidate, budget);
    if (truth == PSI_YES)
      g_ptr_array_add (linked, psi_unconst (candidate));
  }
  return truth != PSI_UNKNOWN && psi_budget_spend (budget, 5 * candidates->n + env->n);
}

static const PsiCalculusClass choice_class = { choice_entails, choice_prove, choice_linked, NULL };

PsiCalculus *
psi_choice_new (PsiCalculus *base, PsiChoiceKind kind)
{
  g_autofree char *name =
      g_strdup_printf ("%s(%s)", kind == PSI_CHOICE_MIXED ? "choice" : "separate", base->name);
  Choice *choice = psi_calculus_new (&choice_class, sizeof (Choice), base->store, name);
  PsiCalculus *calculus = &choice->calculus;
  PsiPredicate off = { psi_symbol (base->store, PSI_SYMBOL_PREDICATE, "off", 1) };

  calculus->base = psi_calculus_ref (base);
  calculus->rule_terms = base->rule_terms;
  g_array_append_vals (calculus->functions, base->functions->data, base->functions->len);
  g_array_set_size (calculus->predicates, 0);
  for (guint i = 0; i < base->predicates->len; i++) {
    const PsiPredicate *predicate = &g_array_index (base->predicates, PsiPredicate, i);

    if (predicate->symbol->arity == 1 && g_str_equal (predicate->symbol->text, "off"))
      off = *predicate;
    else
      g_array_append_vals (calculus->predicates, predicate, 1);
  }

  choice->kind = kind;
  choice->off = off.symbol;
  choice->differs = psi_symbol (base->store, PSI_SYMBOL_PREDICATE, "!=", 2);
  choice->base_sees_off = off.assertable;
  off.assertable = off.testable = TRUE;
  g_array_append_val (calculus->predicates, off);
  return calculus;
}
