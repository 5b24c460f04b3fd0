/* Tables of answers. A goal is a mode and the values of its given arguments; a row holds the values
 * of the open ones. Private to this directory. */
#pragma once

#include "calculus/program.h"

typedef struct PsiTask PsiTask;

typedef struct {
  PsiMode *mode;
  guint n_rows;
  guint capacity;
  const PsiTerm **rows; /* in the order they were found */
  guint32 *index;       /* once there are many: row numbers from 1, by hash */
  guint round;          /* of the resolver that fills it */
  PsiTask *readers;     /* what waits for more rows */
  const PsiTerm *given[];
} PsiAnswers;

/* Zeroed, it is empty. */
typedef struct {
  PsiArena arena;
  PsiTable goals;
} PsiAnswerBook;

PsiAnswers *psi_answers_find (const PsiAnswerBook *book, const PsiMode *mode,
                              const PsiTerm *const *given);
/* The goal is not in the book yet. */
PsiAnswers *psi_answers_new (PsiAnswerBook *book, PsiMode *mode, const PsiTerm *const *given);
gboolean psi_answers_contain (const PsiAnswers *answers, const PsiTerm *const *row);
/* FALSE if it was there. */
gboolean psi_answers_add (PsiAnswers *answers, PsiAnswerBook *book, const PsiTerm *const *row);

static inline const PsiTerm *const *
psi_answers_row (const PsiAnswers *answers, guint row)
{
  return answers->rows + (gsize) row * answers->mode->n_open;
}

gsize psi_answer_book_bytes (const PsiAnswerBook *book);
void psi_answer_book_clear (PsiAnswerBook *book);

guint64 psi_row_hash (guint64 seed, const PsiTerm *const *row, guint n);
gboolean psi_rows_equal (const PsiTerm *const *first, const PsiTerm *const *second, guint n);
