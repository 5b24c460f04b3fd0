widget_sources += files('file-chooser.c', 'settings.c')
