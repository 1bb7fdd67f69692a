package dev.nowait.cli;

import dev.nowait.files.BatchFiles;
import dev.nowait.files.table.DateOrder;
import dev.nowait.files.table.DecimalMark;
import dev.nowait.files.table.DurationUnit;
import dev.nowait.files.table.ReadOptions;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Refusal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The file that {@code solve} and {@code send} read, and the flags that say how. */
final class InputOptions {
    private static final Path STANDARD_INPUT = Path.of("-");

    @Parameters(
            paramLabel = "FILE",
            description = "Batches as JSON or JSON Lines, an order table as CSV or Excel, or a benchmark file;"
                    + " - for standard input.")
    Path file = STANDARD_INPUT;

    @Option(
            names = "--line",
            paramLabel = "ID",
            description = "The line of a table or an instance (default: its name). Of events, take only this line's.")
    @Nullable
    String line;

    @Option(
            names = "--start",
            paramLabel = "TIME",
            description = "The plan's start, such as 2026-01-05T06:00, for batches with no asOf (default: now).")
    @Nullable
    String start;

    @Option(
            names = "--instance",
            paramLabel = "NAME",
            description = "The benchmark instance, by name or position from 1.")
    @Nullable
    String instance;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The workbook's sheet, by name or position from 1.")
    @Nullable
    String sheet;

    @Option(
            names = "--unit",
            paramLabel = "UNIT",
            description = "seconds (default), minutes, hours or days, for columns whose header names no unit.")
    @Nullable
    String unit;

    @Option(
            names = "--stages",
            paramLabel = "COLUMN",
            split = ",",
            description = "The columns that are stages (default: all but the id, family, release, due and weight).")
    List<String> stages = new ArrayList<>();

    @Option(names = "--ignore", paramLabel = "COLUMN", description = "A column to leave out; may be repeated.")
    List<String> ignored = new ArrayList<>();

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "The time zone of times with no offset, such as Europe/Berlin (default: this computer's).")
    @Nullable
    ZoneId zone;

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            description = "dmy, mdy or ymd, for a date such as 03/04/2026.")
    @Nullable
    DateOrder dateOrder;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma, for a number such as 1,234.")
    @Nullable
    DecimalMark decimal;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The encoding of a file with no byte-order mark (default: UTF-8, else Windows-1252).")
    @Nullable
    Charset encoding;

    /** The file's batches. What had to be assumed is told on standard error. */
    List<Batch> read() {
        ReadOptions options = new ReadOptions(
                line,
                start == null ? null : instant(start),
                instance,
                sheet,
                encoding,
                unit == null ? null : durationUnit(unit),
                decimal,
                dateOrder,
                zone,
                stages,
                ignored,
                Stderr::note);
        return file.equals(STANDARD_INPUT)
                ? BatchFiles.read(System.in, "stdin", options)
                : BatchFiles.read(file, options);
    }

    ZoneId zone() {
        return Objects.requireNonNullElse(zone, ZoneId.systemDefault());
    }

    private static DurationUnit durationUnit(String word) {
        DurationUnit named = DurationUnit.named(word);
        if (named == null) {
            throw new Refusal("--unit " + word + " is not known; give seconds, minutes, hours or days");
        }
        return named;
    }

    private Instant instant(String written) {
        String text = written.strip().replace(' ', 'T').toUpperCase(Locale.ROOT);
        try {
            if (!text.contains("T")) {
                return LocalDate.parse(text).atStartOfDay(zone()).toInstant();
            }
            if (text.matches(".*T.*[-+Z].*")) {
                return OffsetDateTime.parse(text).toInstant();
            }
            LocalDateTime local = LocalDateTime.parse(text);
            List<ZoneOffset> offsets = zone().getRules().getValidOffsets(local);
            if (offsets.size() != 1) {
                throw new Refusal("--start " + written + " falls in a clock change in " + zone() + "; add its offset");
            }
            return local.toInstant(offsets.get(0));
        } catch (DateTimeException e) {
            throw new Refusal("--start " + written + " is not a time such as 2026-01-05T06:00 or 2026-01-05T06:00Z", e);
        }
    }
}
