// The vector code of a leg, for the widest instructions that the processor has.
#pragma once

#include "voyage/leg/packets.hpp"
#include "voyage/leg/response.hpp"

namespace slowsteam::detail::kernels {

/// Fills in the curved packets' prices and guesses, and adds them to the outline.
void prepare(Packets& packets, Outline& outline);

void respond(const Packets& packets, double price, Response& response);

/// The curved segments alone, at a price that may be one's very limit.
struct Sample {
  double hours = 0;
  double value = 0;
  double slope_below = 0;
  double slope_above = 0;
};
Sample sample(const Packets& packets, double price);

/// Writes each curved segment's speed and Response::slope under its index.
void speeds(const Packets& packets, double price, double* speed, double* slope);

}  // namespace slowsteam::detail::kernels
