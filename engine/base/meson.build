engine_sources += files('arena.c', 'budget.c', 'table.c')
