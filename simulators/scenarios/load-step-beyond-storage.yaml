name: A load step that needs the generator
site: ../sites/bench.yaml
data: {load_kw: 25, price: 0.2}
duration: 60s
faults:
  - {at: 10s, fault: load_step, kw: 40}
  - {at: 10s, fault: derating, asset: ess, kw: 15}
expect:
  - {name: the battery is asked for no more than it allows, that: ess.setpoint_kw, at_most: 15}
  - {name: the generator starts, that: gen.running, is: 1, after: 10s, within: 20s}
  - {name: import is back under 30 kW, that: grid.power_kw, at_most: 30.2, after: 10s, within: 25s}
