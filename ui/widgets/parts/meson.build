widget_sources += files(
  'derivation-actions.c',
  'derivation-pane.c',
  'formula-label.c',
  'link.c',
  'rule-card.c',
  'transition-list.c',
  'transition-row.c',
)
widget_data += ['parts/derivation-pane.ui', 'parts/parts.css', 'parts/rule-card.ui']
