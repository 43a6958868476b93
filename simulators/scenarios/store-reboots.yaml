name: The battery's controller reboots and forgets its setpoint
site: ../sites/bench.yaml
data: {load_kw: 45, price: 0.2}
duration: 40s
faults:
  - {at: 10s, for: 3s, fault: reboot, asset: ess}
expect:
  - {name: it drops out, that: ess.power_kw, is: 0, after: 10s, until: 12s}
  - {name: import is back under 30 kW, that: grid.power_kw, at_most: 30.2, after: 13s, within: 10s}
  - {that: daemon.state, is: optimal, after: 13s, within: 10s}
