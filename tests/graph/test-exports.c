/* `psiscope lts` as figures, read back by each format's own tools. */
#include "figure/figures.h"
#include "support/program.h"

#define VENDING "def Machine = coin.('tea.Machine + jam)"
#define COUNTER "def C = up.(C | 'down)"
#define AWKWARD                                                                                    \
  "def Väx_1 = 'talk_1<x'>.κ(y2).'y2.'канал.Väx_1 + tau\n"                                 \
  "def Main = Väx_1"

#define LTS(model, ...) test_run (model, "lts", "-", __VA_ARGS__, NULL)

static guint
count (const char *text, const char *part)
{
  guint n = 0;

  for (; (text = strstr (text, part)) != NULL; text += strlen (part))
    n++;
  return n;
}

/* Into this test's directory. option may be NULL. */
static void export(const char *model, const char *name, const char *option)
{
  g_autofree char *path = g_build_filename (g_get_user_state_dir (), name, NULL);

  test_write (name, "", 0);

  g_autoptr (TestRun) run = test_run (model, "lts", "-", "-o", path, option, NULL);
  g_assert_true (run->status == 0 || run->status == 3);
}

static double
pdf_width (const char *name)
{
  g_autofree char *command = g_strconcat ("pdfinfo ", name, NULL);
  g_autofree char *facts = test_tool (command);

  test_assert_holds (facts, "Page size:");
  return g_ascii_strtod (strstr (facts, "Page size:") + strlen ("Page size:"), NULL);
}

static void
assert_compiles (const char *name)
{
  g_autofree char *command =
      g_strconcat ("pdflatex -halt-on-error -interaction=nonstopmode ", name, NULL);
  g_autofree char *log = test_tool (command);

  if (strstr (log, "Overfull") != NULL || strstr (log, "Missing character") != NULL)
    g_error ("%s:\n%s", name, log);
}

static GPtrArray *
read_examples (void)
{
  g_autofree char *directory = g_test_build_filename (G_TEST_DIST, "..", "data", "examples", NULL);
  g_autoptr (GDir) entries = g_dir_open (directory, 0, NULL);
  GPtrArray *paths = g_ptr_array_new_with_free_func (g_free);

  for (const char *name; (name = g_dir_read_name (entries)) != NULL;)
    if (!g_str_equal (name, "meson.build"))
      g_ptr_array_add (paths, g_build_filename (directory, name, NULL));
  g_assert_cmpuint (paths->len, >=, 7);
  return paths;
}

/* As fragments of one article, which is quicker than a document each. */
static void
test_examples_compile (void)
{
  g_autoptr (GPtrArray) paths = read_examples ();
  g_autoptr (GString) article = g_string_new (
      "\\documentclass{article}\n\\usepackage{amsmath,amssymb,stmaryrd,graphicx,xcolor,tikz}\n"
      "\\usetikzlibrary{arrows.meta}\n\\begin{document}\n");

  if (!test_require_tool ("pdflatex"))
    return;
  for (guint i = 0; i < paths->len; i++) {
    g_autoptr (TestRun) run = test_run (NULL, "lts", paths->pdata[i], "--format", "tikz", NULL);

    g_assert_true (run->status == 0 || run->status == 3);
    test_assert_holds (run->out, "] (s0) at (");
    g_string_append_printf (article, "%s\n\\clearpage\n", run->out);
  }
  g_string_append (article, "\\end{document}\n");
  test_write ("examples.tex", article->str, -1);
  assert_compiles ("examples.tex");
}

/* Graphviz finds in each file the states and edges that were counted. */
static void
test_examples_as_dot (void)
{
  g_autoptr (GPtrArray) paths = read_examples ();

  if (!test_require_tool ("gc"))
    return;
  for (guint i = 0; i < paths->len; i++) {
    g_autoptr (TestRun) dot =
        test_run (NULL, "lts", paths->pdata[i], "--format=dot", "--max-states=200", NULL);
    g_autoptr (TestRun) stats =
        test_run (NULL, "lts", paths->pdata[i], "--json", "--stats", "--max-states=200", NULL);
    g_autoptr (JsonObject) counts = test_run_json (stats);

    test_write ("system.dot", dot->out, -1);

    g_autofree char *found = test_tool ("gc -n -e system.dot");
    char *rest;
    g_assert_cmpint (g_ascii_strtoll (found, &rest, 10), ==,
                     json_object_get_int_member (counts, "state_count"));
    g_assert_cmpint (g_ascii_strtoll (rest, NULL, 10), ==,
                     json_object_get_int_member (counts, "edge_count"));
  }
}

