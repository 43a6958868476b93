name: A load step that storage can cover
site: ../sites/bench.yaml
data: {load_kw: 25, price: 0.2}
duration: 40s
faults:
  - {at: 10s, fault: load_step, kw: 25, for: 15s}
expect:
  - {name: the step is felt, that: grid.power_kw, at_least: 45, after: 10s, until: 10s}
  - {name: import is back under 30 kW within 3 cycles, that: grid.power_kw, at_most: 30.2, after: 10s, within: 3s}
  - {name: the generator is not needed, that: gen.running, is: 0}
  - {name: the battery rests again, that: ess.power_kw, is: 0, tolerance: 1, after: 25s, within: 3s}
