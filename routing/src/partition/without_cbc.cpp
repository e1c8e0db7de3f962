#include "partition/partition.hpp"
#include "slowsteam/routing/search.hpp"

namespace slowsteam::routing {

bool has_set_partitioning() { return false; }

bool detail::improve_by_partitioning(Solution& /*solution*/, Pool& /*pool*/,
                                     std::uint64_t /*effort*/, const Deadline& /*deadline*/) {
  return false;
}

}  // namespace slowsteam::routing
