// Where results and messages go. An empty path, or "-", is the standard stream.
#pragma once

#include <string>
#include <string_view>

namespace slowsteam::cli {

/// A regular file with something in it.
[[nodiscard]] bool is_existing_file(const std::string& path);

/// Whether both lead to one regular file, by whatever name or link.
[[nodiscard]] bool would_overwrite(const std::string& output, const std::string& input);

/// Throws now what write_result() would throw for a missing folder or permission, so that a long
/// search is not lost.
void check_writable(const std::string& path);

/// A file gets all of the bytes or stays as it was. A reader that has gone away is no error.
/// Throws std::system_error.
void write_result(const std::string& path, std::string_view bytes);

/// To standard error, where a failure has nowhere to be reported.
void write_diagnostic(std::string_view bytes);

}  // namespace slowsteam::cli
