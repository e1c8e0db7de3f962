#pragma once

namespace slowsteam::rapnc {

/// Both methods reach the same optimum, in O(n log m) inner steps.
enum class Method {
  automatic,  ///< Splitting at the most violated constraint, with MDA where that stalls.
  mda,        ///< The monotonic decomposition algorithm of Vidal, Gribel and Jaillet (2019).
};

}  // namespace slowsteam::rapnc
