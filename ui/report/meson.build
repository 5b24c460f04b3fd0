report_sources = files(
  'connect-json.c',
  'json.c',
  'notes.c',
  'survey.c',
  'text.c',
  'why.c',
)
