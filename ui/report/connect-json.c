#include "report/connect-json.h"

#include "report/why.h"

static void
add_null (JsonBuilder *builder, const char *key)
{
  psi_json_string (builder, key, NULL);
}

static void
add_line (JsonBuilder *builder, const PsiSituation *situation, PsiSpan span)
{
  guint line = psi_span_line (situation->model->source, span);

  if (line > 0)
    psi_json_integer (builder, "line", line);
  else
    add_null (builder, "line");
}

static void
add_origins (JsonBuilder *builder, const PsiSituation *situation, const PsiTerm *fact)
{
  g_autoptr (GPtrArray) assertions = g_ptr_array_new ();

  psi_json_begin_object (builder, NULL);
  psi_json_term (builder, "fact", fact);
  psi_json_boolean (builder, "in_env", psi_situation_origins (situation, fact, assertions));
  psi_json_begin_array (builder, "assertions");
  for (guint i = 0; i < assertions->len; i++) {
    const PsiProc *assertion = assertions->pdata[i];

    psi_json_begin_object (builder, NULL);
    psi_json_process (builder, "process", assertion);
    add_line (builder, situation, assertion->span);
    json_builder_end_object (builder);
  }
  json_builder_end_array (builder);
  json_builder_end_object (builder);
}

static void add_failure (JsonBuilder *builder, const char *key, const PsiFailure *failure);

static void
add_miss (JsonBuilder *builder, const PsiNearMiss *miss)
{
  psi_json_begin_object (builder, NULL);
  psi_json_string (builder, "rule", miss->rule);
  psi_json_items (builder, "body", miss->body);
  psi_json_begin_array (builder, "failing");
  for (guint i = 0; i < miss->body->n; i++)
    if (miss->failures[i] != NULL)
      add_failure (builder, NULL, miss->failures[i]);
  json_builder_end_array (builder);
  json_builder_end_object (builder);
}

static void
add_failure (JsonBuilder *builder, const char *key, const PsiFailure *failure)
{
  static const char *const kinds[] = { "underived", "blocked", "same" };

  psi_json_begin_object (builder, key);
  psi_json_term (builder, "condition", failure->condition);
  psi_json_string (builder, "kind", kinds[failure->kind]);
  if (failure->blocker != NULL)
    psi_json_proof (builder, "blocker", failure->blocker);
  if (failure->kind == PSI_FAILURE_UNDERIVED) {
    psi_json_boolean (builder, "assertable", failure->assertable);
    psi_json_boolean (builder, "sampled", failure->sampled);
    psi_json_begin_array (builder, "nearest");
    for (guint i = 0; i < failure->misses->len; i++)
      add_miss (builder, failure->misses->pdata[i]);
    json_builder_end_array (builder);
  }
  json_builder_end_object (builder);
}

static void
add_repairs (JsonBuilder *builder, const PsiRepairs *repairs)
{
  psi_json_begin_array (builder, "repairs");
  for (guint i = 0; repairs != NULL && i < repairs->repairs->len; i++) {
    const PsiRepair *repair = &g_array_index (repairs->repairs, PsiRepair, i);

    psi_json_begin_object (builder, NULL);
    psi_json_items (builder, "add", repair->added);
    psi_json_items (builder, "retract", repair->retracted);
    psi_json_items (builder, "env", repair->env);
    if (repair->process != NULL)
      psi_json_process (builder, "process", repair->process);
    else
      add_null (builder, "process");
    json_builder_end_object (builder);
  }
  json_builder_end_array (builder);
  if (repairs != NULL && repairs->repairs->len == 0) {
    psi_json_integer (builder, "repairs_ruled_out", repairs->ruled_out);
    psi_json_boolean (builder, "repairs_exhausted", repairs->hopeless);
  }
}

void
psi_json_account (JsonBuilder *builder, const PsiAccount *account)
{
  g_autoptr (GHashTable) facts = g_hash_table_new (NULL, NULL);

  psi_json_items (builder, "conditions", account->conditions);
  psi_json_begin_array (builder, "proofs");
  for (guint i = 0; i < account->conditions->n; i++) {
    if (account->proofs[i] != NULL) {
      psi_json_proof (builder, NULL, account->proofs[i]);
      psi_proof_collect_facts (account->proofs[i], facts);
    }
  }
  json_builder_end_array (builder);

  const PsiList *used = psi_list_from_set (account->situation->context.store, facts);
  psi_json_begin_array (builder, "facts");
  for (guint i = 0; i < used->n; i++)
    add_origins (builder, account->situation, used->items[i]);
  json_builder_end_array (builder);

  psi_json_begin_array (builder, "failures");
  for (guint i = 0; i < account->conditions->n; i++)
    if (account->failures[i] != NULL)
      add_failure (builder, NULL, account->failures[i]);
  json_builder_end_array (builder);
  add_repairs (builder, account->repairs);
}

