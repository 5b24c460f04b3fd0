/* One function a rule. Processes and provenances are compared up to the names of binders, but
 * frames are read off literally: a derivation must already keep its binders apart. */
#include "semantics/check.h"

#include "term/alpha.h"
#include "term/subst.h"

typedef struct {
  PsiCalculus *calculus;
  PsiStore *store;
  const PsiDerivation *node;
  const PsiJudgement *conclusion;
  const PsiJudgement *premise; /* the first */
  const PsiProc *source;       /* the conclusion's, with calls unfolded */
  const char *failed;
} Check;

#define REQUIRE(condition)                                                                         \
  G_STMT_START                                                                                     \
  {                                                                                                \
    if (!(condition)) {                                                                            \
      c->failed = c->failed != NULL ? c->failed : #condition;                                      \
      return FALSE;                                                                                \
    }                                                                                              \
  }                                                                                                \
  G_STMT_END

static gboolean
same_process (Check *c, const PsiProc *first, const PsiProc *second)
{
  return psi_proc_alpha_equal (c->store, first, second);
}

static gboolean
has_provenance (Check *c, const PsiList *outer, const PsiList *inner, const PsiTerm *term)
{
  return psi_provenance_alpha_equal (c->store, &c->conclusion->provenance,
                                     &(PsiProvenance){ outer, inner, term });
}

static gboolean
fresh_for_term (const PsiList *names, const PsiTerm *term)
{
  for (guint i = 0; term != NULL && i < names->n; i++)
    if (psi_term_has_name (term, names->items[i]))
      return FALSE;
  return TRUE;
}

static gboolean
fresh_for_process (Check *c, const PsiList *names, const PsiProc *proc)
{
  return names->n == 0 || fresh_for_term (names, psi_proc_names (c->store, proc));
}

static gboolean
fresh_for_label (const PsiList *names, const PsiLabel *label)
{
  return fresh_for_term (names, label->subject) && fresh_for_term (names, label->objects);
}

static gboolean
fresh_for_provenance (const PsiList *names, const PsiProvenance *provenance)
{
  return fresh_for_term (names, provenance->term) && fresh_for_term (names, provenance->outer) &&
         fresh_for_term (names, provenance->inner);
}

/* The node's entailments are just these, in its own environment, and they hold. */
static gboolean
entails (Check *c, const PsiList *conditions)
{
  REQUIRE (c->node->entailments->len == conditions->n);
  for (guint i = 0; i < conditions->n; i++) {
    const PsiEntailment *stated = &g_array_index (c->node->entailments, PsiEntailment, i);

    REQUIRE (stated->condition == conditions->items[i]);
    REQUIRE (stated->env->sorted == c->conclusion->env->sorted);
    REQUIRE (psi_calculus_entails (c->calculus, stated->env, stated->condition, NULL) == PSI_YES);
  }
  return TRUE;
}

static gboolean
connected (Check *c, const PsiTerm *from, const PsiTerm *to)
{
  return from != NULL && to != NULL &&
         entails (c, psi_list_of (c->store, psi_condition_link (c->store, from, to)));
}

/* F(⦇Ψ⦈) = Ψ,  F(P | Q) = F(P) ⊗ F(Q),  F((νx)P) = (νx)F(P),  and otherwise the unit */
static PsiFrame
read_frame (PsiStore *store, const PsiProc *proc)
{
  PsiFrame frame = { psi_list_empty (store), psi_assertion_unit (store) };

  proc = psi_proc_unfold (store, proc);
  if (proc->kind == PSI_PROC_ASSERT)
    frame.assertion = proc->terms;
  if (proc->kind != PSI_PROC_NEW && proc->kind != PSI_PROC_PAR)
    return frame;

  frame.binders = proc->binders;
  for (guint i = 0; i < proc->n; i++) {
    PsiFrame part = read_frame (store, proc->children[i]);

    frame.binders = psi_list_concat (store, frame.binders, part.binders);
    frame.assertion = psi_assertion_compose (store, frame.assertion, part.assertion);
  }
  return frame;
}

