package dev.nowait.shop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The calendar of each kind of work on each machine. Those to which the same stops apply share one. Thread-safe. */
public final class Calendars {
    private final Map<List<@Nullable String>, List<Span>> downtimesByOwner = new HashMap<>();
    private final Map<List<@Nullable String>, WorkingHours> hoursByOwner = new HashMap<>();
    private final Map<List<List<@Nullable String>>, Calendar> shared = new HashMap<>();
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
}
