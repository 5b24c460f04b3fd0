engine_sources += files(
  'contrast.c',
  'meeting.c',
  'old.c',
  'outline.c',
  'reduction.c',
  'rulesets.c',
  'unordered.c',
)
