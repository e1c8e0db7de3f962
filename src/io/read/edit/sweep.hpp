// One parameter, stepped through a range.
#pragma once

#include <string_view>
#include <vector>

#include "io/read/node.hpp"
#include "io/read/shape/shape.hpp"
#include "slowsteam/io/document.hpp"

namespace slowsteam::io::detail {

/// `clock` is that of the unchanged scenario. Throws InputError with the cause, and no place.
[[nodiscard]] std::vector<SweepStep> sweep_steps(const NodePtr& root, const Shape& shape,
                                                 std::string_view path_typed,
                                                 std::string_view range, const Clock& clock);

}  // namespace slowsteam::io::detail
