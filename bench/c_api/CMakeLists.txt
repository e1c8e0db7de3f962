slowsteam_benchmark(c_api slowsteam::c_api slowsteam::voyage)
