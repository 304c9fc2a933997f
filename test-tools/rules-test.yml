# For `promtool test rules`.
rule_files:
  - ../deploy/prometheus/rules.yml
tests:
  - interval: 1m
    input_series:
      - {series: fenceline_readings_total, values: 0+100x20 2000x30}
    alert_rule_test:
      - {eval_time: 25m, alertname: FencelineHearsNothing, exp_alerts: []}
      - eval_time: 40m
        alertname: FencelineHearsNothing
        exp_alerts: [{exp_annotations: {summary: No reading has reached Kafka for 15 minutes}}]
