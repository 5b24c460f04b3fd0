support_deps = [engine_dep, json_dep]
support_dep = declare_dependency(
  include_directories: include_directories('..'),
  dependencies: support_deps,
)
