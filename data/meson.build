fs = import('fs')
resource_template = files('gresource.xml.in')

subdir('examples')

# The program carries all that it needs, so it runs from anywhere, installed or not.
schemas = gnome.compile_schemas(depend_files: app_id + '.gschema.xml')
entries = [
  '<file>gschemas.compiled</file>',
  '<file>editor/psi.lang</file>',
  '<file alias="icons/scalable/apps/@0@.svg">icons/@0@.svg</file>'.format(app_id),
]
foreach lesson : lessons
  entries += '<file>examples/@0@</file>'.format(lesson)
endforeach
data_resources = gnome.compile_resources('data-resources',
  configure_file(
    input: resource_template,
    output: 'data.gresource.xml',
    configuration: {'FILES': '\n'.join(entries)},
  ),
  c_name: 'psi_data',
  dependencies: schemas,
)
