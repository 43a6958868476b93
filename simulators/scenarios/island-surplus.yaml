name: An island with a full battery and more sun than load
site: ../sites/island.yaml
data: {load_kw: 15, pv_kw: 50}
duration: 40s
initial_soc_percent: {ess: 94.99}
expect:
  - {name: the sun is curtailed by a setpoint, that: pv.limit_kw, at_most: 20, within: 10s}
  - {name: the battery is not overfilled, that: ess.soc_percent, at_most: 95.05}
  - {name: the lights stay on, that: load.unserved_kw, is: 0}
  - {that: gen.running, is: 0}
