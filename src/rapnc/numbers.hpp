// The kinds of number that the solvers work in.
#pragma once

#include <limits>

namespace slowsteam::rapnc::detail {

/// Integer problems are solved in doubles where those hold every sum exactly, and otherwise in
/// this type, in which no sum of 64-bit numbers overflows.
__extension__ using Wide = __int128;

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
inline constexpr double kRounding = std::numeric_limits<double>::epsilon();

/// Stands for an open bound.
template <class Value>
inline constexpr Value kFar = std::numeric_limits<Value>::infinity();
template <>
inline constexpr Wide kFar<Wide> = Wide{1} << 96U;

}  // namespace slowsteam::rapnc::detail
