#include "widgets/editor/document.h"

#include "base/i18n.h"
#include "widgets/editor/backup.h"
#include "widgets/editor/disk.h"

#define BACKUP_DELAY_MS 500
/* Other programs save in several writes. */
#define DISK_DELAY_MS 150

struct _PsiDocument {
  GtkSourceBuffer parent_instance;

  char *name;
  char *path;
  char *checksum;    /* of the file as last read or written; NULL if there was none */
  PsiSource *format; /* has its encoding and line ends */
  PsiNotice notice;

  GFileMonitor *monitor;
  guint disk_timeout;
  PsiBackup *backup;
  guint backup_timeout;
  gboolean backup_failed;
};

G_DEFINE_FINAL_TYPE (PsiDocument, psi_document, GTK_SOURCE_TYPE_BUFFER)

static guint replaced_signal;
static guint state_changed_signal;

static void
replace_string (char **field, char *value)
{
  g_free (*field);
  *field = value;
}

static void
set_notice (PsiDocument *self, PsiNotice notice)
{
  self->notice = notice;
  g_signal_emit (self, state_changed_signal, 0);
}

static gboolean
is_modified (PsiDocument *self)
{
  return gtk_text_buffer_get_modified (GTK_TEXT_BUFFER (self));
}

gboolean
psi_document_is_unsaved (PsiDocument *self)
{
  return is_modified (self) ||
         (self->path != NULL && !g_file_test (self->path, G_FILE_TEST_EXISTS));
}

void
psi_document_flush (PsiDocument *self)
{
  g_clear_handle_id (&self->backup_timeout, g_source_remove);
  if (!is_modified (self))
    return;

  g_autofree char *text = psi_document_dup_text (self);
  PsiBackupContents contents = { self->name, self->path, self->checksum, text };
  gboolean failed = !psi_backup_write (self->backup, &contents, NULL);

  if (failed && !self->backup_failed && self->notice == PSI_NOTICE_NONE)
    set_notice (self, PSI_NOTICE_NO_BACKUP);
  self->backup_failed = failed;
}

static void
write_backup (gpointer data)
{
  PsiDocument *self = data;

  self->backup_timeout = 0;
  psi_document_flush (self);
}

static char *
checksum_of (GBytes *bytes)
{
  return g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, bytes);
}

/* On success, *checksum becomes that of the file. */
static PsiSource *
read_source (const char *path, char **checksum, GError **error)
{
  g_autoptr (GBytes) bytes = psi_disk_read (path, error);
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();

  if (bytes == NULL)
    return NULL;

  g_autofree char *name = g_filename_display_basename (path);
  PsiSource *source = psi_source_decode (name, bytes, diagnostics);

  if (source != NULL)
    replace_string (checksum, checksum_of (bytes));
  else
    g_set_error_literal (error, G_FILE_ERROR, G_FILE_ERROR_INVAL,
                         ((PsiDiagnostic *) diagnostics->pdata[0])->message);
  return source;
}

static void
take_format (PsiDocument *self, PsiSource *format)
{
  g_clear_pointer (&self->format, psi_source_unref);
  self->format = format;
}

void
psi_document_edit (PsiDocument *self, const char *text)
{
  GtkTextBuffer *buffer = GTK_TEXT_BUFFER (self);
  g_autofree char *old = psi_document_dup_text (self);
  guint32 old_end = strlen (old), new_end = strlen (text), same = 0;
  GtkTextIter start, end;

  while (same < MIN (old_end, new_end) && old[same] == text[same])
    same++;
  while (same > 0 && (old[same] & 0xc0) == 0x80)
    same--;
  while (old_end > same && new_end > same && old[old_end - 1] == text[new_end - 1])
    old_end--, new_end--;
  while ((old[old_end] & 0xc0) == 0x80)
    old_end++, new_end++;

  psi_document_get_span (self, old, (PsiSpan){ same, old_end }, &start, &end);
  gtk_text_buffer_begin_user_action (buffer);
  gtk_text_buffer_delete (buffer, &start, &end);
  gtk_text_buffer_insert (buffer, &start, text + same, new_end - same);
  gtk_text_buffer_end_user_action (buffer);
}

gboolean
psi_document_reload (PsiDocument *self, GError **error)
{
  PsiSource *source = read_source (self->path, &self->checksum, error);

  if (source == NULL)
    return FALSE;
  take_format (self, source);
  psi_document_edit (self, source->text);
  gtk_text_buffer_set_modified (GTK_TEXT_BUFFER (self), FALSE);
  set_notice (self, PSI_NOTICE_NONE);
  return TRUE;
}

