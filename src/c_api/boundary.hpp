// The edge between C and C++: arguments are checked on the way in, exceptions stopped on the way
// out.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <type_traits>
#include <utility>

#include "slowsteam/c/status.h"

namespace slowsteam::c_api {

void set_message(std::string text) noexcept;
/// Keeps the pointer, so that an infeasible answer allocates nothing.
slowsteam_status infeasible(const char* literal) noexcept;
/// The status and message for the exception being handled.
slowsteam_status report_exception() noexcept;

[[noreturn]] void refuse_null(const char* name);
[[noreturn]] void refuse_size(const char* name, std::size_t size, std::size_t expected);
[[noreturn]] void refuse_index(const char* name, std::size_t index, std::size_t count);

/// Runs the body of an API function, which returns a status or nothing.
template <class Body>
slowsteam_status guard(const Body& body) noexcept {
  try {
    if constexpr (std::is_void_v<std::invoke_result_t<Body>>) {
      body();
      return SLOWSTEAM_OK;
    } else {
      return body();
    }
  } catch (...) {
    return report_exception();
  }
}

template <class T>
T& required(T* pointer, const char* name) {
  if (pointer == nullptr) refuse_null(name);
  return *pointer;
}

template <class T>
std::span<const T> array(const T* first, std::size_t count, const char* name) {
  if (first == nullptr && count > 0) refuse_null(name);
  return {first, count};
}

/// A struct that begins with its size. A release that adds a field accepts the older sizes here.
template <class T>
T& sized(T* pointer, const char* name) {
  T& value = required(pointer, name);
  if (value.size != sizeof(T)) refuse_size(name, value.size, sizeof(T));
  return value;
}

template <class Range>
const auto& element(const Range& range, std::size_t index, const char* name) {
  if (index >= range.size()) refuse_index(name, index, range.size());
  return range[index];
}

/// The body of a _create function; `make` returns the handle by value.
template <class Handle, class Make>
slowsteam_status create(Handle** handle, const char* name, const Make& make) {
  if (handle != nullptr) *handle = nullptr;
  return guard([&] {
    Handle*& result = required(handle, name);
    result = new Handle(make());
  });
}

}  // namespace slowsteam::c_api