static void
test_awkward_names (void)
{
  if (!test_require_tool ("pdflatex") || !test_require_tool ("pdftotext") ||
      !test_require_tool ("dot"))
    return;
  export(AWKWARD, "document.tex", "--states=legend");
  assert_compiles ("document.tex");
  export(AWKWARD, "picture.pdf", NULL);
  export(AWKWARD, "system.dot", NULL);

  g_autofree char *typeset = test_tool ("pdftotext document.pdf -");
  g_autofree char *drawn = test_tool ("pdftotext picture.pdf -");
  g_autofree char *plain = test_tool ("dot -Tplain system.dot");
  test_assert_holds (typeset, "talk");
  test_assert_holds (drawn, "канал");
  test_assert_holds (plain, "'talk_1⟨x'⟩");
  test_assert_holds (plain, "'канал");
}

static void
test_pictures (void)
{
  if (!test_require_tool ("pdffonts") || !test_require_tool ("rsvg-convert"))
    return;
  export(VENDING, "system.pdf", NULL);
  export(VENDING, "system.svg", NULL);
  export(VENDING, "system.png", "--dpi=100");

  g_autofree char *text = test_tool ("pdftotext system.pdf -");
  g_autofree char *fonts = test_tool ("pdffonts system.pdf");
  g_autofree char *png = test_tool ("head -c 4 system.png");
  test_assert_holds (text, "coin");
  test_assert_holds (text, "Machine");
  g_assert_cmpuint (count (fonts, " yes yes yes "), ==, count (fonts, "\n") - 2);
  g_assert_cmpstr (png + 1, ==, "PNG");
  g_free (test_tool ("rsvg-convert -f pdf -o converted.pdf system.svg"));
  g_assert_cmpfloat_with_epsilon (pdf_width ("converted.pdf"), pdf_width ("system.pdf"), 1.5);
}

/* Processes go into a legend first, and only then does the picture shrink. */
static void
test_width (void)
{
  static const char model[] = "def Main = first.second.third | fourth.fifth | sixth";
  g_autoptr (TestRun) free = LTS (model, "--format=tikz", "--width=0");
  g_autoptr (TestRun) roomy = LTS (model, "--format=tikz", "--width=600pt");
  g_autoptr (TestRun) narrow = LTS (model, "--format=tikz", "--width=100pt");

  g_assert_null (strstr (free->out, "s_{1}"));
  test_assert_holds (roomy->out, "s_{1}");
  g_assert_null (strstr (roomy->out, "bp}{!}{"));
  test_assert_holds (narrow->out, "bp}{!}{");
  test_assert_holds (narrow->err, "shrunk");
  if (!test_require_tool ("pdflatex") || !test_require_tool ("pdfinfo"))
    return;
  export(model, "picture.pdf", "--width=200pt");
  export(model, "document.tex", "--width=200pt");
  assert_compiles ("document.tex");
  g_assert_cmpfloat_with_epsilon (pdf_width ("picture.pdf"), 199, 1.5);
  g_assert_cmpfloat_with_epsilon (pdf_width ("document.pdf"), 201, 1.5);
}

static void
test_same_bytes (void)
{
  static const char *const formats[] = { "pdf", "svg", "png", "tex", "dot" };

  for (guint i = 0; i < G_N_ELEMENTS (formats); i++) {
    g_autofree char *first = g_strconcat ("first.", formats[i], NULL);
    g_autofree char *second = g_strconcat ("second.", formats[i], NULL);
    g_autofree char *compare = g_strjoin (" ", "cmp", first, second, NULL);

    export("def Main = a.b | c.d | 'a", first, NULL);
    export("def Main = a.b | c.d | 'a", second, NULL);
    g_free (test_tool (compare));
  }
}

