package dev.nowait.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.nowait.gantt.Stories;
import dev.nowait.harness.Batches;
import dev.nowait.harness.Command;
import dev.nowait.harness.Plant;
import dev.nowait.harness.RegistryStandIn;
import dev.nowait.harness.TestKafka;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;
import dev.nowait.local.LocalBroker;
import dev.nowait.local.Ports;
import dev.nowait.shop.Objective;
import dev.nowait.wire.BatchJson;
import dev.nowait.wire.ScheduleJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code broker}, {@code worker}, {@code send} and {@code watch}. */
class KafkaCommandsIT {
    private static final String TABLE = "Order,Mix (min),Bake (min)\nrye,10,40\nwheat,5,20\n";

    @TempDir
    Path dir;

    @Test
    void aTableSentTwiceIsPlannedTwiceAndWatchShowsOnlyItsLine() throws Exception {
        int port = Ports.free();
        try (Command broker = Command.start(dir, Map.of(), "broker", "--port", "" + port);
                Plant plant = Plant.on("127.0.0.1:" + port)) {
            broker.awaitLog("Kafka is ready at 127.0.0.1:" + port);
            String table = file("oven.csv", TABLE);
            try (Command watch = run(plant, "watch", "--line", "oven", "--format", "json")) {
                watch.awaitLog("waiting for a worker to create");
                Command first = run(plant, "send", table).expectExit(0);
                assertThat(first.output()).matches("Sent batch \\S+ to line oven: 2 orders\n");
                plant.startWorker();
                plant.send(Batches.add("elsewhere", "other", "A"));
                plant.awaitSchedule("elsewhere");
                watch.awaitOutput("\"revision\":1");
                plant.sendRaw(new ProducerRecord<>(
                        plant.settings().schedulesTopic(), "oven".getBytes(UTF_8), "junk".getBytes(UTF_8)));
                run(plant, "send", table).expectExit(0);
                watch.awaitOutput("\"revision\":2");

                assertThat(schedules(watch))
                        .extracting(
                                Schedule::lineId,
                                Schedule::revision,
                                s -> s.orders().size())
                        .containsExactly(tuple("oven", 1L, 2), tuple("oven", 2L, 2));
                assertThat(watch.log()).contains("which is no schedule");
            }
            try (Command late = run(plant, "watch")) {
                late.awaitOutput("revision 2");
                late.awaitOutput("other");
                assertThat(late.output().lines().filter(line -> line.contains("revision ")))
                        .hasSize(2);
            }
            Command second = Command.start(dir, Map.of(), "broker", "--port", "" + port);
            assertThat(second.expectExit(1).log()).hasLineCount(1).contains("Port " + port, "not free");

            broker.terminate();
            broker.awaitExit(Plant.PATIENCE);
            assertThat(broker.log()).hasLineCount(1);
            assertThat(broker.temporaryFolder()).isEmptyDirectory();
        }
    }

    @Test
    void aTableLeavesARunningLinesSetUpAloneAndItsSenderHearsTheAnswer() throws Exception {
        String tables = Path.of("src/test/resources/tables").toAbsolutePath() + "/";
        String skipping = tables + "one-empty-cell.csv";
        String start = "--start=2026-01-05T06:00Z";
        try (Plant plant = Plant.open()) {
            plant.send(BatchJson.read(Files.readAllBytes(Path.of(tables, "setup.json"))));
            assertThat(run(plant, "send", skipping, "--line=L", start)
                            .expectExit(0)
                            .log())
                    .contains("line L keeps its set-up", "no worker is running");
            plant.startWorker();
            assertThat(plant.awaitSchedule("setup-1").objective()).isEqualTo(Objective.TOTAL_TARDINESS);

            String one = file("one.csv", "Order,Family,Mix (min),Bake (min)\nC,Nut,8,25");
            assertThat(run(plant, "send", one, "--line=L", start, "--objective=MAKESPAN", "--snapshot")
                            .expectExit(0)
                            .log())
                    .contains(
                            "line L is planned",
                            "\"Nut\" is spelt \"nut\"",
                            "objective from TOTAL_TARDINESS to MAKESPAN")
                    .doesNotContain("drops");
            assertThat(plant.schedules().getLast().closed()).isNotEmpty();

            assertThat(run(plant, "send", file("typo.csv", "Order,mix (min)\nD,1"), "--line=L", start)
                            .expectExit(2)
                            .log())
                    .contains("was refused", "stage \"mix\" is not among the line's stages");
        }
    }

