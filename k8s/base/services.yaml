apiVersion: v1
kind: Service
metadata:
  name: gainline
spec:
  selector: {app.kubernetes.io/name: gainline}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
# For Prometheus, which most needs to hear from an instance that is not ready.
apiVersion: v1
kind: Service
metadata:
  name: gainline-instances
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/name: gainline}
  ports:
    - {name: http, port: 8080, targetPort: http}
