# The least that a voyage needs. Times are hours from the start. The vessel and price are made up.
vessel:
  speed: {min: 10, max: 16}
  consumption:
    power: {speed: 14, rate: 30}
  fuel: VLSFO
fuels:
  VLSFO: {price: 600}
calls:
  - port: Rotterdam
  - port: Algeciras
    leg: 1350
    window: [96, 110]
