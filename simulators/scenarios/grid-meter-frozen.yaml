name: The grid meter freezes, and then the sun goes out
site: ../sites/bench.yaml
data: {load_kw: 60, pv_kw: 20, price: 0.2}
duration: 60s
faults:
  - {at: 10s, for: 30s, fault: frozen_meter, asset: grid}
  - {at: 15s, for: 25s, fault: trip, asset: pv}
expect:
  - {that: daemon.alarms, contains: meter_frozen/grid, after: 15s, within: 10s, until: 40s}
  - {name: the battery has its safe setpoint, that: ess.setpoint_kw, is: 0, after: 15s, within: 10s, until: 40s}
  - {name: control returns by itself, that: grid.power_kw, at_most: 30.2, after: 40s, within: 5s}
