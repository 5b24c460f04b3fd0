/* What the files that write terms, processes and judgements into formulas share. */
#pragma once

#include "figure/formula-private.h"
#include "figure/shorthand.h"

typedef struct {
  PsiFormula *formula;
  PsiNotation notation;
  guint symbols_left;
  gboolean cut;      /* "…" stands for the rest */
  guint depth;       /* of brackets, which makes a line break dearer */
  GPtrArray *locals; /* the NEW and INPUT nodes around this point that the palette does not know */
} PsiWriter;

/* notation may be NULL. */
PsiWriter psi_writer_start (PsiFormula *formula, const PsiNotation *notation);
void psi_writer_clear (PsiWriter *writer);

/* Counts one symbol. FALSE when there is no room for it. */
gboolean psi_writer_spend (PsiWriter *writer);
void psi_write_break (PsiWriter *writer);

/* style is PSI_GROUP_INK, PSI_GROUP_OUTER or PSI_GROUP_INNER. */
void psi_write_name (PsiWriter *writer, const PsiName *name, PsiGroup style);
void psi_write_term (PsiWriter *writer, const PsiTerm *term);
/* The items from…to of a term, with commas between. */
void psi_write_items (PsiWriter *writer, const PsiTerm *term, guint from, guint to);
void psi_write_facts (PsiWriter *writer, const PsiTerm *const *facts, guint n);
/* In braces, and in one order wherever it stands, whichever way it was composed. */
void psi_write_set (PsiWriter *writer, const PsiTerm *const *facts, guint n);
/* With a bar over an output's, and under an input's. */
void psi_write_subject (PsiWriter *writer, const PsiTerm *subject, gboolean output);
/* ⟨M,N⟩, or nothing for the empty list. */
void psi_write_message (PsiWriter *writer, const PsiList *message);
/* Writes the comma before item index of n binders, and says whether that binder is to be shown: a
 * long list keeps its ends and what is needed. *skipping starts as FALSE. */
gboolean psi_write_binder_gap (PsiWriter *writer, guint index, guint n, gboolean needed,
                               gboolean *skipping);

/* What follows the names of a FRESH or OCCURS side condition. */
void psi_write_side_demand (PsiWriter *writer, const PsiSideCondition *side);

static inline const PsiProc *
psi_proc_shown (const PsiProc *proc, gboolean unfold)
{
  while (unfold && proc->kind == PSI_PROC_CALL && proc->n > 0)
    proc = proc->children[0];
  return proc;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PsiWriter, psi_writer_clear)