/* The premise is about one side of the source, in Ψ composed with the frame of the other. */
static gboolean
acts_beside (Check *c, const PsiJudgement *premise, guint side, PsiFrame *other)
{
  *other = read_frame (c->store, c->source->children[1 - side]);

  REQUIRE (same_process (c, premise->source, c->source->children[side]));
  REQUIRE (psi_term_names (c->store, other->binders) == other->binders);
  REQUIRE (fresh_for_term (other->binders, c->conclusion->env));
  REQUIRE (fresh_for_process (c, other->binders, c->source));
  REQUIRE (premise->env->sorted ==
           psi_assertion_compose (c->store, other->assertion, c->conclusion->env)->sorted);
  return TRUE;
}

/* In:  Ψ ⊢ K → M   ⟹   Ψ ▷ M(λỹ)N.P —K N[ỹ:=L̃]→ P[ỹ:=L̃] at M */
static gboolean
check_in (Check *c)
{
  const PsiLabel *label = &c->conclusion->label;
  const PsiList *values =
      psi_term_match (c->store, c->source->terms, c->source->binders, label->objects);
  const PsiList *none = psi_list_empty (c->store);

  REQUIRE (label->kind == PSI_LABEL_INPUT && label->binders == none && values != NULL);
  REQUIRE (connected (c, label->subject, c->source->subject));
  REQUIRE (has_provenance (c, none, none, c->source->subject));
  REQUIRE (
      same_process (c, c->conclusion->target,
                    psi_proc_subst (c->store, c->source->children[0], c->source->binders, values)));
  return TRUE;
}

/* Out:  Ψ ⊢ M → K   ⟹   Ψ ▷ M̄N.P —K̄N→ P at M */
static gboolean
check_out (Check *c)
{
  const PsiLabel *label = &c->conclusion->label;
  const PsiList *none = psi_list_empty (c->store);

  REQUIRE (label->kind == PSI_LABEL_OUTPUT && label->binders == none);
  REQUIRE (label->objects == c->source->terms);
  REQUIRE (connected (c, c->source->subject, label->subject));
  REQUIRE (has_provenance (c, none, none, c->source->subject));
  REQUIRE (same_process (c, c->conclusion->target, c->source->children[0]));
  return TRUE;
}

static gboolean
is_silent (Check *c)
{
  PsiLabel tau = psi_label_tau (c->store);

  return psi_label_equal (&c->conclusion->label, &tau) && c->conclusion->provenance.term == NULL;
}

/* Tau:  Ψ ▷ τ.P —τ→ P at ⊥ */
static gboolean
check_tau (Check *c)
{
  REQUIRE (is_silent (c));
  REQUIRE (same_process (c, c->conclusion->target, c->source->children[0]));
  return TRUE;
}

/* Ψ ▷ inner —α→ P′ at π   ⟹   Ψ ▷ source —α→ P′ at π↓ */
static gboolean
passes_through (Check *c, const PsiProc *inner)
{
  const PsiProvenance *pi = &c->premise->provenance;

  REQUIRE (c->premise->env->sorted == c->conclusion->env->sorted);
  REQUIRE (same_process (c, c->premise->source, inner));
  REQUIRE (psi_label_equal (&c->premise->label, &c->conclusion->label));
  REQUIRE (same_process (c, c->premise->target, c->conclusion->target));
  REQUIRE (has_provenance (c, psi_list_empty (c->store),
                           pi->term ? psi_list_concat (c->store, pi->outer, pi->inner) : NULL,
                           pi->term));
  return TRUE;
}

/* Case:  Ψ ▷ Pᵢ —α→ P′ at π,  Ψ ⊢ φᵢ   ⟹   Ψ ▷ case φ̃ : P̃ —α→ P′ at π↓ */
static gboolean
check_case (Check *c)
{
  REQUIRE (c->node->branch < c->source->n);
  REQUIRE (entails (c, c->source->terms->items[c->node->branch]));
  return passes_through (c, c->source->children[c->node->branch]);
}

/* Rep:  Ψ ▷ P | !P —α→ P′ at π   ⟹   Ψ ▷ !P —α→ P′ at π↓ */
static gboolean
check_rep (Check *c)
{
  return passes_through (c, psi_proc_par (c->store, c->source->children[0], c->source));
}

