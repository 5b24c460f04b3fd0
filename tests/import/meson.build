foreach name : ['dialects', 'preorder']
  test('import-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), link_with: reading_lib, dependencies: support_dep),
    kwargs: test_options,
  )
endforeach
