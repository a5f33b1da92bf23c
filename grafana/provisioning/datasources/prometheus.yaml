apiVersion: 1
datasources:
  - name: Prometheus
    uid: perennial-prometheus
    type: prometheus
    access: proxy
    url: http://prometheus:9090
    isDefault: true
    jsonData:
      httpMethod: POST
      # Keep this equal to scrape_interval: Grafana sizes the windows of its rates by it.
      timeInterval: 15s
      # From this version on, Grafana lists a variable's values without fetching every series.
      prometheusType: Prometheus
      prometheusVersion: 2.40.0
