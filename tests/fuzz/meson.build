# ABC files go through the reader of the Mobility Workbench's.
fuzz_targets = ['psi', 'typed', 'pifra', 'mwb', 'pwb', 'pip']

exercise_lib = static_library('fuzz-exercise', 'exercise.c', dependencies: support_dep)

test('fuzz-seeds',
  executable('test-seeds', 'test-seeds.c',
    c_args: '-DFUZZ_TARGETS="@0@"'.format('","'.join(fuzz_targets)),
    link_with: exercise_lib,
    dependencies: support_dep,
  ),
  kwargs: test_options,
)

if get_option('fuzzers')
  foreach target : fuzz_targets
    executable('fuzz-' + target, 'fuzzer.c',
      c_args: '-DFUZZ_TARGET="@0@"'.format(target),
      link_args: '-fsanitize=fuzzer',
      link_with: exercise_lib,
      dependencies: support_dep,
    )
  endforeach
  if not engine_only
    executable('fuzz-stored', 'stored.c',
      '../../ui/widgets/lesson/lesson.c',
      '../../ui/widgets/shell/markup.c',
      link_args: '-fsanitize=fuzzer',
      dependencies: state_dep,
    )
  endif
elif not engine_only
  # Compiled all the same, so that they keep up with what they call.
  static_library('fuzzers', 'fuzzer.c', 'stored.c',
    c_args: '-DFUZZ_TARGET="psi"',
    dependencies: [support_dep, state_dep],
  )
endif
