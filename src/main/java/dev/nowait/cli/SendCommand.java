package dev.nowait.cli;

import dev.nowait.files.BatchFiles;
import dev.nowait.kafka.BatchSender;
import dev.nowait.kafka.Settings;
import dev.nowait.kafka.Topics;
import dev.nowait.line.book.BatchCheck;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Text;
import dev.nowait.local.QuietLogs;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "send",
        description = "Publishes a file of orders to Kafka, as batches.",
        footer = "%nKafka is at KAFKA_BOOTSTRAP_SERVERS (default: localhost:9092).")
public final class SendCommand implements Callable<Integer> {
    @Mixin
    private InputOptions input = new InputOptions();

    @Option(
            names = "--keep-setup",
            description = "Send the orders alone, so that the line keeps its stages, changeovers and downtimes.")
    private boolean keepSetup;

    @Override
    public Integer call() throws InterruptedException {
        QuietLogs.off();
        Settings settings = Settings.load();
        List<Batch> inFile = input.read();
        List<Batch> batches = inFile.stream().map(this::prepare).toList();
        batches.forEach(SendCommand::check);
        if (!FirstContact.topicExists(settings, settings.batchesTopic())) {
            Topics.createMissing(settings);
        }
        try (BatchSender sender = new BatchSender(settings)) {
            sender.send(batches);
        }
        if (!keepSetup && inFile.stream().anyMatch(batch -> BatchFiles.hasDerivedId(batch) && batch.line() != null)) {
            Stderr.note("the file's stages replace the line's whole set-up; --keep-setup would leave it as it is");
        }
        batches.forEach(batch -> System.out.println(Text.printable(receipt(batch))));
        return 0;
    }

    /** A table names no batch id. Each sending gets a new one, or the second would be dropped as a repeat. */
    private Batch prepare(Batch batch) {
        String batchId = BatchFiles.hasDerivedId(batch) ? "send-" + UUID.randomUUID() : batch.batchId();
        return batch.sentAs(batchId, batch.lineId(), batch.asOf()).withLine(keepSetup ? null : batch.line());
    }

    /** What no line could accept is better refused here than found later among the dead letters. */
    private static void check(Batch batch) {
        try {
            BatchCheck.ids(batch);
            BatchCheck.content(batch);
        } catch (Refusal e) {
            throw new Refusal("batch " + batch.batchId() + ": " + e.getMessage() + "; nothing was sent", e);
        }
    }

    private static String receipt(Batch batch) {
        int orders = batch.orders().size();
        return "Sent batch %s to line %s: %d order%s"
                .formatted(batch.batchId(), batch.lineId(), orders, orders == 1 ? "" : "s");
    }
}