static void
add_terms (JsonBuilder *builder, const char *key, const PsiTerm *const *terms, guint n)
{
  psi_json_begin_array (builder, key);
  for (guint i = 0; i < n && terms[i] != NULL; i++)
    psi_json_term (builder, NULL, terms[i]);
  json_builder_end_array (builder);
}

static void
add_relation (JsonBuilder *builder, const PsiLinks *links, guint n, const PsiWitness *witnesses)
{
  const PsiTerm *const *terms = links->terms->items;

  psi_json_begin_array (builder, "links");
  for (guint from = 0; from < n; from++)
    for (guint to = 0; to < n; to++)
      if (psi_links_get (links, from, to))
        add_terms (builder, NULL, (const PsiTerm *[]){ terms[from], terms[to] }, 2);
  json_builder_end_array (builder);
  for (PsiProperty property = 0; property < PSI_N_PROPERTIES; property++)
    psi_json_boolean (builder, psi_property_key (property), witnesses[property].terms[0] == NULL);
  psi_json_begin_object (builder, "witnesses");
  for (PsiProperty property = 0; property < PSI_N_PROPERTIES; property++)
    if (witnesses[property].terms[0] != NULL)
      add_terms (builder, psi_property_key (property), witnesses[property].terms, 3);
  json_builder_end_object (builder);
}

void
psi_json_network (JsonBuilder *builder, const PsiNetwork *network)
{
  static const struct {
    PsiRoles role;
    const char *key;
  } roles[] = {
    { PSI_ROLE_PRIVATE, "private" },
    { PSI_ROLE_SENDS, "sending" },
    { PSI_ROLE_RECEIVES, "receiving" },
    { PSI_ROLE_DISABLED, "disabled" },
  };
  const PsiList *names = network->situation->names;
  const PsiList *terms = network->links->terms;

  psi_json_items (builder, "names", names);
  add_relation (builder, network->links, names->n, network->over_names);
  psi_json_boolean (builder, "original", psi_network_is_classical (network));
  for (guint i = 0; i < G_N_ELEMENTS (roles); i++)
    psi_json_items (builder, roles[i].key, psi_network_terms_with_role (network, roles[i].role));
  if (terms->n > names->n) {
    psi_json_begin_object (builder, "with_terms");
    psi_json_items (builder, "terms", terms);
    add_relation (builder, network->links, terms->n, network->over_terms);
    json_builder_end_object (builder);
  }
}

void
psi_json_changes (JsonBuilder *builder, const PsiNetwork *network, const GArray *changes)
{
  const PsiTerm *const *terms = network->links->terms->items;

  psi_json_begin_array (builder, "changes");
  for (guint i = 0; i < changes->len; i++) {
    const PsiLinkChange *change = &g_array_index (changes, PsiLinkChange, i);

    psi_json_begin_object (builder, NULL);
    add_terms (builder, "link", (const PsiTerm *[]){ terms[change->from], terms[change->to] }, 2);
    psi_json_boolean (builder, "appeared", change->appeared);
    if (change->causes != NULL) {
      psi_json_begin_array (builder, "causes");
      for (guint k = 0; k < change->causes->n; k++)
        add_origins (builder, network->situation, change->causes->items[k]);
      json_builder_end_array (builder);
    }
    json_builder_end_object (builder);
  }
  json_builder_end_array (builder);
}

void
psi_json_prefixes (JsonBuilder *builder, const PsiSituation *situation, const GArray *prefixes)
{
  psi_json_begin_array (builder, "prefixes");
  for (guint i = 0; i < prefixes->len; i++) {
    const PsiPrefix *prefix = &g_array_index (prefixes, PsiPrefix, i);

    psi_json_begin_object (builder, NULL);
    psi_json_integer (builder, "number", i + 1);
    psi_json_process (builder, "prefix", psi_prefix_alone (situation->context.store, prefix->proc));
    psi_json_string (builder, "kind", prefix->proc->kind == PSI_PROC_OUTPUT ? "output" : "input");
    psi_json_boolean (builder, "active", !prefix->guarded);
    add_line (builder, situation, prefix->proc->span);
    json_builder_end_object (builder);
  }
  json_builder_end_array (builder);
}

