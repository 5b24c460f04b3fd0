# Each library includes only those before it, and only the last sees GTK.
ui_include = include_directories('.')

subdir('report')
report_deps = [engine_dep, json_dep]
report_dep = declare_dependency(
  link_with: static_library('psi-report', report_sources, dependencies: report_deps),
  include_directories: ui_include,
  dependencies: report_deps,
)

subdir('figure')
subdir('graph')
figure_deps = [
  report_dep,
  math_dep,
  dependency('gio-unix-2.0', include_type: 'system'),
  dependency('pangocairo', include_type: 'system'),
  dependency('cairo-pdf', include_type: 'system'),
  dependency('cairo-svg', include_type: 'system'),
  dependency('libgvc', include_type: 'system'),
  dependency('libcgraph', include_type: 'system'),
]
figure_dep = declare_dependency(
  link_with: static_library('psi-figure', figure_sources, graph_sources, dependencies: figure_deps),
  dependencies: figure_deps,
)

subdir('state')
state_dep = declare_dependency(
  link_with: static_library('psi-state', state_sources, dependencies: figure_dep),
  dependencies: figure_dep,
)

subdir('widgets')
widget_deps = [
  state_dep,
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
  dependency('gtksourceview-5', include_type: 'system'),
]
widgets_dep = declare_dependency(
  # Whole, because nothing refers to the resources by name.
  link_whole: static_library('psi-widgets', widget_sources, data_resources,
    dependencies: widget_deps,
  ),
  dependencies: widget_deps,
)
