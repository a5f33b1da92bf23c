# Prometheus for compose.yaml. Outside it, start from grafana/prometheus/prometheus.yml.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: perennial
    authorization:
      credentials_file: /run/secrets/read-token
    static_configs:
      - targets: ["perennial:8420"]
