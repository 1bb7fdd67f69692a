package dev.nowait.shop;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The shifts of a machine, a stage or, with neither, the whole line. */
public record WorkingHours(@Nullable String stage, @Nullable String machine, List<Shift> shifts, ZoneId zone) {

    static List<WorkingHours> of(List<Shift> shifts, ZoneId zone) {
        Map<List<@Nullable String>, WorkingHours> byOwner = new LinkedHashMap<>();
        for (Shift shift : shifts) {
            List<@Nullable String> owner = Arrays.asList(shift.stage(), shift.machine());
            WorkingHours hours = byOwner.get(owner);
            if (hours == null) {
                hours = new WorkingHours(shift.stage(), shift.machine(), new ArrayList<>(), zone);
                byOwner.put(owner, hours);
            }
            hours.shifts.add(shift);
        }
        return List.copyOf(byOwner.values());
    }

    /** The whole of each time between two shifts that overlaps this span of epoch seconds, in order. */
    public List<Span> closedIn(long from, long to) {
        List<Span> open = new ArrayList<>();
        long lastDay = Math.floorDiv(to, Seconds.DAY) + 9;
        for (long day = Math.floorDiv(from, Seconds.DAY) - 9; day <= lastDay; day++) {
            LocalDate date = LocalDate.ofEpochDay(day);
            for (Shift shift : shifts) {
                if (shift.beginsOn(date)) {
                    LocalDate lastDate = shift.to().isAfter(shift.from()) ? date : date.plusDays(1);
                    open.add(new Span(second(date, shift.from()), second(lastDate, shift.to())));
                }
            }
        }
        Collections.sort(open);
        List<Span> closed = new ArrayList<>();
        long openUntil = open.get(0).end();
        for (Span shift : open) {
            if (shift.start() > openUntil && shift.start() > from && openUntil <= to) {
                closed.add(new Span(openUntil, shift.start()));
            }
            openUntil = Math.max(openUntil, shift.end());
        }
        return closed;
    }

    /** A time that the clocks skip counts as an hour later, and one that they repeat as its first occurrence. */
    private long second(LocalDate date, LocalTime time) {
        return date.atTime(time).atZone(zone).toEpochSecond();
    }
}
