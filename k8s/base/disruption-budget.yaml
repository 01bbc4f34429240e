apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: gainline
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: gainline}
