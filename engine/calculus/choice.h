/* The target language E(P) of the paper's encoding of choice. */
#pragma once

#include "calculus/calculus.h"

typedef enum {
  PSI_CHOICE_MIXED,    /* choice(NAME): two subjects with one tag are never connected */
  PSI_CHOICE_SEPARATE, /* separate(NAME): they may be, which keeps symmetry and transitivity */
} PsiChoiceKind;

/* Adds the fact and condition off(x), and subjects M@x and M@x{conditions}. base has no tags. */
PsiCalculus *psi_choice_new (PsiCalculus *base, PsiChoiceKind kind);

/* M for M@x, and any other term itself. */
const PsiTerm *psi_choice_untagged (const PsiTerm *subject);
/* Whether an argument of the atom carries a tag. */
gboolean psi_choice_has_tags (const PsiCondition *atom);
/* The facts of env that the base calculus sees. */
const PsiAssertion *psi_choice_base_env (PsiCalculus *calculus, const PsiAssertion *env);
/* The rule instance that decides a link with a tag at either end: appends its literals to body, and
 * returns the rule's text. NULL for any other condition. */
char *psi_choice_rule (PsiCalculus *calculus, const PsiCondition *condition, GPtrArray *body);
