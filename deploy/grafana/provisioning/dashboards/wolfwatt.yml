apiVersion: 1
providers:
  - name: Wolfwatt
    folder: Wolfwatt
    type: file
    options:
      path: /usr/share/wolfwatt/grafana/dashboards
