/* Tabled, goal-directed evaluation of a program in a world. Private to this directory.
 *
 * Variables range over the world's terms and the subterms of the question. Most goals never look at
 * that domain, so their answers serve later questions too; psi_solver_suits() says whether. */
#pragma once

#include "calculus/world.h"

/* How an atom was first derived, which makes proofs well founded. */
typedef struct {
  const PsiSymbol *symbol;
  const PsiTerm *const *arguments;
  const PsiCompiledClause *clause;
  const PsiTerm *const *values; /* of the clause's variables */
} PsiReason;

typedef struct PsiRound PsiRound;

typedef struct {
  PsiStore *store;
  PsiProgram *program;
  PsiWorld *world;
  gboolean keeps_reasons;

  PsiAnswerBook book;
  PsiTable reasons;
  const PsiList *outsiders; /* what the question adds to the domain; NULL until that matters */
  const PsiTerm **scratch;
  PsiRound *round;
  guint n_rounds;

  const PsiTerm *question;
  PsiBudget *budget;
  guint64 work;
  guint64 work_reported;
  guint depth;
  gboolean stopped; /* its tables are then incomplete, and it must be reset */
} PsiSolver;

void psi_solver_init (PsiSolver *solver, PsiStore *store, PsiProgram *program, PsiWorld *world);
/* Forgets every answer, and frees all that the solver holds. */
void psi_solver_reset (PsiSolver *solver);
gsize psi_solver_bytes (const PsiSolver *solver);

gboolean psi_solver_suits (const PsiSolver *solver, const PsiTerm *question);
/* What follows is asked in the domain of question, which the solver must suit. */
void psi_solver_begin (PsiSolver *solver, const PsiTerm *question, PsiBudget *budget);
/* FALSE when the work must stop. */
gboolean psi_solver_spend (PsiSolver *solver, guint64 work);

/* A ground literal. */
PsiTruth psi_solver_holds (PsiSolver *solver, const PsiCondition *literal);
/* NULL if there are none, or if the solver stopped. */
const PsiAnswers *psi_solver_answers (PsiSolver *solver, PsiMode *mode,
                                      const PsiTerm *const *given);
gboolean psi_solver_in_domain (PsiSolver *solver, const PsiTerm *term);
const PsiList *psi_solver_outsiders (PsiSolver *solver);

const PsiReason *psi_solver_reason (const PsiSolver *solver, const PsiCondition *atom);
/* Of a ground literal, by a solver that keeps reasons. NULL if it fails or the solver stops. */
PsiProof *psi_solver_prove (PsiSolver *solver, const PsiCondition *literal);
