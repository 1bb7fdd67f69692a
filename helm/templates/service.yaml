apiVersion: v1
kind: Service
metadata:
  {{- include "nowait.metadata" . | nindent 2 }}
spec:
  selector:
    {{- include "nowait.selector" . | nindent 4 }}
  ports:
    - name: http
      port: {{ .Values.service.port }}
      targetPort: http
