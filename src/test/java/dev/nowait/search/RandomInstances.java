package dev.nowait.search;

import dev.nowait.search.flow.Delays;
import dev.nowait.search.flow.Fidelity;
import dev.nowait.search.flow.FlowProblem;
import dev.nowait.search.run.Budget;
import dev.nowait.search.run.Observer;
import dev.nowait.search.run.Ranking;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Cost;
import dev.nowait.shop.Criterion;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Equipment;
import dev.nowait.shop.Floor;
import dev.nowait.shop.Goal;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Job;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.shop.Shop;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded instances with any mix of features, from durations of a few seconds, full of ties, to months. */
public final class RandomInstances {
    public enum Feature {
        STARTED_WORK,
        TWINS,
        CHANGEOVERS,
        TRANSFERS,
        WEIGHTS,
        RELEASES,
        DOWNTIMES,
        SKIPS
    }

    /** The features that leave the delays exact. */
    public static final Set<Feature> FAST = EnumSet.range(Feature.STARTED_WORK, Feature.WEIGHTS);

    public static final Set<Feature> ALL = EnumSet.allOf(Feature.class);

    private static final int[] LONGEST_DURATIONS = {3, 100, 100, 50_000, 2_000_000, 31_622_400};

    private final SplittableRandom random;
    private final Set<Feature> features;
    private final List<String> stages;
    private final int longest;
    private final long horizon;

    private RandomInstances(SplittableRandom random, int size, Set<Feature> features, boolean fast) {
        this.random = random;
        this.features = features;
        stages = IntStream.range(0, random.nextInt(1, 6)).mapToObj(k -> "s" + k).toList();
        // The longest durations make the delays inexact, which takes an instance off the fast path.
        longest = LONGEST_DURATIONS[random.nextInt(LONGEST_DURATIONS.length - (fast ? 1 : 0))];
        horizon = (long) longest * Math.max(1, size);
    }

    /** An instance with a random part of the allowed features. */
    public static Instance someOf(Set<Feature> allowed, long seed, int size, Criterion criterion) {
        SplittableRandom random = new SplittableRandom(seed);
        Set<Feature> features = EnumSet.copyOf(allowed);
        features.removeIf(feature -> random.nextBoolean());
        return new RandomInstances(random, size, features, FAST.containsAll(allowed)).build(size, criterion);
    }

    public static Instance allOf(Set<Feature> features, long seed, int size, Criterion criterion) {
        return new RandomInstances(new SplittableRandom(seed), size, features, FAST.containsAll(features))
                .build(size, criterion);
    }

    private Instance build(int size, Criterion criterion) {
        Shop shop = new Shop(Equipment.flowLine(stages, changeovers()), downtimes(), 0);
        Floor floor = new Floor(shop);
        if (features.contains(Feature.STARTED_WORK)) {
            floor.occupy(shop.job(shop.equipment().routing(order())), -random.nextInt(longest));
        }
        List<Job> jobs = new ArrayList<>();
        while (jobs.size() < size) {
            boolean twin = !jobs.isEmpty() && sometimes(Feature.TWINS);
            jobs.add(
                    twin
                            ? jobs.get(random.nextInt(jobs.size()))
                            : shop.job(shop.equipment().routing(order())));
        }
        return new Instance(floor, jobs, Goal.of(criterion));
    }

    private Order order() {
        List<Operation> operations = new ArrayList<>();
        int kept = random.nextInt(stages.size());
        for (int stage = 0; stage < stages.size(); stage++) {
            if (stage == kept || !sometimes(Feature.SKIPS)) {
                long transfer = sometimes(Feature.TRANSFERS) ? random.nextInt(3 * longest) : 0;
                operations.add(new Operation(stages.get(stage), random.nextInt(longest + 1), transfer));
            }
        }
        return new Order(
                "order",
                random.nextInt(6) == 0 ? null : family(),
                sometimes(Feature.RELEASES) ? time() : null,
                random.nextInt(5) > 0 ? time() : null,
                sometimes(Feature.WEIGHTS) ? random.nextInt(1, random.nextBoolean() ? 4 : 1_001) : 1,
                operations);
    }

    private List<Changeover> changeovers() {
        List<Changeover> changeovers = new ArrayList<>();
        for (int entry = 0; entry < 20; entry++) {
            if (sometimes(Feature.CHANGEOVERS)) {
                String from = random.nextInt(4) == 0 ? Changeover.ANY : family();
                changeovers.add(new Changeover(stage(), from, family(), random.nextInt(4 * longest)));
            }
        }
        return changeovers;
    }

    private List<Downtime> downtimes() {
        List<Downtime> downtimes = new ArrayList<>();
        for (int entry = 0; entry < 8; entry++) {
            if (sometimes(Feature.DOWNTIMES)) {
                Instant start = time();
                String stage = random.nextInt(4) == 0 ? null : stage();
                downtimes.add(new Downtime(stage, start, start.plusSeconds(1L + random.nextInt(longest))));
            }
        }
        return downtimes;
    }

    private boolean sometimes(Feature feature) {
        return features.contains(feature) && random.nextInt(3) == 0;
    }

    private String family() {
        return "f" + random.nextInt(3);
    }

    private String stage() {
        return stages.get(random.nextInt(stages.size()));
    }

    private Instant time() {
        return Instant.ofEpochSecond(random.nextLong(horizon));
    }

    public static int[] shuffled(int size, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return Ranking.ascending(random.doubles(size).toArray());
    }

    /** The least cost over all sequences, with no pruning. */
    public static Cost bruteForce(Instance instance) {
        return cheapest(instance, instance.floor(), 0, Cost.ZERO);
    }

    private static Cost cheapest(Instance instance, Floor floor, int placed, Cost cost) {
        Cost best = null;
        for (int index = 0; index < instance.size(); index++) {
            if ((placed >> index & 1) == 0) {
                Job job = instance.jobs().get(index);
                Floor next = floor.copy();
                Cost extended = cost.plus(instance.criterion(), job, next.place(job) + job.length());
                Cost found = cheapest(instance, next, placed | 1 << index, extended);
                best = best == null || found.isBelow(best) ? found : best;
            }
        }
        return best == null ? cost : best;
    }

    public static Budget endlessBudget() {
        return Budget.counted(Long.MAX_VALUE, 1, Observer.NONE);
    }

    public static FlowProblem problem(Instance instance) {
        Delays delays = new Delays(instance);
        delays.tabulate(endlessBudget());
        return FlowProblem.prepare(instance, Fidelity.of(instance), delays, endlessBudget());
    }
}
