engine_sources += files(
  'encoder.c',
  'file.c',
  'mirror.c',
)
engine_sources += files('preorder-read.c', 'preorder.c')
