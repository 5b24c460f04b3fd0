#include "connect/links.h"

PsiLinks *
psi_links_new (PsiCalculus *calculus, const PsiAssertion *env, const PsiList *terms,
               PsiBudget *budget)
{
  if (terms->n > PSI_MAX_LINKED_TERMS) {
    psi_budget_stop (budget, PSI_STOP_MEMORY);
    return NULL;
  }

  gsize words = (terms->n + 63) / 64;
  g_autofree PsiLinks *links = g_malloc0 (sizeof *links + words * terms->n * sizeof (guint64));
  g_autoptr (GPtrArray) linked = g_ptr_array_new ();
  links->terms = terms;
  links->words_per_row = words;
  for (guint from = 0; from < terms->n; from++) {
    g_ptr_array_set_size (linked, 0);
    if (!psi_calculus_linked (calculus, env, terms->items[from], PSI_LINK_FROM, terms, linked,
                              budget))
      return NULL;
    for (guint to = 0, next = 0; next < linked->len; to++) {
      if (terms->items[to] == linked->pdata[next]) {
        links->bits[from * words + to / 64] |= G_GUINT64_CONSTANT (1) << to % 64;
        next++;
      }
    }
  }
  return g_steal_pointer (&links);
}

guint64
psi_links_count (const PsiLinks *links, guint n)
{
  guint64 count = 0;

  for (guint from = 0; from < n; from++)
    for (guint to = 0; to < n; to++)
      count += psi_links_get (links, from, to);
  return count;
}

/* A term that middle reaches and from does not, or n. One other than from makes a better witness.
 */
static guint
find_shortcut_missing (const PsiLinks *links, guint n, guint from, guint middle, gboolean to_itself)
{
  const guint64 *near = &links->bits[from * links->words_per_row];
  const guint64 *far = &links->bits[middle * links->words_per_row];

  for (guint word = 0; word * 64 < n; word++) {
    guint64 missing = far[word] & ~near[word];

    for (guint to = word * 64; missing != 0 && to < n; to++, missing >>= 1)
      if ((missing & 1) != 0 && (to_itself || to != from))
        return to;
  }
  return n;
}

static PsiWitness
refute_transitivity (const PsiLinks *links, guint n, gboolean to_itself)
{
  const PsiTerm *const *terms = links->terms->items;

  for (guint a = 0; a < n; a++) {
    for (guint b = 0; b < n; b++) {
      guint c = psi_links_get (links, a, b) ? find_shortcut_missing (links, n, a, b, to_itself) : n;

      if (c < n)
        return (PsiWitness){ { terms[a], terms[b], terms[c] } };
    }
  }
  return (PsiWitness){ 0 };
}

PsiWitness
psi_links_refute (const PsiLinks *links, guint n, PsiProperty property)
{
  const PsiTerm *const *terms = links->terms->items;

  if (property == PSI_TRANSITIVE) {
    PsiWitness witness = refute_transitivity (links, n, FALSE);

    if (witness.terms[0] == NULL && psi_links_refute (links, n, PSI_REFLEXIVE).terms[0] != NULL)
      witness = refute_transitivity (links, n, TRUE);
    return witness;
  }
  for (guint a = 0; a < n; a++) {
    if (property == PSI_REFLEXIVE && !psi_links_get (links, a, a))
      return (PsiWitness){ { terms[a] } };
    for (guint b = 0; property == PSI_SYMMETRIC && b < n; b++)
      if (psi_links_get (links, a, b) && !psi_links_get (links, b, a))
        return (PsiWitness){ { terms[a], terms[b] } };
  }
  return (PsiWitness){ 0 };
}

const char *
psi_property_key (PsiProperty property)
{
  static const char *const keys[] = { "reflexive", "symmetric", "transitive" };

  return keys[property];
}

const PsiCondition *
psi_witness_missing (PsiStore *store, const PsiWitness *witness)
{
  const PsiTerm *const *terms = witness->terms;

  if (terms[2] != NULL)
    return psi_condition_link (store, terms[0], terms[2]);
  return psi_condition_link (store, terms[1] != NULL ? terms[1] : terms[0], terms[0]);
}
