global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [rules.yml]

scrape_configs:
  - job_name: gainline
    metrics_path: /q/metrics
    authorization:
      credentials_file: /run/gainline/token
    static_configs:
      - targets: ["gainline:8080"]
