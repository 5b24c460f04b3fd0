/* An assertion's profile is the set of conditions it entails, so static equivalence is equality of
 * profiles. Extending by one fact at a time reaches every extension. */
#include "connect/laws.h"

#define MAX_ATOMS 20000U
#define MAX_PROFILES 2000000U

typedef struct {
  PsiCalculus *calculus;
  PsiLaws *laws;
  const PsiList *subjects; /* what properties of → are judged over */
  GPtrArray *facts;
  GPtrArray *conditions;
  GHashTable *profiles; /* from sorted assertions to GBytes, a bit for each condition */
  GHashTable *classes;  /* from profiles to the first assertion that had each */
  PsiBudget *budget;
  guint64 deadline;
} Search;

const char *
psi_law_key (PsiLaw law)
{
  if (law >= PSI_LAW_REFLEXIVE)
    return psi_property_key ((PsiProperty) (law - PSI_LAW_REFLEXIVE));
  return law == PSI_LAW_COMPOSITIONAL ? "compositional" : "monotonic";
}

/* Appends n names that no function shares a spelling with, from the letter first on. */
static void
add_names (const PsiCalculus *calculus, char first, guint n, GPtrArray *terms)
{
  for (guint i = 0; i < n; i++) {
    g_autoptr (GString) spelling = g_string_append_c (g_string_new (NULL), (char) (first + i));

    while (psi_calculus_function (calculus, spelling->str, -1) != NULL)
      g_string_append_c (spelling, '\'');
    g_ptr_array_add (terms, psi_unconst (psi_name (calculus->store, spelling->str)));
  }
}

/* Names, the rules' ground terms, and one application of each function. */
static const PsiList *
small_terms (const PsiCalculus *calculus, guint n_names)
{
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();

  add_names (calculus, 'a', n_names, terms);
  for (guint i = 0; i < calculus->functions->len; i++) {
    const PsiSymbol *symbol = g_array_index (calculus->functions, PsiFunction, i).symbol;
    g_autofree const PsiTerm **arguments = g_new (const PsiTerm *, symbol->arity + 1);

    for (guint k = 0; k < symbol->arity; k++)
      arguments[k] = terms->pdata[k % n_names];
    if (symbol->arity > 0)
      g_ptr_array_add (terms, psi_unconst (psi_apply (calculus->store, symbol, arguments)));
  }
  return psi_list_union (calculus->store, psi_list_from_array (calculus->store, terms),
                         calculus->rule_terms);
}

/* FALSE if there would be too many. */
static gboolean
add_atoms (PsiStore *store, const PsiSymbol *symbol, const PsiList *terms, gboolean negated,
           GPtrArray *atoms)
{
  g_autofree const PsiTerm **arguments = g_new (const PsiTerm *, symbol->arity + 1);
  guint64 count = 1;

  for (guint i = 0; i < symbol->arity && count <= MAX_ATOMS; i++)
    count *= terms->n;
  if (atoms->len + count > MAX_ATOMS)
    return FALSE;
  for (guint64 number = 0; number < count; number++) {
    guint64 digits = number;

    for (guint i = symbol->arity; i-- > 0; digits /= terms->n)
      arguments[i] = terms->items[digits % terms->n];

    const PsiCondition *atom = psi_apply (store, symbol, arguments);
    g_ptr_array_add (atoms, psi_unconst (negated ? psi_condition_not (store, atom) : atom));
  }
  return TRUE;
}

/* A channel under each of two tags, and a second channel. */
static const PsiList *
tagged_subjects (const PsiCalculus *calculus, const PsiList *tags)
{
  PsiStore *store = calculus->store;
  const PsiSymbol *at = psi_symbol (store, PSI_SYMBOL_FUNCTION, "@", 2);
  g_autoptr (GPtrArray) channels = g_ptr_array_new ();
  const PsiTerm *subjects[3];

  add_names (calculus, 'a', 2, channels);
  for (guint i = 0; i < G_N_ELEMENTS (subjects); i++)
    subjects[i] =
        psi_apply (store, at, (const PsiTerm *[]){ channels->pdata[i / 2], tags->items[i % 2] });
  return psi_list (store, subjects, G_N_ELEMENTS (subjects));
}

/* link(a,b) makes a better example than link(a,a). */
static int
repeats_last (gconstpointer first, gconstpointer second)
{
  const PsiTerm *a = *(const PsiTerm *const *) first;
  const PsiTerm *b = *(const PsiTerm *const *) second;

  return (a->n > 1 && a->items[0] == a->items[1]) - (b->n > 1 && b->items[0] == b->items[1]);
}

