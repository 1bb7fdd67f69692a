{{- if .Values.keda.enabled }}
{{- if le (int .Values.keda.lagThreshold) (int .Values.topics.partitions) }}
{{- fail "keda.lagThreshold must be above topics.partitions, or commit markers alone would keep idle workers running" }}
{{- end }}
{{- if gt (int .Values.keda.minReplicas) (int .Values.topics.partitions) }}
{{- fail "keda.minReplicas cannot be above topics.partitions" }}
{{- end }}
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  {{- include "nowait.metadata" . | nindent 2 }}
spec:
  scaleTargetRef:
    name: {{ include "nowait.name" . }}
  minReplicaCount: {{ .Values.keda.minReplicas }}
  maxReplicaCount: {{ .Values.topics.partitions }}
  triggers:
    - type: kafka
      metadata:
        bootstrapServers: {{ .Values.kafka.bootstrapServers | quote }}
        consumerGroup: {{ .Values.kafka.groupId | quote }}
        topic: {{ .Values.topics.batches | quote }}
        lagThreshold: {{ .Values.keda.lagThreshold | int | quote }}
        offsetResetPolicy: earliest
      {{- with .Values.keda.authenticationRef }}
      authenticationRef:
        name: {{ quote . }}
      {{- end }}
{{- end }}
