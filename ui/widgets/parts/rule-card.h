/* What a PsiDerivationPane says about the selected part. Closed, it is one sentence. Open, it adds
 * the rule's schema, instance and side conditions, or an entailment's proof. Its buttons use the
 * pane's actions. */
#pragma once

#include "state/drawing.h"
#include "state/session.h"

#include <gtk/gtk.h>

#define PSI_TYPE_RULE_CARD (psi_rule_card_get_type ())
G_DECLARE_FINAL_TYPE (PsiRuleCard, psi_rule_card, PSI, RULE_CARD, GtkBox)

PsiRuleCard *psi_rule_card_new (PsiSession *session, gboolean linked);
/* Takes a reference to drawing, which may be NULL. */
void psi_rule_card_show (PsiRuleCard *self, PsiDrawing *drawing, PsiPart part, gboolean open);
