#pragma once

namespace slowsteam::bench {

void add_replanning_rows();
void add_evaluator_rows();
void add_soak_row();

}  // namespace slowsteam::bench
