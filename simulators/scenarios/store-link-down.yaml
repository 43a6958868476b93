name: The battery's OPC UA link goes down
site: ../sites/bench.yaml
data: {load_kw: 45, price: 0.2}
duration: 70s
faults:
  - {at: 10s, for: 40s, fault: link_down, device: plc}
expect:
  - {that: daemon.alarms, contains: meter_silent/ess, after: 10s, within: 7s, until: 50s}
  - {name: its own watchdog parks it, that: ess.power_kw, is: 0, after: 10s, within: 12s, until: 50s}
  - {name: the generator covers for it, that: grid.power_kw, at_most: 30.2, after: 10s, within: 30s, until: 50s}
  - {that: daemon.state, is: optimal, after: 50s, within: 10s}
