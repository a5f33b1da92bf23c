# Perennial with a broker, Prometheus and Grafana. docs/install.md explains the variables and tokens.
# Only Perennial asks for a login, so every port is published on loopback only.
name: perennial

x-perennial: &perennial
  build: .
  restart: unless-stopped
  read_only: true
  # SQLite's native code is loaded from here.
  tmpfs: ["/tmp:exec"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  depends_on: [mosquitto]
  volumes: ["${SITE_FOLDER:-./config}:/etc/perennial:ro"]
  environment:
    PERENNIAL_SITE: /etc/perennial/${SITE_FILE:-solar-bridge.yaml}
    PERENNIAL_BROKER: tcp://mosquitto:1883
    PERENNIAL_HTTP_TOKEN_FILE: /run/secrets/token
    PERENNIAL_HTTP_READ_TOKEN_FILE: /run/secrets/read-token
    PERENNIAL_ADVISE: ${PERENNIAL_ADVISE:-false}

services:
  perennial:
    <<: *perennial
    volumes:
      - ${SITE_FOLDER:-./config}:/etc/perennial:ro
      - perennial:/var/lib/perennial
    ports: ["127.0.0.1:8420:8420"]
    secrets: [token, read-token]

  # Simulated nodes, for a trial without a gateway: docker compose --profile simulated up
  field:
    <<: *perennial
    profiles: [simulated]
    command: [field]
    healthcheck: {disable: true}

  mosquitto:
    image: eclipse-mosquitto:2.0.22
    restart: unless-stopped
    ports: ["127.0.0.1:1883:1883"]
    volumes: ["./packaging/mosquitto.conf:/mosquitto/config/mosquitto.conf:ro"]

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    ports: ["127.0.0.1:9090:9090"]
    secrets: [read-token]
    volumes:
      - ./packaging/prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ./grafana/prometheus/alerts.yml:/etc/prometheus/alerts.yml:ro
      - prometheus:/prometheus

  grafana:
    image: grafana/grafana:12.3.1
    restart: unless-stopped
    depends_on: [prometheus]
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_AUTH_ANONYMOUS_ORG_ROLE: Viewer
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
    volumes:
      - ./grafana/provisioning:/etc/grafana/provisioning:ro
      - ./grafana/dashboards:/var/lib/grafana/dashboards:ro
      - grafana:/var/lib/grafana

secrets:
  token: {file: ./secrets/token}
  read-token: {file: ./secrets/read-token}

volumes:
  perennial:
  prometheus:
  grafana:
