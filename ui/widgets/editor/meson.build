widget_sources += files(
  'backup.c',
  'disk.c',
  'document.c',
  'editor.c',
  'findings.c',
  'reader.c',
  'search-bar.c',
  'text-view.c',
)
widget_data += ['editor/editor.ui', 'editor/findings.ui', 'editor/search-bar.ui']
