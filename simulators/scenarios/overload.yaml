name: The load is above all that can supply it
site: ../sites/bench.yaml
data: {load_kw: 130, price: 0.2}
duration: 40s
noise: 0
expect:
  - {name: the plan knows the shortfall, that: plan.shortfall_kw, at_least: 20, within: 1s}
  - {that: daemon.alarms, contains: shortfall_planned, within: 1s}
  - {name: everything gives all it can, that: grid.power_kw, is: 50, tolerance: 0.2, within: 20s}
  - {that: daemon.alarms, contains: import_limit, within: 15s}