void
psi_json_meeting (JsonBuilder *builder, const PsiMeeting *meeting, guint output, guint input)
{
  psi_json_integer (builder, "output", output);
  psi_json_integer (builder, "input", input);
  psi_json_boolean (builder, "communicate", meeting->causes->len == 0);
  psi_json_begin_array (builder, "causes");
  for (guint i = 0; i < meeting->causes->len; i++) {
    const PsiCause *cause = &g_array_index (meeting->causes, PsiCause, i);

    psi_json_begin_object (builder, NULL);
    psi_json_string (builder, "kind", psi_cause_key (cause->kind));
    if (cause->prefix != NULL)
      psi_json_integer (builder, "prefix",
                        cause->prefix->proc->kind == PSI_PROC_OUTPUT ? output : input);
    if (cause->kind == PSI_CAUSE_LENGTH) {
      psi_json_integer (builder, "sent", cause->first->n);
      psi_json_integer (builder, "expected", cause->second->n);
    } else if (cause->second != NULL) {
      add_terms (builder, "terms", (const PsiTerm *[]){ cause->first, cause->second }, 2);
    } else if (cause->first != NULL) {
      psi_json_term (builder, "condition", cause->first);
    }
    json_builder_end_object (builder);
  }
  json_builder_end_array (builder);
}

void
psi_json_runs (JsonBuilder *builder, const PsiRuns *runs)
{
  static const char *const answers[] = {
    [PSI_NO] = "no", [PSI_YES] = "yes", [PSI_UNKNOWN] = "unknown"
  };

  psi_json_string (builder, "question", runs->question == PSI_RUNS_EVER ? "ever" : "lost");
  psi_json_items (builder, "conditions", runs->conditions);
  psi_json_string (builder, "answer", answers[runs->answer]);
  psi_json_boolean (builder, "exact",
                    runs->answer == PSI_NO ? runs->exact : runs->answer == PSI_YES);
  psi_json_boolean (builder, "holds_now", runs->holds_now);
  psi_json_boolean (builder, "tau_only", runs->tau_only);
  psi_json_integer (builder, "state_count", runs->states);
  if (runs->answer == PSI_UNKNOWN)
    psi_json_string (builder, "stop", psi_stop_key (runs->stop));
  psi_json_begin_array (builder, "trace");
  for (guint i = 0; i < runs->trace->len; i++) {
    const PsiRunStep *step = &g_array_index (runs->trace, PsiRunStep, i);

    psi_json_begin_object (builder, NULL);
    psi_json_label (builder, "label", &step->label);
    psi_json_process (builder, "target", step->target);
    psi_json_boolean (builder, "holds", step->holds);
    json_builder_end_object (builder);
  }
  json_builder_end_array (builder);
}

static void
add_counterexample (JsonBuilder *builder, const PsiLawResult *result)
{
  psi_json_begin_object (builder, "counterexample");
  psi_json_items (builder, "env", result->env);
  if (result->other != NULL)
    psi_json_items (builder, "other", result->other);
  if (result->extension != NULL) {
    psi_json_items (builder, "extension", result->extension);
    psi_json_term (builder, "condition", result->condition);
  } else {
    add_terms (builder, "witness", result->witness.terms, 3);
  }
  json_builder_end_object (builder);
}

void
psi_json_laws (JsonBuilder *builder, const PsiLaws *laws)
{
  static const char *const statuses[] = { "unrefuted", "proved", "refuted" };

  psi_json_begin_object (builder, "laws");
  for (PsiLaw law = 0; law < PSI_N_LAWS; law++) {
    psi_json_begin_object (builder, psi_law_key (law));
    psi_json_string (builder, "status", statuses[laws->results[law].status]);
    if (laws->results[law].status == PSI_LAW_REFUTED)
      add_counterexample (builder, &laws->results[law]);
    json_builder_end_object (builder);
  }
  psi_json_begin_object (builder, "bounds");
  psi_json_items (builder, "terms", laws->terms);
  psi_json_items (builder, "observed", laws->observed);
  psi_json_integer (builder, "max_facts", laws->max_facts);
  psi_json_integer (builder, "assertion_count", (gint64) laws->n_assertions);
  psi_json_boolean (builder, "truncated", laws->cut_short);
  json_builder_end_object (builder);
  json_builder_end_object (builder);
}
