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

  # rules

  # equivalence

  # encodings
]

install_data(lessons, install_dir: get_option('datadir') / 'psiscope' / 'examples')
