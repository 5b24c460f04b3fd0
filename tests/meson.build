test_env = environment({
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'G_DEBUG': 'fatal-warnings',
  'GSETTINGS_BACKEND': 'memory',
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
  'PSISCOPE_LAYOUT_PROGRAM': meson.project_build_root() / 'app' / 'psiscope',
})
test_options = {'env': test_env, 'protocol': 'tap', 'timeout': 900}

subdir('support')
subdir('term')
subdir('calculus')
subdir('syntax')
subdir('semantics')
subdir('rulesets')
subdir('explore')
subdir('connect')
subdir('equiv')
subdir('encode')
subdir('import')
subdir('fuzz')

if not engine_only
  subdir('figure')
  subdir('graph')
  subdir('state')
  subdir('cli')
  subdir('project')
  subdir('window')
  subdir('install')
endif
