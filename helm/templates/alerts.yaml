{{- /* Whether a counter rose. increase() alone misses what a new worker counted before it was first scraped. */}}
{{- define "nowait.rose" -}}
sum(increase({{ .counter }}[{{ .within }}]) > 0 or ({{ .counter }} > 0 unless {{ .counter }} offset {{ .within }}))
{{- end }}

{{- if (.Values.alerts).enabled }}
{{- $ours := include "nowait.metrics" . }}
{{- $release := dict "namespace" .Release.Namespace "service" (include "nowait.name" .) }}
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: {{ include "nowait.name" . }}
  namespace: {{ .Release.Namespace | quote }}
  labels:
    {{- merge (include "nowait.labels" . | fromYaml) (.Values.alerts.labels | default dict) | toYaml | nindent 4 }}
spec:
  groups:
    - name: nowait
      rules:
        - alert: NowaitPlansStale
          expr: {{ printf "max(nowait_oldest_unplanned_batch_age_seconds%s) > %d" $ours (.Values.alerts.staleSeconds | default 120 | int) | quote }}
          for: 2m
          labels: {{ merge (dict "severity" "critical") $release | toJson }}
          annotations:
            summary: A batch has waited too long for its schedule. See the workers' logs and /q/health.
        # A worker that is gone, or cannot reach Kafka, sees no batch grow old.
        - alert: NowaitNoWorkerReady
          expr: {{ printf "(sum(nowait_ready%s) or vector(0)) == 0" $ours | quote }}
          for: 5m
          labels: {{ merge (dict "severity" "critical") $release | toJson }}
          annotations:
            summary: No worker is ready, so every plan is going stale. /q/health/ready gives the reason.
        - alert: NowaitBatchesLost
          expr: {{ include "nowait.rose" (dict "counter" (print "nowait_expired_offsets_total" $ours) "within" "1h") | quote }}
          labels: {{ merge (dict "severity" "critical") $release | toJson }}
          annotations:
            summary: Batches expired before they were read. Have the senders send a snapshot.
        - alert: NowaitDeadLetters
          expr: {{ include "nowait.rose" (dict "counter" (print "nowait_dead_letters_total" $ours) "within" "15m") | quote }}
          labels: {{ merge (dict "severity" "warning") $release | toJson }}
          annotations:
            summary: Batches were refused. The topic {{ .Values.topics.rejected }} has each one with its reason.
        - alert: NowaitSearchFailed
          expr: {{ include "nowait.rose" (dict "counter" (print "nowait_search_failures_total" $ours) "within" "15m") | quote }}
          labels: {{ merge (dict "severity" "warning") $release | toJson }}
          annotations:
            summary: A search failed, so a line has its new orders last. The worker's log has the cause.
        - alert: NowaitPlanFailedItsCheck
          expr: {{ include "nowait.rose" (dict "counter" (print "nowait_check_failures_total" $ours) "within" "15m") | quote }}
          labels: {{ merge (dict "severity" "warning") $release | toJson }}
          annotations:
            summary: A search gave a plan that broke a rule, so a line has its new orders last. Its warnings name the fault.
        - alert: NowaitReplayFailed
          expr: {{ include "nowait.rose" (dict "counter" (print "nowait_replay_failures_total" $ours) "within" "15m") | quote }}
          labels: {{ merge (dict "severity" "warning") $release | toJson }}
          annotations:
            summary: A line could not be replayed, so its plan may not agree with the floor. The worker's log has the cause.
{{- end }}
