# Presets of the fleet search, compiled into the program. Each overrides the defaults of
# routing::Tuning; docs/fleet.md explains the keys.
default: {}
quick:
  effort: 0.1
  start_temperature: 0.15
thorough:
  effort: 10
# For a start that needs only small changes: it stays near it.
refine:
  effort: 0.3
  start_temperature: 0.03
