/* Proofs, read off the reasons that a resolver has kept. */
#include "calculus/resolver.h"
#include "term/subst.h"

#define WORK_PER_NODE 60

typedef struct {
  PsiResolver *resolver;
  GHashTable *facts;
  GHashTable *proofs; /* by conclusion */
  GHashTable *texts;  /* by clause */
} Prover;

/* The variables of a transitive rule, as they are numbered. */
enum { SOURCE, TARGET, MIDDLE };

static PsiProof *prove (Prover *prover, const PsiCondition *literal, guint depth);

static const PsiCondition *
instance (Prover *prover, const PsiCompiledClause *clause, const PsiCondition *literal,
          const PsiTerm *const *values)
{
  PsiStore *store = prover->resolver->store;

  return psi_term_subst (store, literal, clause->variables,
                         psi_list (store, values, clause->n_variables));
}

static PsiProof *
rule_node (Prover *prover, const PsiClause *source, const PsiCondition *conclusion)
{
  PsiProof *proof = psi_proof_new (PSI_PROOF_RULE, conclusion, source->body->n);

  if (!g_hash_table_contains (prover->texts, source))
    g_hash_table_insert (prover->texts, psi_unconst (source), psi_clause_to_string (source));
  proof->rule = g_strdup (g_hash_table_lookup (prover->texts, source));
  proof->span = source->span;
  return proof;
}

static const PsiCondition *
relate (Prover *prover, const PsiCompiledClause *clause, const PsiTerm *from, const PsiTerm *to)
{
  return psi_apply (prover->resolver->store, clause->source->head->symbol,
                    (const PsiTerm *[]){ from, to });
}

/* The terms along the path that a closure's reasons describe. */
static GPtrArray *
path_of (Prover *prover, const PsiReason *reason)
{
  GPtrArray *path = g_ptr_array_new ();
  g_autoptr (GPtrArray) tail = g_ptr_array_new ();
  const PsiTerm *from = reason->values[SOURCE];
  const PsiTerm *to = reason->values[TARGET];

  g_ptr_array_add (path, psi_unconst (from));
  g_ptr_array_add (tail, psi_unconst (to));
  while (reason->clause->shape != PSI_CLAUSE_PLAIN) {
    gboolean forward = reason->clause->shape == PSI_CLAUSE_FORWARD;

    *(forward ? &to : &from) = reason->values[MIDDLE];
    g_ptr_array_add (forward ? tail : path, psi_unconst (reason->values[MIDDLE]));
    reason = psi_resolver_reason (prover->resolver, relate (prover, reason->clause, from, to));
  }
  for (guint i = tail->len; i-- > 0;)
    g_ptr_array_add (path, tail->pdata[i]);
  return path;
}

/* Halves the path at each rule, so that a long chain has a shallow proof. */
static PsiProof *
prove_path (Prover *prover, const PsiCompiledClause *clause, gpointer *path, guint n_steps,
            guint depth)
{
  const PsiCondition *conclusion = relate (prover, clause, path[0], path[n_steps]);
  if (n_steps == 1)
    return prove (prover, conclusion, depth);

  PsiProof *proof = rule_node (prover, clause->source, conclusion);
  guint half = (n_steps + 1) / 2;
  guint first = clause->source->body->items[0]->items[0] == clause->source->head->items[0] ? 0 : 1;
  proof->premises[first] = prove_path (prover, clause, path, half, depth + 1);
  proof->premises[1 - first] = prove_path (prover, clause, path + half, n_steps - half, depth + 1);
  return proof;
}

static PsiProof *
prove_by_rule (Prover *prover, const PsiCondition *atom, guint depth)
{
  const PsiReason *reason = psi_resolver_reason (prover->resolver, atom);
  const PsiCompiledClause *clause = reason->clause;

  if (clause->shape != PSI_CLAUSE_PLAIN) {
    g_autoptr (GPtrArray) path = path_of (prover, reason);

    return prove_path (prover, clause, path->pdata, path->len - 1, depth);
  }

  PsiProof *proof = rule_node (prover, clause->source, atom);
  for (guint i = 0; i < proof->n_premises; i++)
    proof->premises[i] =
        prove (prover, instance (prover, clause, clause->source->body->items[i], reason->values),
               depth + 1);
  return proof;
}

/* The literal holds. Once the resolver has stopped, the result has holes. */
static PsiProof *
prove (Prover *prover, const PsiCondition *literal, guint depth)
{
  if (depth > PSI_MAX_PROOF_DEPTH) {
    psi_budget_stop (prover->resolver->budget, PSI_STOP_SIZE);
    prover->resolver->stopped = TRUE;
  }
  if (!psi_resolver_spend (prover->resolver, WORK_PER_NODE))
    return NULL;
  if (psi_condition_negated (literal) != NULL)
    return psi_proof_new (PSI_PROOF_ABSENT, literal, 0);
  if (psi_atom_is_built_in (literal))
    return psi_proof_new (literal->n == 0 ? PSI_PROOF_TRUE : PSI_PROOF_DIFFERENT, literal, 0);
  if (g_hash_table_contains (prover->facts, literal))
    return psi_proof_new (PSI_PROOF_FACT, literal, 0);

  PsiProof *proof = g_hash_table_lookup (prover->proofs, literal);
  if (proof == NULL) {
    proof = prove_by_rule (prover, literal, depth);
    g_hash_table_insert (prover->proofs, psi_unconst (literal), proof);
  }
  return psi_proof_ref (proof);
}

PsiProof *
psi_resolver_prove (PsiResolver *resolver, const PsiCondition *literal)
{
  if (psi_resolver_holds (resolver, literal) != PSI_YES)
    return NULL;

  g_autoptr (GHashTable) facts = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) texts = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autoptr (GHashTable) proofs =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) psi_proof_unref);
  Prover prover = { resolver, facts, proofs, texts };

  for (guint i = 0; i < resolver->world->env->n; i++)
    g_hash_table_add (facts, psi_unconst (resolver->world->env->items[i]));

  g_autoptr (PsiProof) proof = prove (&prover, literal, 0);
  return resolver->stopped ? NULL : g_steal_pointer (&proof);
}
