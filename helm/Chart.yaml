apiVersion: v2
name: nowait
description: A Kafka worker that keeps no-wait production lines optimally sequenced
type: application
version: 0.1.0
appVersion: "0.1.0"
