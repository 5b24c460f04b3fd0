driver = static_library('test-driver', 'driver.c', dependencies: [support_dep, state_dep])
foreach name : ['explorer', 'job', 'session', 'trace', 'pointing', 'telling']
  test('state-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name),
      link_with: driver,
      dependencies: [support_dep, state_dep],
    ),
    depends: psiscope,
    kwargs: test_options,
  )
endforeach
