name: The grid goes away, and then its meter too
site: ../sites/bench.yaml
data: {load_kw: 25, price: 0.2}
duration: 45s
faults:
  - {at: 5s, fault: grid_outage}
  - {at: 20s, fault: link_down, device: meter}
  - {at: 20s, fault: silent_meter, asset: ess, point: power_kw}
expect:
  - {that: daemon.state, is: safe, after: 20s, within: 7s}
  - {name: the battery that forms the grid is not parked, that: ess.setpoint_kw, at_least: 1, after: 10s}
  - {name: the lights stay on, that: load.unserved_kw, is: 0}
