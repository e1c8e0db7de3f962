slowsteam_benchmark(reuse slowsteam::io)
