engine_sources += files(
  'active.c',
  'check.c',
  'context.c',
  'derivation.c',
  'derive.c',
  'frame.c',
  'label.c',
  'opener.c',
  'ranges.c',
  'step.c',
  'table1.c',
)
subdir('rulesets')
