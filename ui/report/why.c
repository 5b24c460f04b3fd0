#include "report/why.h"

#include "base/i18n.h"
#include "calculus/inquiry.h"

/* Of one proof; the rest is counted. */
#define MAX_PROOF_NOTES 300U

typedef struct {
  PsiNotes *notes;
  const PsiSituation *situation;
  GHashTable *proved;
  guint room;
  gboolean cut;
} Writer;

const PsiProc *
psi_prefix_alone (PsiStore *store, const PsiProc *prefix)
{
  return psi_proc_with_child (store, prefix, 0, psi_proc_nil (store));
}

void
psi_notes_origins (PsiNotes *notes, guint depth, const PsiSituation *situation, const PsiTerm *fact)
{
  g_autoptr (GPtrArray) assertions = g_ptr_array_new ();
  const PsiModel *model = situation->model;

  if (psi_situation_origins (situation, fact, assertions)) {
    PsiNote *note =
        psi_notes_add (notes, depth, PSI_TONE_PLAIN, _ ("{1} is in the environment"), "t", fact);

    if (psi_list_index (model->env, fact) >= 0)
      note->span = model->env_span;
  }
  for (guint i = 0; i < assertions->len; i++) {
    const PsiProc *assertion = assertions->pdata[i];
    gboolean repeated = FALSE;

    for (guint k = 0; k < i && !repeated; k++)
      repeated = ((const PsiProc *) assertions->pdata[k])->span.start == assertion->span.start;
    if (!repeated)
      psi_notes_add (notes, depth, PSI_TONE_PLAIN, _ ("{1} is asserted by the process"), "t", fact)
          ->span = assertion->span;
  }
}

static void
write_proof (Writer *writer, guint depth, const PsiProof *proof)
{
  PsiNotes *notes = writer->notes;
  const PsiCondition *conclusion = proof->conclusion;

  writer->cut |= writer->room == 0;
  if (writer->room == 0)
    return;
  writer->room--;
  if (proof->kind == PSI_PROOF_FACT) {
    psi_notes_origins (notes, depth, writer->situation, conclusion);
  } else if (proof->kind == PSI_PROOF_TRUE) {
    psi_notes_add (notes, depth, PSI_TONE_PLAIN, _ ("{1} always holds"), "t", conclusion);
  } else if (proof->kind == PSI_PROOF_ABSENT) {
    psi_notes_add (notes, depth, PSI_TONE_PLAIN, _ ("{1} does not hold, as required"), "t",
                   conclusion->items[0]);
  } else if (proof->kind == PSI_PROOF_DIFFERENT) {
    psi_notes_add (notes, depth, PSI_TONE_PLAIN, _ ("{1} and {2} differ"), "tt",
                   conclusion->items[0], conclusion->items[1]);
  } else if (!g_hash_table_add (writer->proved, psi_unconst (conclusion))) {
    psi_notes_add (notes, depth, PSI_TONE_PLAIN, _ ("{1}, as above"), "t", conclusion);
  } else {
    psi_notes_add (notes, depth, PSI_TONE_PLAIN, _ ("{1}, by the rule {2}"), "tc", conclusion,
                   proof->rule)
        ->span = proof->span;
    for (guint i = 0; i < proof->n_premises; i++)
      write_proof (writer, depth + 1, proof->premises[i]);
  }
}

static void
write_whole_proof (Writer *writer, guint depth, const PsiProof *proof)
{
  writer->room = MAX_PROOF_NOTES;
  writer->cut = FALSE;
  write_proof (writer, depth, proof);
  if (writer->cut)
    psi_notes_add (writer->notes, depth, PSI_TONE_FAINT,
                   _ ("The rest of this long proof is left out."), "");
}

static const char *
describe_underived (const PsiSituation *situation, const PsiFailure *failure)
{
  g_autoptr (GPtrArray) assertions = g_ptr_array_new ();

  if (failure->assertable &&
      (psi_situation_origins (situation, failure->condition, assertions) || assertions->len > 0))
    return _ ("{1} does not hold: its assertions cancel in pairs");
  if (failure->assertable)
    return failure->has_rules ? _ ("{1} is neither asserted nor derived")
                              : _ ("{1} is not asserted");
  return failure->has_rules || !psi_calculus_has_rules (situation->context.calculus)
             ? _ ("{1} does not hold")
             : _ ("{1} does not hold: no rule has it as its head");
}

static void write_failure (Writer *writer, guint depth, const PsiFailure *failure);

