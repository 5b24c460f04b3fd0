helpers = static_library('equiv-helpers', 'naive.c', 'pairs.c', dependencies: support_dep)

foreach name : ['formulas', 'laws', 'naive', 'partition', 'play', 'verdicts']
  test('equiv-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name),
      dependencies: support_dep,
      link_with: helpers,
    ),
    kwargs: test_options,
  )
endforeach
