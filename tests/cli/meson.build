# Each is test-NAME.c, and runs the built program.
cli_tests = [
  'check',
  'connect',
  'derive',
  'docs',
  'encode',
  'equiv',
  'import',
  'lts',
  'step',
  'usage',
]

foreach name : cli_tests
  test('cli-' + name, executable('test-' + name, 'test-@0@.c'.format(name), dependencies: [support_dep, dependency('gio-2.0', include_type: 'system')]),
    depends: [psiscope, translations],
    suite: 'cli',
    kwargs: test_options,
  )
endforeach
