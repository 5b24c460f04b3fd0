/* A session without a window. Each function returns once the session has no job left. */
#pragma once

#include "state/session.h"
#include "support/fixture.h"

PsiSession *session_open (const char *model);
void session_settle (PsiSession *session);
void session_edit (PsiSession *session, const char *model);
/* The rank-th transition with a label, from 0. */
PsiChoice session_choice (PsiSession *session, const char *label, guint rank);
void session_take (PsiSession *session, const char *label);
void session_set_env (PsiSession *session, const char *facts);

/* The texts below belong to the session until it is next asked. */

/* Up to alpha-equivalence and tidying. */
gboolean session_is_at (PsiSession *session, const char *process);
/* The labels from the start to the present; a change of environment is "env". */
const char *session_way (PsiSession *session);
const char *session_selected_label (PsiSession *session);
/* The messages since the last call, a line each. */
const char *session_messages (PsiSession *session);
