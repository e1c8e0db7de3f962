# Presets of the fleet search, compiled into the program. Each overrides the defaults of
# routing::Tuning; docs/fleet.md explains the keys.
default: {}
quick:
  effort: 0.35
thorough:
  effort: 10
