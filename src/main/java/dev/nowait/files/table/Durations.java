package dev.nowait.files.table;

import dev.nowait.line.event.Limits;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a table's durations as whole seconds: {@code 90}, {@code 1,5}, {@code 1:30:00}, {@code 1 h 30 min}. */
record Durations(Numbers numbers, ReadOptions options, Notes notes) {
    /** With the days that Python writes, and the AM or PM that a spreadsheet adds when it takes this for a time. */
    private static final Pattern CLOCK = Pattern.compile(
            "(?i)(?:(\\d{1,4}) days?,? )?(\\d{1,6}):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d{1,9})?))?(?:\\h?([ap])m)?");

    private static final Pattern PART = Pattern.compile("\\G(\\d[\\d.,]*+)\\h*+(\\p{L}++\\.?)\\h*+");
    private static final Pattern ISO_PREFIX = Pattern.compile("^PT(?=\\d)");

    /** Finer digits are the noise of binary fractions, as in 0.166666666666667 hours. */
    private static final int EXACT_DIGITS = 6;

    /** Whether the text is a duration in any column, as 1:30:00 and 10 min are. */
    static boolean hasOwnUnit(String cell) {
        return CLOCK.matcher(cell).matches() || !parts(cell).isEmpty();
    }

    /** The amounts and units of a text such as "1 h 30 min", or none if it holds anything else. */
    private static List<MatchResult> parts(String cell) {
        String text = ISO_PREFIX.matcher(cell).replaceFirst("");
        List<MatchResult> parts = PART.matcher(text)
                .results()
                .takeWhile(part -> DurationUnit.named(part.group(2)) != null)
                .toList();
        return parts.stream().anyMatch(part -> part.end() == text.length()) ? parts : List.of();
    }

    long read(Row row, Column column) {
        BigDecimal exact = exactSeconds(row, column).setScale(EXACT_DIGITS, RoundingMode.HALF_UP);
        if (exact.signum() < 0) {
            throw column.refusal(row, "is negative; a duration takes 0 seconds or more");
        }
        BigDecimal whole = exact.setScale(0, RoundingMode.CEILING);
        if (whole.compareTo(BigDecimal.valueOf(Limits.DURATION_SECONDS)) > 0) {
            throw column.refusal(row, "is longer than the limit of 366 days; check the unit");
        }
        if (whole.compareTo(exact) != 0) {
            notes.add(column, row, "is rounded up to whole seconds");
        }
        return whole.longValueExact();
    }

    BigDecimal exactSeconds(Row row, Column column) {
        Cell cell = column.cell(row);
        return switch (cell) {
            case Cell.Clock clock -> timeCell(clock, row, column);
            case Cell.Amount amount ->
                (amount.unit() != null ? amount.unit() : unit(row, column)).inSeconds(amount.value());
            case Cell.Date _ ->
                throw column.refusal(
                        row,
                        "is a date, not a duration; format the cell as a number or as [h]:mm:ss, or"
                                + " leave the column out with --ignore " + Words.quote(column.label()));
            default -> textCell(cell, row, column);
        };
    }

    private BigDecimal textCell(Cell cell, Row row, Column column) {
        BigDecimal number = numbers.read(cell.text(), row, column);
        if (number != null) {
            return unit(row, column).inSeconds(number);
        }
        Matcher clock = CLOCK.matcher(cell.text());
        return clock.matches() ? clockSeconds(clock, row, column) : sumOfParts(cell.text(), row, column);
    }

    /** Excel stores a typed 1:30 as an hour and a half, whatever the header says. */
    private BigDecimal timeCell(Cell.Clock clock, Row row, Column column) {
        long minutes = clock.seconds().longValue() / 60;
        boolean showsHours = minutes > 0 && clock.text().matches("0?" + minutes / 60 + ":0?" + minutes % 60);
        if (showsHours && column.clockUnit() == DurationUnit.MINUTES) {
            throw column.refusal(row, "is stored as h:mm, not as mm:ss; type it with the hours, as 0:" + clock.text());
        }
        if (showsHours && column.clockUnit() == null && namedUnit(column) != DurationUnit.HOURS) {
            notes.add(column, row, "is read as h:mm, as Excel stores it; type minutes and seconds as 0:mm:ss");
        }
        return clock.seconds();
    }

    private DurationUnit unit(Row row, Column column) {
        DurationUnit named = namedUnit(column);
        if (named == null) {
            notes.add(
                    column,
                    row,
                    "is read as seconds, since the header names no known unit; --unit minutes sets another");
        }
        return Objects.requireNonNullElse(named, DurationUnit.SECONDS);
    }

    private @Nullable DurationUnit namedUnit(Column column) {
        return column.unit() != null ? column.unit() : options.unit();
    }

    private BigDecimal clockSeconds(Matcher clock, Row row, Column column) {
        long first = Long.parseLong(clock.group(2));
        long second = Long.parseLong(clock.group(3));
        boolean marked = clock.group(1) != null || clock.group(4) != null || clock.group(5) != null;
        if (!marked && column.clockUnit() == DurationUnit.MINUTES) {
            return BigDecimal.valueOf(first * 60 + second);
        }
        if (!marked && column.clockUnit() == null && namedUnit(column) != DurationUnit.HOURS) {
            throw column.refusal(
                    row,
                    ("could be h:mm or mm:ss; write it as h:mm:ss, or name the column \"%1$s (h:mm)\""
                                    + " or \"%1$s (mm:ss)\"")
                            .formatted(column.name()));
        }
        long hours =
                clock.group(5) == null ? first : first % 12 + (clock.group(5).equalsIgnoreCase("p") ? 12 : 0);
        long days = clock.group(1) == null ? 0 : Long.parseLong(clock.group(1));
        BigDecimal seconds =
                new BigDecimal(clock.group(4) == null ? "0" : clock.group(4).replace(',', '.'));
        return seconds.add(BigDecimal.valueOf(((days * 24 + hours) * 60 + second) * 60));
    }

    private BigDecimal sumOfParts(String cell, Row row, Column column) {
        List<MatchResult> parts = parts(cell);
        if (parts.isEmpty() || !parts.stream().allMatch(part -> Numbers.isNumber(part.group(1)))) {
            throw column.refusal(
                    row,
                    "is not a duration; write a number or h:mm:ss, or empty the cell. If the column holds no durations,"
                            + " give " + Role.ATTRIBUTE.flagFor(column) + " or " + Role.IGNORED.flagFor(column));
        }
        return parts.stream()
                .map(part -> Objects.requireNonNull(DurationUnit.named(part.group(2)))
                        .inSeconds(Objects.requireNonNull(numbers.read(part.group(1), row, column))))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
