package dev.nowait.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nowait.files.ExtraColumns;
import dev.nowait.kafka.Settings;
import dev.nowait.kafka.TopicTail;
import dev.nowait.line.event.Refusal;
import dev.nowait.local.QuietLogs;
import dev.nowait.wire.EventCodec;
import dev.nowait.wire.ScheduleSupplement;
import dev.nowait.wire.registry.RegistryUnavailableException;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "watch",
        description = "Prints each line's current schedule, then every new one.",
        footer = "%nKafka is at KAFKA_BOOTSTRAP_SERVERS (default: localhost:9092).")
public final class WatchCommand implements Callable<Integer> {
    private static final Duration PAUSE = Duration.ofSeconds(1);

    @Option(names = "--line", paramLabel = "ID", description = "Only this line.")
    private @Nullable String line;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "table (the default), json (one Schedule a line) or csv.")
    private Format format = Format.TABLE;

    @Option(names = "--from-beginning", description = "Begin with every revision that Kafka still holds.")
    private boolean fromBeginning;

    @Override
    public Integer call() throws InterruptedException {
        QuietLogs.off();
        Settings settings = Settings.load();
        EventCodec codec = settings.codec();
        SchedulePrinter printer =
                new SchedulePrinter(format, ScheduleTable.forTerminal(), ExtraColumns.FOR_ANY_SCHEDULE);
        String topic = settings.schedulesTopic();
        boolean exists = FirstContact.topicExists(settings, topic);
        Stderr.note((exists ? "watching " : "waiting for a worker to create ") + topic + " at "
                + settings.bootstrapServers() + "; Ctrl-C stops");
        try (TopicTail tail = new TopicTail(settings, topic)) {
            if (!fromBeginning) {
                for (ConsumerRecord<byte[], byte[]> record : current(tail).values()) {
                    print(record, codec, printer);
                }
            }
            while (true) {
                for (ConsumerRecord<byte[], byte[]> record : tail.poll(PAUSE)) {
                    if (isWanted(record)) {
                        print(record, codec, printer);
                    }
                }
            }
        }
    }

    private Map<String, ConsumerRecord<byte[], byte[]>> current(TopicTail tail) {
        Map<String, ConsumerRecord<byte[], byte[]>> byLine = new TreeMap<>();
        tail.catchUp(record -> {
            if (isWanted(record)) {
                byLine.put(lineOf(record), record);
            }
        });
        if (line != null && byLine.isEmpty()) {
            Stderr.note("line " + line + " has no schedule yet");
        }
        return byLine;
    }

    private boolean isWanted(ConsumerRecord<byte[], byte[]> record) {
        return line == null || line.equals(lineOf(record));
    }

    private static String lineOf(ConsumerRecord<byte[], byte[]> record) {
        return record.key() == null ? "" : new String(record.key(), UTF_8);
    }

    private static void print(ConsumerRecord<byte[], byte[]> record, EventCodec codec, SchedulePrinter printer)
            throws InterruptedException {
        for (int attempt = 0; record.value() != null; attempt++) {
            try {
                printer.print(ScheduleSupplement.restore(
                        codec.decodeSchedule(record.value()), ScheduleSupplement.read(record.headers())));
                return;
            } catch (Refusal e) {
                Stderr.note("skipped offset %d of partition %d, which is no schedule: %s"
                        .formatted(record.offset(), record.partition(), e.getMessage()));
                return;
            } catch (RegistryUnavailableException e) {
                if (attempt == 0) {
                    Stderr.note("waiting for the schema registry: " + e.getMessage());
                }
                Thread.sleep(PAUSE.toMillis());
            }
        }
    }
}
