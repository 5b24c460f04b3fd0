/* One transition of a step, and how to find it again in another. */
#pragma once

#include "semantics/step.h"

typedef struct {
  PsiStep *step; /* NULL for none */
  guint index;
} PsiChoice;

#define PSI_NO_CHOICE ((PsiChoice){ NULL, 0 })

/* For a choice that holds a reference to its step. */
void psi_choice_set (PsiChoice *place, PsiChoice choice);
/* An array of such choices. */
GArray *psi_choices_new (void);

/* A transition's place among those of the step that have its label. */
guint psi_choice_rank (const PsiStep *step, guint index);
/* The transition of that rank, or else the last with the label, or -1. */
int psi_choice_by_rank (const PsiStep *step, const PsiLabel *label, guint rank);
/* The same transition in another step of the same process, or -1. */
int psi_choice_find (const PsiStep *step, PsiChoice choice);

/* NULL for no offer. */
const PsiProc *psi_offer_prefix (const PsiOffer *offer);
