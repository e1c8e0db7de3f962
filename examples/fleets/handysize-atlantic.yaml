# Two months for a small dry bulk operator in the Atlantic. The trades are typical, and every
# vessel, date and price is made up. The legs are routed over the built-in sea lanes.
name: Handysize Atlantic, spring 2027
fuels:
  VLSFO: {price: 590}
  MGO: {price: 820}
carbon_price: 40
vessels:
  - name: Alder
    start: {port: Rotterdam, time: 2027-03-01T06:00Z}
    capacity: 38000
    draft: 10.5
    speed: {min: 9.5, max: 14.5}
    consumption:
      power: {speed: 13.5, rate: 21}
    ballast_factor: 0.85
    fuel: VLSFO
    eca_fuel: MGO
    auxiliary: {sea: 1.8, idle: 2.6, fuel: MGO}
  - name: Birch
    start: {port: Houston, time: 2027-03-03T12:00Z}
    capacity: 38000
    draft: 10.5
    speed: {min: 9.5, max: 14.5}
    consumption:
      power: {speed: 13.5, rate: 21}
    ballast_factor: 0.85
    fuel: VLSFO
    eca_fuel: MGO
    auxiliary: {sea: 1.8, idle: 2.6, fuel: MGO}
  - name: Cedar
    start: {port: Algeciras, time: 2027-03-02T00:00Z}
    capacity: 33000
    draft: 9.9
    speed: {min: 9.5, max: 14}
    consumption:
      power: {speed: 13, rate: 19}
    ballast_factor: 0.85
    fuel: VLSFO
    eca_fuel: MGO
    auxiliary: {sea: 1.8, idle: 2.6, fuel: MGO}
  - name: Hazel
    start: {port: Santos, time: 2027-03-06T08:00Z}
    capacity: 33000
    draft: 9.9
    speed: {min: 9.5, max: 14}
    consumption:
      power: {speed: 13, rate: 19}
    ballast_factor: 0.85
    fuel: VLSFO
    eca_fuel: MGO
    auxiliary: {sea: 1.8, idle: 2.6, fuel: MGO}
  - name: Rowan                 # on time charter; the others are owned
    start: {port: Dakar, time: 2027-03-08T00:00Z}
    capacity: 56000
    draft: 12.8
    speed: {min: 9.5, max: 14.5}
    consumption:
      power: {speed: 14, rate: 28}
    ballast_factor: 0.85
    fuel: VLSFO
    eca_fuel: MGO
    auxiliary: {sea: 1.8, idle: 2.6, fuel: MGO}
    daily_cost: 13500
