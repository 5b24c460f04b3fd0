/* Puts a layout to Graphviz as a question, and reads the answer. Graphviz gets sizes and no text.
 */
#include "base/i18n.h"
#include "graph/child.h"
#include "graph/layout-private.h"

/* dot's time grows with the layers that arrows span, summed. */
#define MAX_SPAN_THOROUGH 600
#define MAX_SPAN_HASTY 2400
#define MAX_NODES_LAYERED 1500
/* Layers that would be this many times as broad as they are deep make an unreadable ribbon. */
#define MAX_FLATNESS 6.0
#define MAX_NODES_ALWAYS_LAYERED 120
#define MAX_COORDINATE 1e8

typedef enum { METHOD_THOROUGH, METHOD_HASTY, METHOD_SPRINGS } Method;

typedef struct {
  PsiLayout *layout;
  guint *depths;
  Method method;
  double flatness; /* the breadth of the layers over their depth, roughly */
} Question;

/* Every arrow is given from the lower (depth, index) to the higher. Left to break cycles by itself,
 * dot makes a long thin picture, and takes a hundred times as long over it. */
static gboolean
is_reversed (const Question *question, const PsiArrow *arrow)
{
  guint from = question->depths[arrow->from];
  guint to = question->depths[arrow->to];

  if (question->layout->arrangement == PSI_ARRANGE_UP)
    return FALSE;
  return from > to || (from == to && arrow->from > arrow->to);
}

static int
compare_depths (gconstpointer first, gconstpointer second, gpointer data)
{
  const guint *depths = data;
  guint a = depths[*(const guint *) first];
  guint b = depths[*(const guint *) second];

  return (a > b) - (a < b);
}

/* For each node, the first layer that its arrows allow. */
static guint *
guess_layers (const Question *question)
{
  const PsiLayout *layout = question->layout;
  g_auto (PsiIncidence) incidence = psi_layout_incidence (layout);
  g_autoptr (GArray) order = g_array_new (FALSE, FALSE, sizeof (guint));
  guint *layer = g_new0 (guint, layout->n_spots);

  for (guint i = 0; i < layout->n_spots; i++)
    g_array_append_val (order, i);
  g_array_sort_with_data (order, compare_depths, question->depths);
  for (guint k = 0; k < order->len; k++) {
    guint node = g_array_index (order, guint, k);

    for (guint i = incidence.start[node]; i < incidence.start[node + 1]; i++) {
      const PsiArrow *arrow = psi_layout_arrow (layout, incidence.arrows[i]);
      guint later = is_reversed (question, arrow) ? arrow->from : arrow->to;

      if (later != node)
        layer[later] = MAX (layer[later], layer[node] + 1);
    }
  }
  return layer;
}

static void
choose_method (Question *question)
{
  const PsiLayout *layout = question->layout;
  g_autofree guint *layer = guess_layers (question);
  g_autofree double *widening = g_new0 (double, layout->n_spots); /* from one gap to the next */
  gboolean sideways = layout->arrangement == PSI_ARRANGE_RIGHT;
  double breadth = 0;
  double broadest = 0;
  guint n_gaps = 1;
  guint64 span = 0;

  for (guint i = 0; i < layout->arrows->len; i++) {
    const PsiArrow *arrow = psi_layout_arrow (layout, i);
    guint first = MIN (layer[arrow->from], layer[arrow->to]);
    guint last = MAX (layer[arrow->from], layer[arrow->to]);
    double lane = (sideways ? arrow->label_size.y : arrow->label_size.x) + 1.5 * PSI_NODE_GAP;

    widening[first] += lane;
    widening[last] -= lane;
    span += last - first;
    n_gaps = MAX (n_gaps, last);
  }
  for (guint i = 0; i < n_gaps; i++) {
    breadth += widening[i];
    broadest = MAX (broadest, breadth);
  }
  question->flatness = broadest / (2 * PSI_LAYER_GAP * n_gaps);

  if (span > MAX_SPAN_HASTY || layout->n_spots > MAX_NODES_LAYERED ||
      (question->flatness > MAX_FLATNESS && layout->n_spots > MAX_NODES_ALWAYS_LAYERED))
    question->method = METHOD_SPRINGS;
  else
    question->method = span > MAX_SPAN_THOROUGH ? METHOD_HASTY : METHOD_THOROUGH;
}

