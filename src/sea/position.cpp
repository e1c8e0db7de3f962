#include "slowsteam/sea/position.hpp"

#include "sea/sphere.hpp"

namespace slowsteam::sea {

double miles_between(Position from, Position to) {
  return detail::miles(detail::to_vector(from), detail::to_vector(to));
}

Position position_between(Position from, Position to, double share) {
  const detail::Vector a = detail::to_vector(from);
  const detail::Vector b = detail::to_vector(to);
  return detail::to_position(
      detail::advance(a, detail::heading(a, b), share * detail::miles(a, b)));
}

}  // namespace slowsteam::sea
