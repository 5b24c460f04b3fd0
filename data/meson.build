data_resources = []
