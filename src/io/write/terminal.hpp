// UTF-8 text as a terminal shows it, whatever the locale.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace slowsteam::io {

struct Character {
  std::uint32_t code = 0;
  std::size_t bytes = 1;
  bool valid = true;  ///< Otherwise `code` is one byte that is not UTF-8.

  /// Valid, and neither a control character nor a mark that reorders the line.
  [[nodiscard]] bool is_safe() const;
};

/// The text must not be empty.
[[nodiscard]] Character first_character(std::string_view text);

/// With each character that is not safe written as an escape, such as \x1b.
[[nodiscard]] std::string printable(std::string_view text);

/// The columns that printable text takes: two for a wide character, none for a combining mark.
[[nodiscard]] std::size_t display_width(std::string_view text);

/// Lines that end by column 80 where they can. The first begins at `indent`, and the others are
/// padded to it.
[[nodiscard]] std::string wrapped(std::string_view text, std::size_t indent = 0);

}  // namespace slowsteam::io
