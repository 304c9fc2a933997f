apiVersion: 1
providers:
  - name: Fenceline
    folder: Fenceline
    type: file
    options:
      path: /etc/grafana/fenceline
