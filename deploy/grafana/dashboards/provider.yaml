apiVersion: 1
providers:
  - name: Gainline
    type: file
    options:
      path: /etc/grafana/provisioning/dashboards