static void
append_inches (GString *out, const char *attribute, double points)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  g_string_append_printf (out, " %s=%s", attribute,
                          g_ascii_formatd (text, sizeof text, "%.4f", points / 72));
}

static void
append_settings (GString *out, const Question *question)
{
  g_string_append (out, "graph [");
  if (question->method == METHOD_SPRINGS) {
    g_string_append (out, "layout=sfdp overlap=true splines=none");
  } else {
    append_inches (out, "nodesep", PSI_NODE_GAP);
    /* Between broad layers, arrows need more room or they run almost level. */
    append_inches (out, "ranksep", 0.8 * PSI_LAYER_GAP * CLAMP (question->flatness / 2, 1, 5));
    if (question->layout->arrangement == PSI_ARRANGE_RIGHT)
      g_string_append (out, " rankdir=LR");
    if (question->layout->arrangement == PSI_ARRANGE_UP)
      g_string_append (out, " rankdir=BT");
    if (question->method == METHOD_HASTY)
      g_string_append (out, " nslimit=1 mclimit=0.1");
  }
  g_string_append (out, "]\nnode [shape=box fixedsize=true label=\"\"]\nedge [dir=none]\n");
}

static void
append_node (GString *out, guint index, const PsiBox *box)
{
  g_string_append_printf (out, "%u [", index);
  append_inches (out, "width", box->size.x);
  append_inches (out, "height", box->size.y);
  if (2 * box->radius >= box->size.x)
    g_string_append (out, " shape=ellipse");
  g_string_append (out, "]\n");
}

static void
append_arrow (GString *out, const Question *question, guint index)
{
  const PsiArrow *arrow = psi_layout_arrow (question->layout, index);
  gboolean reversed = is_reversed (question, arrow);

  g_string_append_printf (out, "%u -> %u [id=%u", reversed ? arrow->to : arrow->from,
                          reversed ? arrow->from : arrow->to, index);
  /* An empty table keeps room for the label. Its sides are 16-bit numbers. */
  if (question->method != METHOD_SPRINGS && arrow->label_size.y > 0)
    g_string_append_printf (out,
                            " label=<<TABLE BORDER=\"0\" CELLPADDING=\"0\" CELLSPACING=\"0\""
                            " FIXEDSIZE=\"TRUE\" WIDTH=\"%d\" HEIGHT=\"%d\">"
                            "<TR><TD></TD></TR></TABLE>>",
                            (int) MIN (arrow->label_size.x + 6, 30000),
                            (int) MIN (arrow->label_size.y + 2, 30000));
  g_string_append (out, "]\n");
}

static GString *
write_request (const Question *question)
{
  const PsiLayout *layout = question->layout;
  GString *out = g_string_new ("digraph {\n");

  append_settings (out, question);
  for (guint i = 0; i < layout->n_spots; i++)
    append_node (out, i, &layout->spots[i].box);
  for (guint i = 0; i < layout->arrows->len; i++) {
    const PsiArrow *arrow = psi_layout_arrow (layout, i);
    gboolean redundant = arrow->opposed && arrow->from >= arrow->to;

    if (question->method != METHOD_SPRINGS || !redundant)
      append_arrow (out, question, i);
  }
  return g_string_append (out, "}\n");
}

/* The answer */

static gboolean
read_number (char **text, double *number)
{
  const char *start = *text;

  *number = g_ascii_strtod (start, text);
  return *text != start && fabs (*number) < MAX_COORDINATE;
}

static gboolean
read_index (char **text, guint limit, guint *index)
{
  double number;

  if (!read_number (text, &number) || number < 0 || number >= limit)
    return FALSE;
  *index = number;
  return TRUE;
}

static gboolean
read_point (char **text, PsiPoint *point)
{
  return read_number (text, &point->x) && read_number (text, &point->y);
}