gboolean
psi_document_changed_on_disk (PsiDocument *self)
{
  if (self->path == NULL || !g_file_test (self->path, G_FILE_TEST_EXISTS))
    return FALSE;

  g_autoptr (GBytes) bytes = psi_disk_read (self->path, NULL);
  g_autofree char *checksum = bytes != NULL ? checksum_of (bytes) : NULL;

  return checksum == NULL || g_strcmp0 (checksum, self->checksum) != 0;
}

static void
check_disk (gpointer data)
{
  PsiDocument *self = data;

  self->disk_timeout = 0;
  if (!g_file_test (self->path, G_FILE_TEST_EXISTS))
    set_notice (self, PSI_NOTICE_MISSING);
  else if (psi_document_changed_on_disk (self)) {
    if (is_modified (self) || !psi_document_reload (self, NULL))
      set_notice (self, PSI_NOTICE_CHANGED);
  } else if (self->notice == PSI_NOTICE_MISSING || self->notice == PSI_NOTICE_CHANGED)
    set_notice (self, PSI_NOTICE_NONE);
}

static void
on_disk_event (PsiDocument *self)
{
  g_clear_handle_id (&self->disk_timeout, g_source_remove);
  self->disk_timeout = g_timeout_add_once (DISK_DELAY_MS, check_disk, self);
}

static void
set_path (PsiDocument *self, const char *path)
{
  replace_string (&self->path, path != NULL ? g_canonicalize_filename (path, NULL) : NULL);
  g_clear_handle_id (&self->disk_timeout, g_source_remove);
  if (self->monitor != NULL)
    g_file_monitor_cancel (self->monitor);
  g_clear_object (&self->monitor);
  if (self->path == NULL)
    return;

  g_autofree char *resolved = realpath (self->path, NULL);
  g_autoptr (GFile) file = g_file_new_for_path (resolved != NULL ? resolved : self->path);

  replace_string (&self->name, g_filename_display_basename (self->path));
  self->monitor = g_file_monitor_file (file, G_FILE_MONITOR_NONE, NULL, NULL);
  if (self->monitor != NULL)
    g_signal_connect_object (self->monitor, "changed", G_CALLBACK (on_disk_event), self,
                             G_CONNECT_SWAPPED);
}

static void
become (PsiDocument *self, const char *text, gboolean modified, PsiNotice notice)
{
  GtkTextBuffer *buffer = GTK_TEXT_BUFFER (self);
  GtkTextIter start;

  gtk_text_buffer_begin_irreversible_action (buffer);
  gtk_text_buffer_set_text (buffer, text, -1);
  gtk_text_buffer_end_irreversible_action (buffer);
  gtk_text_buffer_get_start_iter (buffer, &start);
  gtk_text_buffer_place_cursor (buffer, &start);
  gtk_text_buffer_set_modified (buffer, modified);
  set_notice (self, notice);
  g_signal_emit (self, replaced_signal, 0);
}

void
psi_document_start (PsiDocument *self, const char *name, const char *text)
{
  set_path (self, NULL);
  replace_string (&self->name, g_strdup (name));
  replace_string (&self->checksum, NULL);
  take_format (self, psi_source_new (self->name, ""));
  become (self, text, FALSE, PSI_NOTICE_NONE);
}

gboolean
psi_document_open (PsiDocument *self, const char *path, GError **error)
{
  PsiSource *source = read_source (path, &self->checksum, error);

  if (source == NULL)
    return FALSE;
  set_path (self, path);
  take_format (self, source);
  become (self, source->text, FALSE, PSI_NOTICE_NONE);
  return TRUE;
}

void
psi_document_close (PsiDocument *self)
{
  set_path (self, NULL);
  gtk_text_buffer_set_modified (GTK_TEXT_BUFFER (self), FALSE);
}

gboolean
psi_document_recover (PsiDocument *self)
{
  g_auto (PsiBackupContents) contents = { 0 };
  PsiBackup *backup = psi_backup_adopt (&contents);

  if (backup == NULL)
    return FALSE;

  PsiSource *format = contents.path ? read_source (contents.path, &self->checksum, NULL) : NULL;

  take_format (self, format != NULL ? format : psi_source_new (contents.name, ""));
  replace_string (&self->name, g_steal_pointer (&contents.name));
  replace_string (&self->checksum, g_steal_pointer (&contents.checksum));
  set_path (self, contents.path);
  become (self, contents.text, TRUE, PSI_NOTICE_RECOVERED);
  /* Only now, since setting the text passes through an unmodified state, which drops the backup. */
  psi_backup_remove (self->backup);
  psi_backup_free (self->backup);
  self->backup = backup;
  return TRUE;
}

