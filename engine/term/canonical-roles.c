/* Colour refinement: telling a block's variables apart by where they occur. */
#include "term/canonical-private.h"

#include <stdlib.h>

enum { INNER_NAME = 1, UNORDERED, OPERATOR };

typedef struct {
  PsiVar *var;
  guint64 place;
} Occurrence;

typedef struct {
  const PsiComponent *component;
  GArray *occurrences;
} Walk;

GArray *
psi_roles_scratch_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (Occurrence));
}

static PsiVar *
var_of (const Walk *walk, const PsiName *name)
{
  for (guint i = 0; i < walk->component->n; i++)
    if (walk->component->names[i] == name)
      return walk->component->vars[i];
  return NULL;
}

/* How such names are numbered depends on how the variables are spelled, so they all look alike. */
static gboolean
is_bound_inside (const Walk *walk, const PsiName *name)
{
  return name->text[0] == '%' && name->text[1] == 'b' &&
         strtoul (name->text + 2, NULL, 10) < walk->component->form.height;
}

static gboolean
is_constant (const Walk *walk, const PsiNameSet *names)
{
  for (guint i = 0; names != NULL && i < names->n; i++)
    if (var_of (walk, names->items[i]) != NULL || is_bound_inside (walk, names->items[i]))
      return FALSE;
  return names != NULL;
}

/* A member of a multiset has no position, so its occurrences are told apart by what it is. */
static guint64
close_member (Walk *walk, guint first_occurrence, guint64 hash)
{
  for (guint i = first_occurrence; i < walk->occurrences->len; i++) {
    Occurrence *occurrence = &g_array_index (walk->occurrences, Occurrence, i);

    occurrence->place = psi_hash_mix (occurrence->place, hash);
  }
  return psi_hash_mix (UNORDERED, hash);
}

static guint64
hash_term (Walk *walk, const PsiTerm *term, guint64 place)
{
  if (is_constant (walk, term->names))
    return term->hash;
  if (term->kind == PSI_TERM_NAME) {
    Occurrence occurrence = { var_of (walk, term), place };

    if (occurrence.var == NULL)
      return INNER_NAME;
    if (occurrence.var->label != NULL)
      return occurrence.var->label->hash;
    g_array_append_val (walk->occurrences, occurrence);
    return occurrence.var->colour;
  }

  guint64 hash = term->symbol != NULL ? term->symbol->hash : term->kind;
  for (guint i = 0; i < term->n; i++) {
    guint first = walk->occurrences->len;

    if (term->kind == PSI_TERM_ASSERTION)
      hash += close_member (walk, first, hash_term (walk, term->items[i], place));
    else
      hash = psi_hash_mix (hash, hash_term (walk, term->items[i], psi_hash_mix (place, i)));
  }
  return hash;
}

static guint64 hash_block (Walk *walk, const PsiProc *proc, guint64 place);

static guint64
hash_operator (Walk *walk, const PsiProc *proc, guint64 place)
{
  if (is_constant (walk, proc->names))
    return proc->hash;

  guint64 hash = psi_hash_mix (OPERATOR + proc->kind, proc->def != NULL ? proc->def->hash : 0);
  if (proc->subject != NULL)
    hash = psi_hash_mix (hash, hash_term (walk, proc->subject, psi_hash_mix (place, 0)));
  hash = psi_hash_mix (hash, hash_term (walk, proc->terms, psi_hash_mix (place, 1)));
  for (guint i = 0; i < proc->n; i++) {
    const PsiProc *child = proc->children[i];
    gboolean block = child->kind == PSI_PROC_PAR || child->kind == PSI_PROC_NEW;

    hash = psi_hash_mix (hash, block ? hash_block (walk, child, psi_hash_mix (place, 2 + i))
                                     : hash_operator (walk, child, psi_hash_mix (place, 2 + i)));
  }
  return hash;
}

static guint64
hash_block (Walk *walk, const PsiProc *proc, guint64 place)
{
  guint first = walk->occurrences->len;
  guint64 sum = 0;

  if (proc->kind != PSI_PROC_PAR && proc->kind != PSI_PROC_NEW)
    return close_member (walk, first, hash_operator (walk, proc, place));
  for (guint i = 0; i < proc->n; i++)
    sum += hash_block (walk, proc->children[i], place);
  return sum;
}

void
psi_component_add_roles (const PsiComponent *component, GArray *scratch)
{
  g_array_set_size (scratch, 0);
  hash_block (&(Walk){ component, scratch }, component->form.proc, 0);
  for (guint i = 0; i < scratch->len; i++)
    g_array_index (scratch, Occurrence, i).var->roles +=
        g_array_index (scratch, Occurrence, i).place;
}
