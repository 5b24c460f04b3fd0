#include "report/survey.h"

#include "base/i18n.h"
#include "report/why.h"

#define MAX_LISTED_CHANGES 24U
#define MAX_LISTED_ONE_WAY 6U
#define MAX_SCOPE_SIZE 60U /* of a scope that is written out */

void
psi_notes_scope (PsiNotes *notes, guint depth, const PsiProc *restriction)
{
  psi_notes_add (notes, depth, PSI_TONE_PLAIN,
                 restriction->size <= MAX_SCOPE_SIZE ? _ ("{1} is private to {2}")
                                                     : _ ("{1} is private"),
                 "tp", restriction->binders->items[0], restriction)
      ->span = restriction->span;
}

void
psi_notes_links (PsiNotes *notes, const PsiNetwork *network)
{
  static const struct {
    PsiRoles role;
    const char *sentence;
  } roles[] = {
    { PSI_ROLE_INNER, N_ ("Private under a case or a replication, and not in the frame: {1}") },
    { PSI_ROLE_SENDS, N_ ("An output waits on: {1}") },
    { PSI_ROLE_RECEIVES, N_ ("An input waits on: {1}") },
    { PSI_ROLE_DISABLED, N_ ("Disabled: {1}") },
  };
  PsiStore *store = network->situation->context.store;
  const PsiList *terms = network->links->terms;

  psi_notes_add (notes, 0, PSI_TONE_HEADING, _ ("Links"), "");
  if (terms->n == 0)
    psi_notes_add (notes, 1, PSI_TONE_FAINT, _ ("There are no names to connect."), "");
  for (guint from = 0; from < terms->n; from++) {
    g_autoptr (GPtrArray) reached = g_ptr_array_new ();

    for (guint to = 0; to < terms->n; to++)
      if (psi_links_get (network->links, from, to))
        g_ptr_array_add (reached, psi_unconst (terms->items[to]));
    psi_notes_add (notes, 1, PSI_TONE_PLAIN,
                   reached->len > 0 ? _ ("{1} reaches {2}") : _ ("{1} reaches nothing"), "tt",
                   terms->items[from], psi_list_from_array (store, reached));
  }
  for (guint i = 0; i < network->situation->restrictions->len; i++)
    psi_notes_scope (notes, 1, network->situation->restrictions->pdata[i]);
  for (guint i = 0; i < G_N_ELEMENTS (roles); i++) {
    const PsiList *having = psi_network_terms_with_role (network, roles[i].role);

    if (having->n > 0)
      psi_notes_add (notes, 1, PSI_TONE_PLAIN, _ (roles[i].sentence), "t", having);
  }
}

/* The sentence may use {1} for the missing link, {2} and {3} for those that call for it, and {4}
 * for env. */
static PsiNote *
add_witness (PsiNotes *notes, guint depth, PsiStore *store, const char *sentence,
             const PsiWitness *witness, const PsiAssertion *env)
{
  const PsiTerm *const *terms = witness->terms;
  const PsiCondition *missing = psi_witness_missing (store, witness);

  return psi_notes_add (notes, depth, PSI_TONE_WARNING, sentence, "tttt", missing,
                        terms[1] != NULL ? psi_condition_link (store, terms[0], terms[1]) : missing,
                        terms[2] != NULL ? psi_condition_link (store, terms[1], terms[2]) : missing,
                        env);
}

/* Those beyond the witness. */
static void
add_one_way_links (PsiNotes *notes, const PsiNetwork *network)
{
  PsiStore *store = network->situation->context.store;
  const PsiList *terms = network->links->terms;
  g_autoptr (GPtrArray) listed = g_ptr_array_new ();
  guint count = 0;

  for (guint from = 0; from < terms->n; from++)
    for (guint to = 0; to < terms->n; to++)
      if (psi_links_get (network->links, from, to) && !psi_links_get (network->links, to, from) &&
          ++count <= MAX_LISTED_ONE_WAY)
        g_ptr_array_add (
            listed, psi_unconst (psi_condition_link (store, terms->items[from], terms->items[to])));
  if (count > MAX_LISTED_ONE_WAY)
    psi_notes_add (
        notes, 2, PSI_TONE_FAINT,
        g_dngettext (GETTEXT_PACKAGE, "{1} link is one-way.", "{1} links are one-way.", count), "u",
        count);
  else if (count > 1)
    psi_notes_add (notes, 2, PSI_TONE_FAINT, _ ("One-way links: {1}"), "t",
                   psi_list_from_array (store, listed));
}

