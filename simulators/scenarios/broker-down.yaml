name: The MQTT broker goes away and returns
site: ../sites/bench.yaml
data: {load_kw: 25, price: 0.2}
duration: 50s
faults:
  - {at: 10s, for: 20s, fault: link_down, device: broker}
  - {at: 20s, fault: load_step, kw: 25}
expect:
  - {that: daemon.alarms, contains: connection_down/broker, after: 10s, within: 7s, until: 30s}
  - {name: the other devices are still steered, that: grid.power_kw, at_most: 30.2, after: 20s, within: 3s}
  - {that: daemon.state, is: optimal, after: 30s, within: 10s}
