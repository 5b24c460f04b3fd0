state_sources = files(
  'choice.c',
  'history.c',
  'job.c',
  'order.c',
  'pairing.c',
  'pointing.c',
  'replay.c',
  'scope.c',
  'session-requests.c',
  'session.c',
  'trace-file.c',
  'trace.c',
)
