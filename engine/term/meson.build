engine_sources += files('alpha.c', 'canonical-block.c', 'canonical-roles.c', 'canonical.c',
  'print.c', 'proc.c', 'store.c', 'subst.c', 'term.c')
