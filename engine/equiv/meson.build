engine_sources += files('compare.c', 'partition.c', 'survey.c')
