report_sources = files(
  'connect-json.c',
  'json.c',
  'lts.c',
  'notes.c',
  'survey.c',
  'text.c',
  'why.c',
)
