#include "lts-figure.h"

#include "base/i18n.h"
#include "equiv/partition.h"

#define MAX_LEGEND_STATES 40
#define MAX_FULL_STATES 40
#define LEAST_LEGIBLE_SCALE 0.45

/* What is being drawn. */
typedef struct {
  const PsiLtsFigure *figure;
  PsiChart *chart;
  PsiChartMarks marks;
} Drawing;

const GOptionEntry *
psi_lts_figure_entries (PsiLtsFigure *figure, const GOptionEntry *own)
{
  const GOptionEntry entries[] = {
    { "states", 0, 0, G_OPTION_ARG_FILENAME, &figure->states,
      N_ ("How a figure labels states: auto, full, legend or short"), N_ ("STYLE") },
    { "no-edge-labels", 0, 0, G_OPTION_ARG_NONE, &figure->no_edge_labels,
      N_ ("Draw edges without their labels") },
    { "direction", 0, 0, G_OPTION_ARG_FILENAME, &figure->direction,
      N_ ("Which way a figure runs: auto, down or right"), N_ ("WAY") },
    { "path-to", 0, 0, G_OPTION_ARG_FILENAME, &figure->path_to,
      N_ ("Highlight a shortest path to a state’s number, or to “deadlock”"), N_ ("STATE") },
    { "bisimilar", 0, 0, G_OPTION_ARG_FILENAME, &figure->bisimilar,
      N_ ("What a figure does with bisimilar states: colour or collapse"), N_ ("WHAT") },
  };

  figure->entries = g_array_new (TRUE, TRUE, sizeof (GOptionEntry));
  for (; own != NULL && own->long_name != NULL; own++)
    g_array_append_vals (figure->entries, own, 1);
  g_array_append_vals (figure->entries, entries, G_N_ELEMENTS (entries));
  return psi_figure_options_entries (&figure->options,
                                     &g_array_index (figure->entries, GOptionEntry, 0), FALSE);
}

/* The index of value among choices, 0 without a value, or -1 after telling the user. */
static int
choose (const char *option, const char *value, const char *const *choices)
{
  g_autoptr (GString) listed = g_string_new (NULL);

  for (int i = 0; choices[i] != NULL; i++) {
    if (value == NULL || g_str_equal (value, choices[i]))
      return i;
    g_string_append_printf (listed, "%s%s", i > 0 ? ", " : "", choices[i]);
  }
  psi_cli_error (_ ("%s must be one of these: %s"), option, listed->str);
  return -1;
}

/* PSI_NO_STATE if it is not a number, with or without an s before it. */
static PsiStateId
parse_state (const char *text)
{
  guint64 number;

  return g_ascii_string_to_unsigned (text + (text[0] == 's'), 10, 0, PSI_NO_STATE, &number, NULL)
             ? number
             : PSI_NO_STATE;
}

gboolean
psi_lts_figure_resolve (PsiLtsFigure *figure, const PsiCli *cli)
{
  static const char *const labels[] = { "auto", "short", "legend", "full", NULL };
  static const char *const directions[] = { "auto", "down", "right", NULL };
  static const char *const classes[] = { "colour", "color", "collapse", NULL };
  int states = choose ("--states", figure->states, labels);
  int direction = choose ("--direction", figure->direction, directions);
  int bisimilar = choose ("--bisimilar", figure->bisimilar, classes);

  if (states < 0 || direction < 0 || bisimilar < 0 ||
      !psi_figure_options_resolve (&figure->options, cli, PSI_FORMATS_SYSTEM))
    return FALSE;
  figure->look = (PsiChartLook){ states, figure->no_edge_labels };
  figure->arrangement = direction == 2 ? PSI_ARRANGE_RIGHT : PSI_ARRANGE_DOWN;
  figure->may_turn = direction == 0;
  figure->collapse = bisimilar == 2;

  if (figure->path_to != NULL && !g_str_equal (figure->path_to, "deadlock") &&
      parse_state (figure->path_to) == PSI_NO_STATE) {
    psi_cli_error (_ ("--path-to takes a state’s number, or “deadlock”"));
    return FALSE;
  }
  if (!psi_lts_figure_wanted (figure) && (figure->path_to != NULL || figure->bisimilar != NULL)) {
    psi_cli_error (
        _ ("--path-to and --bisimilar are for figures; add -o FILE.pdf or --format dot"));
    return FALSE;
  }
  return TRUE;
}

