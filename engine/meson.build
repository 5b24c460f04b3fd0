# Each directory includes only those before it.
engine_sources = []
subdir('base')
subdir('term')
subdir('calculus')
subdir('syntax')
subdir('semantics')
subdir('explore')
subdir('connect')
subdir('equiv')
subdir('encode')
subdir('import')

engine_include = [root_include, include_directories('.')]
engine_lib = static_library('psi-engine', engine_sources,
  include_directories: engine_include,
  dependencies: glib_dep,
)
engine_dep = declare_dependency(
  link_with: engine_lib,
  include_directories: engine_include,
  dependencies: glib_dep,
)
