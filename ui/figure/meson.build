figure_sources = files()