static gboolean
choose_atoms (Search *search, guint n_names)
{
  PsiCalculus *calculus = search->calculus;
  PsiStore *store = calculus->store;
  PsiLaws *laws = search->laws;
  g_autoptr (GPtrArray) strangers = g_ptr_array_new ();
  gboolean fits = TRUE;

  add_names (calculus, 'x', 2, strangers);

  const PsiList *others = psi_list_from_array (store, strangers);
  laws->terms = small_terms (calculus, n_names);
  laws->observed = search->subjects = psi_list_concat (store, laws->terms, others);
  if (calculus->base != NULL)
    search->subjects = psi_list_concat (store, laws->observed, tagged_subjects (calculus, others));

  for (guint i = 0; fits && i < calculus->predicates->len; i++) {
    const PsiPredicate *predicate = &g_array_index (calculus->predicates, PsiPredicate, i);
    const PsiSymbol *symbol = predicate->symbol;
    gboolean is_link = g_str_equal (symbol->text, "->");
    gboolean is_off = calculus->base != NULL && symbol->arity == 1 &&
                      g_str_equal (symbol->text, "off") &&
                      psi_calculus_predicate (calculus->base, "off", 1) == NULL;

    if (predicate->assertable)
      fits &= add_atoms (store, symbol, is_off ? others : laws->terms, FALSE, search->facts);
    if (predicate->testable)
      fits &= add_atoms (store, is_link ? calculus->link : symbol,
                         is_link ? search->subjects : laws->observed, FALSE, search->conditions);
    if (predicate->negatable)
      fits &= add_atoms (store, symbol, laws->observed, TRUE, search->conditions);
  }
  laws->observed = search->subjects;
  g_ptr_array_sort (search->facts, repeats_last);
  return fits;
}

/* NULL when the search must end. */
static GBytes *
profile_of (Search *search, const PsiAssertion *env)
{
  GBytes *profile = g_hash_table_lookup (search->profiles, env->sorted);

  if (!psi_budget_spend (search->budget, 30) || search->budget->spent > search->deadline ||
      g_hash_table_size (search->profiles) > MAX_PROFILES)
    return NULL;
  if (profile != NULL)
    return profile;

  gsize length = (search->conditions->len + 7) / 8;
  g_autofree guint8 *bits = g_malloc0 (length);
  for (guint i = 0; i < search->conditions->len; i++) {
    PsiTruth truth =
        psi_calculus_entails (search->calculus, env, search->conditions->pdata[i], search->budget);

    if (truth == PSI_UNKNOWN || !psi_budget_spend (search->budget, 40))
      return NULL;
    bits[i / 8] |= (truth == PSI_YES) << i % 8;
  }
  profile = g_bytes_new_take (g_steal_pointer (&bits), length);
  g_hash_table_insert (search->profiles, psi_unconst (env->sorted), profile);
  return profile;
}

/* A condition in the first profile and not in the second, or NULL. */
static const PsiCondition *
entailed_only_by (const Search *search, GBytes *first, GBytes *second)
{
  const guint8 *has = g_bytes_get_data (first, NULL);
  const guint8 *lacks = g_bytes_get_data (second, NULL);

  for (guint i = 0; i < search->conditions->len; i++)
    if (((has[i / 8] & ~lacks[i / 8]) >> i % 8 & 1) != 0)
      return search->conditions->pdata[i];
  return NULL;
}

static gboolean
is_open (const Search *search, PsiLaw law)
{
  return search->laws->results[law].status == PSI_LAW_UNREFUTED;
}

static void
refute_if (Search *search, PsiLaw law, PsiLawResult result)
{
  const PsiTerm *const *old = search->laws->results[law].witness.terms;
  const PsiTerm *const *found = result.witness.terms;
  /* Three terms show more of intransitivity than a → b → a does. */
  gboolean clearer = old[2] != NULL && old[2] == old[0] && found[2] != found[0];

  if ((is_open (search, law) || clearer) && (result.condition != NULL || found[0] != NULL)) {
    result.status = PSI_LAW_REFUTED;
    search->laws->results[law] = result;
  }
}

static gboolean
try_extension (Search *search, const PsiAssertion *env, GBytes *profile, const PsiAssertion *peer,
               const PsiAssertion *extension)
{
  PsiStore *store = search->calculus->store;
  GBytes *extended = profile_of (search, psi_assertion_compose (store, env, extension));
  GBytes *of_peer = profile_of (search, psi_assertion_compose (store, peer, extension));
  if (extended == NULL || of_peer == NULL)
    return FALSE;

  refute_if (
      search, PSI_LAW_MONOTONIC,
      (PsiLawResult){ 0, env, NULL, extension, entailed_only_by (search, profile, extended) });
  refute_if (
      search, PSI_LAW_COMPOSITIONAL,
      (PsiLawResult){ 0, env, peer, extension, entailed_only_by (search, of_peer, extended) });
  refute_if (
      search, PSI_LAW_COMPOSITIONAL,
      (PsiLawResult){ 0, peer, env, extension, entailed_only_by (search, extended, of_peer) });
  return TRUE;
}

