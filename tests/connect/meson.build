foreach name : ['network', 'why', 'runs']
  test('connect-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), 'situation.c', random_rules_sources,
      dependencies: support_dep,
    ),
    kwargs: test_options,
  )
endforeach
