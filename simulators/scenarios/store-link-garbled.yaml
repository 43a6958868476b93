name: The battery's OPC UA replies are slow, and then garbled
site: ../sites/bench.yaml
data: {load_kw: 45, price: 0.2}
duration: 35s
faults:
  - {at: 5s, for: 3s, fault: slow_replies, device: plc, delay: 50ms}
  - {at: 10s, for: 8s, fault: garbled_replies, device: plc}
expect:
  - {name: a reply within the time-out counts, that: daemon.state, is: optimal, after: 5s, until: 10s}
  - {that: daemon.alarms, contains: meter_silent/ess, after: 10s, within: 7s, until: 18s}
  - {that: daemon.state, is: optimal, after: 18s, within: 10s}
  - {name: control returns by itself, that: grid.power_kw, at_most: 30.2, after: 18s, within: 10s}
