report_sources = files(
  'connect-json.c',
  'json.c',
  'lts.c',
  'notes.c',
  'survey.c',
  'comparison.c',
  'json.c',
  'narration.c',
  'text.c',
  'why.c',
)
