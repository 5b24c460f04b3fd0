random_rules_sources = files('random-rules.c')

test('calculus-rules',
  executable('test-rules', 'test-rules.c', 'naive.c', random_rules_sources,
    dependencies: support_dep,
  ),
  kwargs: test_options,
)
test('calculus-choice', executable('test-choice', 'test-choice.c', dependencies: support_dep),
  kwargs: test_options,
)
