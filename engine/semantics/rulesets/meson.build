engine_sources += files('rulesets.c')
