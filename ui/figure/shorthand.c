#include "figure/shorthand.h"

#include "figure/notation-private.h"

/* Only so many earlier names are tried as parts of a new assertion. */
#define RECENT_NAMES 24
#define ATOMS_PER_FACT 12

typedef struct {
  GPtrArray *named;    /* in order */
  GHashTable *numbers; /* from 1 */
} Names;

struct PsiShorthand {
  PsiLimits limits;
  Names assertions; /* by their sorted twins */
  Names processes;
  gsize atoms;
  GPtrArray *equations; /* PsiFormula, for the processes */
};

PsiShorthand *
psi_shorthand_new (PsiLimits limits)
{
  PsiShorthand *shorthand = g_new0 (PsiShorthand, 1);

  shorthand->limits = limits;
  shorthand->assertions = (Names){ g_ptr_array_new (), g_hash_table_new (NULL, NULL) };
  shorthand->processes = (Names){ g_ptr_array_new (), g_hash_table_new (NULL, NULL) };
  shorthand->equations = g_ptr_array_new_with_free_func ((GDestroyNotify) psi_formula_free);
  return shorthand;
}

void
psi_shorthand_free (PsiShorthand *shorthand)
{
  g_ptr_array_unref (shorthand->assertions.named);
  g_hash_table_unref (shorthand->assertions.numbers);
  g_ptr_array_unref (shorthand->processes.named);
  g_hash_table_unref (shorthand->processes.numbers);
  g_ptr_array_unref (shorthand->equations);
  g_free (shorthand);
}

PsiLimits
psi_shorthand_limits (const PsiShorthand *shorthand)
{
  return shorthand != NULL ? shorthand->limits : (PsiLimits){ 0 };
}

gsize
psi_shorthand_atoms (const PsiShorthand *shorthand)
{
  return shorthand->atoms;
}

static guint
term_length (const PsiTerm *term, guint enough)
{
  gboolean bare = term->kind == PSI_TERM_LIST || term->kind == PSI_TERM_ASSERTION;
  guint length = bare ? 0 : g_utf8_strlen (term->text, -1) + (term->n > 0);

  for (guint i = 0; i < term->n && length <= enough; i++)
    length += 1 + term_length (term->items[i], enough - length);
  return length;
}

guint
psi_proc_length (const PsiProc *proc, gboolean unfold, guint enough)
{
  proc = psi_proc_shown (proc, unfold);
  if (proc->kind == PSI_PROC_CALL) {
    guint length = g_utf8_strlen (proc->def->name, -1);

    for (guint i = 0; i < proc->terms->n; i++)
      if (i < proc->def->n_explicit || proc->terms->items[i] != proc->def->parameters->items[i])
        length += (i < proc->def->n_explicit ? 1 : 4) + term_length (proc->terms->items[i], enough);
    return length;
  }

  guint length = proc->kind == PSI_PROC_NIL ? 1 : 2;
  if (proc->subject != NULL)
    length += term_length (proc->subject, enough);
  if (!psi_proc_is_sum (proc))
    length += term_length (proc->terms, enough);
  if (proc->binders != proc->terms)
    length += term_length (proc->binders, enough);
  for (guint i = proc->n; i-- > 0 && length <= enough;)
    length += psi_proc_length (proc->children[i], unfold, enough - length);
  return length;
}

static guint
number_of (Names *names, gconstpointer key, gconstpointer value)
{
  guint number = GPOINTER_TO_UINT (g_hash_table_lookup (names->numbers, key));

  if (number == 0) {
    g_ptr_array_add (names->named, psi_unconst (value));
    number = names->named->len;
    g_hash_table_insert (names->numbers, psi_unconst (key), GUINT_TO_POINTER (number));
  }
  return number;
}

static GHashTable *
facts_of (const PsiAssertion *assertion)
{
  GHashTable *facts = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < assertion->n; i++)
    g_hash_table_add (facts, psi_unconst (assertion->items[i]));
  return facts;
}

/* Removes from facts the largest of the first n named assertions that it holds whole, and returns
 * its number, or 0. Parts that share no fact compose to their union, toggles or not. */
static guint
take_part (const PsiShorthand *shorthand, guint n, GHashTable *facts)
{
  const PsiAssertion *best = NULL;
  guint number = 0;

  for (guint i = 0; i < n; i++) {
    const PsiAssertion *part = shorthand->assertions.named->pdata[i];
    guint held = 0;

    if ((i > 0 && i + RECENT_NAMES < n) || (best != NULL && part->n <= best->n))
      continue;
    while (held < part->n && g_hash_table_contains (facts, part->items[held]))
      held++;
    if (held == part->n) {
      best = part;
      number = i + 1;
    }
  }
  for (guint i = 0; best != NULL && i < best->n; i++)
    g_hash_table_remove (facts, best->items[i]);
  return number;
}

