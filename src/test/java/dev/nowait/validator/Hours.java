package dev.nowait.validator;

import dev.nowait.line.event.LineSetup;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Shift;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** When work can be done: outside the downtimes, and within the shifts. */
final class Hours {
    /** A downtime in whole seconds. */
    record Stop(@Nullable String stage, @Nullable String machine, long start, long end) {
        boolean hits(String work, String onMachine, long from, long to) {
            return from < end && start < to && applies(stage, work) && applies(machine, onMachine);
        }
    }

    /** The shifts of the line, of one stage or of one machine. */
    private record Roster(@Nullable String stage, @Nullable String machine, List<Shift> shifts) {}

    final List<Stop> stops;
    private final ZoneId zone;
    private final List<Roster> rosters;

    Hours(LineSetup setup, Collection<Downtime> others) {
        stops = Stream.concat(setup.downtimes().stream(), others.stream())
                .filter(down -> down.start().isBefore(down.end()))
                .map(down ->
                        new Stop(down.stage(), down.machine(), down.start().getEpochSecond(), Rules.up(down.end())))
                .sorted(Comparator.comparingLong(Stop::start))
                .toList();
        zone = setup.zone() == null ? ZoneOffset.UTC : setup.zone();
        rosters = setup.shifts().stream()
                .collect(Collectors.groupingBy(shift -> Arrays.asList(shift.stage(), shift.machine())))
                .values()
                .stream()
                .map(shifts -> new Roster(shifts.get(0).stage(), shifts.get(0).machine(), shifts))
                .toList();
    }

    /** A later time before which the work cannot begin, or {@code from} if it can be done as it is. */
    long nextTry(String stage, String machine, long from, long to) {
        for (Stop stop : stops) {
            if (stop.hits(stage, machine, from, to)) {
                return stop.end;
            }
        }
        return nextShift(stage, machine, from, to);
    }

    /** As {@link #nextTry}, for the shifts alone. */
    long nextShift(String stage, String machine, long from, long to) {
        long next = from;
        for (Roster roster : rosters) {
            if (applies(roster.stage, stage) && applies(roster.machine, machine)) {
                next = Math.max(next, nextShift(roster.shifts, from, to));
            }
        }
        return next;
    }

    /** When work ends that pauses for each downtime. */
    long endOfWork(String stage, String machine, long start, long seconds) {
        long time = start;
        long left = seconds;
        for (Stop stop : stops) {
            if (left > 0 && stop.hits(stage, machine, time, time + left)) {
                left -= Math.max(0, stop.start - time);
                time = stop.end;
            }
        }
        return time + left;
    }

    private long nextShift(List<Shift> shifts, long from, long to) {
        LocalDate tooLate = date(to).plusDays(1);
        List<long[]> spans = new ArrayList<>();
        for (LocalDate day = date(from).minusDays(1); day.isBefore(tooLate); day = day.plusDays(1)) {
            Shift.Day name = Shift.Day.valueOf(day.getDayOfWeek().name().substring(0, 3));
            for (Shift shift : shifts) {
                LocalDate last = shift.to().isAfter(shift.from()) ? day : day.plusDays(1);
                if (shift.days().isEmpty() || shift.days().contains(name)) {
                    spans.add(new long[] {second(day, shift.from()), second(last, shift.to())});
                }
            }
        }
        spans.removeIf(span -> span[1] < from);
        spans.sort(Comparator.comparingLong(span -> span[0]));
        long coveredUntil = from;
        for (long[] span : spans) {
            if (span[0] > coveredUntil) {
                return span[0];
            }
            coveredUntil = Math.max(coveredUntil, span[1]);
            if (coveredUntil >= to) {
                return from;
            }
        }
        return second(date(from).plusDays(1), LocalTime.MIDNIGHT);
    }

    private LocalDate date(long second) {
        return LocalDate.ofInstant(Instant.ofEpochSecond(second), zone);
    }

    private long second(LocalDate day, LocalTime time) {
        return day.atTime(time).atZone(zone).toEpochSecond();
    }

    private static boolean applies(@Nullable String named, String actual) {
        return named == null || named.equals(actual);
    }
}
