name: The generator trips
site: ../sites/bench.yaml
data: {load_kw: 60, price: 0.2}
initial_soc_percent: {ess: 20}
duration: 50s
faults:
  - {at: 30s, fault: trip, asset: gen}
expect:
  - {name: it runs at first, that: gen.power_kw, at_least: 10, after: 20s, until: 29s}
  - {that: daemon.alarms, contains: asset_failed/gen, after: 30s, within: 3s}
  - {name: a new plan is made at once, that: daemon.plans, at_least: 1, after: 30s, within: 3s}
  - {name: its loss is felt, that: grid.power_kw, at_least: 40, after: 30s, until: 30s}
  - {name: the battery covers for it, that: grid.power_kw, at_most: 30.2, after: 30s, within: 4s}
