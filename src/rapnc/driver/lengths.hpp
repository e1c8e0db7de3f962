#pragma once

#include <algorithm>
#include <cstddef>
#include <string>

#include "slowsteam/error.hpp"

namespace slowsteam::rapnc::detail {

/// The fault of a list that should be as long as another.
inline InputError unequal_lengths(const std::string& path, std::size_t length,
                                  const std::string& other, std::size_t expected) {
  return {path, "has length " + std::to_string(length) + ", but " + other + " has length " +
                    std::to_string(expected) + ": index " +
                    std::to_string(std::min(length, expected)) + " is in only one of them"};
}

}  // namespace slowsteam::rapnc::detail
