#include "widgets/export/rendering.h"

#include <glib/gstdio.h>
#include <math.h>
#include <stdlib.h>

#define PREVIEW_MAX_SIDE 4000.0
#define PREVIEW_MAX_PIXELS 6e6

static void
free_rendering (gpointer data)
{
  PsiRendering *rendering = data;

  psi_figure_unref (rendering->figure);
  g_free (rendering->path);
  g_clear_pointer (&rendering->bytes, g_bytes_unref);
  g_clear_object (&rendering->picture);
  g_clear_error (&rendering->error);
  g_free (rendering);
}

static void
draw_preview (PsiRendering *rendering, GCancellable *cancellable)
{
  PsiFigure *figure = rendering->figure;
  PsiExportOptions options = rendering->options;
  g_autoptr (PsiScene) scene =
      figure->klass->draw (figure, &options, cancellable, &rendering->error);

  if (scene == NULL)
    return;

  PsiPictureSize size = psi_picture_size (scene, figure->klass->least_scale, &options);
  if (!psi_picture_check_size (size, &options, &rendering->error))
    return;
  rendering->size = size;
  if (options.theme == PSI_THEME_DARK && (PSI_FORMAT_BIT (options.format) & PSI_FORMATS_LATEX) != 0)
    options.theme = PSI_THEME_LIGHT;
  options.format = PSI_FORMAT_PNG;
  options.transparent = FALSE;
  options.width = size.width;
  options.dpi =
      72 * fmin (rendering->preview, fmin (PREVIEW_MAX_SIDE / fmax (size.width, size.height),
                                           sqrt (PREVIEW_MAX_PIXELS / (size.width * size.height))));

  g_autoptr (GBytes) png = psi_picture_render (scene, size.scale, &options, &rendering->error);
  if (png != NULL)
    rendering->picture = gdk_texture_new_from_bytes (png, &rendering->error);
}

/* Through a new file that takes the old one's place, so that a failure leaves the old one whole. */
static void
save (PsiRendering *rendering)
{
  char *target = realpath (rendering->path, NULL);
  GStatBuf old;
  gsize length = 0;
  gconstpointer data = g_bytes_get_data (rendering->bytes, &length);

  g_file_set_contents_full (target != NULL ? target : rendering->path, data, (gssize) length,
                            G_FILE_SET_CONTENTS_CONSISTENT,
                            g_stat (rendering->path, &old) == 0 ? (int) (old.st_mode & 0777) : 0666,
                            &rendering->error);
  free (target);
}

static void
render (GTask *task, gpointer owner, gpointer data, GCancellable *cancellable)
{
  PsiRendering *rendering = data;
  guint format = PSI_FORMAT_BIT (rendering->options.format);
  gboolean preview = rendering->preview > 0;

  if (preview && (format & (PSI_FORMATS_PICTURE | PSI_FORMATS_LATEX)) != 0 &&
      rendering->figure->klass->draw != NULL)
    draw_preview (rendering, cancellable);
  if (rendering->error == NULL && (!preview || (format & PSI_FORMATS_PICTURE) == 0))
    rendering->bytes =
        psi_figure_render (rendering->figure, &rendering->options, cancellable, &rendering->error);
  if (rendering->bytes != NULL && rendering->path != NULL &&
      !g_cancellable_is_cancelled (cancellable))
    save (rendering);
  g_task_return_boolean (task, TRUE);
}

/* The thread may hold the last reference to its task, so the task must not hold a widget. */
typedef struct {
  GObject *owner;
  GAsyncReadyCallback done;
} Caller;

static void
call_back (GObject *unused, GAsyncResult *result, gpointer data)
{
  g_autofree Caller *caller = data;

  caller->done (caller->owner, result, NULL);
  g_object_unref (caller->owner);
}

void
psi_rendering_start (gpointer owner, const PsiRendering *request, GCancellable *cancellable,
                     GAsyncReadyCallback done)
{
  Caller caller = { g_object_ref (owner), done };
  g_autoptr (GTask) task =
      g_task_new (NULL, cancellable, call_back, g_memdup2 (&caller, sizeof caller));
  PsiRendering *rendering = g_memdup2 (request, sizeof *request);

  psi_figure_ref (rendering->figure);
  rendering->path = g_strdup (request->path);
  g_task_set_task_data (task, rendering, free_rendering);
  g_task_run_in_thread (task, render);
}

const PsiRendering *
psi_rendering_finish (GAsyncResult *result)
{
  return g_task_propagate_boolean (G_TASK (result), NULL) ? g_task_get_task_data (G_TASK (result))
                                                          : NULL;
}

void
psi_rendering_copy (const PsiRendering *rendering, GtkWidget *widget)
{
  GdkClipboard *clipboard = gtk_widget_get_clipboard (widget);

  if (rendering->options.format == PSI_FORMAT_PNG) {
    g_autoptr (GdkContentProvider) png =
        gdk_content_provider_new_for_bytes ("image/png", rendering->bytes);

    gdk_clipboard_set_content (clipboard, png);
  } else {
    g_autofree char *text =
        g_strndup (g_bytes_get_data (rendering->bytes, NULL), g_bytes_get_size (rendering->bytes));

    gdk_clipboard_set_text (clipboard, text);
  }
}

char *
psi_rendering_describe_error (const PsiRendering *rendering)
{
  const char *message = rendering->error->message;
  GString *sentence = g_string_new (NULL);

  if (*message != '\0') {
    g_string_append_unichar (sentence, g_unichar_totitle (g_utf8_get_char (message)));
    g_string_append (sentence, g_utf8_next_char (message));
  }
  if (!g_str_has_suffix (sentence->str, "."))
    g_string_append_c (sentence, '.');
  return g_string_free (sentence, FALSE);
}
