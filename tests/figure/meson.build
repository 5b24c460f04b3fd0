figures_dep = declare_dependency(
  link_with: static_library('test-figures', 'figures.c', dependencies: [figure_dep, support_dep]),
  dependencies: [figure_dep, support_dep],
)

foreach name : ['formula', 'palette', 'scene', 'derivation', 'pictures', 'latex']
  test('figure-' + name, executable('test-' + name, 'test-@0@.c'.format(name), dependencies: figures_dep),
    depends: psiscope,
    suite: 'figure',
    kwargs: test_options,
  )
endforeach
