widget_sources += files(
  'compare-view.c',
  'evidence-page.c',
  'formula-page.c',
  'game-page.c',
  'pieces.c',
  'verdict-bar.c',
)
widget_data += [
  'compare/compare-view.ui',
  'compare/compare.css',
  'compare/formula-page.ui',
  'compare/game-page.ui',
  'compare/verdict-bar.ui',
]
