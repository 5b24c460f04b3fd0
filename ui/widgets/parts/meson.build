widget_sources += files(
  'formula-label.c',
  'link.c',
  'transition-list.c',
  'transition-row.c',
)
widget_data += ['parts/derivation-pane.ui', 'parts/parts.css', 'parts/rule-card.ui']
