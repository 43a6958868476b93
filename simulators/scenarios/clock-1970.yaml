name: The computer boots in 1970
site: ../sites/bench.yaml
data: ../data/cheap-then-dear.csv
duration: 60s
from: 2026-01-01T02:10Z
faults:
  - {fault: wrong_clock, shows: 1970-01-01T00:00Z, for: 40s}
expect:
  - {that: daemon.alarms, contains: clock_unset, after: 1s, until: 40s}
  - {name: nothing is planned, that: daemon.plans, is: 0, until: 40s}
  - {that: daemon.state, is: fallback, within: 25s, until: 40s}
  - {name: the cheap hour is used once the clock is set, that: ess.setpoint_kw, at_most: -5, after: 40s, within: 1s}
