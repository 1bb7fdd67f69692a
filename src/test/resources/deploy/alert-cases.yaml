# For promtool. AlertsTest fills in the words in capitals. A series has a value for each minute: 0x4 is five zeros.
rule_files: [rules.yaml]
tests:
  - name: A healthy plant beside a troubled one
    interval: 1m
    input_series:
      - {series: 'nowait_ready{OURS,pod="a"}', values: 1x90}
      - {series: 'nowait_ready{OURS,pod="b"}', values: 0x90}
      - {series: 'nowait_dead_letters_total{OURS}', values: 0x90}
      - {series: 'nowait_expired_offsets_total{OURS}', values: 0x90}
      - {series: 'nowait_oldest_unplanned_batch_age_seconds{OURS}', values: 0 0 0 0 0 0 0 0 500 0 0}
      - {series: 'nowait_dead_letters_total{namespace="other",service="plant-nowait"}', values: 0+1x90}
    promql_expr_test:
      - {expr: &firing 'count by (alertname) (ALERTS{alertstate="firing",OURS})', eval_time: 8m, exp_samples: []}
      - {expr: *firing, eval_time: 10m, exp_samples: []}

  - name: A batch waits, and is then planned
    interval: 1m
    input_series:
      - {series: 'nowait_ready{OURS,pod="a"}', values: 1x90}
      - {series: 'nowait_oldest_unplanned_batch_age_seconds{OURS}', values: 0+60x6 0x5}
    promql_expr_test:
      - {expr: *firing, eval_time: 4m, exp_samples: []}
      - {expr: *firing, eval_time: 5m, exp_samples: [{labels: '{alertname="NowaitPlansStale"}', value: 1}]}
      - {expr: *firing, eval_time: 7m, exp_samples: []}

  - name: The only worker is unready, recovers, and vanishes
    interval: 1m
    input_series:
      - {series: 'nowait_ready{OURS}', values: 0x6 1 stale}
    promql_expr_test:
      - {expr: *firing, eval_time: 4m, exp_samples: []}
      - {expr: *firing, eval_time: 6m, exp_samples: [{labels: '{alertname="NowaitNoWorkerReady"}', value: 1}]}
      - {expr: *firing, eval_time: 12m, exp_samples: []}
      - {expr: *firing, eval_time: 13m, exp_samples: [{labels: '{alertname="NowaitNoWorkerReady"}', value: 1}]}

  - name: One dead letter, and one failed search
    interval: 1m
    input_series:
      - {series: 'nowait_ready{OURS,pod="a"}', values: 1x90}
      - {series: 'nowait_dead_letters_total{OURS}', values: 0x20 1x40}
      - {series: 'nowait_search_failures_total{OURS}', values: 0x40 1x20}
    promql_expr_test:
      - {expr: *firing, eval_time: 20m, exp_samples: []}
      - {expr: *firing, eval_time: 21m, exp_samples: [{labels: '{alertname="NowaitDeadLetters"}', value: 1}]}
      - {expr: *firing, eval_time: 41m, exp_samples: [{labels: '{alertname="NowaitSearchFailed"}', value: 1}]}
      - {expr: *firing, eval_time: 60m, exp_samples: []}

  - name: One plan fails its check, and one replay fails
    interval: 1m
    input_series:
      - {series: 'nowait_ready{OURS,pod="a"}', values: 1x90}
      - {series: 'nowait_check_failures_total{OURS}', values: 0x20 1x40}
      - {series: 'nowait_replay_failures_total{OURS}', values: 0x40 1x20}
    promql_expr_test:
      - {expr: *firing, eval_time: 20m, exp_samples: []}
      - {expr: *firing, eval_time: 21m, exp_samples: [{labels: '{alertname="NowaitPlanFailedItsCheck"}', value: 1}]}
      - {expr: *firing, eval_time: 41m, exp_samples: [{labels: '{alertname="NowaitReplayFailed"}', value: 1}]}

  - name: A new worker finds batches expired before it is first scraped
    interval: 1m
    input_series:
      - {series: 'nowait_ready{OURS,pod="a"}', values: 1x90}
      - {series: 'nowait_expired_offsets_total{OURS}', values: _x10 40x80}
    promql_expr_test:
      - {expr: *firing, eval_time: 9m, exp_samples: []}
      - {expr: *firing, eval_time: 10m, exp_samples: [{labels: '{alertname="NowaitBatchesLost"}', value: 1}]}
      - {expr: *firing, eval_time: 60m, exp_samples: [{labels: '{alertname="NowaitBatchesLost"}', value: 1}]}
      - {expr: *firing, eval_time: 75m, exp_samples: []}

  - name: KEDA sees the busy lines of the workers that still run
    interval: 1m
    input_series:
      - {series: 'nowait_busy_lines{OURS,pod="a"}', values: 1x10}
      - {series: 'nowait_busy_lines{OURS,pod="b"}', values: 8x5 stale}
    promql_expr_test:
      - {expr: 'KEDAS_QUERY', eval_time: 5m, exp_samples: [{labels: '{}', value: 9}]}
      - {expr: 'KEDAS_QUERY', eval_time: 9m, exp_samples: [{labels: '{}', value: 1}]}
