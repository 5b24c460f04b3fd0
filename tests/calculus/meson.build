random_rules_sources = files('random-rules.c')

test('calculus-rules',
  executable('test-rules', 'test-rules.c', 'naive.c', random_rules_sources,
    dependencies: support_dep,
  ),
  kwargs: test_options,
)
foreach name : ['choice', 'interface']
  test('calculus-' + name, executable('test-' + name, 'test-@0@.c'.format(name), dependencies: support_dep),
    kwargs: test_options,
  )
endforeach
