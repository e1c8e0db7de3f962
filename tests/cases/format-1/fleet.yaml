version: 1
name: Format 1
fuels: {Heavy: {price: 600, co2: 3.1}}
carbon_price: 80
vessels:
  - &aurora
    name: Aurora
    speed: {min: 10, max: 15}
    consumption: {power: {speed: 12, rate: 24}}
    fuel: Heavy
    capacity: 35000
    ballast_factor: 0.8
    daily_cost: 5000
    draft: 9
    start: {port: A, time: 0}
  - {<<: *aurora, name: Borealis, draft: 12, start: {port: C, time: 24}}
cargoes: cargoes.csv
lanes:
  - {from: A, to: B, leg: 1200}
  - {from: B, to: C, leg: [{distance: 700, current: 0.3}]}
  - {from: A, to: C, leg: 400, passage: cut, toll: 3000, max_draft: 10, one_way: true}