gboolean
psi_formula_add_assertion_name (PsiFormula *formula, const PsiAssertion *assertion,
                                const PsiNotation *notation)
{
  PsiShorthand *shorthand = notation->shorthand;
  guint limit = psi_shorthand_limits (shorthand).assertion;

  /* A name for one fact saves little, and hides what the step is about. */
  limit *= assertion->n == 1 ? 2 : 1;
  if (limit == 0 || term_length (assertion, limit) <= limit)
    return FALSE;

  Names *names = &shorthand->assertions;
  if (!g_hash_table_contains (names->numbers, assertion->sorted)) {
    g_autoptr (GHashTable) facts = facts_of (assertion);
    guint first = take_part (shorthand, names->named->len, facts);
    guint second = take_part (shorthand, names->named->len, facts);

    if (second != 0 && g_hash_table_size (facts) == 0) {
      psi_formula_add_numbered (formula, "Ψ", MIN (first, second));
      psi_formula_add_numbered (formula, "⊗ Ψ", MAX (first, second));
      return TRUE;
    }
    shorthand->atoms += ATOMS_PER_FACT * g_hash_table_size (facts);
  }
  psi_formula_add_numbered (formula, "Ψ", number_of (names, assertion->sorted, assertion));
  return TRUE;
}

static PsiFormula *
start_equation (GPtrArray *legend, const char *letter, guint index)
{
  PsiFormula *equation = psi_formula_new ();

  psi_formula_add_numbered (equation, letter, index + 1);
  psi_formula_add_math (equation, "=");
  g_ptr_array_add (legend, equation);
  return equation;
}

/* At once, so that the assertions in it are named before any that are composed of them. A legend
 * leaves nothing out. */
static void
explain_process (const PsiProc *proc, const PsiNotation *notation)
{
  PsiShorthand *shorthand = notation->shorthand;
  PsiLimits limits = shorthand->limits;
  PsiFormula *equation = start_equation (shorthand->equations, "𝒫", shorthand->equations->len);

  shorthand->limits = (PsiLimits){ .assertion = limits.assertion };
  psi_formula_add_focused (equation, proc, NULL, notation);
  shorthand->limits = limits;
  shorthand->atoms += equation->atoms->len;
}

gboolean
psi_formula_add_process_name (PsiFormula *formula, const PsiProc *proc, const PsiNotation *notation)
{
  guint limit = psi_shorthand_limits (notation->shorthand).process;

  /* An assertion gets a name of its own kind, and !P is clearer with a name for P. */
  if (limit == 0 || proc->kind == PSI_PROC_ASSERT || proc->kind == PSI_PROC_REP ||
      psi_proc_length (proc, notation->unfold, limit) <= limit)
    return FALSE;

  guint number = number_of (&notation->shorthand->processes, proc, proc);
  if (number > notation->shorthand->equations->len)
    explain_process (proc, notation);
  psi_formula_add_numbered (formula, "𝒫", number);
  return TRUE;
}

/* As a composition of earlier names and the facts that they lack. */
static void
explain_assertion (PsiFormula *equation, guint index, const PsiNotation *notation)
{
  const PsiAssertion *assertion = notation->shorthand->assertions.named->pdata[index];
  g_autoptr (GHashTable) facts = facts_of (assertion);
  g_autoptr (GPtrArray) rest = g_ptr_array_new ();
  guint part;

  while ((part = take_part (notation->shorthand, index, facts)) != 0) {
    psi_formula_add_numbered (equation, "Ψ", part);
    if (g_hash_table_size (facts) > 0) {
      psi_formula_add_break (equation, 1);
      psi_formula_add_math (equation, "⊗");
    }
  }
  for (guint i = 0; i < assertion->n; i++)
    if (g_hash_table_contains (facts, assertion->items[i]))
      g_ptr_array_add (rest, psi_unconst (assertion->items[i]));
  if (rest->len > 0) {
    g_auto (PsiWriter) writer = psi_writer_start (equation, notation);

    psi_write_set (&writer, (gpointer) rest->pdata, rest->len);
  }
}

GPtrArray *
psi_shorthand_legend (const PsiNotation *notation)
{
  const PsiShorthand *shorthand = notation->shorthand;
  GPtrArray *legend = g_ptr_array_new_with_free_func ((GDestroyNotify) psi_formula_free);

  for (guint i = 0; i < shorthand->assertions.named->len; i++)
    explain_assertion (start_equation (legend, "Ψ", i), i, notation);
  for (guint i = 0; i < shorthand->equations->len; i++)
    g_ptr_array_add (legend, psi_formula_copy (shorthand->equations->pdata[i]));
  return legend;
}