gboolean
psi_lts_figure_wanted (const PsiLtsFigure *figure)
{
  return (PSI_FORMAT_BIT (figure->options.export.format) & PSI_FORMATS_GRAPH) != 0;
}

/* The moves to the state of --path-to, or NULL after telling the user. */
static GArray *
find_path (const char *text, const PsiLts *lts)
{
  gboolean deadlock = g_str_equal (text, "deadlock");
  PsiStateId state = deadlock ? psi_chart_next_stuck (lts, PSI_NO_STATE) : parse_state (text);

  if (state < psi_lts_n_states (lts))
    return psi_lts_path (lts, 0, state);
  if (deadlock)
    psi_cli_error (_ ("no explored state is a deadlock"));
  else
    psi_cli_error (_ ("there is no state %u; the last is %u"), state, psi_lts_n_states (lts) - 1);
  return NULL;
}

static gboolean
is_too_much_for_tex (const PsiLtsFigure *figure, guint64 n_states, guint64 n_edges)
{
  return PSI_FORMAT_BIT (figure->options.export.format) & PSI_FORMATS_LATEX &&
         n_states + 2 * n_edges > PSI_TIKZ_MAX_PARTS;
}

/* NULL for all of them. Of a system that is too large, or was cut off, the start is enough. */
static GArray *
choose_states (const PsiLtsFigure *figure, const PsiLts *lts, const GArray *path)
{
  gboolean as_data = figure->options.export.format == PSI_FORMAT_DOT;
  gboolean as_asked = figure->bounded || (psi_lts_n_unexpanded (lts) == 0 &&
                                          !is_too_much_for_tex (figure, psi_lts_n_states (lts),
                                                                psi_lts_n_edges (lts)));
  GArray *states;

  if (as_data || (as_asked && psi_chart_can_show_all (lts)))
    return NULL;
  states = psi_chart_neighbourhood (lts, 0, PSI_CHART_NEIGHBOURHOOD);
  for (guint i = 0; path != NULL && i < MIN (path->len, PSI_CHART_MAX_STATES); i++)
    g_array_append_val (states, g_array_index (path, PsiMove, i).target);
  return states;
}

static PsiGraph *
make_graph (const Drawing *drawing, PsiStateLabels states)
{
  PsiChartLook look = { states, drawing->figure->look.hide_edge_labels };
  g_autoptr (PsiGraph) graph = psi_chart_graph (drawing->chart, &look);

  return psi_chart_graph_mark (graph, &drawing->marks);
}

static PsiLayout *
make_layout (const Drawing *drawing, PsiStateLabels states, PsiBudget *budget)
{
  const PsiLtsFigure *figure = drawing->figure;
  g_autoptr (PsiGraph) graph = make_graph (drawing, states);

  if (!figure->may_turn)
    return psi_layout_new (graph, figure->arrangement, NULL, budget);
  return psi_layout_new_to_fit (graph, figure->arrangement,
                                psi_export_page (&figure->options.export), budget);
}

/* Processes go into a legend before any type is shrunk. */
static PsiLayout *
lay_out (const Drawing *drawing, PsiBudget *budget)
{
  PsiPoint page = psi_export_page (&drawing->figure->options.export);
  guint n = drawing->chart->nodes->len;

  if (drawing->figure->look.states != PSI_STATES_AUTO)
    return make_layout (drawing, drawing->figure->look.states, budget);
  if (n <= MAX_FULL_STATES) {
    g_autoptr (PsiLayout) full = make_layout (drawing, PSI_STATES_FULL, budget);

    if (psi_layout_fit (full, page) >= 1)
      return g_steal_pointer (&full);
  }
  return make_layout (drawing, n <= MAX_LEGEND_STATES ? PSI_STATES_LEGEND : PSI_STATES_SHORT,
                      budget);
}

