# A vessel, its ports and their windows. The legs come from the built-in sea lanes, and are cut where
# they enter an emission control area. The windows, toll and prices are made up.
name: Singapore to Rotterdam
vessel: {class: container-14000-teu, eca_fuel: MGO, daily_cost: 45000}
fuels: {VLSFO: {price: 600}, MGO: {price: 820}}
passages:
  suez: {toll: 720000}
calls:
  - {port: Singapore, depart: 1 Mar 2027 08:00}
  - {port: Colombo, window: [5 Mar 2027, 6 Mar 2027], stay: 18h}
  - {port: Algeciras, window: [19 Mar 2027, 29 Mar 2027], stay: 20h}
  - {port: Rotterdam, window: [null, 3 Apr 2027], stay: 30h}