static void
write_miss (Writer *writer, guint depth, const PsiNearMiss *miss, const PsiNearMiss *previous)
{
  if (previous != NULL && g_str_equal (previous->rule, miss->rule))
    psi_notes_add (writer->notes, depth, PSI_TONE_FAINT, _ ("another instance, as near"), "");
  else
    psi_notes_add (writer->notes, depth, PSI_TONE_FAINT, _ ("nearest instance of {1}"), "c",
                   miss->rule)
        ->span = miss->span;
  for (guint i = 0; i < miss->body->n; i++) {
    if (miss->failures[i] != NULL)
      write_failure (writer, depth + 1, miss->failures[i]);
    else
      psi_notes_add (writer->notes, depth + 1, PSI_TONE_GOOD, _ ("{1} holds"), "t",
                     miss->body->items[i]);
  }
}

static void
write_failure (Writer *writer, guint depth, const PsiFailure *failure)
{
  PsiNotes *notes = writer->notes;
  const PsiCondition *condition = failure->condition;

  if (failure->kind == PSI_FAILURE_BLOCKED) {
    psi_notes_add (notes, depth, PSI_TONE_BAD, _ ("{1} is blocked by {2}"), "tt", condition,
                   condition->items[0]);
    write_whole_proof (writer, depth + 1, failure->blocker);
  } else if (failure->kind == PSI_FAILURE_SAME) {
    psi_notes_add (notes, depth, PSI_TONE_BAD, _ ("{1} does not hold: they are the same"), "t",
                   condition);
  } else {
    psi_notes_add (notes, depth, PSI_TONE_BAD, describe_underived (writer->situation, failure), "t",
                   condition);
  }
  for (guint i = 0; i < failure->misses->len; i++)
    write_miss (writer, depth + 1, failure->misses->pdata[i],
                i > 0 ? failure->misses->pdata[i - 1] : NULL);
  if (failure->sampled)
    psi_notes_add (notes, depth + 1, PSI_TONE_FAINT,
                   _ ("There are too many instances to try all, so nearer ones may exist."), "");
}

void
psi_notes_reasons (PsiNotes *notes, guint depth, const PsiAccount *account)
{
  g_autoptr (GHashTable) proved = g_hash_table_new (NULL, NULL);
  Writer writer = { notes, account->situation, proved };

  for (guint i = 0; i < account->conditions->n; i++) {
    guint first = notes->len;

    if (account->failures[i] != NULL) {
      write_failure (&writer, depth, account->failures[i]);
    } else {
      write_whole_proof (&writer, depth, account->proofs[i]);
      ((PsiNote *) notes->pdata[first])->tone = PSI_TONE_GOOD;
    }
  }
}

static const char *
describe_repair (const PsiRepair *repair)
{
  if (repair->retracted->n == 0)
    return repair->process == NULL ? _ ("add {1}") : _ ("add {1}, inside the process");
  if (repair->added->n == 0)
    return repair->process == NULL ? _ ("retract {2}") : _ ("retract {2}, inside the process");
  return repair->process == NULL ? _ ("add {1} and retract {2}")
                                 : _ ("add {1} and retract {2}, inside the process");
}

void
psi_notes_repairs (PsiNotes *notes, guint depth, const PsiAccount *account)
{
  const PsiRepairs *repairs = account->repairs;
  if (repairs == NULL)
    return;

  psi_notes_add (notes, depth, PSI_TONE_HEADING, _ ("Smallest repairs"), "");
  for (guint i = 0; i < repairs->repairs->len; i++) {
    const PsiRepair *repair = &g_array_index (repairs->repairs, PsiRepair, i);

    psi_notes_add (notes, depth + 1, PSI_TONE_PLAIN, describe_repair (repair), "tt", repair->added,
                   repair->retracted)
        ->repair = repair;
  }
  if (repairs->repairs->len > 0)
    return;

  const char *sentence = _ ("The search gave up before it found one.");
  if (repairs->hopeless)
    sentence = _ ("None: the rules offer no fact over these names that would help.");
  else if (repairs->ruled_out > 0)
    sentence = g_dngettext (GETTEXT_PACKAGE, "None of {1} fact; larger ones may exist.",
                            "None of up to {1} facts; larger ones may exist.", repairs->ruled_out);
  psi_notes_add (notes, depth + 1, PSI_TONE_FAINT, sentence, "u", repairs->ruled_out);
}

