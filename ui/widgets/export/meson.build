widget_sources += files('choices.c', 'export-dialog.c', 'export.c', 'preview.c', 'rendering.c')
widget_data += ['export/export-dialog.ui', 'export/export-preview.ui', 'export/export.css']