static void
test_marks (void)
{
  static const char twins[] = "def Main = a.(b + b) + a.b";
  g_autoptr (TestRun) path = LTS (VENDING, "--format=tikz", "--path-to=deadlock");
  g_autoptr (TestRun) coloured = LTS (twins, "--format=tikz", "--bisimilar=colour");
  g_autoptr (TestRun) collapsed = LTS (twins, "--format=dot", "--bisimilar=collapse");
  g_autoptr (TestRun) stable = LTS (VENDING, "--format=tikz", "--tau-only");
  g_autoptr (TestRun) bare = LTS (VENDING, "--format=dot", "--states=short", "--no-edge-labels");

  g_assert_cmpuint (count (path->out, "\\draw[psi edge, psi path]"), ==, 2);
  g_assert_cmpuint (count (path->out, "psi deadlock] (s2)"), ==, 1);
  g_assert_cmpuint (count (path->out, "psi initial] (s0)"), ==, 1);
  g_assert_cmpuint (count (coloured->out, "psi class a]"), ==, 2);
  g_assert_cmpuint (count (collapsed->out, " -> "), ==, 2);
  g_assert_null (strstr (stable->out, "deadlock"));
  g_assert_null (strstr (bare->out, "coin"));
}

static void
test_cut_off (void)
{
  g_autoptr (TestRun) bounded = LTS (COUNTER, "--format=tikz", "--max-states=30");
  g_autoptr (TestRun) large = LTS ("def Main = a|b|c|d|e|f|g|h|i|j|k|l|m", "--format=tikz");

  g_assert_cmpint (bounded->status, ==, 3);
  g_assert_cmpuint (count (bounded->out, "\\node[psi node"), ==, 30);
  g_assert_cmpuint (count (bounded->out, "psi unexpanded]"), ==, 1);
  test_assert_holds (bounded->out, "larger");
  g_assert_cmpint (large->status, ==, 3);
  g_assert_cmpuint (count (large->out, "\\node[psi node"), ==,
                    14); /* the first and its successors */
  test_assert_holds (large->err, "the first 14 of");
}

static void
test_refusals (void)
{
  static const char *const rows[][4] = {
    { VENDING, "--format=pdf", "--states=long", "auto, short, legend, full" },
    { VENDING, "--format=pdf", "--direction=up", "auto, down, right" },
    { VENDING, "--format=pdf", "--path-to=there", "a state’s number" },
    { VENDING, "--format=pdf", "--path-to=3", "the last is 2" },
    { VENDING, "--format=text", "--path-to=1", "for figures" },
    { "def A = a.A", "--format=pdf", "--path-to=deadlock", "no explored state" },
    { "calculus ether def A = (| on(a) |)", "--format=dot", "--bisimilar=colour", "--bisimilar" },
    { "def Main = a|b|c|d|e|f|g|h|i|j", "--format=tex", "--max-states=2000", "larger than TeX" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_autoptr (TestRun) run = LTS (rows[i][0], rows[i][1], rows[i][2]);

    g_assert_cmpint (run->status, ==, 2);
    g_assert_cmpstr (run->out, ==, "");
    test_assert_holds (run->err, rows[i][3]);
  }
}

static void
test_without_graphviz (void)
{
  g_autofree char *usual = g_strdup (g_getenv ("PSISCOPE_LAYOUT_PROGRAM"));

  g_setenv ("PSISCOPE_LAYOUT_PROGRAM", "false", TRUE);

  g_autoptr (TestRun) run = LTS (VENDING, "--format=tikz");
  g_setenv ("PSISCOPE_LAYOUT_PROGRAM", usual, TRUE);
  g_assert_cmpint (run->status, ==, 0);
  test_assert_holds (run->err, "plain layout");
  g_assert_cmpuint (count (run->out, "\\draw[psi edge"), ==, 3);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func ("/exports/examples-compile", test_examples_compile);
  g_test_add_func ("/exports/examples-as-dot", test_examples_as_dot);
  g_test_add_func ("/exports/awkward-names", test_awkward_names);
  g_test_add_func ("/exports/pictures", test_pictures);
  g_test_add_func ("/exports/width", test_width);
  g_test_add_func ("/exports/same-bytes", test_same_bytes);
  g_test_add_func ("/exports/marks", test_marks);
  g_test_add_func ("/exports/cut-off", test_cut_off);
  g_test_add_func ("/exports/refusals", test_refusals);
  g_test_add_func ("/exports/without-graphviz", test_without_graphviz);
  return g_test_run ();
}