void
psi_notes_demands (PsiNotes *notes, const PsiAccount *account)
{
  if (account->conditions->n > 0)
    psi_notes_add (notes, 0, PSI_TONE_HEADING, _ ("What Com needs"), "");
  psi_notes_reasons (notes, 1, account);
  psi_notes_repairs (notes, 0, account);
}

void
psi_notes_rule_set (PsiNotes *notes, guint depth, const PsiSituation *situation)
{
  if (situation->context.semantics != PSI_SEMANTICS_PROVENANCE)
    psi_notes_add (notes, depth, PSI_TONE_WARNING,
                   _ ("Prefixes are judged by the provenance semantics; “{1}” may differ."), "s",
                   psi_semantics_name (situation->context.semantics));
}

static void
write_alike (PsiNotes *notes, guint depth, const PsiMeeting *meeting, const PsiCause *cause)
{
  const PsiTerm *names[] = { cause->first, cause->second };
  const PsiOffer *offers[] = { meeting->output, meeting->input };

  psi_notes_add (notes, depth, PSI_TONE_BAD,
                 _ ("{1} and {2} are different names, though both are written “{3}”."), "tts",
                 cause->first, cause->second, cause->spelling);
  for (guint i = 0; i < 2; i++) {
    const PsiPlace *binder = psi_place_binder (offers[i]->place, names[i]);

    if (binder != NULL)
      psi_notes_add (notes, depth + 1, PSI_TONE_PLAIN, _ ("{1} is private to its restriction"), "t",
                     names[i])
          ->span = binder->proc->span;
  }
}

static void
write_cause (PsiNotes *notes, guint depth, PsiStore *store, const PsiMeeting *meeting,
             const PsiCause *cause)
{
  const PsiProc *prefix =
      cause->prefix != NULL ? psi_prefix_alone (store, cause->prefix->proc) : NULL;
  const PsiProc *blocker = cause->prefix != NULL ? cause->prefix->offer->place->proc : NULL;

  switch (cause->kind) {
  case PSI_CAUSE_GUARDED:
    psi_notes_add (notes, depth, PSI_TONE_BAD, _ ("{1} is not unguarded yet: {2} must act first."),
                   "pp", prefix, psi_prefix_alone (store, blocker))
        ->span = blocker->span;
    break;
  case PSI_CAUSE_ONE_CASE:
    psi_notes_add (notes, depth, PSI_TONE_BAD,
                   _ ("They are branches of one case, so only one of them can act."), "");
    break;
  case PSI_CAUSE_ALIKE:
    write_alike (notes, depth, meeting, cause);
    break;
  case PSI_CAUSE_NO_LINK:
    psi_notes_add (notes, depth, PSI_TONE_BAD, _ ("There is no link {1}."), "t", cause->first);
    break;
  case PSI_CAUSE_REVERSED:
    psi_notes_add (notes, depth, PSI_TONE_BAD,
                   _ ("The link goes only the other way: {1} holds, but {2} does not."), "tt",
                   psi_condition_link (store, cause->first->items[1], cause->first->items[0]),
                   cause->first);
    break;
  case PSI_CAUSE_GUARD:
    psi_notes_add (notes, depth, PSI_TONE_BAD, _ ("The guard {1} above {2} is false."), "tp",
                   cause->first, prefix);
    break;
  case PSI_CAUSE_LENGTH:
    psi_notes_add (notes, depth, PSI_TONE_BAD,
                   _ ("The message has length {1}, but the pattern has length {2}."), "uu",
                   cause->first->n, cause->second->n);
    break;
  case PSI_CAUSE_PATTERN:
    psi_notes_add (notes, depth, PSI_TONE_BAD,
                   _ ("The message has {1} where the pattern needs {2}."), "tt", cause->first,
                   cause->second);
    break;
  }
}

void
psi_notes_meeting (PsiNotes *notes, guint depth, const PsiSituation *situation,
                   const PsiMeeting *meeting)
{
  for (guint i = 0; i < meeting->causes->len; i++)
    write_cause (notes, depth, situation->context.store, meeting,
                 &g_array_index (meeting->causes, PsiCause, i));
  if (meeting->causes->len == 0)
    psi_notes_add (notes, depth, PSI_TONE_GOOD, _ ("They can communicate."), "");
  else if (meeting->input != NULL && meeting->input->second_copy_of != NULL)
    psi_notes_add (notes, depth, PSI_TONE_FAINT,
                   _ ("The input is taken from a second copy of the replication."), "");
}
