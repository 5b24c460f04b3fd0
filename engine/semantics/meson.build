engine_sources += files()
subdir('rulesets')
