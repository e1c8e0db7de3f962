// The format of config/sea/lanes.bin and mask.bin, shared with the generator. Each is a series of
// arrays: a 32-bit count, then the elements, little-endian.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace slowsteam::sea::detail {

static_assert(std::endian::native == std::endian::little);

template <class T>
void append_array(std::string& bytes, const std::vector<T>& array) {
  const auto count = static_cast<std::uint32_t>(array.size());
  bytes.append(reinterpret_cast<const char*>(&count), sizeof count);
  bytes.append(reinterpret_cast<const char*>(array.data()), count * sizeof(T));
}

template <class T>
std::vector<T> take_array(std::string_view& bytes) {
  const auto take = [&bytes](void* into, std::size_t size) {
    if (size > bytes.size()) throw std::runtime_error("the built-in sea data is damaged");
    std::memcpy(into, bytes.data(), size);
    bytes.remove_prefix(size);
  };
  std::uint32_t count = 0;
  take(&count, sizeof count);
  std::vector<T> array(count);
  take(array.data(), count * sizeof(T));
  return array;
}

}  // namespace slowsteam::sea::detail
