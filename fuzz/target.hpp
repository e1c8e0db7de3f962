// What every fuzz target shares. Each defines read(), which may throw InputError and nothing else.
#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string_view>

#include "slowsteam/error.hpp"

namespace slowsteam::fuzz {

void read(std::string_view text);

inline void require(bool holds, const char* property) {
  if (!holds) throw std::logic_error(property);
}

/// Whether the input was accepted. A refusal must say why.
template <class Work>
bool accepts(const Work& work) {
  try {
    work();
    return true;
  } catch (const InputError& error) {
    require(!error.faults().empty() && !error.faults()[0].cause.empty(), "a refusal has a cause");
    return false;
  }
}

}  // namespace slowsteam::fuzz

// NOLINTNEXTLINE(misc-definitions-in-headers): each program includes this once.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  slowsteam::fuzz::accepts([&] {
    slowsteam::fuzz::read({reinterpret_cast<const char*>(data), size});
  });
  return 0;
}
