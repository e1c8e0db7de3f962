slowsteam_benchmark(reading slowsteam::io)
