name: The generator fails to start
site: ../sites/bench.yaml
data: {load_kw: 55, price: 0.6}
duration: 45s
faults:
  - {fault: fails_to_start, asset: gen}
expect:
  - {name: it is called for, that: gen.setpoint_kw, at_least: 10, after: 5s, until: 15s}
  - {name: it is given up after its start delay and response_timeout, that: daemon.alarms, contains: failed to start, within: 25s}
  - {name: a new plan is made at once, that: daemon.plans, at_least: 1, after: 5s, within: 20s}
  - {name: the battery covers for it, that: grid.power_kw, at_most: 30.2, within: 3s}
