/* Notes on a whole relation: its links and properties, its changes, its runs, its calculus. */
#pragma once

#include "connect/changes.h"
#include "connect/laws.h"
#include "connect/order.h"
#include "report/notes.h"

/* A frame binder, from its NEW node. */
void psi_notes_scope (PsiNotes *notes, guint depth, const PsiProc *restriction);
/* Who reaches whom, which names are private, and where prefixes wait. */
void psi_notes_links (PsiNotes *notes, const PsiNetwork *network);
/* With witnesses, and what they mean for the original psi-calculi. */
void psi_notes_properties (PsiNotes *notes, const PsiNetwork *network);
/* changes is from psi_network_changes(). */
void psi_notes_changes (PsiNotes *notes, const PsiNetwork *network, const GArray *changes);
void psi_notes_join (PsiNotes *notes, guint depth, const PsiJoin *join);
/* with_states: each step of a trace with its target. */
void psi_notes_runs (PsiNotes *notes, guint depth, const PsiRuns *runs, gboolean with_states);
void psi_notes_laws (PsiNotes *notes, guint depth, PsiStore *store, const PsiLaws *laws);
