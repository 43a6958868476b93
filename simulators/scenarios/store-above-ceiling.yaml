name: The battery starts at 96 % with a ceiling of 95 %
site: ../sites/bench.yaml
data: {load_kw: 25, price: 0.1}
duration: 15m
initial_soc_percent: {ess: 96}
expect:
  - {name: it goes no higher, that: ess.soc_percent, at_most: 96.01}
  - {name: it is brought back, that: ess.soc_percent, at_most: 95.05, within: 15m}
