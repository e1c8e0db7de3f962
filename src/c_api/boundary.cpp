#include "c_api/boundary.hpp"

#include <exception>
#include <new>
#include <stdexcept>

#include "slowsteam/error.hpp"

namespace slowsteam::c_api {
namespace {

thread_local const char* current_message = "";

slowsteam_status out_of_memory() noexcept {
  current_message = "out of memory";
  return SLOWSTEAM_OUT_OF_MEMORY;
}

slowsteam_status fail(slowsteam_status status, const char* text) noexcept {
  try {
    set_message(text);
    return status;
  } catch (const std::bad_alloc&) {
    return out_of_memory();
  }
}

}  // namespace

void set_message(std::string text) noexcept {
  thread_local std::string storage;
  storage = std::move(text);
  current_message = storage.c_str();
}

slowsteam_status infeasible(const char* literal) noexcept {
  current_message = literal;
  return SLOWSTEAM_INFEASIBLE;
}

slowsteam_status report_exception() noexcept {
  try {
    throw;
  } catch (const InputError& error) {
    return fail(SLOWSTEAM_BAD_INPUT, error.what());
  } catch (const std::bad_alloc&) {
    return out_of_memory();
  } catch (const std::length_error&) {
    return out_of_memory();
  } catch (const std::exception& error) {
    return fail(SLOWSTEAM_FAILURE, error.what());
  } catch (...) {
    return fail(SLOWSTEAM_FAILURE, "unknown failure");
  }
}

void refuse_null(const char* name) { throw InputError(name, "must not be NULL"); }

void refuse_size(const char* name, std::size_t size, std::size_t expected) {
  throw InputError(std::string(name) + ".size",
                   "is " + std::to_string(size) + ", but this release knows " +
                       std::to_string(expected) +
                       "; set it to the struct's sizeof, and use a library at least as new as "
                       "the header");
}

void refuse_index(const char* name, std::size_t index, std::size_t count) {
  throw InputError(name, "is " + std::to_string(index) + ", but there are only " +
                             std::to_string(count) + ", counted from 0");
}

}  // namespace slowsteam::c_api

const char* slowsteam_message() { return slowsteam::c_api::current_message; }

const char* slowsteam_version() { return SLOWSTEAM_VERSION; }
