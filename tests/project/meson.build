test('project', find_program('test-project.sh'), kwargs: test_options)