gboolean
psi_document_save (PsiDocument *self, const char *path, GError **error)
{
  g_autofree char *text = psi_document_dup_text (self);
  g_autoptr (GBytes) bytes = psi_source_encode (self->format, text);
  g_autoptr (PsiDiagnostics) diagnostics = psi_diagnostics_new ();

  if (!psi_disk_write (path, bytes, error))
    return FALSE;
  set_path (self, path);
  replace_string (&self->checksum, checksum_of (bytes));

  PsiSource *written = psi_source_decode (self->name, bytes, diagnostics);

  /* A text with no line end, or only ASCII, does not show the format that it should keep. */
  if (written != NULL && !g_str_is_ascii (text) &&
      !g_str_equal (written->encoding, self->format->encoding))
    take_format (self, g_steal_pointer (&written));
  g_clear_pointer (&written, psi_source_unref);
  gtk_text_buffer_set_modified (GTK_TEXT_BUFFER (self), FALSE);
  set_notice (self, PSI_NOTICE_NONE);
  return TRUE;
}

const char *
psi_document_get_name (PsiDocument *self)
{
  return self->name;
}

const char *
psi_document_get_path (PsiDocument *self)
{
  return self->path;
}

const char *
psi_document_get_encoding (PsiDocument *self)
{
  return self->format->encoding;
}

char *
psi_document_dup_text (PsiDocument *self)
{
  GtkTextIter start, end;

  gtk_text_buffer_get_bounds (GTK_TEXT_BUFFER (self), &start, &end);
  return gtk_text_iter_get_slice (&start, &end);
}

PsiNotice
psi_document_get_notice (PsiDocument *self)
{
  return self->notice;
}

void
psi_document_dismiss_notice (PsiDocument *self)
{
  set_notice (self, PSI_NOTICE_NONE);
}

void
psi_document_get_span (PsiDocument *self, const char *text, PsiSpan span, GtkTextIter *start,
                       GtkTextIter *end)
{
  glong first = g_utf8_strlen (text, span.start);

  gtk_text_buffer_get_iter_at_offset (GTK_TEXT_BUFFER (self), start, first);
  gtk_text_buffer_get_iter_at_offset (GTK_TEXT_BUFFER (self), end,
                                      first +
                                          g_utf8_strlen (text + span.start, span.end - span.start));
}

/* Pasted text may bring other line ends, which saving would double. */
static void
psi_document_insert_text (GtkTextBuffer *buffer, GtkTextIter *place, const char *text, int length)
{
  g_autoptr (GString) clean = g_string_new_len (text, length);

  if (memchr (text, '\r', length) != NULL) {
    g_string_replace (clean, "\r\n", "\n", 0);
    g_strdelimit (clean->str, "\r", '\n');
  }
  GTK_TEXT_BUFFER_CLASS (psi_document_parent_class)
      ->insert_text (buffer, place, clean->str, clean->len);
}

static void
on_changed (PsiDocument *self)
{
  if (self->backup_timeout == 0)
    self->backup_timeout = g_timeout_add_once (BACKUP_DELAY_MS, write_backup, self);
}

static void
on_modified_changed (PsiDocument *self)
{
  if (is_modified (self))
    on_changed (self);
  else
    psi_backup_remove (self->backup);
}

static void
psi_document_finalize (GObject *object)
{
  PsiDocument *self = PSI_DOCUMENT (object);

  set_path (self, NULL);
  g_clear_handle_id (&self->backup_timeout, g_source_remove);
  psi_backup_free (self->backup);
  psi_source_unref (self->format);
  g_free (self->name);
  g_free (self->checksum);
  G_OBJECT_CLASS (psi_document_parent_class)->finalize (object);
}

static void
psi_document_class_init (PsiDocumentClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = psi_document_finalize;
  GTK_TEXT_BUFFER_CLASS (klass)->insert_text = psi_document_insert_text;
  replaced_signal = g_signal_new ("replaced", PSI_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
  state_changed_signal = g_signal_new ("state-changed", PSI_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0,
                                       NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
psi_document_init (PsiDocument *self)
{
  self->name = g_strdup ("");
  self->format = psi_source_new ("", "");
  self->backup = psi_backup_new ();
  g_signal_connect (self, "changed", G_CALLBACK (on_changed), NULL);
  g_signal_connect (self, "modified-changed", G_CALLBACK (on_modified_changed), NULL);
}

PsiDocument *
psi_document_new (void)
{
  return g_object_new (PSI_TYPE_DOCUMENT, "implicit-trailing-newline", FALSE, NULL);
}
