# Made-up events for `slowsteam replan asia-europe.yaml`. Each builds on those before it.
- name: Singapore berth slips
  set:
    calls.Singapore.window: [2027-03-09 02:00, 2027-03-09 10:00]
- name: Gale in Biscay, and dearer fuel
  set:
    calls.Rotterdam.leg.1.factor: 1.6
    fuels.VLSFO.price: 680
- name: Noon report from the Indian Ocean
  under_way: {to: Suez, time: 2027-03-15T08:00Z, miles: 2150}
