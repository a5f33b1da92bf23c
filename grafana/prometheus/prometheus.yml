global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  # The alerts and the controller's dashboard find the daemons by this job name.
  - job_name: perennial
    # Beyond loopback the daemon asks for a token: give the one of --http-read-token-file.
    # authorization: {credentials_file: /etc/prometheus/perennial-token}
    static_configs:
      - targets: ["perennial:8420"]
