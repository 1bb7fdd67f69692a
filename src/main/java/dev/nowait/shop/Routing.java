package dev.nowait.shop;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An order compiled for one line: a claim for each step, and the lags that tie the steps together. This is the only class
 * that knows what an operation's fields mean. Immutable.
 */
public final class Routing {
    private static final long FOLLOWED = -1;

    private static final Equipment NO_LINE = Equipment.flowLine(List.of(), List.of());

    private final Order order;
    private final Claim[] claims;
    private final List<List<Lag>> lags = new ArrayList<>();

    /** The time from a step's end to the order's, if no other step follows it. */
    private final long[] tails;

    private final long[] entries;
    private final long length;
    private final long release;
    private final Set<Feature> features = EnumSet.noneOf(Feature.class);

    Routing(Order order, Equipment equipment) {
        this.order = order;
        claims = new Claim[order.operations().size()];
        tails = new long[claims.length];
        entries = new long[claims.length];
        long end = 0;
        for (int step = 0; step < claims.length; step++) {
            Operation operation = order.operations().get(step);
            claims[step] = claim(operation, equipment);
            tails[step] = operation.transferSeconds();
            lags.add(step == 0 ? List.of() : List.of(lagInto(step, operation)));
            for (Lag lag : lags.get(step)) {
                entries[step] =
                        Math.max(entries[step], (lag.fromEnd() ? exit(lag.step()) : entries[lag.step()]) + lag.least());
                tails[lag.step()] = lag.fromEnd() ? FOLLOWED : tails[lag.step()];
            }
            end = Math.max(end, exit(step) + tails[step]);
        }
        length = end;
        long given = order.releaseAt() == null ? Long.MIN_VALUE : Seconds.ceil(order.releaseAt());
        Long maxEarly = equipment.maxEarlySeconds();
        release = maxEarly == null || order.dueAt() == null
                ? given
                : Math.max(given, Seconds.ceil(order.dueAt()) - maxEarly - length);
    }

    /** Compiled for no line: it has its times and lags, but only the machines that it names. */
    public static Routing alone(Order order) {
        return new Routing(order, NO_LINE);
    }

    private Claim claim(Operation operation, Equipment equipment) {
        List<String> machines = equipment.machinesOf(operation.stage());
        long[] ownSeconds = null;
        if (!operation.machines().isEmpty()) {
            machines = operation.machines().stream().map(MachineChoice::name).toList();
            ownSeconds = operation.machines().stream()
                    .mapToLong(choice -> Objects.requireNonNullElse(choice.seconds(), operation.seconds()))
                    .toArray();
        }
        note(Feature.CHOICE_OF_MACHINES, machines.size() > 1);
        note(Feature.STRETCHES, operation.maxSeconds() != null);
        long stretchLimit = Objects.requireNonNullElse(operation.maxSeconds(), 0L);
        return new Claim(operation.stage(), machines, operation.seconds(), ownSeconds, stretchLimit);
    }

    private Lag lagInto(int step, Operation operation) {
        Long offset = operation.offsetSeconds();
        Operation before = order.operations().get(step - 1);
        note(Feature.BRANCHES, offset != null);
        note(Feature.WAITS, before.maxWaitSeconds() > 0);
        return offset != null
                ? new Lag(0, false, offset, offset)
                : new Lag(step - 1, true, before.transferSeconds(), before.transferSeconds() + before.maxWaitSeconds());
    }

    private void note(Feature feature, boolean present) {
        if (present) {
            features.add(feature);
        }
    }

    public Order order() {
        return order;
    }

    public Set<Feature> features() {
        return Collections.unmodifiableSet(features);
    }

    public int steps() {
        return claims.length;
    }

    public Claim claim(int step) {
        return claims[step];
    }

    /** Those that bound this step's start. Each counts from an earlier step. */
    public List<Lag> lags(int step) {
        return lags.get(step);
    }

    /** Whether no step follows this one's end, so that the order may end with it. */
    public boolean isFinal(int step) {
        return tails[step] != FOLLOWED;
    }

