{{- define "nowait.name" -}}
{{- ternary .Release.Name (printf "%s-%s" .Release.Name .Chart.Name) (contains .Chart.Name .Release.Name) | trunc 63 | trimSuffix "-" -}}
{{- end -}}

{{- define "nowait.selector" -}}
app.kubernetes.io/name: {{ .Chart.Name }}
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{- define "nowait.labels" -}}
{{ include "nowait.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
{{- end -}}

{{- define "nowait.metadata" -}}
name: {{ include "nowait.name" . }}
namespace: {{ .Release.Namespace | quote }}
labels:
  {{- include "nowait.labels" . | nindent 2 }}
{{- end -}}
