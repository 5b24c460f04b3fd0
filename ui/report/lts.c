#include "report/lts.h"

#include "base/i18n.h"

#include <string.h>

/* Labels recur on many edges, so each is printed once. */
typedef struct {
  PsiSpace *space;
  PsiPrintFlags flags;
  GPtrArray *texts;
} Labels;

static Labels
labels_new (PsiLts *lts, PsiPrintFlags flags)
{
  return (Labels){ psi_lts_space (lts), flags, g_ptr_array_new_with_free_func (g_free) };
}

static const char *
label_text (Labels *labels, PsiLabelId id)
{
  if (id >= labels->texts->len)
    g_ptr_array_set_size (labels->texts, (int) id + 1);
  if (labels->texts->pdata[id] == NULL) {
    PsiLabel label = psi_space_label (labels->space, id);

    labels->texts->pdata[id] = psi_label_to_string (&label, labels->flags);
  }
  return labels->texts->pdata[id];
}

static void
labels_clear (Labels *labels)
{
  g_ptr_array_unref (labels->texts);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Labels, labels_clear)

static void
write_counts (FILE *out, const PsiLtsReport *report)
{
  const PsiLts *lts = report->lts;
  g_autofree char *edges = g_strdup_printf ("%" G_GUINT64_FORMAT, psi_lts_n_edges (lts));
  gboolean tau_only = psi_space_context (psi_lts_space (report->lts))->tau_only;

  fprintf (out,
           tau_only ? _ ("States: %u. τ edges: %s. States with no τ: %u.")
                    : _ ("States: %u. Edges: %s. Deadlocks: %u."),
           psi_lts_n_states (lts), edges, psi_lts_n_deadlocks (lts));
  fputc ('\n', out);
  if (report->stop != PSI_STOP_NONE) {
    fprintf (out, _ ("This is only a part: %s. Unexpanded states: %u."),
             psi_stop_describe (report->stop), psi_lts_n_unexpanded (lts));
    fputc ('\n', out);
  }
  if (psi_space_lists_representatives (psi_lts_space (report->lts)))
    fprintf (out, "%s\n",
             _ ("Labels are representatives: _1, _2, … stand for any new names, and other terms "
                "may fit the same prefixes."));
}

static void
write_renaming (FILE *out, PsiSpace *space, guint32 renaming, const char *const marks[4])
{
  const PsiList *names;
  const PsiList *values;

  psi_space_renaming (space, renaming, &names, &values);
  for (guint i = 0; i < names->n; i++)
    fprintf (out, "%s%s%s%s", marks[i > 0], names->items[i]->text, marks[2],
             values->items[i]->text);
  fputs (names->n > 0 ? marks[3] : "", out);
}

void
psi_lts_write_text (FILE *out, const PsiLtsReport *report)
{
  PsiSpace *space = psi_lts_space (report->lts);
  g_auto (Labels) labels = labels_new (report->lts, report->flags);
  gboolean unicode = (report->flags & PSI_PRINT_UNICODE) != 0;

  for (PsiStateId state = 0; report->listing && state < psi_lts_n_states (report->lts); state++) {
    g_autofree char *process = psi_proc_to_string (psi_space_process (space, state), report->flags);
    guint n_moves;
    const PsiMove *moves = psi_lts_moves (report->lts, state, &n_moves);

    fprintf (out, "%u: %s\n", state, process);
    if (!psi_lts_is_expanded (report->lts, state))
      fprintf (out, "    %s\n", _ ("(not expanded)"));
    for (guint i = 0; i < n_moves; i++) {
      fprintf (out, "    %s%s%s %u", unicode ? "—" : "--", label_text (&labels, moves[i].label),
               unicode ? "→" : "-->", moves[i].target);
      write_renaming (out, space, moves[i].renaming, (const char *const[]){ " [", ",", ":=", "]" });
      fputc ('\n', out);
    }
  }
  fputs (report->listing ? "\n" : "", out);
  write_counts (out, report);
}

/* Of what JSON escapes, printed processes and labels hold only the backslash of a pattern. */
static void
write_json_string (FILE *out, const char *text)
{
  fputc ('"', out);
  for (const char *slash; (slash = strchr (text, '\\')) != NULL; text = slash + 1) {
    fwrite (text, 1, (gsize) (slash - text), out);
    fputs ("\\\\", out);
  }
  fputs (text, out);
  fputc ('"', out);
}