void
psi_notes_properties (PsiNotes *notes, const PsiNetwork *network)
{
  static const char *const holds[] = { N_ ("Reflexive"), N_ ("Symmetric"), N_ ("Transitive") };
  static const char *const fails[] = {
    N_ ("Not reflexive: {1} fails"),
    N_ ("Not symmetric: {2} holds, but {1} fails"),
    N_ ("Not transitive: {2} and {3} hold, but {1} fails"),
  };
  PsiStore *store = network->situation->context.store;

  psi_notes_add (notes, 0, PSI_TONE_HEADING, _ ("In this state"), "");
  for (PsiProperty property = 0; property < PSI_N_PROPERTIES; property++) {
    const PsiWitness *witness = &network->over_terms[property];

    if (witness->terms[0] == NULL) {
      psi_notes_add (notes, 1, PSI_TONE_GOOD, _ (holds[property]), "");
      continue;
    }
    add_witness (notes, 1, store, _ (fails[property]), witness, network->situation->whole)->link =
        psi_witness_missing (store, witness);
    if (network->over_names[property].terms[0] == NULL && network->situation->names->n > 0)
      psi_notes_add (notes, 2, PSI_TONE_FAINT, _ ("Over the names alone, it is."), "");
    if (property == PSI_SYMMETRIC)
      add_one_way_links (notes, network);
  }
  psi_notes_add (notes, 1, PSI_TONE_FAINT,
                 psi_network_is_classical (network)
                     ? _ ("The original psi-calculi can express this relation.")
                     : _ ("The original psi-calculi cannot express this relation: they need "
                          "symmetry and transitivity."),
                 "");
}

static void
add_causes (PsiNotes *notes, const PsiSituation *situation, const PsiList *causes)
{
  for (guint i = 0; i < causes->n; i++) {
    const PsiTerm *fact = causes->items[i];
    g_autoptr (GPtrArray) assertions = g_ptr_array_new ();

    psi_situation_origins (situation, fact, assertions);
    if (psi_list_index (situation->whole, fact) >= 0) {
      psi_notes_origins (notes, 2, situation, fact);
    } else if (assertions->len > 0) {
      psi_notes_add (notes, 2, PSI_TONE_PLAIN, _ ("{1} is asserted again, which retracts it"), "t",
                     fact)
          ->span = ((const PsiProc *) assertions->pdata[assertions->len - 1])->span;
    } else {
      psi_notes_add (notes, 2, PSI_TONE_PLAIN, _ ("{1} was retracted"), "t", fact);
    }
  }
}

static void
add_change (PsiNotes *notes, const PsiNetwork *network, const PsiLinkChange *change)
{
  const PsiTerm *const *terms = network->links->terms->items;
  const PsiCondition *link = psi_condition_link (network->situation->context.store,
                                                 terms[change->from], terms[change->to]);

  psi_notes_add (notes, 1, change->appeared ? PSI_TONE_GOOD : PSI_TONE_BAD,
                 change->appeared ? _ ("{1} appeared") : _ ("{1} vanished"), "t", link)
      ->link = link;
}

/* Changes with the same causes stand together, above those causes. */
void
psi_notes_changes (PsiNotes *notes, const PsiNetwork *network, const GArray *changes)
{
  guint n_listed = MIN (changes->len, MAX_LISTED_CHANGES);
  g_autoptr (GHashTable) done = g_hash_table_new (NULL, NULL);

  psi_notes_add (notes, 0, PSI_TONE_HEADING, _ ("What changed"), "");
  if (changes->len == 0)
    psi_notes_add (notes, 1, PSI_TONE_FAINT, _ ("No link appeared or vanished."), "");
  for (guint i = 0; i < n_listed; i++) {
    const PsiList *causes = g_array_index (changes, PsiLinkChange, i).causes;

    if (!g_hash_table_add (done, psi_unconst (causes)))
      continue;
    for (guint k = i; k < n_listed; k++)
      if (g_array_index (changes, PsiLinkChange, k).causes == causes)
        add_change (notes, network, &g_array_index (changes, PsiLinkChange, k));
    add_causes (notes, network->situation, causes);
  }
  if (changes->len > n_listed)
    psi_notes_add (notes, 1, PSI_TONE_FAINT,
                   g_dngettext (GETTEXT_PACKAGE, "and {1} more change", "and {1} more changes",
                                changes->len - n_listed),
                   "u", changes->len - n_listed);
}

