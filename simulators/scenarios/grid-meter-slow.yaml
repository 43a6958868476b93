name: The grid meter answers late, and then too late
site: ../sites/bench.yaml
data: {load_kw: 45, price: 0.2}
duration: 35s
faults:
  - {at: 5s, for: 5s, fault: slow_replies, device: meter, delay: 50ms}
  - {at: 10s, for: 8s, fault: slow_replies, device: meter, delay: 700ms}
expect:
  - {name: a reply within the time-out counts, that: daemon.state, is: optimal, after: 5s, until: 10s}
  - {name: a later one does not, that: daemon.state, is: safe, after: 10s, within: 7s, until: 18s}
  - {name: control returns by itself, that: grid.power_kw, at_most: 30.2, after: 18s, within: 10s}
