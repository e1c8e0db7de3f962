- name: Gale, and dearer fuel
  set: {calls.B.leg.0.factor: 1.4, fuels.Heavy.price: 680}
- name: Too soon
  set: {calls.C.window.1: 2027-03-08 12:00}
- name: Another last call
  set: {calls.C.window.1: 2027-03-11}
  remove: [calls.D]
  insert: {calls.3: {port: E, leg: 200}}
- name: Noon
  under_way: {to: C, time: 2027-03-08 12:00, miles: 600}
