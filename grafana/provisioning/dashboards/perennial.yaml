apiVersion: 1
providers:
  - name: perennial
    folder: Perennial
    type: file
    options:
      path: /var/lib/grafana/dashboards
