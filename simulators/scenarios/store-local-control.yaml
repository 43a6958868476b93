name: Someone switches the battery to local control
site: ../sites/bench.yaml
data: {load_kw: 45, price: 0.2}
duration: 40s
faults:
  - {at: 10s, for: 15s, fault: local_control, asset: ess}
expect:
  - {name: it is left alone, that: ess.writes, is: 0, after: 11s, until: 25s}
  - {that: daemon.alarms, contains: local_control/ess, after: 10s, within: 2s, until: 25s}
  - {name: it is taken back, that: ess.writes, at_least: 1, after: 25s, within: 3s}
  - {that: grid.power_kw, at_most: 30.2, after: 25s, within: 3s}
