helpers = static_library('rulesets-helpers', 'literal.c', dependencies: support_dep)

foreach name : ['cases', 'literal', 'theorems']
  test('rulesets-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name),
      link_with: helpers,
      dependencies: support_dep,
    ),
    kwargs: test_options,
  )
endforeach
