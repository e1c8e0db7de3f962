find_package(hwy CONFIG REQUIRED)
find_package(Threads REQUIRED)

slowsteam_test(voyage slowsteam::voyage hwy::hwy Threads::Threads)