/* The conclusion's provenance is the premise's with more outer binders, before or after its own. */
static gboolean
binds_outer (Check *c, const PsiList *binders, gboolean before)
{
  const PsiProvenance *pi = &c->premise->provenance;

  if (pi->term == NULL)
    return c->conclusion->provenance.term == NULL;
  return has_provenance (
      c, psi_list_concat (c->store, before ? binders : pi->outer, before ? pi->outer : binders),
      pi->inner, pi->term);
}

/* ParL:  Ψ_Q ⊗ Ψ ▷ P —α→ P′ at π,  bn(α) # Q   ⟹   Ψ ▷ P | Q —α→ P′ | Q at π↓b̃_Q
 * ParR:  Ψ_P ⊗ Ψ ▷ Q —α→ Q′ at π,  bn(α) # P   ⟹   Ψ ▷ P | Q —α→ P | Q′ at (νb̃_P)π */
static gboolean
check_par (Check *c)
{
  guint side = c->node->rule == PSI_RULE_PAR_R;
  PsiFrame idle;

  REQUIRE (acts_beside (c, c->premise, side, &idle));
  REQUIRE (psi_label_equal (&c->premise->label, &c->conclusion->label));
  REQUIRE (fresh_for_label (idle.binders, &c->premise->label));
  REQUIRE (fresh_for_provenance (idle.binders, &c->premise->provenance));
  REQUIRE (fresh_for_process (c, c->premise->label.binders, c->source->children[1 - side]));
  REQUIRE (binds_outer (c, idle.binders, side == 1));
  REQUIRE (same_process (c, c->conclusion->target,
                         psi_proc_with_child (c->store, c->source, side, c->premise->target)));
  return TRUE;
}

/* Com:  Ψ_Q ⊗ Ψ ▷ P —M̄(νã)N→ P′ at (νb̃_P; x̃)K,  Ψ_P ⊗ Ψ ▷ Q —K N→ Q′ at (νb̃_Q; ỹ)M,  ã # Q
 *       ⟹   Ψ ▷ P | Q —τ→ (νã)(P′ | Q′) at ⊥ */
static gboolean
check_com (Check *c)
{
  const PsiJudgement *sides[2] = { c->premise, &c->node->premises[1]->conclusion };
  guint sender = sides[0]->label.kind == PSI_LABEL_OUTPUT ? 0 : 1;
  const PsiLabel *output = &sides[sender]->label;
  const PsiLabel *input = &sides[1 - sender]->label;

  REQUIRE (is_silent (c));
  REQUIRE (output->kind == PSI_LABEL_OUTPUT && input->kind == PSI_LABEL_INPUT);
  REQUIRE (output->objects == input->objects);
  REQUIRE (fresh_for_process (c, output->binders, c->source->children[1 - sender]));
  for (guint side = 0; side < 2; side++) {
    const PsiProvenance *own = &sides[side]->provenance;
    const PsiProvenance *other = &sides[1 - side]->provenance;
    PsiFrame frame;

    REQUIRE (acts_beside (c, sides[side], side, &frame));
    REQUIRE (other->term != NULL && other->outer == frame.binders);
    REQUIRE (sides[side]->label.subject == other->term);
    REQUIRE (fresh_for_provenance (other->outer, own) && fresh_for_provenance (other->inner, own));
    REQUIRE (fresh_for_term (other->inner, c->conclusion->env));
    REQUIRE (fresh_for_process (c, other->inner, c->source));
  }
  REQUIRE (same_process (
      c, c->conclusion->target,
      psi_proc_new_all (c->store, output->binders,
                        psi_proc_par (c->store, sides[0]->target, sides[1]->target))));
  return TRUE;
}

/* What Scope and Open share: Ψ ▷ P at π, b # Ψ   ⟹   Ψ ▷ (νb)P at (νb)π */
static gboolean
restricts (Check *c, const PsiList *b)
{
  REQUIRE (c->premise->env->sorted == c->conclusion->env->sorted);
  REQUIRE (fresh_for_term (b, c->conclusion->env));
  REQUIRE (same_process (c, c->source, psi_proc_new_all (c->store, b, c->premise->source)));
  REQUIRE (binds_outer (c, b, TRUE));
  return TRUE;
}

