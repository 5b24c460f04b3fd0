engine_sources += files(
  'changes.c',
  'failure.c',
  'laws.c',
  'links.c',
  'meeting.c',
  'network.c',
  'prefixes.c',
  'repair.c',
  'rewrite.c',
  'runs.c',
)
