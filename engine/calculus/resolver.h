/* Tabled, goal-directed evaluation of a program in a world. Private to this directory.
 *
 * Variables range over the world's terms and the subterms of the question. Most goals never look at
 * that domain, so their answers serve later questions too; psi_resolver_suits() says whether. */
#pragma once

#include "calculus/world.h"

/* How an atom was first derived, which makes proofs well founded. */
typedef struct {
  const PsiSymbol *symbol;
  const PsiTerm *const *arguments;
  const PsiCompiledClause *clause;
  const PsiTerm *const *values; /* of the clause's variables */
} PsiReason;

typedef struct PsiTablingRound PsiTablingRound;

typedef struct {
  PsiStore *store;
  PsiProgram *program;
  PsiWorld *world;
  gboolean keeps_reasons;

  PsiAnswerBook book;
  PsiTable reasons;
  const PsiList *outsiders; /* what the question adds to the domain; NULL until that matters */
  const PsiTerm **scratch;
  PsiTablingRound *round;
  guint n_rounds;

  const PsiTerm *question;
  PsiBudget *budget;
  guint64 work;
  guint64 work_reported;
  guint depth;
  gboolean stopped; /* its tables are then incomplete, and it must be reset */
} PsiResolver;

void psi_resolver_init (PsiResolver *resolver, PsiStore *store, PsiProgram *program,
                        PsiWorld *world);
/* Forgets every answer, and frees all that the resolver holds. */
void psi_resolver_reset (PsiResolver *resolver);
gsize psi_resolver_bytes (const PsiResolver *resolver);

gboolean psi_resolver_suits (const PsiResolver *resolver, const PsiTerm *question);
/* What follows is asked in the domain of question, which the resolver must suit. */
void psi_resolver_begin (PsiResolver *resolver, const PsiTerm *question, PsiBudget *budget);
/* FALSE when the work must stop. */
gboolean psi_resolver_spend (PsiResolver *resolver, guint64 work);

/* A ground literal. */
PsiTruth psi_resolver_holds (PsiResolver *resolver, const PsiCondition *literal);
/* NULL if there are none, or if the resolver stopped. */
const PsiAnswers *psi_resolver_answers (PsiResolver *resolver, PsiMode *mode,
                                        const PsiTerm *const *given);
gboolean psi_resolver_in_domain (PsiResolver *resolver, const PsiTerm *term);

const PsiReason *psi_resolver_reason (const PsiResolver *resolver, const PsiCondition *atom);
/* Of a ground literal, by a resolver that keeps reasons. NULL if it fails or the resolver stops. */
PsiProof *psi_resolver_prove (PsiResolver *resolver, const PsiCondition *literal);
