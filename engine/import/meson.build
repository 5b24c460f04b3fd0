engine_sources += files('load.c')
