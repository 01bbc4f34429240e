# Takes Kafka's credentials from the secrets that Strimzi makes.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: gainline
spec:
  template:
    spec:
      volumes:
        - name: kafka
          secret: null
          projected:
            sources:
              - configMap: {name: gainline-kafka}
              - secret:
                  name: kafka-cluster-ca-cert
                  items:
                    - {key: ca.crt, path: ca.crt}
              - secret:
                  name: gainline
                  items:
                    - {key: user.p12, path: user.p12}
                    - {key: user.password, path: user.password}
