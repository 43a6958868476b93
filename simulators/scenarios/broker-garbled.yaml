name: The generator's MQTT messages are slow, and then garbled
site: ../sites/bench.yaml
data: {load_kw: 25, price: 0.2}
duration: 30s
faults:
  - {at: 5s, for: 3s, fault: slow_replies, device: broker, delay: 50ms}
  - {at: 10s, for: 10s, fault: garbled_replies, device: broker}
expect:
  - {name: a message within the time-out counts, that: daemon.state, is: optimal, after: 5s, until: 10s}
  - {that: daemon.alarms, contains: meter_silent/gen, after: 10s, within: 7s, until: 20s}
  - {name: the generator is not started on nonsense, that: gen.running, is: 0}
  - {that: daemon.state, is: optimal, after: 20s, within: 5s}
