name: The state of charge goes silent
site: ../sites/bench.yaml
data: {load_kw: 45, price: 0.2}
duration: 60s
faults:
  - {at: 10s, for: 35s, fault: silent_meter, asset: ess, point: soc_percent}
expect:
  - {name: the battery has its safe setpoint, that: ess.setpoint_kw, is: 0, after: 10s, within: 7s, until: 45s}
  - {that: daemon.alarms, contains: meter_silent/ess, after: 10s, within: 7s, until: 45s}
  - {name: the generator covers for it, that: grid.power_kw, at_most: 30.2, after: 10s, within: 20s, until: 45s}
  - {that: daemon.state, is: optimal, after: 45s, within: 3s}
