test('install', find_program('test-install.sh'),
  args: [meson.project_build_root()],
  depends: [psiscope, desktop_file, metainfo_file, manual_page],
  kwargs: test_options,
)
