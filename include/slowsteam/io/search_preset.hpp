// Named settings of the fleet search.
#pragma once

#include <string>
#include <vector>

#include "slowsteam/io/input.hpp"
#include "slowsteam/routing/search.hpp"

namespace slowsteam::io {

/// The names of the built-in presets.
[[nodiscard]] std::vector<std::string> search_presets();

/// Throws InputError for an unknown name.
[[nodiscard]] routing::Tuning search_preset(const std::string& name);

/// A preset of the user's own: a YAML map with any keys of Tuning. Throws InputError.
[[nodiscard]] routing::Tuning parse_search_preset(const Input& input);

}  // namespace slowsteam::io
