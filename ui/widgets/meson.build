widget_sources = []
# Templates, style sheets and icons, as 'directory/file'.
widget_data = []
subdir('canvas')
subdir('export')
subdir('parts')
subdir('step')
subdir('system')
subdir('connect')
subdir('compare')
subdir('pair')
subdir('lesson')
subdir('editor')
subdir('shell')

entries = []
foreach file : widget_data
  folder = file.endswith('.svg') ? 'icons/scalable/actions' : 'ui'
  entries += '<file alias="@0@">@1@</file>'.format(folder / fs.name(file), file)
endforeach
widget_sources += gnome.compile_resources('widget-resources',
  configure_file(
    input: resource_template,
    output: 'widgets.gresource.xml',
    configuration: {'FILES': '\n'.join(entries)},
  ),
  c_name: 'psi_widget',
)