static void
write_json_states (FILE *out, PsiLts *lts)
{
  fputs (",\n  \"states\": [", out);
  for (PsiStateId state = 0; state < psi_lts_n_states (lts); state++) {
    g_autofree char *process =
        psi_proc_to_string (psi_space_process (psi_lts_space (lts), state), PSI_PRINT_UNFOLD);

    fprintf (out, "%s\n    {\"id\": %u, \"process\": ", state > 0 ? "," : "", state);
    write_json_string (out, process);
    fprintf (out, ", \"expanded\": %s}", psi_lts_is_expanded (lts, state) ? "true" : "false");
  }
  fputs ("\n  ]", out);
}

static void
write_json_edges (FILE *out, PsiLts *lts)
{
  static const char *const renaming_marks[] = { ", \"renaming\": {\"", "\", \"", "\": \"", "\"}" };
  g_auto (Labels) labels = labels_new (lts, PSI_PRINT_ASCII);
  const char *separator = "";

  fputs (",\n  \"edges\": [", out);
  for (PsiStateId state = 0; state < psi_lts_n_states (lts); state++) {
    guint n_moves;
    const PsiMove *moves = psi_lts_moves (lts, state, &n_moves);

    for (guint i = 0; i < n_moves; i++, separator = ",") {
      fprintf (out, "%s\n    {\"from\": %u, \"label\": ", separator, state);
      write_json_string (out, label_text (&labels, moves[i].label));
      fprintf (out, ", \"to\": %u", moves[i].target);
      write_renaming (out, labels.space, moves[i].renaming, renaming_marks);
      fputc ('}', out);
    }
  }
  fputs ("\n  ]", out);
}

void
psi_lts_write_json (FILE *out, const PsiLtsReport *report)
{
  PsiLts *lts = report->lts;

  fprintf (out,
           "{\n  \"state_count\": %u,\n  \"edge_count\": %" G_GUINT64_FORMAT
           ",\n  \"deadlock_count\": %u,\n  \"unexpanded_count\": %u,\n  \"representative\": %s,\n"
           "  \"truncated\": %s",
           psi_lts_n_states (lts), psi_lts_n_edges (lts), psi_lts_n_deadlocks (lts),
           psi_lts_n_unexpanded (lts),
           psi_space_lists_representatives (psi_lts_space (lts)) ? "true" : "false",
           report->stop != PSI_STOP_NONE ? "true" : "false");
  if (report->stop != PSI_STOP_NONE)
    fprintf (out, ",\n  \"stopped\": \"%s\"", psi_stop_key (report->stop));
  if (report->listing) {
    write_json_states (out, lts);
    write_json_edges (out, lts);
  }
  fputs ("\n}\n", out);
}

struct PsiAutWriter {
  FILE *out;
  Labels labels;
  GString *lines;
};

PsiAutWriter *
psi_aut_writer_new (FILE *out, PsiLts *lts)
{
  PsiAutWriter *writer = g_new (PsiAutWriter, 1);

  *writer = (PsiAutWriter){ out, labels_new (lts, PSI_PRINT_ASCII), g_string_new (NULL) };
  fprintf (out, "des (0,%" G_GUINT64_FORMAT ",%u)\n", psi_lts_n_edges (lts),
           psi_lts_n_states (lts));
  return writer;
}

/* printf would take several times as long as finding the edge did. */
static void
append_number (GString *out, guint32 number)
{
  if (number >= 10)
    append_number (out, number / 10);
  g_string_append_c (out, (char) ('0' + number % 10));
}

void
psi_aut_writer_add (PsiAutWriter *writer, PsiStateId state, const PsiMove *moves, guint n_moves)
{
  GString *lines = g_string_truncate (writer->lines, 0);

  for (guint i = 0; i < n_moves; i++) {
    g_string_append_c (lines, '(');
    append_number (lines, state);
    g_string_append (lines, ",\"");
    g_string_append (lines, label_text (&writer->labels, moves[i].label));
    g_string_append (lines, "\",");
    append_number (lines, moves[i].target);
    g_string_append (lines, ")\n");
  }
  fwrite (lines->str, 1, lines->len, writer->out);
}

void
psi_aut_writer_free (PsiAutWriter *writer)
{
  labels_clear (&writer->labels);
  g_string_free (writer->lines, TRUE);
  g_free (writer);
}

void
psi_lts_write_aut (FILE *out, PsiLts *lts)
{
  g_autoptr (PsiAutWriter) writer = psi_aut_writer_new (out, lts);

  for (PsiStateId state = 0; state < psi_lts_n_states (lts); state++) {
    guint n_moves;
    const PsiMove *moves = psi_lts_moves (lts, state, &n_moves);

    psi_aut_writer_add (writer, state, moves, n_moves);
  }
}
