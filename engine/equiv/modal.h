/* Formulas of a Hennessy–Milner logic with entailment and assumptions; docs/verdicts.md has the
 * syntax. They are terms of the store, so equal ones are one pointer and substitution applies. */
#pragma once

#include "semantics/context.h"
#include "semantics/label.h"

typedef PsiTerm PsiModal;

typedef enum {
  PSI_MODAL_TRUE,
  PSI_MODAL_FALSE,
  PSI_MODAL_NOT,
  PSI_MODAL_AND,
  PSI_MODAL_OR,
  PSI_MODAL_ENTAILS,
  PSI_MODAL_ASSUME,
  PSI_MODAL_MAY,  /* ⟨α⟩F */
  PSI_MODAL_MUST, /* [α]F */
} PsiModalKind;

typedef enum {
  PSI_STEPS_ONE,    /* —α→ */
  PSI_STEPS_WEAK,   /* =α⇒; for τ, at least one */
  PSI_STEPS_SILENT, /* ⇒: no or more τ steps */
} PsiSteps;

typedef struct {
  PsiModalKind kind;
  const PsiList *operands; /* formulas: two or more for AND and OR, else at most one */
  const PsiTerm *term;     /* ENTAILS: a list of conditions; ASSUME: an assertion */
  PsiSteps steps;          /* MAY, MUST */
  PsiLabel label;          /* MAY, MUST; its binders scope over the operand */
} PsiModalParts;

/* As given. NULL operands stand for none; fields that the kind does not use are ignored. */
const PsiModal *psi_modal_make (PsiStore *store, const PsiModalParts *parts);
PsiModalParts psi_modal_parts (const PsiModal *formula);

/* These simplify. */
const PsiModal *psi_modal_all (PsiStore *store, const GPtrArray *conjuncts);
const PsiModal *psi_modal_negate (PsiStore *store, const PsiModal *formula);
const PsiModal *psi_modal_entails (PsiStore *store, const PsiList *conditions);
const PsiModal *psi_modal_assume (PsiStore *store, const PsiAssertion *assertion,
                                  const PsiModal *body);
const PsiModal *psi_modal_may (PsiStore *store, PsiSteps steps, const PsiLabel *label,
                               const PsiModal *body);

/* Whether an operand needs parentheses under an operator of that kind. */
gboolean psi_modal_needs_parentheses (PsiModalKind kind, const PsiModal *operand);
/* Without the <> of an empty message, which is hard to read between angle brackets. */
void psi_modal_print_label (GString *out, const PsiLabel *label, PsiPrintFlags flags);
/* Text that reads back. */
char *psi_modal_to_string (const PsiModal *formula, PsiPrintFlags flags);

/* Reads the span of source, in the model's scope. NULL on errors. */
const PsiModal *psi_modal_parse (const PsiModel *model, PsiSource *source, PsiSpan span,
                                 PsiDiagnostics *diagnostics);
/* A whole text; origin names it in diagnostics. */
const PsiModal *psi_modal_parse_text (const PsiModel *model, const char *origin, const char *text,
                                      PsiDiagnostics *diagnostics);

/* Whether the process satisfies it in the context's environment. Labels are matched by the full
 * rules, so YES and NO are exact. */
PsiTruth psi_modal_holds (const PsiContext *context, const PsiProc *proc, const PsiModal *formula,
                          PsiBudget *budget);
