apiVersion: 1
datasources:
  - name: Prometheus
    uid: wolfwatt-prometheus
    type: prometheus
    access: proxy
    # Set in Grafana's environment, for example to http://127.0.0.1:9090.
    url: ${PROMETHEUS_URL}
    jsonData:
      timeInterval: 10s
