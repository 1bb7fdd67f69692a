package dev.nowait.search.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.nowait.search.RandomInstances;
import dev.nowait.search.RandomInstances.Feature;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Equipment;
import dev.nowait.shop.Floor;
import dev.nowait.shop.Goal;
import dev.nowait.shop.Instance;
import dev.nowait.shop.Job;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.shop.Shop;
import dev.nowait.shop.Timelines;
import dev.nowait.shop.Use;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jspecify.annotations.Nullable;

class StretchTourTest {
    @Property(tries = 300, seed = "1")
    void aSequenceWithItsNightsPutInIsTimedAsTheRulesTimeIt(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 30) int size, @ForAll Objective objective) {
        Instance instance = line(seed, size, objective);
        int[] jobs = RandomInstances.shuffled(size, seed);

        StretchTour tour = new Loaded(instance, jobs).tour;

        Floor floor = instance.floor().copy();
        for (int job : jobs) {
            long start = floor.place(instance.jobs().get(job));
            // A job that enters further down may start before the night although its predecessor starts after it.
            assertThat(tour.starts[job]).isBetween(start, allEnterFirst(seed) ? start : Long.MAX_VALUE);
        }
    }

    @Property(tries = 100, seed = "3")
    void timesOfYearsAreAsExactAsShortOnes(@ForAll long seed) {
        Set<Feature> features = EnumSet.complementOf(EnumSet.of(Feature.DOWNTIMES));
        Instance instance = RandomInstances.allOf(features, seed, 12, Objective.MAKESPAN);
        int[] jobs = RandomInstances.shuffled(12, seed);

        StretchTour tour = new Loaded(instance, jobs).tour;

        Floor floor = instance.floor().copy();
        for (int job : jobs) {
            assertThat(tour.starts[job]).isEqualTo(floor.place(instance.jobs().get(job)));
        }
    }

    @Property(tries = 300, seed = "2")
    void aSwapCostsWhatTimingFromScratchGivesAndCanBeUndone(
            @ForAll long seed, @ForAll @IntRange(min = 4, max = 30) int size, @ForAll Objective objective) {
        Loaded loaded = new Loaded(line(seed, size, objective), RandomInstances.shuffled(size, seed));
        StretchTour tour = loaded.tour;
        SplittableRandom random = new SplittableRandom(seed);
        for (int move = 0; move < 40; move++) {
            int[] cuts = random.ints(4, 1, tour.nodes.length).sorted().toArray();
            if (cuts[0] == cuts[2] || holdsANight(tour, cuts[0], cuts[1]) || holdsANight(tour, cuts[2], cuts[3])) {
                continue;
            }
            Swap swap = new Swap().of(cuts[0], cuts[1], cuts[2], cuts[3], tour.nodes.length);
            double expected = tour.cost;
            double change = tour.tryOut(swap);
            if (random.nextBoolean()) {
                tour.keep(swap);
                expected += change;
            } else {
                tour.undo(swap);
            }

            StretchTour fresh = loaded.tourOf(Arrays.copyOfRange(tour.nodes, 1, tour.nodes.length - 1));
            fresh.reprice();
            assertThat(tour.starts).isEqualTo(fresh.starts);
            assertThat(tour.stretchEnds).isEqualTo(fresh.stretchEnds);
            assertThat(expected).isCloseTo(fresh.cost, within(1e-6 * (1 + Math.abs(fresh.cost))));
        }
    }

    private static boolean holdsANight(StretchTour tour, int from, int to) {
        return IntStream.range(from, to).anyMatch(position -> tour.nodes[position] >= tour.jobs);
    }

    private static final class Loaded {
        final StretchTour tour;
        private final FlowProblem problem;
        private final Days days;
        private final Guide guide;

        Loaded(Instance instance, int[] jobs) {
            problem = RandomInstances.problem(instance);
            days = new Days(problem, jobs);
            guide = new Guide(problem, days);
            int[] sequence = new int[days.sequenceLength()];
            days.putNightsIn(jobs, sequence);
            tour = tourOf(sequence);
            guide.follow(tour, 0.8);
            tour.reprice();
        }

        StretchTour tourOf(int[] sequence) {
            StretchTour loaded = new StretchTour(problem, days, guide);
            loaded.load(sequence);
            return loaded;
        }
    }

    /** Nights, stops of one stage, skips, releases and changeovers; one line in four has more stages than a long has bits. */
    private static Instance line(long seed, int size, Objective objective) {
        SplittableRandom random = new SplittableRandom(seed);
        int stageCount = random.nextInt(4) == 0 ? 70 : random.nextInt(1, 6);
        List<String> stages =
                IntStream.range(0, stageCount).mapToObj(stage -> "s" + stage).toList();
        long day = 120L * stageCount + 400;
        List<Downtime> stops = new ArrayList<>();
        for (long end = 2 * day; end < 40 * day; end += 2 * day) {
            stops.add(stop(null, end - day + random.nextLong(day / 2), end));
            long start = random.nextLong(20 * day);
            stops.add(stop(stages.get(random.nextInt(stageCount)), start, start + 90));
        }
        List<Changeover> changeovers = List.of(
                new Changeover(stages.get(0), "a", "b", 70),
                new Changeover(stages.get(stageCount - 1), Changeover.ANY, "c", 300));
        Shop shop = new Shop(Equipment.flowLine(stages, changeovers), stops, 0);
        List<Job> jobs = new ArrayList<>();
        while (jobs.size() < size) {
            List<Operation> operations = stages.stream()
                    .filter(stage -> random.nextInt(4) > 0 || (allEnterFirst(seed) && stage.equals("s0")))
                    .map(stage -> new Operation(stage, random.nextInt(100), random.nextInt(2) * 10L))
                    .toList();
            if (!operations.isEmpty()) {
                Instant release = Instant.ofEpochSecond(random.nextInt(2) * random.nextLong(4 * day));
                Instant due = Instant.ofEpochSecond(random.nextLong(6 * day));
                String family = List.of("a", "b", "c").get(random.nextInt(3));
                jobs.add(shop.job(shop.equipment()
                        .routing(new Order("o", family, release, due, random.nextInt(1, 4), operations))));
            }
        }
        Timelines before = new Timelines(shop);
        String stage = shop.equipment().stages().get(random.nextInt(stageCount));
        before.add(Use.forgotten("a", stage, shop.planStart(), shop.planStart() + random.nextLong(3 * day)));
        return new Instance(new Floor(before), jobs, Goal.of(objective));
    }

    private static boolean allEnterFirst(long seed) {
        return seed % 3 != 0;
    }

    private static Downtime stop(@Nullable String stage, long start, long end) {
        return new Downtime(stage, null, Instant.ofEpochSecond(start), Instant.ofEpochSecond(end));
    }
}
