widget_sources += files(
  'checked-entry.c',
  'message-field.c',
  'state-panel.c',
  'step-view.c',
  'trace-bar.c',
  'trace-files.c',
)
widget_data += ['step/psi-dice-symbolic.svg', 'step/step-view.ui', 'step/step.css']
