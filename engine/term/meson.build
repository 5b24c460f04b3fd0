engine_sources += files('alpha.c', 'print.c', 'proc.c', 'store.c', 'subst.c', 'term.c')
