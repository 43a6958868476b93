name: The battery ignores its setpoint
site: ../sites/bench.yaml
data: {load_kw: 25, price: 0.2}
duration: 60s
faults:
  - {at: 5s, fault: ignores_setpoint, asset: ess}
  - {at: 10s, fault: load_step, kw: 25}
expect:
  - {that: daemon.alarms, contains: asset_failed/ess, after: 10s, within: 20s}
  - {name: a new plan is made at once, that: daemon.plans, at_least: 1, after: 10s, within: 20s}
  - {name: the generator covers for it, that: grid.power_kw, at_most: 30.2, after: 10s, within: 35s}
