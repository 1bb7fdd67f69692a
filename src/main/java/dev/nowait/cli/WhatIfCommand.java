package dev.nowait.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nowait.board.TrialAnswer;
import dev.nowait.kafka.Settings;
import dev.nowait.kafka.StateReader;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Phrases;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.state.LineState;
import dev.nowait.local.QuietLogs;
import dev.nowait.search.SearchOptions;
import dev.nowait.whatif.Trial;
import dev.nowait.wire.state.StateCodec;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "what-if",
        description =
                "Tries a file of orders on a running line: prints the plan and what would change, and sends nothing.",
        footer = "%nKafka is at KAFKA_BOOTSTRAP_SERVERS (default: localhost:9092).",
        abbreviateSynopsis = true,
        sortOptions = false)
public final class WhatIfCommand implements Callable<Integer> {
    private static final Duration READ_PATIENCE = Duration.ofMinutes(1);

    enum Output {
        TABLE,
        JSON
    }

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (default) or json.")
    Output format = Output.TABLE;

    @Mixin
    SearchFlags search = new SearchFlags();

    @Mixin
    InputOptions input = new InputOptions();

    @Override
    public Integer call() throws InterruptedException {
        QuietLogs.off();
        SearchOptions options = search.options();
        Settings settings = Settings.load();
        List<Batch> batches = input.readForRunningLine().stream()
                .map(input::withoutImpliedSetup)
                .toList();
        Trial trial = new Trial(state(settings, onlyLine(batches)), settings);
        for (Batch batch : batches) {
            try {
                trial.apply(batch, Instant.now());
            } catch (Refusal e) {
                String name = batches.size() == 1 ? input.file.toString() : "batch " + batch.batchId();
                throw new Refusal(name + " is refused: " + e.getMessage(), e);
            }
        }
        TrialAnswer answer = TrialAnswer.of(trial, trial.plan(trial.limited(options)), false);
        System.out.print(
                switch (format) {
                    case JSON -> new String(answer.json(), UTF_8) + "\n";
                    case TABLE ->
                        ScheduleTable.forTerminal().in(input.zone()).render(answer.schedule()) + "\n"
                                + new TrialReport(trial.ordersBefore(), answer, input.zone()).render();
                });
        System.out.flush();
        return 0;
    }

    private static String onlyLine(List<Batch> batches) {
        List<String> lines = batches.stream().map(Batch::lineId).distinct().toList();
        if (lines.size() > 1) {
            throw new Refusal(
                    "the file has batches for the lines " + Phrases.some(lines, 5) + "; choose one with --line");
        }
        return lines.getFirst();
    }

    private static LineState state(Settings settings, String lineId) throws InterruptedException {
        byte[] record = FirstContact.topicExists(settings, settings.stateTopic())
                ? StateReader.read(settings, lineId, READ_PATIENCE)
                : null;
        LineState state = record == null ? null : StateCodec.decode(record);
        if (state == null || state.rules().retired()) {
            throw new Refusal("no line " + Phrases.quote(lineId)
                    + " is running; name one with --line, or plan the file on its own with `nowait solve`");
        }
        return state;
    }
}
