/* The target language E(P) of the paper's encoding of choice. */
#pragma once

#include "calculus/calculus.h"

typedef enum {
  PSI_CHOICE_MIXED,    /* choice(NAME): two subjects with one tag are never connected */
  PSI_CHOICE_SEPARATE, /* separate(NAME): they may be, which keeps symmetry and transitivity */
} PsiChoiceKind;

/* Adds the fact and condition off(x), and subjects M@x and M@x{conditions}. base has no tags. */
PsiCalculus *psi_choice_new (PsiCalculus *base, PsiChoiceKind kind);
