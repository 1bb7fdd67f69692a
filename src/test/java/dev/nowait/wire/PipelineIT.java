package dev.nowait.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.nowait.harness.Apicurio;
import dev.nowait.harness.Plant;
import dev.nowait.local.ChildProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceAccessMode;
import org.junit.jupiter.api.parallel.ResourceLock;

/** The Python programs in docs/pipeline.md, run as printed against a worker. */
@ResourceLock(value = Apicurio.LOCK, mode = ResourceAccessMode.READ)
class PipelineIT {
    private static final String PYTHON = "/usr/bin/python3";

    @BeforeAll
    static void needsPython() throws IOException, InterruptedException {
        assumeTrue(
                Files.isExecutable(Path.of(PYTHON))
                        && new ProcessBuilder(PYTHON, "-c", "import confluent_kafka, avro, requests")
                                        .start()
                                        .waitFor()
                                == 0,
                "python3-confluent-kafka, python3-avro and python3-requests are not all installed");
    }

    @Test
    void theConsumerStartsFirstAndGetsBothVersionsAsAvro() throws Exception {
        try (Plant plant = Plant.open()) {
            try (ChildProcess consumer = start(plant, "consume.py")) {
                plant.await(
                        "the consumer to miss its topic",
                        () -> consumer.log().contains("waiting: ") || !consumer.isAlive());
                assertThat(consumer.isAlive()).as(consumer::log).isTrue();
                plant.startWorker();
                assertThat(run(plant, "produce.py")).contains("sent\nsent");
                plant.await(
                        "both lines",
                        () -> Stream.of("oven-1 ", "ovens ").allMatch(consumer.log()::contains) || !consumer.isAlive());

                assertThat(consumer.log())
                        .contains(
                                "oven-1 1 ['rolls', 'rye']\n",
                                "ovens 1 ['buns', 'loaf']\n  buns bake rack {}\n  loaf bake deck {'customer': 'Corner Shop'}\n");
            }
        }
    }

    @Test
    void confluentsClientAndTheWorkerReadEachOtherThroughARegistry() throws Exception {
        Apicurio registry = Apicurio.shared();
        try (Plant plant = Plant.open().set("NOWAIT_REGISTRY_URL", registry.url())) {
            plant.startWorker();
            assertThat(run(plant, "registry.py")).contains("oven-2 3000");
            assertThat(plant.records(plant.settings().schedulesTopic())
                            .getFirst()
                            .value())
                    .startsWith(OtherWriter.framed(
                            registry.ids(plant.settings().schedulesTopic() + "-value")
                                    .getFirst(),
                            new byte[0]));
        }
    }

    private static String run(Plant plant, String program) throws IOException, InterruptedException {
        try (ChildProcess python = start(plant, program)) {
            assertThat(python.awaitExit(Plant.PATIENCE)).as(python::log).isZero();
            return python.log();
        }
    }

    private static ChildProcess start(Plant plant, String program) throws IOException {
        Matcher block = Pattern.compile("(?s)```python\n(# " + Pattern.quote(program) + ".*?)```")
                .matcher(Files.readString(Path.of("docs/pipeline.md")));
        assertThat(block.find()).as(program).isTrue();
        ProcessBuilder python = new ProcessBuilder(
                PYTHON,
                Files.writeString(plant.dir().resolve(program), block.group(1)).toString());
        python.environment().putAll(plant.environment());
        python.environment().put("no_proxy", "127.0.0.1");
        return new ChildProcess(python, plant.dir().resolve(program + ".log"));
    }
}
