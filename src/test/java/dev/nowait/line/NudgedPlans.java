package dev.nowait.line;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Schedule;
import dev.nowait.line.event.Schedule.OrderState;
import dev.nowait.line.state.LineState;
import dev.nowait.search.Problem;
import dev.nowait.search.SearchOptions;
import dev.nowait.search.Solution;
import dev.nowait.search.Solver;
import dev.nowait.shop.Machine;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Placement;
import dev.nowait.validator.ScheduleValidator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Holds the product's check to the validator: a plan that was nudged at random and is accepted breaks no rule. */
final class NudgedPlans {
    private static final SearchOptions SEARCH = TestLine.BRIEF.withGenerations(1);
    private static final int NUDGES = 8;
    private static final Pattern MERELY_POOR =
            Pattern.compile("the order could start earlier|worse than|reshuffled for no gain");

    private final RandomCase one;
    private final RandomPlant plant;
    private final Random random;
    private final List<Batch> batches = new ArrayList<>();
    private final List<Schedule> earlier = new ArrayList<>();

    private NudgedPlans(RandomCase one, RandomPlant plant) {
        this.one = one;
        this.plant = plant;
        random = one.random;
    }

    /** A case is real if the check accepted a plan other than the search's own. */
    static Stream<RandomProperty> properties() {
        List<String> mustCover = List.of("rejected", "accepted beside fixed work");
        return RandomProperty.forEachPlant("nudged-", 12, mustCover, (one, plant) -> new NudgedPlans(one, plant).run());
    }

    private void run() {
        RandomNews news = new RandomNews(random, plant);
        TestLine line = one.line(SEARCH, 0);
        for (int offer = 0; offer < 3; offer++) {
            LineState before = line.state();
            List<Batch> folded = news.next(line.latest());
            line.offer(folded).ifPresent(honest -> {
                Draft draft = new Draft(before);
                for (Batch batch : folded) {
                    if (honest.batchIds().contains(batch.batchId())) {
                        draft.apply(batch, Events.ZERO);
                        batches.add(batch);
                    }
                }
                if (honest.orders().stream().anyMatch(order -> order.state() == OrderState.PLANNED)) {
                    tryNudges(draft, honest);
                }
                earlier.add(honest);
            });
        }
    }

    private void tryNudges(Draft draft, Schedule honest) {
        List<Solution> solved = new ArrayList<>();
        for (int count = 0; count < NUDGES; count++) {
            Revision revision = draft.revise(
                    problem -> {
                        if (solved.isEmpty()) {
                            solved.add(Solver.solve(problem, SEARCH, System.nanoTime()));
                        }
                        return nudged(problem, solved.get(0));
                    },
                    SEARCH);
            if (revision.searchRejected()) {
                one.covers("rejected");
            } else if (!revision.schedule().orders().equals(honest.orders())) {
                one.covers(RandomCase.REAL);
                if (honest.orders().stream().anyMatch(order -> order.state() != OrderState.PLANNED)) {
                    one.covers("accepted beside fixed work");
                }
                validate(revision.schedule());
            }
        }
    }

    private void validate(Schedule nudged) {
        ScheduleValidator validator = new ScheduleValidator();
        batches.forEach(validator::sent);
        earlier.forEach(validator::check);
        try {
            validator.check(nudged);
        } catch (AssertionError objection) {
            if (!MERELY_POOR.matcher(objection.getMessage()).find()) {
                throw objection;
            }
        }
        assertThat(nudged.optimal()).isFalse();
    }

    private Solution nudged(Problem problem, Solution sound) {
        List<Integer> sequence = new ArrayList<>(sound.placements().keySet());
        int chosen = plant.pick(sequence);
        if (random.nextInt(6) == 0) {
            Collections.swap(sequence, sequence.indexOf(chosen), random.nextInt(sequence.size()));
        }
        Map<Integer, Placement> placements = new LinkedHashMap<>();
        sequence.forEach(index -> placements.put(index, sound.placements().get(index)));
        List<PlacedOperation> operations = nudged(
                placements.get(chosen), problem.fixed().shop().equipment().machines());
        placements.put(chosen, problem.routings().get(chosen).placement(operations));
        return new Solution(placements, null, sound.arrivalOrderValue(), sound.algorithm(), sound.generations());
    }

    /** Moves the whole order, or the steps from one on; makes a step longer or shorter; or gives it another machine. */
    private List<PlacedOperation> nudged(Placement placement, List<Machine> machines) {
        List<PlacedOperation> operations = new ArrayList<>(placement.operations());
        int step = random.nextInt(operations.size());
        PlacedOperation old = operations.get(step);
        long size = (random.nextBoolean() ? 1 : plant.tick) * (1 + random.nextInt(random.nextBoolean() ? 2 : 30));
        long shift = random.nextInt(3) == 0 ? -size : size;
        int way = random.nextInt(6);
        if (way == 0) {
            String machine = plant.pick(machines).name();
            operations.set(step, new PlacedOperation(old.stage(), machine, old.start(), old.end(), 0));
            return operations;
        }
        if (way == 1) {
            shift = Math.max(shift, -old.seconds());
            operations.set(step, old.at(old.start(), old.end() + shift));
        }
        for (int later = way == 1 ? step + 1 : way == 2 ? step : 0; later < operations.size(); later++) {
            PlacedOperation moved = operations.get(later);
            operations.set(later, moved.at(moved.start() + shift, moved.end() + shift));
        }
        return operations;
    }
}
