/* An explanation as indented notes: sentences with terms and processes in them. The command line
 * prints it, and the window sets it as formulas, so both say the same. It borrows from a store. */
#pragma once

#include "connect/repair.h"
#include "connect/runs.h"

typedef enum {
  PSI_TONE_PLAIN,
  PSI_TONE_HEADING,
  PSI_TONE_FAINT,
  PSI_TONE_GOOD,
  PSI_TONE_BAD,
  PSI_TONE_WARNING,
} PsiTone;

typedef enum {
  PSI_PIECE_TEXT,
  PSI_PIECE_CODE, /* text in the model language */
  PSI_PIECE_TERM,
  PSI_PIECE_PROCESS,
  PSI_PIECE_LABEL,
} PsiPieceKind;

typedef struct {
  PsiPieceKind kind;
  char *text;
  const PsiTerm *term;
  const PsiProc *process;
  PsiLabel label;
} PsiPiece;

typedef struct {
  guint depth;
  PsiTone tone;
  GArray *pieces; /* PsiPiece */
  /* What it leads to, if anything. */
  PsiSpan span;
  const PsiCondition *link;
  const PsiRepair *repair;
} PsiNote;

/* An array of PsiNote * that frees them. */
typedef GPtrArray PsiNotes;

PsiNotes *psi_notes_new (void);

/* In sentence, {1} to {9} stand for the arguments, whose types are the letters of types:
 *   s  text        c  code        u  guint        t  a term, list or assertion
 *   p  a process   l  const PsiLabel * */
PsiNote *psi_notes_add (PsiNotes *notes, guint depth, PsiTone tone, const char *sentence,
                        const char *types, ...);

/* One line a note. Spans become line numbers in source. */
void psi_notes_print (GString *out, const PsiNotes *notes, const PsiSource *source,
                      PsiPrintFlags flags);

/* From 1; 0 for an empty span. */
guint psi_span_line (const PsiSource *source, PsiSpan span);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PsiNotes, g_ptr_array_unref)
