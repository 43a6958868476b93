name: A load step with a grid meter that lags 5 s
site: ../sites/bench.yaml
data: {load_kw: 25, price: 0.2}
duration: 70s
faults:
  - {fault: lagging_meter, asset: grid, lag: 5s}
  - {at: 10s, fault: load_step, kw: 25, for: 30s}
expect:
  - {name: import settles at its limit, that: grid.power_kw, at_least: 27, at_most: 30.2, after: 10s, within: 8s, until: 39s}
  - {name: the battery never swings to charging, that: ess.reversals, is: 0}
  - {name: the battery rests again, that: ess.power_kw, is: 0, tolerance: 1, after: 40s, within: 8s}
  - {name: the generator is not needed, that: gen.running, is: 0}
  - {name: the meter stays trusted, that: daemon.state, is: optimal, after: 1s}
