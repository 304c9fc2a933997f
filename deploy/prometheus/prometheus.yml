global:
  scrape_interval: 15s

rule_files:
  - rules.yml

scrape_configs:
  - job_name: fenceline
    authorization:
      credentials_file: /run/secrets/metrics-token
    static_configs:
      - targets: ["bridge:8080", "streams:8080", "history:8080", "web:8080"]
