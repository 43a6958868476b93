name: The battery starts at 14 % with a floor of 15 %
site: ../sites/bench.yaml
data: {load_kw: 10, price: 0.3}
duration: 15m
initial_soc_percent: {ess: 14}
expect:
  - {name: it goes no lower, that: ess.soc_percent, at_least: 13.99}
  - {name: it is brought back, that: ess.soc_percent, at_least: 14.95, within: 15m}
  - {that: grid.power_kw, at_most: 30.2}
