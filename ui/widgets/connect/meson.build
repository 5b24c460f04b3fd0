widget_sources += files(
  'connect-view.c',
  'link-canvas.c',
  'notes-view.c',
  'question-pane.c',
  'what-if.c',
)
widget_data += ['connect/connect-view.ui', 'connect/connect.css', 'connect/question-pane.ui']