    @Test
    void sendKeepsEveryFieldOfVersion2() throws Exception {
        String events = Stories.FLEXIBLE + """
                {"batchId": "2", "lineId": "craft", "asOf": "2026-01-05T06:05:00Z", "snapshot": true, "retire": true,
                 "line": {"stages": ["mix"], "flexible": true, "zone": "Europe/Berlin", "maxEarlySeconds": 60, "moveCostSeconds": 300},
                 "downtimes": [{"downtimeId": "d", "machine": "mix", "start": 0, "end": 1000}],
                 "orders": [{"orderId": "A", "runNext": true, "operations": [{"stage": "mix", "seconds": 60}]}],
                 "progress": [{"orderId": "A", "stage": "mix", "machine": "mix", "changeoverStartedAt": 0},
                              {"orderId": "dough", "notStarted": true}]}""";
        try (Plant plant = Plant.open()) {
            run(plant, "send", file("events.json", events)).expectExit(0);

            assertThat(plant.records(plant.settings().batchesTopic()))
                    .map(sent -> plant.settings().codec().decodeBatch(sent.value()))
                    .isEqualTo(BatchJson.readAll(events));
        }
    }

    @Test
    void sendAndWatchLogInAndUseTheRegistry() throws Exception {
        try (LocalBroker broker = TestKafka.own(dir, TestKafka.saslBroker(Map.of("planner", "s3cret")))
                        .start();
                RegistryStandIn registry = RegistryStandIn.start();
                Plant plant = Plant.on(broker.bootstrapServers())) {
            plant.set(TestKafka.saslClient("planner", "wr0ng")).set("NOWAIT_REGISTRY_URL", "" + registry.url());
            Batch batch = Batches.add("b-1", "oven", "A", "B");
            String events = file("events.json", new String(BatchJson.write(batch), UTF_8));
            assertThat(run(plant, "send", events).expectExit(1).log())
                    .hasLineCount(1)
                    .contains("Authentication failed")
                    .doesNotContain("wr0ng");

            plant.set(TestKafka.saslClient("planner", "s3cret"));
            run(plant, "send", events).expectExit(0);

            ConsumerRecord<byte[], byte[]> sent =
                    plant.records(plant.settings().batchesTopic()).getFirst();
            assertThat(sent.key()).asString(UTF_8).isEqualTo("oven");
            assertThat(sent.value()).as("Confluent's framing").startsWith(0);
            assertThat(plant.settings().codec().decodeBatch(sent.value())).isEqualTo(batch);
            plant.launchWorker();
            try (Command watch = run(plant, "watch", "--format", "json", "--from-beginning")) {
                watch.awaitOutput("\n");
                assertThat(schedules(watch)).containsExactly(plant.awaitSchedule("b-1"));
            }
        }
    }

    @Test
    void withoutABrokerSendAndWatchSayWhereTheyLooked() throws Exception {
        String nowhere = "127.0.0.1:" + Ports.free();
        try (Plant plant = Plant.on(nowhere);
                Command send = run(plant, "send", file("oven.csv", TABLE));
                Command watch = run(plant, "watch")) {
            for (Command command : List.of(send, watch)) {
                assertThat(command.expectExit(1).log()).contains("No Kafka broker is reachable at " + nowhere);
                assertThat(command.output()).isEmpty();
            }
        }
    }

    @Test
    void badInputIsRefusedBeforeKafkaIsAsked() throws Exception {
        String json = new String(BatchJson.write(Batches.add("b-1", "oven", "A")), UTF_8);
        try (Plant plant = Plant.on("127.0.0.1:" + Ports.free())) {
            Command negative = run(plant, "send", file("bad.json", json.replace("\"seconds\":", "\"seconds\":-")));
            assertThat(negative.expectExit(2).log()).contains("batch b-1", "order \"A\"", "nothing was sent");

            Command misspelt = run(plant.set("NOWAIT_THREDS", "2"), "worker");
            assertThat(misspelt.expectExit(2).log()).hasLineCount(1).contains("NOWAIT_THREDS");
        }
    }

    private Command run(Plant plant, String... arguments) throws IOException {
        return Command.start(dir, plant.environment(), arguments);
    }

    private String file(String name, String text) throws IOException {
        return Files.writeString(dir.resolve(name), text).toString();
    }

    private static List<Schedule> schedules(Command watch) {
        return watch.output()
                .lines()
                .map(line -> ScheduleJson.read(line.getBytes(UTF_8)))
                .toList();
    }
}
