widget_sources += files('system-actions.c', 'system-inspector.c', 'system-status.c', 'system-view.c')
widget_data += ['system/system-view.ui', 'system/system.css']
