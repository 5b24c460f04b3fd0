engine_sources += files(
  'globals.c',
  'importer.c',
  'load.c',
  'mwb-agent.c',
  'mwb-emit.c',
  'mwb.c',
  'pifra.c',
  'pwb.c',
)
