engine_sources += files(
  'answers.c',
  'calculus.c',
  'choice.c',
  'inquiry.c',
  'plan.c',
  'program.c',
  'prove.c',
  'rules.c',
  'resolver.c',
  'strata.c',
  'world.c',
)
