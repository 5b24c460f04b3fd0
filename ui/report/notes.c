#include "report/notes.h"

#include "base/i18n.h"

#include <string.h>

#define MAX_ARGUMENTS 9
#define MAX_INDENT 40U

static void
piece_clear (gpointer piece)
{
  g_free (((PsiPiece *) piece)->text);
}

static void
note_free (gpointer note)
{
  g_array_unref (((PsiNote *) note)->pieces);
  g_free (note);
}

PsiNotes *
psi_notes_new (void)
{
  return g_ptr_array_new_with_free_func (note_free);
}

static PsiPiece
read_argument (char type, va_list *arguments)
{
  switch (type) {
  case 's':
    return (PsiPiece){ PSI_PIECE_TEXT, g_strdup (va_arg (*arguments, const char *)) };
  case 'c':
    return (PsiPiece){ PSI_PIECE_CODE, g_strdup (va_arg (*arguments, const char *)) };
  case 'u':
    return (PsiPiece){ PSI_PIECE_TEXT, g_strdup_printf ("%u", va_arg (*arguments, guint)) };
  case 't':
    return (PsiPiece){ PSI_PIECE_TERM, .term = va_arg (*arguments, const PsiTerm *) };
  case 'p':
    return (PsiPiece){ PSI_PIECE_PROCESS, .process = va_arg (*arguments, const PsiProc *) };
  default:
    return (PsiPiece){ PSI_PIECE_LABEL, .label = *va_arg (*arguments, const PsiLabel *) };
  }
}

static void
add_words (PsiNote *note, const char *start, const char *end)
{
  if (start < end) {
    PsiPiece piece = { PSI_PIECE_TEXT, g_strndup (start, (gsize) (end - start)) };

    g_array_append_val (note->pieces, piece);
  }
}

PsiNote *
psi_notes_add (PsiNotes *notes, guint depth, PsiTone tone, const char *sentence, const char *types,
               ...)
{
  PsiPiece values[MAX_ARGUMENTS];
  int n_values = 0;
  va_list arguments;

  va_start (arguments, types);
  for (; types[n_values] != '\0'; n_values++)
    values[n_values] = read_argument (types[n_values], &arguments);
  va_end (arguments);

  PsiNote *note = g_new (PsiNote, 1);
  *note = (PsiNote){ depth, tone, g_array_new (FALSE, FALSE, sizeof (PsiPiece)) };
  g_array_set_clear_func (note->pieces, piece_clear);
  for (const char *at = strchr (sentence, '{'); at != NULL; at = strchr (at + 1, '{')) {
    if (at[1] < '1' || at[1] >= '1' + n_values || at[2] != '}')
      continue;

    PsiPiece piece = values[at[1] - '1'];
    piece.text = g_strdup (piece.text);
    add_words (note, sentence, at);
    g_array_append_val (note->pieces, piece);
    sentence = at + 3;
  }
  add_words (note, sentence, sentence + strlen (sentence));

  while (n_values > 0)
    piece_clear (&values[--n_values]);
  g_ptr_array_add (notes, note);
  return note;
}

guint
psi_span_line (const PsiSource *source, PsiSpan span)
{
  guint line = 0;
  guint column = 0;

  if (span.start < span.end && span.end <= source->length)
    psi_source_locate (source, span.start, &line, &column);
  return line;
}

static void
print_piece (GString *out, const PsiPiece *piece, PsiPrintFlags flags)
{
  if (piece->kind == PSI_PIECE_TERM && piece->term->kind == PSI_TERM_LIST) {
    for (guint i = 0; i < piece->term->n; i++) {
      g_string_append (out, i > 0 ? ", " : "");
      psi_term_print (out, piece->term->items[i], flags);
    }
  } else if (piece->kind == PSI_PIECE_TERM) {
    psi_term_print (out, piece->term, flags);
  } else if (piece->kind == PSI_PIECE_PROCESS) {
    psi_proc_print (out, piece->process, flags);
  } else if (piece->kind == PSI_PIECE_LABEL) {
    psi_label_print (out, &piece->label, flags);
  } else {
    g_string_append (out, piece->text);
  }
}

void
psi_notes_print (GString *out, const PsiNotes *notes, const PsiSource *source, PsiPrintFlags flags)
{
  for (guint i = 0; i < notes->len; i++) {
    const PsiNote *note = notes->pdata[i];
    guint line = psi_span_line (source, note->span);

    if (note->tone == PSI_TONE_HEADING && note->depth == 0 && i > 0)
      g_string_append_c (out, '\n');
    g_string_append_printf (out, "%*s", (int) (2 * MIN (note->depth, MAX_INDENT)), "");
    for (guint k = 0; k < note->pieces->len; k++)
      print_piece (out, &g_array_index (note->pieces, PsiPiece, k), flags);
    if (line > 0)
      g_string_append_printf (out, _ ("  (line %u)"), line);
    g_string_append_c (out, '\n');
  }
}
