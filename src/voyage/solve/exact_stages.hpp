// From calls to stages.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "voyage/leg/exact_leg.hpp"
#include "voyage/solve/stage.hpp"

namespace slowsteam::detail {

using ExactStage = Stage<ExactLeg>;
using ExactStages = std::span<ExactStage>;

/// Everything but the leg. `index` may be that of the last stage, which follows the calls.
void set_terms(ExactStage& stage, std::span<const Call> calls, std::size_t index,
               const Rates& rates);
void set_leg(ExactStage& stage, std::span<const Call> calls, std::size_t index, Rates& rates,
             Faults& faults);

/// Fills the front of `storage`, which never shrinks, and `rates`. Throws InputError.
ExactStages make_stages(const Voyage& voyage, Rates& rates, std::vector<ExactStage>& storage);

}  // namespace slowsteam::detail
