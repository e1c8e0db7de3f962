# The leg is left to the built-in lanes. With hire at 16,000 a day, the cheapest speed is 10 knots:
# there 2 * rate * price equals the hire.
vessel:
  speed: {min: 8, max: 16}
  consumption: {power: {speed: 10, rate: 16}}
  fuel: VLSFO
  daily_cost: 16000
fuels: {VLSFO: {price: 500}}
calls:
  - port: Santos
  - port: Cape Town
