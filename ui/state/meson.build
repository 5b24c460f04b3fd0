state_sources = files()