void
psi_notes_join (PsiNotes *notes, guint depth, const PsiJoin *join)
{
  const char *sentence = _ ("Nothing is above both {1} and {2}.");

  if (join->bounds->n > 0)
    sentence = g_dngettext (GETTEXT_PACKAGE, "{1} and {2} are joined by the upper bound {3}.",
                            "{1} and {2} are joined by the upper bounds {3}.", join->bounds->n);
  psi_notes_add (notes, depth, PSI_TONE_PLAIN, sentence, "ttt", join->ends[0], join->ends[1],
                 join->bounds);
}

static const char *
describe_success (const PsiRuns *runs)
{
  guint n = runs->trace->len;

  if (n == 0)
    return _ ("Yes: {1} holds already.");
  if (runs->question == PSI_RUNS_EVER)
    return g_dngettext (GETTEXT_PACKAGE, "Yes: {1} can hold after {2} step.",
                        "Yes: {1} can hold after {2} steps, and no sooner.", n);
  return g_dngettext (GETTEXT_PACKAGE, "Yes: {1} can be lost after {2} step.",
                      "Yes: {1} can be lost after {2} steps, and no sooner.", n);
}

static const char *
describe_refutation (const PsiRuns *runs)
{
  gboolean ever = runs->question == PSI_RUNS_EVER;

  if (runs->states == 0)
    return ever ? _ ("No: {1} fails, and this calculus has no facts that could change that.")
                : _ ("No: in this calculus, a condition that holds can never be lost.");
  if (!runs->exact)
    return g_dngettext (GETTEXT_PACKAGE,
                        "Not in the {2} state searched. Received terms were sampled, so this is "
                        "no proof.",
                        "Not in the {2} states searched. Received terms were sampled, so this is "
                        "no proof.",
                        runs->states);
  if (ever)
    return g_dngettext (GETTEXT_PACKAGE, "No: {1} fails in the {2} reachable state.",
                        "No: {1} fails in all {2} reachable states.", runs->states);
  return g_dngettext (GETTEXT_PACKAGE, "No: {1} is never lost, in {2} reachable state.",
                      "No: {1} is never lost, in {2} reachable states.", runs->states);
}

void
psi_notes_runs (PsiNotes *notes, guint depth, const PsiRuns *runs, gboolean with_states)
{
  PsiTone tone = runs->answer == PSI_YES ? PSI_TONE_GOOD : PSI_TONE_BAD;

  if (runs->question == PSI_RUNS_LOST)
    tone = runs->answer == PSI_YES ? PSI_TONE_WARNING : PSI_TONE_GOOD;
  if (runs->answer == PSI_UNKNOWN)
    psi_notes_add (notes, depth, PSI_TONE_WARNING,
                   g_dngettext (GETTEXT_PACKAGE, "Unknown: after {1} state, {2}.",
                                "Unknown: after {1} states, {2}.", runs->states),
                   "us", runs->states, psi_stop_describe (runs->stop));
  else if (runs->answer == PSI_YES)
    psi_notes_add (notes, depth, tone, describe_success (runs), "tu", runs->conditions,
                   runs->trace->len);
  else
    psi_notes_add (notes, depth, runs->exact ? tone : PSI_TONE_WARNING, describe_refutation (runs),
                   "tu", runs->conditions, runs->states);

  gboolean held = runs->holds_now;
  for (guint i = 0; i < runs->trace->len; i++) {
    const PsiRunStep *step = &g_array_index (runs->trace, PsiRunStep, i);
    const char *sentence = "{1}. {2}";

    if (step->holds != held)
      sentence = step->holds ? _ ("{1}. {2}, and now it holds") : _ ("{1}. {2}, and now it fails");
    psi_notes_add (notes, depth + 1, PSI_TONE_PLAIN, sentence, "ul", i + 1, &step->label);
    if (with_states)
      psi_notes_add (notes, depth + 3, PSI_TONE_FAINT, "{1}", "p", step->target);
    held = step->holds;
  }
  if (runs->tau_only && runs->states > 0)
    psi_notes_add (notes, depth, PSI_TONE_FAINT, _ ("Only internal steps were taken."), "");
}

