find_package(hwy CONFIG REQUIRED)

slowsteam_test(voyage slowsteam::voyage hwy::hwy)
