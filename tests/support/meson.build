support_deps = [engine_dep, json_dep]
support_dep = declare_dependency(
  link_with: static_library('test-support', files('family.c', 'fixture.c', 'program.c', 'random.c', 'shuffle.c', 'walk.c'),
    include_directories: include_directories('..'),
    dependencies: support_deps,
  ),
  include_directories: include_directories('..'),
  dependencies: support_deps,
)