static gboolean
try_assertion (Search *search, const PsiAssertion *env)
{
  GBytes *profile = profile_of (search, env);
  g_autofree PsiLinks *links =
      psi_links_new (search->calculus, env, search->subjects, search->budget);
  if (profile == NULL || links == NULL)
    return FALSE;

  search->laws->n_assertions++;
  for (PsiProperty property = 0; property < PSI_N_PROPERTIES; property++)
    refute_if (
        search, PSI_LAW_REFLEXIVE + property,
        (PsiLawResult){ 0, env, .witness = psi_links_refute (links, links->terms->n, property) });

  const PsiAssertion *peer = g_hash_table_lookup (search->classes, profile);
  if (peer == NULL)
    g_hash_table_insert (search->classes, profile, psi_unconst (peer = env));
  for (guint i = 0; i < search->facts->len; i++) {
    const PsiTerm *fact = search->facts->pdata[i];

    if (!is_open (search, PSI_LAW_MONOTONIC) &&
        (peer == env || !is_open (search, PSI_LAW_COMPOSITIONAL)))
      break;
    if (!try_extension (search, env, profile, peer,
                        psi_assertion (search->calculus->store, &fact, 1)))
      return FALSE;
  }
  return TRUE;
}

/* Tries chosen with every choice of n_more of the facts from first on. */
static gboolean
try_choices (Search *search, const PsiTerm **chosen, guint n_chosen, guint n_more, guint first)
{
  if (n_more == 0)
    return try_assertion (search, psi_assertion (search->calculus->store, chosen, n_chosen));
  for (guint i = first; i < search->facts->len; i++) {
    chosen[n_chosen] = search->facts->pdata[i];
    if (!try_choices (search, chosen, n_chosen + 1, n_more - 1, i + 1))
      return FALSE;
  }
  return TRUE;
}

/* If every fact can be observed by itself, equivalent assertions are equal. */
static gboolean
facts_are_observable (const PsiCalculus *calculus)
{
  for (guint i = 0; i < calculus->predicates->len; i++) {
    const PsiPredicate *predicate = &g_array_index (calculus->predicates, PsiPredicate, i);

    if (predicate->assertable &&
        (predicate->derived || !(predicate->testable || predicate->negatable)))
      return FALSE;
  }
  return TRUE;
}

PsiLaws
psi_laws_search (PsiCalculus *calculus, guint n_names, guint max_facts, guint64 allowance,
                 PsiBudget *budget)
{
  PsiBudget unlimited = { 0 };
  PsiLaws laws = { .max_facts = -1 };
  g_autoptr (GPtrArray) facts = g_ptr_array_new ();
  g_autoptr (GPtrArray) conditions = g_ptr_array_new ();
  g_autoptr (GHashTable) profiles =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_bytes_unref);
  g_autoptr (GHashTable) classes = g_hash_table_new (g_bytes_hash, g_bytes_equal);
  Search search = { calculus, &laws, NULL, facts, conditions, profiles, classes };
  const PsiTerm *chosen[PSI_MAX_LAW_FACTS];

  g_return_val_if_fail (n_names > 0 && n_names <= PSI_MAX_LAW_NAMES, laws);
  g_return_val_if_fail (max_facts <= PSI_MAX_LAW_FACTS, laws);
  search.budget = budget != NULL ? budget : &unlimited;
  search.deadline = allowance > 0 ? search.budget->spent + allowance : G_MAXUINT64;
  if (facts_are_observable (calculus))
    laws.results[PSI_LAW_COMPOSITIONAL].status = PSI_LAW_PROVED;
  if (calculus->monotonic)
    laws.results[PSI_LAW_MONOTONIC].status = PSI_LAW_PROVED;
  for (PsiLaw law = PSI_LAW_REFLEXIVE; calculus->links_are_equality && law < PSI_N_LAWS; law++)
    laws.results[law].status = PSI_LAW_PROVED;

  if (choose_atoms (&search, n_names))
    while (laws.max_facts < (int) max_facts &&
           try_choices (&search, chosen, 0, (guint) (laws.max_facts + 1), 0))
      laws.max_facts++;
  laws.cut_short = laws.max_facts < (int) max_facts;
  return laws;
}
