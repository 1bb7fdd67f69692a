package dev.nowait.shop;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/** The timeline of each of a line's machines. Not thread-safe. */
public final class Timelines {
    private final Shop shop;
    private final Map<String, Timeline> byMachine = new LinkedHashMap<>();

    /** No machine has been used. */
    public Timelines(Shop shop) {
        this.shop = shop;
    }

    public Shop shop() {
        return shop;
    }

    /** Work in the past may lie on a machine that the line no longer has. */
    public Timeline of(String machine) {
        Timeline timeline = byMachine.get(machine);
        if (timeline == null) {
            timeline = new Timeline(shop, machine);
            byMachine.put(machine, timeline);
        }
        return timeline;
    }

    public Timeline of(Use use) {
        return of(use.placed().machine());
    }

    public void add(Use use) {
        of(use).add(use);
    }

    /** Those that have been asked for. */
    public Collection<Timeline> all() {
        return byMachine.values();
    }
}
