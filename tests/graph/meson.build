graph_tests = {
  'exports': figures_dep,
  'layout': figure_dep,
}

foreach name, library : graph_tests
  test('graph-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: [library, support_dep]),
    depends: psiscope,
    suite: 'graph',
    kwargs: test_options,
  )
endforeach
