# The example site with its simulators, Prometheus and Grafana, published on loopback only:
#   GRAFANA_PASSWORD=... docker compose -f deploy/docker/compose.yaml up --build
name: wolfwatt

x-wolfwatt: &wolfwatt
  build: {context: ../.., dockerfile: deploy/docker/Dockerfile}
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  read_only: true
  # SQLite unpacks its native code here.
  tmpfs: ["/tmp:exec"]

services:
  wolfwatt:
    <<: *wolfwatt
    ports: ["127.0.0.1:9464:9464"]
    volumes: ["state:/var/lib/wolfwatt"]
    stop_grace_period: 20s

  # Remove this for a real site. It shares the daemon's loopback, where the example's devices are.
  sim:
    <<: *wolfwatt
    network_mode: service:wolfwatt
    command: [sim, /etc/wolfwatt/site.yaml, --data, simulators/paper/day.csv]

  prometheus:
    image: prom/prometheus:v2.53.0
    restart: unless-stopped
    ports: ["127.0.0.1:9090:9090"]
    volumes:
      - ../prometheus/prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ../prometheus/alerts.yml:/etc/prometheus/alerts.yml:ro
      - ./sites.yml:/etc/prometheus/sites.yml:ro
      - prometheus:/prometheus

  grafana:
    image: grafana/grafana:11.6.0
    restart: unless-stopped
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?choose a password for the admin of Grafana}
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      PROMETHEUS_URL: http://prometheus:9090
    volumes:
      - ../grafana/provisioning:/etc/grafana/provisioning:ro
      - ../grafana/dashboards:/usr/share/wolfwatt/grafana/dashboards:ro
      - grafana:/var/lib/grafana

volumes:
  state:
  prometheus:
  grafana:
