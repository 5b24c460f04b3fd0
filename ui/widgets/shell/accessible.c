#include "widgets/shell/accessible.h"

static gboolean
has_no_label (GtkWidget *widget)
{
  if (GTK_IS_MENU_BUTTON (widget))
    return gtk_menu_button_get_label (GTK_MENU_BUTTON (widget)) == NULL;
  if (GTK_IS_CHECK_BUTTON (widget))
    return gtk_check_button_get_label (GTK_CHECK_BUTTON (widget)) == NULL;
  if (GTK_IS_BUTTON (widget))
    return gtk_button_get_label (GTK_BUTTON (widget)) == NULL;
  return GTK_IS_DROP_DOWN (widget);
}

static void
name_by_widget (GtkWidget *control, GtkWidget *label)
{
  gtk_accessible_update_relation (GTK_ACCESSIBLE (control), GTK_ACCESSIBLE_RELATION_LABELLED_BY,
                                  label, NULL, -1);
}

static void
name_by_text (GtkWidget *control, const char *text)
{
  gtk_accessible_update_property (GTK_ACCESSIBLE (control), GTK_ACCESSIBLE_PROPERTY_LABEL, text,
                                  -1);
}

static GtkWidget *
own_content (GtkWidget *widget)
{
  if (GTK_IS_EXPANDER (widget))
    return gtk_expander_get_label_widget (GTK_EXPANDER (widget));
  if (!has_no_label (widget))
    return NULL;
  if (GTK_IS_CHECK_BUTTON (widget))
    return gtk_check_button_get_child (GTK_CHECK_BUTTON (widget));
  return GTK_IS_BUTTON (widget) ? gtk_button_get_child (GTK_BUTTON (widget)) : NULL;
}

void
psi_name_controls (GtkWidget *widget)
{
  const char *tooltip = gtk_widget_get_tooltip_text (widget);
  GtkWidget *content = own_content (widget);

  if (content != NULL && GTK_IS_LABEL (content))
    name_by_widget (widget, content);
  else if (tooltip != NULL && has_no_label (widget))
    name_by_text (widget, tooltip);

  /* The focus of these is on the button inside. */
  if (GTK_IS_DROP_DOWN (widget))
    name_by_widget (gtk_widget_get_first_child (widget), widget);
  if (GTK_IS_MENU_BUTTON (widget) && tooltip != NULL && has_no_label (widget))
    name_by_text (gtk_widget_get_first_child (widget), tooltip);

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    psi_name_controls (child);
}
