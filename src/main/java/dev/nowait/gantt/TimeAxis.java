package dev.nowait.gantt;

import static java.time.temporal.ChronoUnit.DAYS;
import static java.time.temporal.ChronoUnit.HOURS;
import static java.time.temporal.ChronoUnit.MINUTES;
import static java.time.temporal.ChronoUnit.MONTHS;
import static java.time.temporal.ChronoUnit.SECONDS;
import static java.time.temporal.ChronoUnit.YEARS;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Maps the epoch seconds {@code from} to {@code to} onto a stretch of the picture, with ticks at round times in a zone. */
record TimeAxis(long from, long to, double left, double width, ZoneId zone) {
    private static final double TICK_SPACING = 84;
    private static final List<Step> STEPS = Stream.of(
                    Step.each(SECONDS, "HH:mm:ss", "d MMM uuuu", 1, 2, 5, 10, 15, 30),
                    Step.each(MINUTES, "HH:mm", "d MMM uuuu", 1, 2, 5, 10, 15, 30),
                    Step.each(HOURS, "HH:mm", "d MMM uuuu", 1, 2, 3, 6, 12),
                    Step.each(DAYS, "d MMM", "uuuu", 1, 2, 7, 14),
                    Step.each(MONTHS, "MMM", "uuuu", 1, 2, 3, 6),
                    Step.each(YEARS, "uuuu", "", 1, 2, 5, 10, 50, 100, 1_000, 10_000, 100_000))
            .flatMap(List::stream)
            .toList();

    /** A mark on the axis; {@code context} is the date or year, and empty while that stays the same. */
    record Tick(double x, String label, String context) {}

    /** Times outside the axis are drawn at its nearer end. */
    double x(Instant time) {
        double share = (time.getEpochSecond() - from) / (double) (to - from);
        return left + width * Math.clamp(share, 0, 1);
    }

    List<Tick> ticks() {
        double least = (to - from) * TICK_SPACING / width;
        Step step = STEPS.stream()
                .filter(candidate -> candidate.seconds() >= least)
                .findFirst()
                .orElse(STEPS.getLast());
        LocalDateTime first = LocalDateTime.ofInstant(Instant.ofEpochSecond(from), zone);
        // The clocks may go back, so a time later than the last one shown can still lie on the axis.
        LocalDateTime last =
                LocalDateTime.ofInstant(Instant.ofEpochSecond(to), zone).plusHours(1);
        Map<Instant, LocalDateTime> times = new TreeMap<>();
        for (var time = step.floor(first.minusHours(1));
                !time.isAfter(last);
                time = time.plus(step.amount(), step.unit())) {
            for (Instant instant : instants(time, step)) {
                if (instant.getEpochSecond() >= from && instant.getEpochSecond() <= to) {
                    times.put(instant, time);
                }
            }
        }
        List<Tick> ticks = new ArrayList<>();
        String previous = "";
        for (var time : times.entrySet()) {
            String context = step.context().format(time.getValue());
            ticks.add(new Tick(
                    x(time.getKey()), step.label().format(time.getValue()), context.equals(previous) ? "" : context));
            previous = context;
        }
        return ticks;
    }

    /** With its offset, which is Z in UTC. */
    String written(Instant time) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time.atZone(zone));
    }

    /** An hour that the clocks repeat has its ticks twice, if there is room, and one that they skip has none. */
    private List<Instant> instants(LocalDateTime time, Step step) {
        if (step.unit().isDateBased()) {
            return List.of(time.atZone(zone).toInstant());
        }
        return zone.getRules().getValidOffsets(time).stream()
                .limit(step.seconds() > 3_600 ? 1 : 2)
                .map(time::toInstant)
                .toList();
    }

    private record Step(int amount, ChronoUnit unit, DateTimeFormatter label, DateTimeFormatter context) {
        /** A Monday and a 1 January, so that weeks, quarters and centuries all start where people expect. */
        private static final LocalDateTime ORIGIN = LocalDate.of(1900, 1, 1).atStartOfDay();

        static List<Step> each(ChronoUnit unit, String label, String context, int... amounts) {
            return Arrays.stream(amounts)
                    .mapToObj(amount -> new Step(
                            amount,
                            unit,
                            DateTimeFormatter.ofPattern(label, Locale.ENGLISH),
                            DateTimeFormatter.ofPattern(context, Locale.ENGLISH)))
                    .toList();
        }

        long seconds() {
            return amount * unit.getDuration().toSeconds();
        }

        LocalDateTime floor(LocalDateTime time) {
            return ORIGIN.plus(Math.floorDiv(unit.between(ORIGIN, time), amount) * amount, unit);
        }
    }
}
