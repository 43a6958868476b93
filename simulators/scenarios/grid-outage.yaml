name: The grid goes away and returns
site: ../sites/bench.yaml
data: {load_kw: 25, price: 0.2}
duration: 60s
faults:
  - {at: 10s, for: 30s, fault: grid_outage}
expect:
  - {name: the lights stay on, that: load.unserved_kw, is: 0}
  - {that: daemon.alarms, contains: grid_lost, after: 10s, within: 2s, until: 40s}
  - {name: the site is planned as an island, that: plan.import_kw, at_most: 0.01, after: 10s, within: 2s, until: 40s}
  - {name: and then with the grid again, that: plan.import_kw, at_least: 20, after: 40s, within: 2s}
  - {that: daemon.alarms, is: none, after: 40s, within: 3s}
