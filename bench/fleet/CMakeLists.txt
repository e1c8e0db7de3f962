slowsteam_benchmark(fleet slowsteam::io slowsteam::routing slowsteam::sea slowsteam::voyage)
