/* What must lie behind a prefix: a call that closes a cycle, and an assertion in a case or under
 * replication. */
#include "base/i18n.h"
#include "base/limits.h"
#include "syntax/draft-private.h"

#define MAX_CYCLE_SHOWN 12

typedef struct {
  PsiDraft *draft;
  PsiSpan place;
  gboolean quiet;
  gboolean too_large;
} Check;

/* The first assertion, or call that unfolds to one, in a process whose extent asserts. */
static const PsiProc *
find_assertion (const PsiDraft *draft, const PsiProc *proc)
{
  if (proc->kind == PSI_PROC_CALL) {
    const PsiEntry *callee = psi_draft_callee (draft, proc);

    return callee != NULL && callee->extent.asserts ? proc : NULL;
  }
  for (guint i = 0; (proc->kind == PSI_PROC_PAR || proc->kind == PSI_PROC_NEW) && i < proc->n;
       i++) {
    const PsiProc *found = find_assertion (draft, proc->children[i]);

    if (found != NULL)
      return found;
  }
  return proc->kind == PSI_PROC_ASSERT ? proc : NULL;
}

G_GNUC_NO_INLINE static void
report_assertion (PsiDraft *draft, const PsiProc *parent, const PsiProc *child)
{
  const PsiProc *found = find_assertion (draft, child);
  gboolean replicated = parent->kind == PSI_PROC_REP;

  if (found->kind == PSI_PROC_ASSERT)
    psi_report_error (draft->report, found->span,
                      replicated ? _ ("this assertion is unguarded under `!`")
                                 : _ ("this assertion is unguarded in a branch of a case or sum"));
  else
    psi_report_error (
        draft->report, found->span,
        replicated ? _ ("`%s` has an unguarded assertion, and is under `!`")
                   : _ ("`%s` has an unguarded assertion, and is in a branch of a case or sum"),
        found->def->name);
  psi_report_hint (draft->report,
                   replicated
                       ? _ ("the frame would need endless copies of it; put it after a prefix, "
                            "as in `!tau.(| … |)`, or outside the `!`")
                       : _ ("the frame cannot depend on a branch that is not yet taken; put it "
                            "after a prefix, as in `tau.(| … |)`, or outside the case"));
}

G_GNUC_NO_INLINE static PsiExtent
check_limits (Check *check, PsiExtent extent)
{
  PsiReport *report = check->draft->report;
  gboolean silent = check->quiet || check->too_large;

  if (extent.operators <= PSI_MAX_ACTIVE && extent.depth <= PSI_MAX_PROC_DEPTH)
    return extent;
  if (!silent && extent.operators > PSI_MAX_ACTIVE)
    psi_report_error (report, check->place,
                      _ ("with its calls unfolded, this process has more than %u operators "
                         "outside prefixes"),
                      PSI_MAX_ACTIVE);
  else if (!silent)
    psi_report_error (report, check->place,
                      _ ("with its calls unfolded, this process nests more than %u deep"),
                      PSI_MAX_PROC_DEPTH);
  check->too_large = TRUE;
  /* Its callers are not blamed for it again. */
  return (PsiExtent){ .asserts = extent.asserts };
}

static PsiExtent
measure (Check *check, const PsiProc *proc)
{
  PsiExtent extent = { 1, 0, proc->kind == PSI_PROC_ASSERT };

  if (proc->kind == PSI_PROC_CALL) {
    const PsiEntry *callee = psi_draft_callee (check->draft, proc);

    if (callee != NULL)
      extent = (PsiExtent){ callee->extent.operators + 1, callee->extent.depth + 1,
                            callee->extent.asserts };
  }
  for (guint i = 0; i < proc->n; i++) {
    PsiExtent part = measure (check, proc->children[i]);

    if (psi_proc_is_prefix (proc))
      continue;
    extent.operators = MIN (extent.operators + part.operators, PSI_MAX_ACTIVE + 1);
    extent.depth = MAX (extent.depth, part.depth + 1);
    if (proc->kind == PSI_PROC_PAR || proc->kind == PSI_PROC_NEW)
      extent.asserts |= part.asserts;
    else if (part.asserts && !check->quiet)
      report_assertion (check->draft, proc, proc->children[i]);
  }
  return check_limits (check, extent);
}

