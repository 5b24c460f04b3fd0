manual_page = custom_target('psiscope.1',
  input: 'psiscope.1.in',
  output: 'psiscope.1',
  command: [find_program('../../build-aux/make-man'), psiscope, '@INPUT@', get_option('prefix') / datadir],
  capture: true,
  install: true,
  install_dir: get_option('mandir') / 'man1',
)
