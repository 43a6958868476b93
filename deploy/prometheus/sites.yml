# One address for each site's daemon. Prometheus notices a change by itself.
- targets: ["127.0.0.1:9464"]