void
psi_draft_check_process (PsiDraft *draft, const PsiProc *proc, PsiSpan place)
{
  measure (&(Check){ draft, place }, proc);
}

typedef struct {
  PsiEntry *entry;
  guint first_call; /* its unvisited calls are those from here on in the shared stack */
} Visit;

/* Last first, so that they come off the stack in the order of the text. */
static void
push_unguarded_calls (const PsiProc *proc, GPtrArray *calls)
{
  if (proc->kind == PSI_PROC_CALL)
    g_ptr_array_add (calls, psi_unconst (proc));
  for (guint i = proc->n; !psi_proc_is_prefix (proc) && i-- > 0;)
    push_unguarded_calls (proc->children[i], calls);
}

static void
report_cycle (PsiDraft *draft, const GArray *path, guint from, const PsiProc *call)
{
  g_autoptr (GString) cycle = g_string_new (NULL);

  for (guint i = from; i < MIN (path->len, from + MAX_CYCLE_SHOWN); i++)
    g_string_append_printf (cycle, "%s -> ", g_array_index (path, Visit, i).entry->def->name);
  g_string_append (cycle, path->len > from + MAX_CYCLE_SHOWN ? "… -> " : "");
  g_string_append (cycle, call->def->name);
  psi_report_error (draft->report, call->span,
                    _ ("unguarded recursion: the cycle of calls %s passes through no prefix"),
                    cycle->str);
  psi_report_hint (draft->report,
                   _ ("a call stands for its body, so this one would unfold for ever; put a prefix "
                      "such as `tau.` before it, or write `!P` for many copies of P"));
}

/* Depth first, with a stack of its own since chains of calls can be long. */
static void
measure_definitions (PsiDraft *draft)
{
  g_autofree guint *places = g_new0 (guint, draft->entries->len + 1); /* on the path, from 1 */
  g_autoptr (GArray) path = g_array_new (FALSE, FALSE, sizeof (Visit));
  g_autoptr (GPtrArray) calls = g_ptr_array_new ();
  const guint done = G_MAXUINT;

  for (guint root = 0; root < draft->entries->len || path->len > 0;) {
    const Visit *top = path->len > 0 ? &g_array_index (path, Visit, path->len - 1) : NULL;

    if (top != NULL && calls->len == top->first_call) {
      top->entry->extent = measure (&(Check){ draft, .quiet = TRUE }, top->entry->body);
      places[top->entry->index] = done;
      g_array_set_size (path, path->len - 1);
      continue;
    }

    const PsiProc *call = top != NULL ? g_ptr_array_remove_index (calls, calls->len - 1) : NULL;
    PsiEntry *next = call != NULL ? psi_draft_callee (draft, call) : draft->entries->pdata[root++];

    if (next != NULL && places[next->index] == 0) {
      g_array_append_vals (path, &(Visit){ next, calls->len }, 1);
      places[next->index] = path->len;
      push_unguarded_calls (next->body, calls);
    } else if (call != NULL && next != NULL && places[next->index] != done) {
      report_cycle (draft, path, places[next->index] - 1, call);
    }
  }
}

void
psi_draft_check_definitions (PsiDraft *draft)
{
  guint errors = psi_report_errors (draft->report);

  measure_definitions (draft);
  /* On a cycle, a definition has no extent to speak of. */
  if (psi_report_errors (draft->report) > errors)
    return;
  for (guint i = 0; i < draft->entries->len; i++) {
    const PsiEntry *entry = draft->entries->pdata[i];

    psi_draft_check_process (draft, entry->body, entry->def->span);
  }
}
