# Each is test-NAME.c.
window_tests = [
  # Views
  'connect',
  'step',
  'derivation',
  'export',
  'pair',
  'compare',
  'system',
  # The window itself
  'editor',
  'files',
  'lessons',
  'monkey',
]

x11_dep = dependency('gtk4-x11', include_type: 'system', required: false)
if not x11_dep.found()
  subdir_done()
endif

harness_args = [
  '-DTEST_PROGRAM="@0@"'.format(psiscope.full_path()),
  '-DTEST_LOCALE_DIR="@0@"'.format(meson.project_build_root() / 'po'),
  '-DTEST_EXAMPLES="@0@"'.format(meson.project_source_root() / 'data' / 'examples'),
]
harness_dep = declare_dependency(
  link_with: static_library('psi-harness', 'display.c', 'harness.c',
    c_args: harness_args,
    dependencies: [
      widgets_dep.partial_dependency(compile_args: true, includes: true),
      support_dep,
      x11_dep,
    ],
  ),
  compile_args: harness_args,
  dependencies: [widgets_dep, support_dep],
)

executable('drive', 'drive.c', dependencies: harness_dep)

foreach name : window_tests
  test('window-' + name, executable('test-' + name, 'test-@0@.c'.format(name), dependencies: harness_dep),
    depends: psiscope,
    suite: 'window',
    kwargs: test_options,
  )
endforeach
