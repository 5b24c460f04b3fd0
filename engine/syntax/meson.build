builtin_calculi = []
foreach name : ['pi', 'ether', 'fusion', 'preorder', 'graph', 'spi']
  builtin_calculi += files(meson.project_source_root() / 'data' / 'calculi' / name + '.psi')
endforeach

engine_sources += custom_target('builtin-texts',
  input: builtin_calculi,
  output: 'builtin-texts.h',
  command: [find_program('embed.sh'), '@INPUT@'],
  capture: true,
)

engine_sources += files(
  'builtin.c',
  'diagnostics.c',
  'draft.c',
  'fragment.c',
  'guarded.c',
  'implicit.c',
  'lexer.c',
  'lint.c',
  'model.c',
  'parse-calculus.c',
  'parse-file.c',
  'parse-process.c',
  'parse-term.c',
  'parser.c',
  'report.c',
  'signature.c',
  'source.c',
  'write.c',
)
