package dev.nowait.shop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The calendar of each kind of work on each machine. Those to which the same stops apply share one. Its own methods take
 * epoch seconds. Thread-safe.
 */
public final class Calendars {
    private final Map<List<@Nullable String>, List<Span>> downtimesByOwner = new HashMap<>();
    private final Map<List<@Nullable String>, WorkingHours> hoursByOwner = new HashMap<>();
    private final Map<List<List<@Nullable String>>, Calendar> shared = new HashMap<>();
    private final Map<String, Map<String, Calendar>> byStageAndMachine = new ConcurrentHashMap<>();
    private final long origin;

    public Calendars(List<Downtime> downtimes, List<WorkingHours> hours, long origin) {
        this.origin = origin;
        for (Downtime downtime : downtimes) {
            if (downtime.start().isBefore(downtime.end())) {
                downtimesByOwner
                        .computeIfAbsent(
                                Arrays.asList(downtime.stage(), downtime.machine()), owner -> new ArrayList<>())
                        .add(Span.of(downtime));
            }
        }
        for (WorkingHours each : hours) {
            hoursByOwner.put(Arrays.asList(each.stage(), each.machine()), each);
        }
    }

    Calendars downtimesAlone() {
        Calendars part = new Calendars(List.of(), List.of(), origin);
        part.downtimesByOwner.putAll(downtimesByOwner);
        return part;
    }

    Calendars withoutWholeLine() {
        Calendars rest = new Calendars(List.of(), List.of(), origin);
        rest.downtimesByOwner.putAll(downtimesByOwner);
        rest.hoursByOwner.putAll(hoursByOwner);
        rest.downtimesByOwner.remove(Arrays.asList(null, null));
        rest.hoursByOwner.remove(Arrays.asList(null, null));
        return rest;
    }

    /** Null for the stage gives what stops all the machine's work; null for both, what stops the whole line. */
    public Calendar of(@Nullable String stage, @Nullable String machine) {
        Set<List<@Nullable String>> owners = new LinkedHashSet<>();
        owners.add(Arrays.asList(null, null));
        owners.add(Arrays.asList(stage, null));
        owners.add(Arrays.asList(null, machine));
        owners.add(Arrays.asList(stage, machine));
        return of(owners);
    }

    /** The times at which anything is stopped. */
    Calendar ofAny() {
        Set<List<@Nullable String>> owners = new LinkedHashSet<>(downtimesByOwner.keySet());
        owners.addAll(hoursByOwner.keySet());
        return of(owners);
    }

    private synchronized Calendar of(Set<List<@Nullable String>> candidates) {
        List<List<@Nullable String>> owners = new ArrayList<>();
        for (List<@Nullable String> owner : candidates) {
            if (downtimesByOwner.containsKey(owner) || hoursByOwner.containsKey(owner)) {
                owners.add(owner);
            }
        }
        Calendar calendar = shared.get(owners);
        if (calendar == null) {
            List<Span> downtimes = new ArrayList<>();
            List<WorkingHours> hours = new ArrayList<>();
            for (List<@Nullable String> owner : owners) {
                downtimes.addAll(downtimesByOwner.getOrDefault(owner, List.of()));
                if (hoursByOwner.containsKey(owner)) {
                    hours.add(hoursByOwner.get(owner));
                }
            }
            calendar = new Calendar(downtimes, hours, origin);
            shared.put(owners, calendar);
        }
        return calendar;
    }

    private Calendar ofWork(String stage, String machine) {
        return byStageAndMachine
                .computeIfAbsent(stage, unseen -> new ConcurrentHashMap<>())
                .computeIfAbsent(machine, unseen -> of(stage, machine));
    }

    /** The first stop that work between these times overlaps, or null. */
    public @Nullable Span stopIn(String stage, String machine, long from, long to) {
        if (downtimesByOwner.isEmpty() && hoursByOwner.isEmpty()) {
            return null;
        }
        Calendar calendar = ofWork(stage, machine);
        long clearance = calendar.clearance(from - origin, to - origin);
        return clearance == 0 ? null : new Span(origin + calendar.nextStop(from - origin), from + clearance);
    }

    /** How much later such work must be to clear that stop, or 0. */
    public long clearance(String stage, String machine, long from, long to) {
        Span stop = stopIn(stage, machine, from, to);
        return stop == null ? 0 : stop.end() - from;
    }

    /** When so many seconds of work are done that pause for each stop. */
    public long endOfWork(String stage, String machine, long start, long seconds) {
        long time = start;
        long left = seconds;
        for (Span stop; left > 0 && (stop = stopIn(stage, machine, time, time + left)) != null; time = stop.end()) {
            left -= Math.max(0, stop.start() - time);
        }
        return time + left;
    }

    /** The parts of an operation in which it stands still. */
    public List<Span> pauses(PlacedOperation placed) {
        List<Span> pauses = new ArrayList<>();
        long time = placed.start();
        long end = placed.end();
        for (Span stop; time < end && (stop = stopIn(placed.stage(), placed.machine(), time, end)) != null; ) {
            pauses.add(new Span(Math.max(time, stop.start()), Math.min(end, stop.end())));
            time = stop.end();
        }
        return pauses;
    }

    /** The seconds of an operation in which it does not. */
    public long secondsAtWork(PlacedOperation placed) {
        long seconds = placed.seconds();
        for (Span pause : pauses(placed)) {
            seconds -= pause.end() - pause.start();
        }
        return seconds;
    }
}
