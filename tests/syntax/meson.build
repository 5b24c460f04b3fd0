reading_lib = static_library('test-reading', 'reading.c', dependencies: support_dep)

foreach name : ['errors', 'language', 'limits', 'source']
  test('syntax-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), link_with: reading_lib, dependencies: support_dep),
    kwargs: test_options,
  )
endforeach
