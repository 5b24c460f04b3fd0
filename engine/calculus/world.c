#include "calculus/world.h"

void
psi_world_init (PsiWorld *world, const PsiAssertion *env, const PsiList *rule_terms)
{
  *world = (PsiWorld){ env->sorted, rule_terms, .indexed = g_ptr_array_new () };
}

void
psi_world_clear (PsiWorld *world)
{
  psi_answer_book_clear (&world->facts);
  psi_table_clear (&world->term_set);
  g_clear_pointer (&world->indexed, g_ptr_array_unref);
  g_clear_pointer (&world->terms, g_ptr_array_unref);
}

gsize
psi_world_bytes (const PsiWorld *world)
{
  return psi_answer_book_bytes (&world->facts) + 2 * psi_table_bytes (&world->term_set);
}

static void
index_facts (PsiWorld *world, PsiMode *mode)
{
  const PsiSymbol *symbol = mode->relation->symbol;
  const PsiTerm **given = psi_arena_new (&world->facts.arena, const PsiTerm *, symbol->arity + 1);
  const PsiTerm **open = given + mode->n_given;

  g_ptr_array_add (world->indexed, mode);
  for (guint i = 0; i < world->env->n; i++) {
    const PsiTerm *fact = world->env->items[i];

    if (fact->symbol != symbol)
      continue;
    for (guint k = 0, n_given = 0; k < symbol->arity; k++) {
      if (mode->given[k])
        given[n_given++] = fact->items[k];
      else
        open[k - n_given] = fact->items[k];
    }

    PsiAnswers *answers = psi_answers_find (&world->facts, mode, given);
    if (answers == NULL)
      answers = psi_answers_new (&world->facts, mode, given);
    psi_answers_add (answers, &world->facts, open);
  }
}

PsiAnswers *
psi_world_facts (PsiWorld *world, PsiMode *mode, const PsiTerm *const *given)
{
  PsiAnswers *answers = psi_answers_find (&world->facts, mode, given);

  if (answers != NULL || g_ptr_array_find (world->indexed, mode, NULL))
    return answers;
  index_facts (world, mode);
  return psi_answers_find (&world->facts, mode, given);
}

static void
add_items (PsiWorld *world, const PsiTerm *term)
{
  for (guint i = 0; i < term->n; i++) {
    const PsiTerm *item = term->items[i];

    if (psi_table_find (&world->term_set, item->hash, g_direct_equal, item) != NULL)
      continue;
    psi_table_add (&world->term_set, item->hash, psi_unconst (item));
    g_ptr_array_add (world->terms, psi_unconst (item));
    add_items (world, item);
  }
}

const GPtrArray *
psi_world_terms (PsiWorld *world)
{
  if (world->terms == NULL) {
    world->terms = g_ptr_array_new ();
    for (guint i = 0; i < world->env->n; i++)
      add_items (world, world->env->items[i]);
    add_items (world, world->rule_terms);
  }
  return world->terms;
}

gboolean
psi_world_has_term (PsiWorld *world, const PsiTerm *term)
{
  psi_world_terms (world);
  return psi_table_find (&world->term_set, term->hash, g_direct_equal, term) != NULL;
}

const PsiList *
psi_world_outsiders (PsiWorld *world, PsiStore *store, const PsiTerm *question)
{
  g_autoptr (GHashTable) subterms = g_hash_table_new (NULL, NULL);
  GHashTableIter iter;
  gpointer term;

  psi_term_collect_subterms (question, subterms);
  g_hash_table_iter_init (&iter, subterms);
  while (g_hash_table_iter_next (&iter, &term, NULL))
    if (psi_world_has_term (world, term))
      g_hash_table_iter_remove (&iter);
  return psi_list_from_set (store, subterms);
}
