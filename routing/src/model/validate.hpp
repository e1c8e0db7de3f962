#pragma once

#include "slowsteam/routing/fleet.hpp"

namespace slowsteam::routing::detail {

/// validate() without the legs, which take as long to check as to put in a table.
[[nodiscard]] Findings validate_fields(const Fleet& fleet);

/// Throws InputError where there is any error.
inline void require_none(const Findings& findings) {
  if (!findings.errors.empty()) throw InputError(findings.errors);
}

}  // namespace slowsteam::routing::detail