static gboolean
read_node (PsiLayout *layout, char **text)
{
  guint index;

  if (!read_index (text, layout->n_spots, &index))
    return FALSE;
  layout->spots[index].placed = TRUE;
  return read_point (text, &layout->spots[index].box.centre);
}

static gboolean
read_arrow (const Question *question, char **text)
{
  PsiLayout *layout = question->layout;
  guint index, n;

  if (!read_index (text, layout->arrows->len, &index))
    return FALSE;

  PsiArrow *arrow = psi_layout_arrow (layout, index);
  if (!read_point (text, &arrow->label_centre) || !read_index (text, 1 << 16, &n) || n < 4 ||
      n % 3 != 1)
    return FALSE;

  g_autofree PsiPoint *points = g_new (PsiPoint, n);
  for (guint i = 0; i < n; i++)
    if (!read_point (text, &points[i]))
      return FALSE;
  if (is_reversed (question, arrow))
    psi_points_reverse (points, n);
  if (question->method != METHOD_SPRINGS)
    psi_arrow_set_points (layout, arrow, points, n);
  return TRUE;
}

static gboolean
read_answer (const Question *question, char *text)
{
  for (text = g_strchomp (text); *text != '\0'; text += *text == '\n') {
    char kind = *text++;

    if (!(kind == 'n' ? read_node (question->layout, &text)
                      : kind == 'e' && read_arrow (question, &text)))
      return FALSE;
  }
  for (guint i = 0; i < question->layout->n_spots; i++)
    if (!question->layout->spots[i].placed)
      return FALSE;
  return TRUE;
}

/* Graphviz stops at the corner of a box that we draw rounded. FALSE if the end is nowhere near. */
static gboolean
reach_outline (PsiPoint *end, PsiPoint control, const PsiBox *box)
{
  PsiPoint onwards = psi_point_direction (control, *end);
  PsiPoint inwards = psi_point_direction (*end, box->centre);
  PsiPoint ways[] = { onwards, inwards };

  for (guint i = 0; i < G_N_ELEMENTS (ways); i++) {
    for (int step = 0; step < 32; step++) {
      PsiPoint point = psi_point_step (*end, ways[i], step / 2.0);

      if (psi_box_contains (box, point)) {
        *end = point;
        return TRUE;
      }
    }
  }
  return FALSE;
}

/* An arrow drawn between the wrong nodes would be a false transition, so each is checked. */
static void
attach_arrows (PsiLayout *layout)
{
  for (guint i = 0; i < layout->arrows->len; i++) {
    PsiArrow *arrow = psi_layout_arrow (layout, i);
    guint n = arrow->n_points;
    PsiPoint *points = n > 0 ? psi_arrow_points (layout, arrow) : NULL;

    if (n > 0 && !(reach_outline (&points[0], points[1], &layout->spots[arrow->from].box) &&
                   reach_outline (&points[n - 1], points[n - 2], &layout->spots[arrow->to].box)))
      arrow->n_points = 0;
  }
}

gboolean
psi_layout_by_graphviz (PsiLayout *layout, PsiBudget *budget)
{
  g_autofree guint *longest = psi_layout_longest_depths (layout);
  g_autofree guint *shortest = psi_layout_depths (layout);
  Question question = { layout, longest };

  /* Where there are no cycles, all arrows can run one way, if that does not make them too long. */
  if (longest != NULL)
    choose_method (&question);
  if (longest == NULL || question.method == METHOD_SPRINGS) {
    question.depths = shortest;
    choose_method (&question);
  }

  g_autoptr (GString) request = write_request (&question);
  g_autofree char *answer = psi_child_ask (request, budget, &layout->problem);
  if (answer == NULL)
    return FALSE;
  if (!read_answer (&question, answer)) {
    for (guint i = 0; i < layout->arrows->len; i++)
      psi_layout_arrow (layout, i)->n_points = 0;
    layout->problem = g_strdup (_ ("Graphviz failed, so this is a plain layout."));
    return FALSE;
  }
  if (question.method == METHOD_SPRINGS)
    psi_layout_spread (layout);
  attach_arrows (layout);
  psi_layout_settle_labels (layout);
  return TRUE;
}
