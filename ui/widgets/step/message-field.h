/* Where a user types a message for the present process to receive. Its transitions join the list.
 */
#pragma once

#include "widgets/parts/transition-list.h"

#include <adwaita.h>

#define PSI_TYPE_MESSAGE_FIELD (psi_message_field_get_type ())
G_DECLARE_FINAL_TYPE (PsiMessageField, psi_message_field, PSI, MESSAGE_FIELD, AdwBin)

/* list is borrowed. */
PsiMessageField *psi_message_field_new (PsiSession *session, PsiTransitionList *list);
/* For a new step. Until it is given the focus, it hides while the process has no input, and in
 * presentation mode, where the list needs its room. */
void psi_message_field_update (PsiMessageField *self);
/* As if the user had typed text and pressed Enter. */
void psi_message_field_offer (PsiMessageField *self, const char *text);
