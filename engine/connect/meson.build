engine_sources += files(
  'account.c',
  'changes.c',
  'failure.c',
  'laws.c',
  'links.c',
  'meeting.c',
  'network.c',
  'order.c',
  'prefixes.c',
  'repair.c',
  'rewrite.c',
  'runs.c',
)
