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

datadir = get_option('datadir')
desktop_file = i18n.merge_file(
  input: configure_file(
    input: app_id + '.desktop.in',
    output: app_id + '.desktop.in',
    # In full, since the prefix need not be on the desktop's PATH.
    configuration: {'PROGRAM': '"@0@"'.format(get_option('prefix') / get_option('bindir') / 'psiscope')},
  ),
  output: app_id + '.desktop',
  type: 'desktop',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'applications',
)
metainfo_file = i18n.merge_file(
  input: app_id + '.metainfo.xml.in',
  output: app_id + '.metainfo.xml',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'metainfo',
)
install_data(app_id + '.gschema.xml', install_dir: datadir / 'glib-2.0' / 'schemas')
install_data(app_id + '.mime.xml', rename: app_id + '.xml', install_dir: datadir / 'mime' / 'packages')
install_data('icons' / app_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data('icons' / app_id + '-symbolic.svg', install_dir: datadir / 'icons/hicolor/symbolic/apps')
install_data('editor/psi.lang', install_dir: datadir / 'gtksourceview-5' / 'language-specs')
install_data('completion/psiscope.bash',
  rename: 'psiscope',
  install_dir: datadir / 'bash-completion' / 'completions',
)
install_data('completion/_psiscope', install_dir: datadir / 'zsh' / 'site-functions')
meson.add_install_script('../build-aux/refresh-caches', datadir)
