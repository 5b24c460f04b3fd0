project('psiscope', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=debugoptimized'],
)

app_id = 'org.psiscope.Psiscope'
cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')

add_project_arguments(
  cc.get_supported_arguments(
    '-Wno-unused-parameter',
    '-Wno-missing-field-initializers',
    '-Wcast-qual',
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wnested-externs',
    '-Wold-style-definition',
    '-Wpointer-arith',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
  ),
  # The oldest versions that Psiscope runs on: later API is an error, later deprecations are not.
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  language: 'c',
)

config = configuration_data()
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
config.set_quoted('PSI_APP_ID', app_id)
config.set_quoted('PSI_VERSION', meson.project_version())
config.set_quoted('PSI_LOCALE_DIR', get_option('prefix') / get_option('localedir'))
config.set_quoted('PSI_DATA_DIR', get_option('prefix') / get_option('datadir'))
configure_file(output: 'config.h', configuration: config)
root_include = include_directories('.')

glib_dep = dependency('glib-2.0', version: '>= 2.74', include_type: 'system')
json_dep = dependency('json-glib-1.0', include_type: 'system')
math_dep = cc.find_library('m', required: false)
engine_only = get_option('engine_only')

subdir('engine')
if not engine_only
  subdir('data')
  subdir('ui')
  subdir('app')
  subdir('data/man')
  subdir('po')
  alias_target('program', psiscope, translations)
endif
subdir('tests')
if not engine_only
  subdir('benchmarks')
endif
