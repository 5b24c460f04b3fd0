#include "window/harness.h"

#include "widgets/export/choices.h"

#include <string.h>

#define MODEL                                                                                      \
  "calculus ether\n"                                                                               \
  "def P = (new x)('x | (| on(x) |))\n"                                                            \
  "def Q = (new y)(y | (| on(y) |))\n"                                                             \
  "def Main = P | Q\n"

static void
open_dialog (TestWindow *t)
{
  test_window_open_text (t, MODEL);
  test_press ("ctrl+e");
  test_find ("preview-picture");
}

static void
choose (const char *row, const char *item)
{
  test_click (test_find (row));
  test_click (test_find_label (item));
}

static gboolean
source_holds (const char *part)
{
  GtkWidget *view = test_lookup ("preview-source");
  g_autofree char *text = NULL;

  if (view != NULL)
    g_object_get (gtk_text_view_get_buffer (GTK_TEXT_VIEW (view)), "text", &text, NULL);
  return text != NULL && strstr (text, part) != NULL;
}

static void
test_options_reach_the_preview (TestWindow *t)
{
  open_dialog (t);
  test_window_screenshot (t, "export");
  g_assert_null (test_lookup ("proofs_row"));
  choose ("format_row", "LaTeX document");
  test_click (test_find ("show_source"));
  TEST_WAIT (source_holds ("\\inferrule"));
  choose ("proofs_row", "ebproof");
  TEST_WAIT (source_holds ("\\begin{prooftree}"));
  g_assert_true (source_holds ("\\bot"));
  test_click (test_find ("provenances"));
  TEST_WAIT (!source_holds ("\\bot"));
  test_window_screenshot (t, "export-source");

  choose ("format_row", "JSON");
  TEST_WAIT (source_holds ("\"premises\""));
  g_assert_null (test_lookup ("width_row"));
  test_press ("Escape");
  TEST_WAIT (test_lookup ("format_row") == NULL);

  test_press ("ctrl+e");
  TEST_WAIT (source_holds ("\"premises\""));
  /* A process has no JSON, so the format falls back. */
  choose ("figure_row", "Process");
  test_find ("preview-picture");
  g_assert_null (test_lookup ("provenances_row"));
  test_press ("Escape");
}

static void
test_copy (TestWindow *t)
{
  GdkClipboard *clipboard = gtk_widget_get_clipboard (GTK_WIDGET (t->window));
  g_auto (GValue) text = G_VALUE_INIT;

  open_dialog (t);
  test_click (test_find ("copy_text"));
  test_find_label ("Copied as LaTeX");
  g_value_init (&text, G_TYPE_STRING);
  g_assert_true (
      gdk_content_provider_get_value (gdk_clipboard_get_content (clipboard), &text, NULL));
  g_assert_nonnull (strstr (g_value_get_string (&text), "\\inferrule"));
  g_assert_null (strstr (g_value_get_string (&text), "\\documentclass"));

  test_click (test_find ("copy_image"));
  TEST_WAIT (
      gdk_content_formats_contain_mime_type (gdk_clipboard_get_formats (clipboard), "image/png"));
  test_press ("Escape");
}

static void
save_as (const char *path)
{
  test_press ("ctrl+s");
  test_choose_file (path);
}

static void
test_save (TestWindow *t)
{
  g_autofree char *path = g_build_filename (t->directory, "figure.svg", NULL);
  g_autofree char *saved = NULL;

  open_dialog (t);
  save_as (path);
  test_find_label ("Saved “figure.svg”");
  TEST_WAIT (test_lookup ("format_row") == NULL);
  /* The name asked for another format than the dialog's PDF. */
  g_assert_true (g_file_get_contents (path, &saved, NULL, NULL));
  g_assert_true (g_str_has_prefix (saved, "<?xml"));
}

static void
test_refusal (TestWindow *t)
{
  g_autofree char *path = g_build_filename (t->directory, "figure.png", NULL);
  PsiExportOptions options = psi_export_options_default ();

  options.format = PSI_FORMAT_PNG;
  options.dpi = PSI_MOST_DPI;
  psi_export_choices_store (&options);
  test_window_open_text (t, MODEL);
  test_press ("ctrl+e");
  test_find_label ("too large for PNG");
  save_as (path);
  test_find_label ("Could Not Save");
  g_assert_false (g_file_test (path, G_FILE_TEST_EXISTS));
  test_press ("Escape");
  TEST_WAIT (test_lookup_label ("Could Not Save") == NULL);
  g_assert_true (gtk_widget_is_sensitive (test_find ("save")));
  test_press ("Escape");
}

int
main (int argc, char **argv)
{
  test_window_init (&argc, &argv);
  test_window_add ("/export/options-reach-the-preview", test_options_reach_the_preview);
  test_window_add ("/export/copy", test_copy);
  test_window_add ("/export/save", test_save);
  test_window_add ("/export/refusal", test_refusal);
  return test_window_run ();
}
