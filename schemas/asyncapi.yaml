asyncapi: 3.0.0
info:
  title: nowait
  version: 0.1.0
  description: >-
    Keeps no-wait production lines optimally sequenced. Order batches go in and whole schedules come out.
    Read every topic with isolation.level=read_committed.
  license:
    name: Apache-2.0

servers:
  local:
    host: localhost:9092
    protocol: kafka
    description: KAFKA_BOOTSTRAP_SERVERS

channels:
  batches:
    address: order-batches
    description: NOWAIT_TOPIC_BATCHES. A line's batches apply in the order sent.
    messages:
      OrderBatch:
        $ref: "#/components/messages/OrderBatch"
  schedules:
    address: schedules
    description: NOWAIT_TOPIC_SCHEDULES. A consumer needs only each line's latest.
    messages:
      Schedule:
        $ref: "#/components/messages/Schedule"
  rejected:
    address: order-batches.dlq
    description: NOWAIT_TOPIC_REJECTED. One record for each batch that was refused.
    messages:
      DeadLetter:
        $ref: "#/components/messages/DeadLetter"

operations:
  receiveBatch:
    action: receive
    channel:
      $ref: "#/channels/batches"
  sendSchedule:
    action: send
    channel:
      $ref: "#/channels/schedules"
  sendDeadLetter:
    action: send
    channel:
      $ref: "#/channels/rejected"

components:
  messages:
    OrderBatch:
      summary: Orders, cancellations, reports, downtimes and the set-up of one line.
      description: >-
        Avro in single-object encoding or Confluent's framing, or plain JSON with the same names.
        The schema is version 2; version 1 (released/OrderBatch-1.avsc) is read too.
      contentType: application/avro
      payload:
        schemaFormat: application/vnd.apache.avro+json;version=1.9.0
        schema:
          $ref: ./OrderBatch.avsc
      bindings:
        kafka:
          key:
            $ref: "#/components/schemas/LineId"
      examples:
        - payload:
            batchId: b-1
            lineId: oven-1
            orders:
              - orderId: A
                operations:
                  - {stage: mix, seconds: 600}
                  - {stage: bake, seconds: 2400}
        - summary: Two ovens, one of which has broken down.
          payload:
            batchId: b-2
            lineId: oven-2
            line:
              stages: [bake]
              machines: [{name: deck, stages: [bake]}, {name: rack, stages: [bake]}]
            downtimes:
              - {downtimeId: fault-7, machine: deck, start: "2026-01-05T06:20:00Z", end: "2026-01-05T09:20:00Z"}
            orders:
              - orderId: B
                attributes: {customer: Café Süd}
                operations: [{stage: bake, seconds: 2400}]

    Schedule:
      summary: A line's whole current plan, as a CloudEvent in binary mode.
      description: >-
        Avro, in Confluent's framing with a registry and in single-object encoding without;
        or plain JSON with NOWAIT_OUTPUT_FORMAT=json.
        The schema is version 2. Unless NOWAIT_SCHEDULE_VERSION=2, a schedule is written in version 1
        (released/Schedule-1.avsc) if its line is not flexible or retired, and its orders have no attributes.
      contentType: application/avro
      headers:
        type: object
        required: [ce_specversion, ce_type, ce_source, ce_id, ce_subject, content-type]
        properties:
          ce_specversion: {type: string, enum: ["1.0"]}
          ce_type: {type: string, enum: [dev.nowait.schedule]}
          ce_source: {type: string, pattern: "^/nowait/lines/[^/]+$", description: Ends in the percent-encoded lineId.}
          ce_id: {type: string, pattern: "^[^:]+:[0-9]+$", description: The percent-encoded lineId and the revision.}
          ce_subject: {type: string, description: The lineId.}
          content-type: {type: string, enum: [application/avro, application/json]}
          traceparent: {type: string, description: W3C trace context; only with tracing on.}
          nowait-supplement: {type: string, description: The disruptions and shifts that version 1 leaves out.}
      payload:
        schemaFormat: application/vnd.apache.avro+json;version=1.9.0
        schema:
          $ref: ./Schedule.avsc
      bindings:
        kafka:
          key:
            $ref: "#/components/schemas/LineId"

    DeadLetter:
      summary: A refused record's own key, bytes and headers, with the reason and its position.
      contentType: application/octet-stream
      headers:
        type: object
        required: [dead-letter-reason, dead-letter-topic, dead-letter-partition, dead-letter-offset]
        properties:
          dead-letter-reason: {type: string, description: "Names the field and the order, for up to 20 faults."}
          dead-letter-topic: {type: string}
          dead-letter-partition: {type: string, pattern: "^[0-9]+$"}
          dead-letter-offset: {type: string, pattern: "^[0-9]+$"}
          dead-letter-omitted-bytes: {type: string, description: Only if the topic had no room for the value; its size.}
      payload:
        type: string
        format: binary

  schemas:
    LineId:
      type: string
      description: The lineId, in UTF-8.
