name: The state of charge freezes while the battery discharges
site: ../sites/bench.yaml
data: {load_kw: 50, price: 0.2}
duration: 8m
faults:
  - {at: 10s, fault: frozen_meter, asset: ess, point: soc_percent}
expect:
  - {name: the battery holds the limit at first, that: ess.power_kw, at_least: 15, after: 5s, until: 1m}
  - {that: daemon.alarms, contains: meter_frozen/ess, after: 10s, within: 7m}
  - {name: the battery has its safe setpoint, that: ess.setpoint_kw, is: 0, after: 10s, within: 7m}
  - {name: the generator covers for it, that: grid.power_kw, at_most: 30.2, after: 10s, within: 440s}
