lessons = [
  # basics
  'extrusion.psi',
  'fusion.psi',
  'handover.psi',
  'radio.psi',
  'spi.psi',

  # paper
  'binders.psi',
  'ether.psi',

  # connectivity
  'lawful.psi',
  'one-way.psi',

  # rules
  'late.psi',
  'reduction.psi',
  'symmetry.psi',
  'transitivity.psi',
  'unordered.psi',
  'zigzag.psi',

  # equivalence
  'extension.psi',
  'game.psi',
  'silent-step.psi',

  # encodings
  'choice.psi',
  'tags.psi',
  'preorders.psi',
]

install_data(lessons, install_dir: get_option('datadir') / 'psiscope' / 'examples')
