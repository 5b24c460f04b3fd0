/* What the atoms of the state in view have around them: the known names, and the environment
 * composed with the frame. Everything is remembered across states. */
#pragma once

#include "explore/space-private.h"

/* psi_name_new(), but quicker. */
const PsiName *psi_space_new_name (PsiSpace *space, guint32 serial);
/* Sorted. */
const PsiList *psi_space_known (PsiSpace *space);
/* The state's own free names, sorted. */
const PsiList *psi_space_free_names (PsiSpace *space);

/* These need the state's instances, and give PSI_UNKNOWN, FALSE or NULL if the budget stops them.
 */
PsiTruth psi_space_entails (PsiSpace *space, const PsiList *guards, PsiBudget *budget);
/* Sets *linked to bits, by the id of each of the input subjects: whether from is connected to it.
 */
gboolean psi_space_links (PsiSpace *space, const PsiSubject *from, const guint64 **linked,
                          PsiBudget *budget);
/* The subjects of the listed labels of an input or output. */
const PsiList *psi_space_label_subjects (PsiSpace *space, const PsiAction *action,
                                         PsiBudget *budget);
/* Whether an input or output may have this subject on its label. */
PsiTruth psi_space_reaches (PsiSpace *space, const PsiAction *action, const PsiTerm *subject,
                            PsiBudget *budget);

static inline gboolean
psi_bits_get (const guint64 *bits, guint32 index)
{
  return (bits[index / 64] >> index % 64 & 1) != 0;
}
