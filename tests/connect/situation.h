/* Situations for the tests of connectivity. */
#pragma once

#include "connect/meeting.h"
#include "semantics/step.h"
#include "support/fixture.h"

/* In the model's environment; process NULL is the model's default, or 0. */
PsiSituation *test_situation (const char *model_text, const char *process);
PsiSituation *test_situation_in (PsiModel *model, const PsiAssertion *env, const PsiProc *proc);
/* One condition, as a list. */
const PsiList *test_goal (const PsiSituation *situation, const char *condition);

#define assert_prints(term, expected)                                                              \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autofree char *printed = psi_term_to_string (term, PSI_PRINT_ASCII);                         \
    g_assert_cmpstr (printed, ==, expected);                                                       \
  }                                                                                                \
  G_STMT_END
