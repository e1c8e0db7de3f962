# Ore takes 100 hours at 10 knots, for 100 / 24 * 24 * 500 = 50,000. Coal is too large.
fuels: {VLSFO: {price: 500}}
vessels:
  - name: Aurora
    speed: {min: 8, max: 16}
    consumption: {power: {speed: 10, rate: 24}}
    fuel: VLSFO
    capacity: 30000
    start: {port: North, time: 0}
cargoes:
  - name: Ore
    tonnes: 30000
    load: {port: North, window: [0, 10]}
    discharge: {port: South, window: [0, 100]}
  - name: Coal
    tonnes: 40000
    load: {port: South}
    discharge: {port: North}
    spot_cost: 7000
lanes:
  - {from: North, to: South, leg: 1000}
