# A fleet for `slowsteam route`. The figures are made up: replace them with your own, and check the
# file with `slowsteam validate`. A number with no unit is in nautical miles, knots, hours, tonnes
# or tonnes a day, and all money is in one currency.
version: 1
name: Two bulkers

fuels:                                 # prices per tonne
  VLSFO: {price: 600}
carbon_price: 80                       # per tonne of CO2

vessels:
  - name: Aurora
    start: {port: Rotterdam, time: 2027-03-01}     # where and when it is free, and empty
    capacity: 36000
    speed: {min: 9, max: 14.5}
    consumption:
      power: {speed: 13, rate: 19}     # 19 t/day at 13 kn, rising with the cube of the speed
    ballast_factor: 0.85               # consumption empty / consumption full
    fuel: VLSFO
    daily_cost: 9000                   # hire
  - name: Borealis
    class: supramax-bulker             # typical figures for whatever is left out
    start: {port: Algeciras, time: 2027-03-02}
    daily_cost: 12000

cargoes:                               # or the name of a CSV file
  - name: Wheat
    tonnes: 28000
    load: {port: Le Havre, window: [2027-03-02, 2027-03-05], stay: 30h, cost: 18000}
    discharge: {port: Piraeus, window: [null, 2027-03-18], stay: 40h}
    spot_cost: 610000                  # paid if no vessel carries it; without it, one must
  - name: Clinker
    tonnes: 50000
    load: {port: Algeciras, window: [2027-03-02, 2027-03-06], stay: 2d}
    discharge: {port: Rotterdam, stay: 3d}
    vessels: [Borealis]                # who may carry it; all where left out

# Distances come from the built-in sea lanes. To use your own instead:
# lanes:
#   - {from: Rotterdam, to: Le Havre, leg: 250}
#   - {from: Le Havre, to: Algeciras, leg: [{distance: 1150, current: 0.3}]}
#   - {from: Algeciras, to: Piraeus, leg: 1490}
