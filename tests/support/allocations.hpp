#pragma once

#include <cstddef>

namespace slowsteam::test {

/// How often this thread has called operator new.
std::size_t allocation_count();

}  // namespace slowsteam::test