static void
add_counterexample (PsiNotes *notes, guint depth, PsiStore *store, PsiLaw law,
                    const PsiLawResult *result)
{
  static const char *const witnesses[] = {
    N_ ("Not always reflexive: in {4}, {1} fails."),
    N_ ("Not always symmetric: in {4}, {2} holds but {1} fails."),
    N_ ("Not always transitive: in {4}, {2} and {3} hold but {1} fails."),
  };

  if (law == PSI_LAW_COMPOSITIONAL) {
    psi_notes_add (notes, depth, PSI_TONE_BAD,
                   _ ("Not compositional, so the paper’s theorems do not apply."), "");
    psi_notes_add (notes, depth + 1, PSI_TONE_PLAIN,
                   _ ("{1} and {2} entail the same conditions. Composed with {3}, only the first "
                      "entails {4}."),
                   "tttt", result->other, result->env, result->extension, result->condition);
    psi_notes_add (notes, depth + 1, PSI_TONE_FAINT,
                   _ ("To mend it, declare each kind of fact a condition too, and derive none "
                      "of them by a rule."),
                   "");
  } else if (law == PSI_LAW_MONOTONIC) {
    psi_notes_add (notes, depth, PSI_TONE_WARNING,
                   _ ("Not monotonic: {1} entails {2}, but not once it is composed with {3}."),
                   "ttt", result->env, result->condition, result->extension);
  } else {
    add_witness (notes, depth, store, _ (witnesses[law - PSI_LAW_REFLEXIVE]), &result->witness,
                 result->env);
  }
}

static void
add_bounds (PsiNotes *notes, guint depth, const PsiLaws *laws)
{
  if (laws->max_facts < 0) {
    psi_notes_add (notes, depth, PSI_TONE_WARNING,
                   _ ("Nothing could be searched: there are too many facts or conditions."), "");
    return;
  }
  psi_notes_add (notes, depth, PSI_TONE_FAINT,
                 g_dngettext (GETTEXT_PACKAGE,
                              "Searched: assertions of up to {1} fact over {2}, each composed "
                              "with one fact more, and conditions over {3}.",
                              "Searched: assertions of up to {1} facts over {2}, each composed "
                              "with one fact more, and conditions over {3}.",
                              (gulong) laws->max_facts),
                 "utt", (guint) laws->max_facts, laws->terms, laws->observed);
  if (laws->cut_short)
    psi_notes_add (notes, depth, PSI_TONE_FAINT,
                   _ ("The search ran out of work before it reached larger assertions."), "");
}

void
psi_notes_laws (PsiNotes *notes, guint depth, PsiStore *store, const PsiLaws *laws)
{
  static const char *const proved[] = {
    N_ ("Compositional: every fact can be observed by itself."),
    N_ ("Monotonic: there is no negation and no toggle."),
    N_ ("Always reflexive: links are equality."),
    N_ ("Always symmetric: links are equality."),
    N_ ("Always transitive: links are equality."),
  };
  static const char *const unrefuted[] = {
    N_ ("Compositional, as far as searched."),     N_ ("Monotonic, as far as searched."),
    N_ ("Always reflexive, as far as searched."),  N_ ("Always symmetric, as far as searched."),
    N_ ("Always transitive, as far as searched."),
  };
  gboolean all_proved = TRUE;

  for (PsiLaw law = 0; law < PSI_N_LAWS; law++) {
    const PsiLawResult *result = &laws->results[law];

    all_proved &= result->status == PSI_LAW_PROVED;
    if (result->status == PSI_LAW_REFUTED)
      add_counterexample (notes, depth, store, law, result);
    else if (result->status == PSI_LAW_PROVED)
      psi_notes_add (notes, depth, PSI_TONE_GOOD, _ (proved[law]), "");
    else if (laws->max_facts >= 0)
      psi_notes_add (notes, depth, PSI_TONE_GOOD, _ (unrefuted[law]), "");
  }
  if (!all_proved)
    add_bounds (notes, depth, laws);
}
