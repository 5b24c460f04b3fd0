benchmark_options = {'timeout': 1800, 'verbose': true}

benchmark('explore', find_program('explore.sh'),
  args: [psiscope, executable('make-family', 'make-family.c', dependencies: support_dep)],
  kwargs: benchmark_options,
)
benchmark('equiv', find_program('equiv.sh'), args: psiscope, kwargs: benchmark_options)
if not engine_only and x11_dep.found()
  benchmark('window', executable('window', 'window.c', dependencies: harness_dep),
    depends: psiscope,
    env: test_env,
    kwargs: benchmark_options,
  )
endif
