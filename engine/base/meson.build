engine_sources += files('arena.c', 'budget.c')
