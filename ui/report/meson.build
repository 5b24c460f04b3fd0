report_sources = files(
  'comparison.c',
  'connect-json.c',
  'json.c',
  'lts.c',
  'narration.c',
  'notes.c',
  'survey.c',
  'text.c',
  'why.c',
)
