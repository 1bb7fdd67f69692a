package dev.nowait.cli;

import dev.nowait.cli.print.PlanWorkbook;
import dev.nowait.files.ScheduleCsv;
import dev.nowait.gantt.GanttSvg;
import dev.nowait.line.event.Refusal;
import dev.nowait.line.event.Schedule;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files that {@code solve} writes beside its standard output. */
final class OutputFiles {
    @Option(
            names = "--output",
            paramLabel = "FILE",
            description =
                    "Also write a row for each operation, as .csv, or as .xlsx with a summary and run lists to print.")
    @Nullable
    Path output;

    @Option(names = "--gantt", paramLabel = "FILE.svg", description = "Also draw the last schedule as a Gantt chart.")
    @Nullable
    Path gantt;

    private final List<Schedule> schedules = new ArrayList<>();

    boolean wanted() {
        return output != null || gantt != null;
    }

    /** Finds a wrong name before the search, not after it. */
    void check(Path orders, @Nullable Path setup) throws IOException {
        if (output != null) {
            checkWritable("--output " + output, output, ".csv", ".xlsx");
        }
        if (gantt != null) {
            checkWritable("--gantt " + gantt, gantt, ".svg");
        }
        spare(orders, "the orders");
        if (setup != null) {
            spare(setup, "the set-up");
        }
    }

    /** Refuses an output that is this input. */
    private void spare(Path input, String content) throws IOException {
        for (Path file : Stream.of(output, gantt).filter(Objects::nonNull).toList()) {
            if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
                throw new Refusal(file + " would overwrite " + content + "; give another name");
            }
        }
    }

    static void checkWritable(String given, Path file, String... endings) {
        if (List.of(endings).stream().noneMatch(ending -> endsIn(file, ending))) {
            throw new Refusal(given + " must end in " + String.join(" or ", endings));
        }
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw new Refusal(given + ": the folder " + folder + " does not exist");
        }
        if (Files.isDirectory(file) || !Files.isWritable(Files.exists(file) ? file : folder)) {
            throw new Refusal(given + " cannot be written");
        }
    }

    void add(Schedule schedule) {
        if (wanted()) {
            schedules.add(schedule);
        }
    }

    void write(ZoneId zone) throws IOException {
        if (schedules.isEmpty()) {
            return;
        }
        if (output != null) {
            save(output, endsIn(output, ".xlsx") ? PlanWorkbook.write(schedules, zone) : csv());
        }
        if (gantt != null) {
            Schedule last = schedules.getLast();
            save(gantt, GanttSvg.draw(last, zone).getBytes(StandardCharsets.UTF_8));
            if (schedules.stream().anyMatch(schedule -> !schedule.lineId().equals(last.lineId()))) {
                Stderr.note(gantt + " shows the line " + last.lineId() + "; --line picks another");
            }
        }
    }

    /** Excel needs a byte-order mark to read UTF-8; other programs trip on one, so plain ASCII goes without. */
    private byte[] csv() {
        String csv = ScheduleCsv.write(schedules);
        boolean ascii = StandardCharsets.US_ASCII.newEncoder().canEncode(csv);
        return (ascii ? csv : "\uFEFF" + csv).getBytes(StandardCharsets.UTF_8);
    }

    static void save(Path file, byte[] content) throws IOException {
        try {
            Files.write(file, content);
        } catch (IOException e) {
            throw new IOException("cannot write " + file + ": " + e.getMessage(), e);
        }
    }

    private static boolean endsIn(Path file, String ending) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
    }
}
