name: The clock is an hour ahead until it is set
site: ../sites/bench.yaml
data: ../data/cheap-then-dear.csv
duration: 40s
from: 2026-01-01T02:10Z
faults:
  - {fault: wrong_clock, ahead: 1h, for: 20s}
expect:
  - {name: it discharges while it takes the hour for dear, that: ess.setpoint_kw, at_least: 5, after: 2s, until: 20s}
  - {name: it charges as soon as it knows better, that: ess.setpoint_kw, at_most: -5, after: 20s, within: 1s}
  - {name: no cycle is missed, that: ess.writes, is: 40, within: 40s}
