#include "calculus/answers.h"

#include <string.h>

/* Up to this many rows are searched one by one. */
#define FEW_ROWS 8

typedef struct {
  const PsiMode *mode;
  const PsiTerm *const *given;
} Goal;

guint64
psi_row_hash (guint64 seed, const PsiTerm *const *row, guint n)
{
  for (guint i = 0; i < n; i++)
    seed = psi_hash_mix (seed, GPOINTER_TO_SIZE (row[i]));
  return seed;
}

gboolean
psi_rows_equal (const PsiTerm *const *first, const PsiTerm *const *second, guint n)
{
  for (guint i = 0; i < n; i++)
    if (first[i] != second[i])
      return FALSE;
  return TRUE;
}

static gboolean
answers_goal (gconstpointer item, gconstpointer key)
{
  const PsiAnswers *answers = item;
  const Goal *goal = key;

  return answers->mode == goal->mode &&
         psi_rows_equal (answers->given, goal->given, goal->mode->n_given);
}

PsiAnswers *
psi_answers_find (const PsiAnswerBook *book, const PsiMode *mode, const PsiTerm *const *given)
{
  Goal goal = { mode, given };

  return psi_table_find (&book->goals, psi_row_hash (mode->hash, given, mode->n_given),
                         answers_goal, &goal);
}

PsiAnswers *
psi_answers_new (PsiAnswerBook *book, PsiMode *mode, const PsiTerm *const *given)
{
  /* The first row follows the given values: most goals have no more. */
  PsiAnswers *answers = psi_arena_alloc (
      &book->arena, sizeof *answers + (mode->n_given + mode->n_open) * sizeof (gpointer));

  answers->mode = mode;
  answers->capacity = 1;
  answers->rows = answers->given + mode->n_given;
  for (guint i = 0; i < mode->n_given; i++)
    answers->given[i] = given[i];
  psi_table_add (&book->goals, psi_row_hash (mode->hash, given, mode->n_given), answers);
  return answers;
}

/* The slot of the index that has the row, or where it belongs. */
static guint32 *
slot_of (const PsiAnswers *answers, const PsiTerm *const *row)
{
  guint width = answers->mode->n_open;

  for (gsize i = psi_row_hash (0, row, width);; i++) {
    guint32 *slot = &answers->index[i & (answers->capacity * 2 - 1)];

    if (*slot == 0 || psi_rows_equal (psi_answers_row (answers, *slot - 1), row, width))
      return slot;
  }
}

gboolean
psi_answers_contain (const PsiAnswers *answers, const PsiTerm *const *row)
{
  if (answers->index != NULL)
    return *slot_of (answers, row) != 0;
  for (guint i = 0; i < answers->n_rows; i++)
    if (psi_rows_equal (psi_answers_row (answers, i), row, answers->mode->n_open))
      return TRUE;
  return FALSE;
}

static void
grow (PsiAnswers *answers, PsiArena *arena)
{
  gsize used = (gsize) answers->n_rows * answers->mode->n_open;
  const PsiTerm **rows = psi_arena_new (arena, const PsiTerm *, used * 2);

  answers->rows = memcpy (rows, answers->rows, used * sizeof (gpointer));
  answers->capacity *= 2;
  if (answers->capacity <= FEW_ROWS)
    return;
  answers->index = psi_arena_new (arena, guint32, (gsize) answers->capacity * 2);
  for (guint i = 0; i < answers->n_rows; i++)
    *slot_of (answers, psi_answers_row (answers, i)) = i + 1;
}

gboolean
psi_answers_add (PsiAnswers *answers, PsiAnswerBook *book, const PsiTerm *const *row)
{
  guint width = answers->mode->n_open;

  if (psi_answers_contain (answers, row))
    return FALSE;
  if (answers->n_rows == answers->capacity)
    grow (answers, &book->arena);
  for (guint i = 0; i < width; i++)
    answers->rows[(gsize) answers->n_rows * width + i] = row[i];
  answers->n_rows++;
  if (answers->index != NULL)
    *slot_of (answers, row) = answers->n_rows;
  return TRUE;
}

gsize
psi_answer_book_bytes (const PsiAnswerBook *book)
{
  return book->arena.bytes + psi_table_bytes (&book->goals);
}

void
psi_answer_book_clear (PsiAnswerBook *book)
{
  psi_arena_clear (&book->arena);
  psi_table_clear (&book->goals);
}