cargoes:
  - name: Wheat to Algiers      # under contract, so it has no spot cost
    tonnes: 30000
    load: {port: Rouen, window: [2027-03-03T00:00Z, 2027-03-08T00:00Z], stay: 62, cost: 29000}
    discharge: {port: Algiers, window: [null, 2027-03-18T00:00Z], stay: 79, cost: 31000}
  - name: Steel coils to Houston
    tonnes: 16000
    load: {port: Antwerp, window: [2027-03-03T00:00Z, 2027-03-11T00:00Z], stay: 39, cost: 22000}
    discharge: {port: Houston, window: [null, 2027-04-07T00:00Z], stay: 48, cost: 24000}
    spot_cost: 430000
  - name: Steel plate to Veracruz
    tonnes: 12000
    load: {port: Bilbao, window: [2027-03-07T00:00Z, 2027-03-16T00:00Z], stay: 32, cost: 20000}
    discharge: {port: Veracruz, window: [null, 2027-04-11T00:00Z], stay: 39, cost: 22000}
    spot_cost: 390000
  - name: Petcoke to Casablanca      # under contract, so it has no spot cost
    tonnes: 35000
    load: {port: Houston, window: [2027-03-05T00:00Z, 2027-03-11T00:00Z], stay: 70, cost: 32000}
    discharge: {port: Casablanca, window: [null, 2027-04-01T00:00Z], stay: 90, cost: 34000}
    vessels: [Alder, Birch, Rowan]
  - name: Phosphate to Santos
    tonnes: 31000
    load: {port: Casablanca, window: [2027-03-04T00:00Z, 2027-03-10T00:00Z], stay: 64, cost: 30000}
    discharge: {port: Santos, window: [null, 2027-03-30T00:00Z], stay: 81, cost: 32000}
    spot_cost: 640000
  - name: Sugar to Lagos      # under contract, so it has no spot cost
    tonnes: 30000
    load: {port: Santos, window: [2027-03-08T00:00Z, 2027-03-14T00:00Z], stay: 62, cost: 29000}
    discharge: {port: Lagos, window: [null, 2027-04-01T00:00Z], stay: 79, cost: 31000}
  - name: Bauxite to Bilbao
    tonnes: 52000
    load: {port: Conakry, window: [2027-03-10T00:00Z, 2027-03-16T00:00Z], stay: 99, cost: 40000}
    discharge: {port: Bilbao, window: [null, 2027-03-30T00:00Z], stay: 128, cost: 42000}
    spot_cost: 720000
  - name: Clinker to Abidjan
    tonnes: 32000
    load: {port: Valencia, window: [2027-03-20T00:00Z, 2027-03-28T00:00Z], stay: 65, cost: 30000}
    discharge: {port: Abidjan, window: [null, 2027-04-13T00:00Z], stay: 83, cost: 32000}
    spot_cost: 560000
  - name: Maize to Lisbon
    tonnes: 32000
    load: {port: Buenos Aires, window: [2027-04-03T00:00Z, 2027-04-11T00:00Z], stay: 65, cost: 30000}
    discharge: {port: Lisbon, window: [null, 2027-05-07T00:00Z], stay: 83, cost: 32000}
    spot_cost: 890000
  - name: Soybean meal to Hamburg
    tonnes: 50000
    load: {port: Santos, window: [2027-04-13T00:00Z, 2027-04-21T00:00Z], stay: 95, cost: 39000}
    discharge: {port: Hamburg, window: [null, 2027-05-17T00:00Z], stay: 123, cost: 41000}
    spot_cost: 1150000
  - name: Scrap to Izmir
    tonnes: 30000
    load: {port: Rotterdam, window: [2027-03-30T00:00Z, 2027-04-07T00:00Z], stay: 62, cost: 29000}
    discharge: {port: Izmir, window: [null, 2027-04-25T00:00Z], stay: 79, cost: 31000}
    spot_cost: 610000
  - name: Urea to Buenos Aires
    tonnes: 28000
    load: {port: Lagos, window: [2027-04-02T00:00Z, 2027-04-11T00:00Z], stay: 59, cost: 28000}
    discharge: {port: Buenos Aires, window: [null, 2027-05-03T00:00Z], stay: 74, cost: 30000}
    spot_cost: 620000
  - name: Cocoa to Amsterdam
    tonnes: 9000
    load: {port: Abidjan, window: [2027-04-09T00:00Z, 2027-04-19T00:00Z], stay: 27, cost: 18000}
    discharge: {port: Amsterdam, window: [null, 2027-05-09T00:00Z], stay: 32, cost: 20000}
    spot_cost: 330000
    vessels: [Alder, Cedar]
  - name: Manganese ore to Dunkirk
    tonnes: 20000
    load: {port: Takoradi, window: [2027-04-11T00:00Z, 2027-04-21T00:00Z], stay: 45, cost: 24000}
    discharge: {port: Dunkirk, window: [null, 2027-05-11T00:00Z], stay: 56, cost: 26000}
    spot_cost: 470000
  - name: Rice to Dakar
    tonnes: 25000
    load: {port: New Orleans, window: [2027-04-09T00:00Z, 2027-04-17T00:00Z], stay: 54, cost: 26000}
    discharge: {port: Dakar, window: [null, 2027-05-09T00:00Z], stay: 68, cost: 28000}
    spot_cost: 680000
  - name: Salt to Oslo
    tonnes: 12000
    load: {port: Cadiz, window: [2027-03-14T00:00Z, 2027-03-19T00:00Z], stay: 32, cost: 20000}
    discharge: {port: Oslo, window: [null, 2027-03-30T00:00Z], stay: 39, cost: 22000}
    spot_cost: 150000
