foreach name : ['canonical', 'terms']
  test('term-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), dependencies: support_dep),
    kwargs: test_options,
  )
endforeach
