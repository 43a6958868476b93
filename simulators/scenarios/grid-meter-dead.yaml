name: The grid meter's link goes down
site: ../sites/bench.yaml
data: {load_kw: 45, price: 0.2}
duration: 45s
faults:
  - {at: 10s, for: 15s, fault: link_down, device: meter}
expect:
  - {name: the battery holds the limit at first, that: ess.power_kw, at_least: 12, after: 5s, until: 9s}
  - {name: safe setpoints within stale_after and 2 cycles, that: ess.setpoint_kw, is: 0, after: 10s, within: 7s, until: 25s}
  - {that: daemon.state, is: safe, after: 10s, within: 7s, until: 25s}
  - {that: daemon.alarms, contains: meter_silent/grid, after: 10s, within: 7s, until: 25s}
  - {name: control returns by itself, that: grid.power_kw, at_most: 30.2, after: 25s, within: 10s}
  - {that: daemon.alarms, is: none, after: 25s, within: 10s}