    /** The time from a final step's end to the order's. */
    public long tail(int step) {
        return tails[step];
    }

    /** The least time from the order's start to a step's start. */
    public long entry(int step) {
        return entries[step];
    }

    public long exit(int step) {
        return entries[step] + claims[step].shortest();
    }

    /** The least time from the order's start to its end. */
    public long length() {
        return length;
    }

    /** No way to run the order takes longer than this. */
    public long longest() {
        long seconds = 0;
        for (int step = 0; step < claims.length; step++) {
            seconds += claims[step].longest() + Math.max(0, tails[step]);
            for (Lag lag : lags(step)) {
                seconds += lag.most();
            }
        }
        return seconds;
    }

    /** The epoch second before which the order may not start, by its release or so as not to end too early. */
    public long release() {
        return release;
    }

    /** The starts that a step's lags allow, if the earlier steps have these places. Not for the first step. */
    public Span window(int step, List<PlacedOperation> placed) {
        long earliest = Long.MIN_VALUE;
        long latest = Long.MAX_VALUE;
        for (Lag lag : lags(step)) {
            long origin = lag.origin(placed.get(lag.step()));
            earliest = Math.max(earliest, origin + lag.least());
            latest = Math.min(latest, origin + lag.most());
        }
        return new Span(earliest, latest);
    }

    /** Whether one step's start or end cannot come after another's. */
    public boolean precedes(int step, boolean ends, int laterStep, boolean laterEnds) {
        if (laterStep >= claims.length) {
            return false;
        }
        boolean[] startsBefore = new boolean[laterStep + 1];
        startsBefore[laterStep] = true;
        boolean precedes = step == laterStep && !ends && laterEnds;
        for (int each = laterStep; each > step; each--) {
            for (Lag lag : startsBefore[each] ? lags(each) : List.<Lag>of()) {
                startsBefore[lag.step()] = true;
                precedes |= lag.step() == step && (lag.fromEnd() || !ends);
            }
        }
        return precedes;
    }

    /** The step with which the order ends; of several, the first. */
    public int lastStep(List<PlacedOperation> placed) {
        int last = claims.length - 1;
        for (int step = last; step >= 0; step--) {
            boolean later = isFinal(step)
                    && placed.get(step).end() + tails[step] >= placed.get(last).end() + tails[last];
            last = later ? step : last;
        }
        return last;
    }

    public Placement placement(List<PlacedOperation> placed) {
        int last = lastStep(placed);
        return new Placement(placed, placed.get(last).end() + tails[last]);
    }

    /** The order run from {@code start} with no wait, stretch or changeover: on these machines, or on its first choice. */
    public Placement unhindered(long start, @Nullable String[] machines) {
        List<PlacedOperation> placed = new ArrayList<>(claims.length);
        for (int step = 0; step < claims.length; step++) {
            Claim claim = claims[step];
            String given = machines[step];
            String machine = given != null ? given : claim.machines().get(0);
            long time = step == 0 ? start : window(step, placed).start();
            placed.add(new PlacedOperation(claim.stage(), machine, time, time + claim.secondsOn(machine), 0));
        }
        return placement(placed);
    }

    public Placement unhindered(long start) {
        return unhindered(start, new String[claims.length]);
    }

    /** Whether the order's own rules allow these machines and times. */
    public boolean allows(Placement placement) {
        List<PlacedOperation> placed = placement.operations();
        boolean allowed = placed.size() == claims.length;
        for (int step = 0; allowed && step < claims.length; step++) {
            Claim claim = claims[step];
            PlacedOperation one = placed.get(step);
            allowed = one.stage().equals(claim.stage())
                    && claim.machines().contains(one.machine())
                    && one.seconds() >= claim.secondsOn(one.machine())
                    && one.seconds() <= claim.longestOn(one.machine())
                    && (step == 0 || window(step, placed).reaches(one.start()));
        }
        return allowed && placement(placed).end() == placement.end();
    }
}