/* Scope:  Ψ ▷ P —α→ P′ at π,  b # α, Ψ   ⟹   Ψ ▷ (νb)P —α→ (νb)P′ at (νb)π */
static gboolean
check_scope (Check *c)
{
  const PsiList *b = c->source->binders;

  REQUIRE (restricts (c, b));
  REQUIRE (psi_label_equal (&c->premise->label, &c->conclusion->label));
  REQUIRE (fresh_for_label (b, &c->conclusion->label));
  REQUIRE (
      same_process (c, c->conclusion->target, psi_proc_new_all (c->store, b, c->premise->target)));
  return TRUE;
}

/* Open:  Ψ ▷ P —M̄(νã)N→ P′ at π,  b # ã, Ψ, M,  b ∈ n(N)
 *        ⟹   Ψ ▷ (νb)P —M̄(νã ∪ {b})N→ P′ at (νb)π */
static gboolean
check_open (Check *c)
{
  const PsiLabel *before = &c->premise->label;
  const PsiLabel *after = &c->conclusion->label;
  guint at = 0;

  REQUIRE (before->kind == PSI_LABEL_OUTPUT && after->kind == PSI_LABEL_OUTPUT);
  REQUIRE (before->subject == after->subject && before->objects == after->objects);
  REQUIRE (after->binders->n == before->binders->n + 1);
  while (at < before->binders->n && before->binders->items[at] == after->binders->items[at])
    at++;
  for (guint i = at; i < before->binders->n; i++)
    REQUIRE (before->binders->items[i] == after->binders->items[i + 1]);

  const PsiList *b = psi_list_of (c->store, after->binders->items[at]);
  REQUIRE (restricts (c, b));
  REQUIRE (fresh_for_term (b, before->binders) && fresh_for_term (b, before->subject));
  REQUIRE (!fresh_for_term (b, before->objects));
  REQUIRE (same_process (c, c->conclusion->target, c->premise->target));
  return TRUE;
}

static const struct {
  PsiProcKind source;
  guint n_premises;
  gboolean has_entailments;
  gboolean (*check) (Check *c);
} rules[] = {
  [PSI_RULE_IN] = { PSI_PROC_INPUT, 0, TRUE, check_in },
  [PSI_RULE_OUT] = { PSI_PROC_OUTPUT, 0, TRUE, check_out },
  [PSI_RULE_TAU] = { PSI_PROC_TAU, 0, FALSE, check_tau },
  [PSI_RULE_CASE] = { PSI_PROC_CASE, 1, TRUE, check_case },
  [PSI_RULE_PAR_L] = { PSI_PROC_PAR, 1, FALSE, check_par },
  [PSI_RULE_PAR_R] = { PSI_PROC_PAR, 1, FALSE, check_par },
  [PSI_RULE_COM] = { PSI_PROC_PAR, 2, FALSE, check_com },
  [PSI_RULE_SCOPE] = { PSI_PROC_NEW, 1, FALSE, check_scope },
  [PSI_RULE_OPEN] = { PSI_PROC_NEW, 1, FALSE, check_open },
  [PSI_RULE_REP] = { PSI_PROC_REP, 1, FALSE, check_rep },
};

static gboolean
check_node (Check *c)
{
  PsiRule rule = c->node->rule;

  REQUIRE (rule < G_N_ELEMENTS (rules));
  REQUIRE (c->source->kind == rules[rule].source);
  REQUIRE (c->node->n_premises == rules[rule].n_premises);
  REQUIRE (rules[rule].has_entailments || c->node->entailments->len == 0);
  if (c->node->n_premises > 0)
    c->premise = &c->node->premises[0]->conclusion;
  return rules[rule].check (c);
}

gboolean
psi_derivation_check (PsiCalculus *calculus, const PsiDerivation *derivation, char **complaint)
{
  Check check = { calculus, calculus->store, derivation, &derivation->conclusion,
                  .source = psi_proc_unfold (calculus->store, derivation->conclusion.source) };

  if (!check_node (&check)) {
    if (complaint != NULL)
      *complaint = g_strdup_printf ("%s: %s", psi_rule_name (derivation->rule), check.failed);
    return FALSE;
  }
  for (guint i = 0; i < derivation->n_premises; i++)
    if (!psi_derivation_check (calculus, derivation->premises[i], complaint))
      return FALSE;
  return TRUE;
}
