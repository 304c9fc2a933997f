# Grafana fills in these variables from its own environment. Not tried with Grafana itself; see docs/grafana.md.
apiVersion: 1
datasources:
  - name: Fenceline history
    uid: fenceline-history
    type: grafana-postgresql-datasource
    url: $FENCELINE_DB_ADDRESS
    user: fenceline_reader
    jsonData:
      database: fenceline
      sslmode: disable
      postgresVersion: 1500
      maxOpenConns: 8
    secureJsonData:
      password: $FENCELINE_DB_READER_PASSWORD
  - name: Fenceline metrics
    uid: fenceline-metrics
    type: prometheus
    access: proxy
    url: $FENCELINE_PROMETHEUS_URL
