version: 1
name: Format 1
date_order: dmy
vessel:
  name: MV Example
  speed: {min: 10, max: 16 kn}
  consumption: {power: {speed: 14, rate: 30, exponent: 3.2}}
  fuel: Heavy
  auxiliary: {sea: 2.5, idle: 3, fuel: Light}
  daily_cost: 6000
  capacity: 50000
  ballast_factor: 80%
  service_speed: 13.5
  draft: 11
fuels:
  Heavy: {price: 600, co2: 3.1}
  Light: {price: 850, co2: 3.2}
carbon_price: 80
lanes:
  - {from: C, to: D, leg: 300, passage: cut, toll: 9000, max_draft: 10}
  - {from: D, to: C, leg: [{distance: 450, current: 0.5}], passage: strait, toll: 2000}
calls:
  - {port: A, depart: 2027-03-01T08:00Z}
  - port: B
    timezone: Europe/Madrid
    window: [05/03/2027 18:00, 6 Mar 2027 06:00]
    stay: 14h
    cost: 21000
    cargo: 42000
    leg:
      - {distance: 420, fuel: Light}
      - {distance: 930, factor: 1.15, current: -0.4, speed: {max: 13}}
  - port: C
    window: [null, 2027-03-10]
    toll: 500
    carbon_share: 0.5
    leg:
      - {distance: 1000 km, consumption: {table: [[10, 12.1], [12, 19.5], [16, 45]]}}
      - {distance: 900, consumption: {polynomial: {coefficients: [0.02, 0, 0.0004], per: mile}}}
  - {port: D, window: [2027-03-14T00:00Z, null], stay: 1d}
