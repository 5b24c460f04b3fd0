/* Why an output and an input do not communicate, by the rules of Table 1. */
#pragma once

#include "connect/prefixes.h"

typedef enum {
  PSI_CAUSE_GUARDED,  /* the prefix is not yet unguarded */
  PSI_CAUSE_ONE_CASE, /* they are in different branches of one case */
  PSI_CAUSE_ALIKE,    /* first and second are different names that were spelled alike */
  PSI_CAUSE_NO_LINK,  /* first is the link */
  PSI_CAUSE_REVERSED, /* the same, and the link holds the other way */
  PSI_CAUSE_GUARD,    /* first is a false condition above the prefix */
  PSI_CAUSE_LENGTH,   /* first is the message, second the pattern */
  PSI_CAUSE_PATTERN,  /* first is a part of the message, which does not match second */
} PsiCauseKind;

typedef struct {
  PsiCauseKind kind;
  const PsiPrefix *prefix; /* GUARDED, GUARD */
  const PsiTerm *first;
  const PsiTerm *second;
  const char *spelling; /* ALIKE */
} PsiCause;

typedef struct {
  /* Those that were judged: under a replication, one may be the twin in the second copy. NULL for a
   * guarded prefix. */
  const PsiOffer *output;
  const PsiOffer *input;
  const PsiCondition *link;  /* NULL if a subject is not known yet */
  GArray *causes;            /* PsiCause: all that apply, so none if they can communicate */
  const PsiList *conditions; /* the link and the guards of the active prefixes */
  gboolean repairable;       /* it is only for want of some of those that they cannot */
} PsiMeeting;

/* It borrows the situation and the prefixes. NULL if the budget stops it. */
PsiMeeting *psi_meeting_new (const PsiSituation *situation, const PsiPrefix *output,
                             const PsiPrefix *input, PsiBudget *budget);
void psi_meeting_free (PsiMeeting *meeting);

/* A stable word for JSON. */
const char *psi_cause_key (PsiCauseKind kind);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiMeeting, psi_meeting_free)