static void
warn (const char *text)
{
  g_printerr ("psiscope: %s: %s\n", _ ("warning"), text);
}

static void
warn_of_shortcomings (const Drawing *drawing, const PsiLayout *layout)
{
  const PsiChart *chart = drawing->chart;
  double width = drawing->figure->options.export.width;
  double scale = width > 0 ? width / psi_layout_bounds (layout).width : 1;

  if (psi_layout_problem (layout) != NULL)
    warn (psi_layout_problem (layout));
  if (psi_chart_is_partial (chart)) {
    g_autofree char *text =
        is_too_much_for_tex (drawing->figure, chart->n_states, chart->n_edges)
            ? g_strdup_printf (
                  _ ("the figure shows the first %u of %u explored states, which are more than TeX can hold; use --max-states, or PDF"),
                  chart->nodes->len, chart->n_states)
            : g_strdup_printf (
                  _ ("the figure shows the first %u of %u explored states; --max-states draws up to %u"),
                  chart->nodes->len, chart->n_states, PSI_CHART_MAX_STATES);

    warn (text);
  }
  if (scale < LEAST_LEGIBLE_SCALE) {
    g_autofree char *text = g_strdup_printf (
        _ ("the figure is shrunk to %.0f%% to fit its width; --width 0 keeps its size"),
        100 * scale);

    warn (text);
  }
}

static PsiExit
write_drawing (const Drawing *drawing, PsiCli *cli, PsiExit status)
{
  const PsiLtsFigure *figure = drawing->figure;
  g_autoptr (PsiLayout) layout = NULL;
  g_autoptr (PsiGraph) graph = NULL;
  g_autoptr (PsiFigure) picture = NULL;

  if (figure->options.export.format == PSI_FORMAT_DOT) {
    graph = make_graph (drawing, figure->look.states == PSI_STATES_AUTO ? PSI_STATES_FULL
                                                                        : figure->look.states);
  } else {
    layout = lay_out (drawing, NULL);
    graph = psi_graph_ref (psi_layout_graph (layout));
    warn_of_shortcomings (drawing, layout);
  }
  picture = psi_graph_figure_new (drawing->chart->store, graph, figure->arrangement, layout,
                                  _ ("Transition System"), "system");
  /* Of a system that was cut off, the command itself says so. */
  if (psi_chart_is_partial (drawing->chart) && drawing->chart->n_unexpanded == 0)
    status = PSI_EXIT_UNKNOWN;
  return psi_figure_options_write (&figure->options, cli, picture, status);
}

PsiExit
psi_lts_figure_write (const PsiLtsFigure *figure, PsiCli *cli, PsiLts *lts, PsiExit status)
{
  g_autoptr (GArray) path = NULL;
  g_autoptr (GArray) classes = NULL;
  guint32 n_classes;

  if (figure->path_to != NULL && (path = find_path (figure->path_to, lts)) == NULL)
    return status == PSI_EXIT_YES ? PSI_EXIT_BAD_INPUT : status;
  if (figure->bisimilar != NULL) {
    if (psi_partition_obstacle (lts) != NULL)
      return psi_cli_error ("--bisimilar: %s", psi_partition_obstacle (lts));
    classes = psi_partition_classes (lts, &n_classes, &cli->budget);
    if (classes == NULL)
      return psi_cli_stopped (cli, cli->budget.stop);
  }

  g_autoptr (GArray) states = figure->collapse && psi_chart_can_show_classes (lts, classes)
                                  ? NULL
                                  : choose_states (figure, lts, path);
  g_autoptr (PsiChart) chart = psi_chart_new (lts, states, classes, figure->collapse);
  g_autoptr (GArray) path_edges = psi_chart_find_path (chart, path);
  return write_drawing (&(Drawing){ figure, chart, { PSI_NOT_CHARTED, path_edges } }, cli, status);
}

void
psi_lts_figure_clear (PsiLtsFigure *figure)
{
  psi_figure_options_clear (&figure->options);
  g_free (figure->states);
  g_free (figure->direction);
  g_free (figure->path_to);
  g_free (figure->bisimilar);
  g_clear_pointer (&figure->entries, g_array_unref);
}
