/* Tarjan's strongly connected components, with a stack of its own: rules may nest deeply. */
#include "calculus/program.h"

typedef struct {
  guint found; /* the order of discovery, from 1 */
  guint lowest;
  guint clause; /* the next dependency to follow */
  guint literal;
  gboolean placed;
} Visit;

static PsiRuleRelation *
next_dependency (const PsiRuleRelation *relation, Visit *visit)
{
  for (; visit->clause < relation->clauses->len; visit->clause++, visit->literal = 0) {
    const PsiCompiledClause *clause = relation->clauses->pdata[visit->clause];

    while (visit->literal < clause->n_literals) {
      PsiRuleRelation *dependency = clause->body[visit->literal++].relation;

      if (dependency != NULL)
        return dependency;
    }
  }
  return NULL;
}

static void
place_component (const PsiRuleRelation *root, GPtrArray *unplaced, Visit *visits)
{
  while (!visits[root->index].placed) {
    PsiRuleRelation *member = g_ptr_array_steal_index (unplaced, unplaced->len - 1);

    member->component = root->index;
    visits[member->index].placed = TRUE;
  }
}

static void
search_from (PsiRuleRelation *start, Visit *visits, guint *n_found)
{
  g_autoptr (GPtrArray) path = g_ptr_array_new ();
  g_autoptr (GPtrArray) unplaced = g_ptr_array_new ();

  g_ptr_array_add (path, start);
  while (path->len > 0) {
    PsiRuleRelation *relation = path->pdata[path->len - 1];
    Visit *visit = &visits[relation->index];

    if (visit->found == 0) {
      visit->found = visit->lowest = ++*n_found;
      g_ptr_array_add (unplaced, relation);
    }

    PsiRuleRelation *next = next_dependency (relation, visit);
    if (next != NULL && visits[next->index].found == 0) {
      g_ptr_array_add (path, next);
    } else if (next != NULL) {
      if (!visits[next->index].placed)
        visit->lowest = MIN (visit->lowest, visits[next->index].found);
    } else {
      g_ptr_array_remove_index (path, path->len - 1);
      if (visit->lowest == visit->found) {
        place_component (relation, unplaced, visits);
      } else {
        Visit *caller = &visits[((PsiRuleRelation *) path->pdata[path->len - 1])->index];

        caller->lowest = MIN (caller->lowest, visit->lowest);
      }
    }
  }
}

void
psi_program_stratify (PsiProgram *program)
{
  g_autofree Visit *visits = g_new0 (Visit, program->relations->len);
  guint n_found = 0;

  for (guint i = 0; i < program->relations->len; i++)
    if (visits[i].found == 0)
      search_from (program->relations->pdata[i], visits, &n_found);
}
