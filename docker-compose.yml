# A plant on one machine, for trying nowait out: docker compose up --build
# Nothing here has a password, so every port is on 127.0.0.1.

x-nowait: &nowait
  build:
    context: .
    dockerfile: src/main/docker/Dockerfile
  read_only: true
  # Kafka's snappy and zstd codecs unpack native libraries here and load them.
  tmpfs: ["/tmp:exec"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  mem_limit: 1g
  environment:
    KAFKA_BOOTSTRAP_SERVERS: kafka:19092
    NOWAIT_REGISTRY_URL: http://registry:8081
    NOWAIT_THREADS: "2"
    # Each of these is taken from your shell, if it is set there.
    NOWAIT_MAX_AHEAD_SECONDS: ${NOWAIT_MAX_AHEAD_SECONDS:-86400}
    NOWAIT_OUTPUT_FORMAT: ${NOWAIT_OUTPUT_FORMAT:-avro}
    NOWAIT_SCHEDULE_VERSION: ${NOWAIT_SCHEDULE_VERSION:-1}
    NOWAIT_TIME_LIMIT_MS: ${NOWAIT_TIME_LIMIT_MS:-1000}

x-worker: &worker
  <<: *nowait
  command: [worker]
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    registry: {condition: service_healthy}
  healthcheck:
    # The image has no curl.
    test:
      - CMD
      - bash
      - -c
      - >-
        exec 3<>/dev/tcp/127.0.0.1/8080
        && printf 'GET /q/health/ready HTTP/1.0\r\n\r\n' >&3
        && head -n 1 <&3 | grep -q ' 200 '
    interval: 5s
    timeout: 5s
    retries: 5
    start_period: 90s

services:
  kafka:
    image: apache/kafka:4.4.0
    restart: unless-stopped
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_INTER_BROKER_LISTENER_NAME: COMPOSE
      KAFKA_LISTENERS: HOST://:9092,COMPOSE://:19092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,COMPOSE://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,COMPOSE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      # The workers create the topics, with compaction and room for large records.
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "kafka:19092", --list]
      interval: 10s
      timeout: 20s
      retries: 5
      start_period: 60s

  registry:
    image: confluentinc/cp-schema-registry:8.0.0
    restart: unless-stopped
    ports: ["127.0.0.1:8081:8081"]
    depends_on:
      kafka: {condition: service_healthy}
    environment:
      SCHEMA_REGISTRY_HOST_NAME: registry
      SCHEMA_REGISTRY_LISTENERS: http://0.0.0.0:8081
      SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS: PLAINTEXT://kafka:19092
    healthcheck:
      test: [CMD, curl, -fsS, "http://127.0.0.1:8081/subjects"]
      interval: 5s
      timeout: 5s
      retries: 5
      start_period: 90s

  worker-1:
    <<: *worker
    ports: ["127.0.0.1:8080:8080"]

  worker-2:
    <<: *worker
    ports: ["127.0.0.1:8082:8080"]

  # Each sends a sample line's orders, and exits. Sent again, they are repeats and change nothing.
  orders: &orders
    <<: *nowait
    command: [send, examples/bakery.jsonl]
    depends_on:
      worker-1: {condition: service_healthy}
      worker-2: {condition: service_healthy}

  # A line with several machines, whose schedules are in version 2.
  flexible-orders:
    <<: *orders
    command: [send, examples/two-ovens.jsonl]

volumes:
  kafka:
