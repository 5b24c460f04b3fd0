#include "widgets/step/checked-entry.h"

struct _PsiCheckedEntry {
  GtkBox parent_instance;
  GtkWidget *entry;
  GtkWidget *complaint;
};

G_DEFINE_FINAL_TYPE (PsiCheckedEntry, psi_checked_entry, GTK_TYPE_BOX)

GtkEntry *
psi_checked_entry_get_entry (PsiCheckedEntry *self)
{
  return GTK_ENTRY (self->entry);
}

void
psi_checked_entry_complain (PsiCheckedEntry *self, const char *complaint)
{
  const char *text = complaint != NULL ? complaint : "";

  gtk_label_set_text (GTK_LABEL (self->complaint), text);
  gtk_widget_set_visible (self->complaint, complaint != NULL);
  (complaint != NULL ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (self->entry,
                                                                                "error");
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->entry), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  text, -1);
}

static void
on_changed (PsiCheckedEntry *self)
{
  psi_checked_entry_complain (self, NULL);
}

static gboolean
psi_checked_entry_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (PSI_CHECKED_ENTRY (widget)->entry);
}

static void
psi_checked_entry_class_init (PsiCheckedEntryClass *klass)
{
  GTK_WIDGET_CLASS (klass)->grab_focus = psi_checked_entry_grab_focus;
}

static void
psi_checked_entry_init (PsiCheckedEntry *self)
{
  self->entry = g_object_new (GTK_TYPE_ENTRY, "width-chars", 4, NULL);
  self->complaint = g_object_new (GTK_TYPE_LABEL, "visible", FALSE, "wrap", TRUE, "wrap-mode",
                                  PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "max-width-chars", 20, NULL);
  gtk_widget_add_css_class (self->complaint, "error");
  gtk_widget_add_css_class (self->complaint, "caption");
  gtk_widget_add_css_class (GTK_WIDGET (self), "checked-entry");
  gtk_box_append (GTK_BOX (self), self->entry);
  gtk_box_append (GTK_BOX (self), self->complaint);
  g_signal_connect_swapped (self->entry, "changed", G_CALLBACK (on_changed), self);
}

PsiCheckedEntry *
psi_checked_entry_new (const char *name, const char *label)
{
  PsiCheckedEntry *self = g_object_new (PSI_TYPE_CHECKED_ENTRY, "orientation",
                                        GTK_ORIENTATION_VERTICAL, "spacing", 2, NULL);

  gtk_widget_set_name (self->entry, name);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->entry), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  label, -1);
  return self;
}
