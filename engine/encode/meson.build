engine_sources += files(
  'encoder.c',
  'file.c',
  'mirror.c',
)
