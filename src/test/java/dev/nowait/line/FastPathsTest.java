package dev.nowait.line;

import static dev.nowait.line.BakeryMinutes.bakery;
import static dev.nowait.line.BakeryMinutes.loaf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Tracking;
import dev.nowait.search.Problem;
import dev.nowait.search.Solver;
import dev.nowait.shop.Criterion;
import dev.nowait.shop.Floor;
import dev.nowait.shop.Goal;
import dev.nowait.shop.Job;
import dev.nowait.shop.Order;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.shop.Placement;
import dev.nowait.shop.Routing;
import dev.nowait.shop.Shop;
import dev.nowait.shop.Timeline;
import dev.nowait.shop.Timelines;
import dev.nowait.shop.Use;
import dev.nowait.shop.flexible.Feasibility;
import dev.nowait.shop.flexible.Fitter;
import dev.nowait.shop.flexible.Manner;
import dev.nowait.shop.flexible.ShapeFitter;
import dev.nowait.shop.flexible.Slot;
import dev.nowait.shop.flexible.Task;
import dev.nowait.shop.flexible.Timetable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The search's quick ways to time an order, held to {@link Routing} and {@link Timeline}, second by second. */
class FastPathsTest {
    private static final long NOW = Events.ZERO.getEpochSecond();
    private static final int ORDERS = 6;

    /** An order that starts later than this is not followed second by second. */
    private static final long HORIZON = 6 * 3600;

    @TestFactory
    Stream<DynamicTest> eachFastPathAgreesWithTheModel() {
        return Stream.of(
                        property("floor", RandomPlant.Kind.FLOW, FastPathsTest::floorFindsTheFirstStart, "changeover"),
                        property("fitter", RandomPlant.Kind.FLEXIBLE, FastPathsTest::fitterBreaksNoRule, "in a gap"),
                        property(
                                "shapes",
                                RandomPlant.Kind.FLEXIBLE,
                                FastPathsTest::shapesFindTheFirstStart,
                                "in a gap"))
                .map(RandomProperty::asTest);
    }

    @Test
    void theSolverRefusesAProblemThatNoEngineSupports() {
        Problem flexible = ofSquaredEnds(true);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Solver.solve(flexible, TestLine.BRIEF, System.nanoTime()))
                .withMessage("No engine supports all of [OVERTAKING, OTHER_CRITERION]");
        assertThatIllegalArgumentException().isThrownBy(() -> Solver.unsearched(flexible));
        assertThat(Solver.solve(ofSquaredEnds(false), TestLine.BRIEF, System.nanoTime())
                        .arrivalOrderValue())
                .isEqualTo(1800 * 1800);
    }

    private static Problem ofSquaredEnds(boolean flexible) {
        Criterion squares = (total, job, end) -> total + end * end;
        Shop shop = shop(bakery(flexible).build());
        Routing routing = shop.equipment().routing(loaf("A", "wheat", 10, 20).built());
        return new Problem(new Timelines(shop), List.of(routing), Map.of(), Goal.of(squares));
    }

    /** A case is real if an order had to start later than its release. */
    private static RandomProperty property(
            String name, RandomPlant.Kind kind, BiConsumer<RandomCase, Model> test, String mustCover) {
        return new RandomProperty(
                name, 100, List.of(mustCover), one -> test.accept(one, new Model(new RandomPlant(one.random, kind))));
    }

    private static void floorFindsTheFirstStart(RandomCase one, Model model) {
        Floor floor = new Floor(model.shop);
        for (Routing routing : model.routings) {
            Job job = model.shop.job(routing);
            long start = floor.earliestStart(job);
            Placement placement = routing.unhindered(NOW + start);
            assertThat(new Floor(model.timelines).earliestStart(job)).isEqualTo(start);
            assertFirst(one, job.release(), start, time -> model.fitsLast(routing, placement.startingAt(NOW + time)));
            floor.occupy(job, start);
            model.book(one, routing, placement);
        }
    }

    private static void fitterBreaksNoRule(RandomCase one, Model model) {
        Timetable timetable = new Timetable(model.timelines);
        Fitter fitter = new Fitter(timetable);
        for (Routing routing : model.routings) {
            Task task = timetable.shop().task(routing);
            long notBefore = model.notBefore(one);
            Manner drawn =
                    new Manner(one.random.nextBoolean(), one.random.nextBoolean(), 1 + one.random.nextInt(99), null);
            List<Slot> slots = new ArrayList<>();
            for (Manner manner : List.of(Manner.PLAIN, Manner.HASTY, Manner.UNTRIMMED, drawn)) {
                Slot slot = new Slot(task);
                assertThat(fitter.fit(task, notBefore, Job.NEVER, manner, slot)).isTrue();
                Placement placement = timetable.shop().placement(task, slot);
                long from = Math.max(notBefore, task.job().release());
                assertThat(slot.start()).isGreaterThanOrEqualTo(from);
                assertThat(routing.allows(placement) && model.fits(routing, placement))
                        .as("%s gives %s", manner, placement)
                        .isTrue();
                if (slot.start() > from) {
                    one.covers(RandomCase.REAL);
                }
                slots.add(slot);
            }
            Slot chosen = model.plant.pick(slots);
            timetable.book(task, chosen);
            model.book(one, routing, timetable.shop().placement(task, chosen));
        }
    }

    private static void shapesFindTheFirstStart(RandomCase one, Model model) {
        Timetable booked = new Timetable(model.timelines);
        for (Routing routing : model.routings) {
            Task task = booked.shop().task(routing);
            Slot shape = new Slot(task);
            Manner manner = new Manner(false, true, one.random.nextInt(4), null);
            assertThat(new Fitter(booked).fit(task, model.notBefore(one), Job.NEVER, manner, shape))
                    .isTrue();
            Placement placement = booked.shop().placement(task, shape);
            long machines = placement.operations().stream()
                    .map(PlacedOperation::machine)
                    .distinct()
                    .count();
            if (machines == routing.steps()) {
                Slot slot = new Slot(task);
                assertThat(new ShapeFitter(booked).fit(task, shape, 0, shape.end(), slot))
                        .isTrue();
                assertThat(booked.shop().placement(task, slot)).isEqualTo(placement.startingAt(NOW + slot.start()));
                assertFirst(
                        one,
                        task.job().release(),
                        slot.start(),
                        time -> model.fits(routing, placement.startingAt(NOW + time)));
            }
            booked.book(task, shape);
            model.book(one, routing, placement);
        }
    }

    private static void assertFirst(RandomCase one, long release, long found, LongPredicate fits) {
        assertThat(found >= release && fits.test(found))
                .as("the model allows %d", found)
                .isTrue();
        if (found <= HORIZON) {
            long first = release;
            while (!fits.test(first)) {
                first++;
            }
            assertThat(found).as("the first start").isEqualTo(first);
            if (found > release) {
                one.covers(RandomCase.REAL);
            }
        }
    }

    private static Shop shop(LineSetup setup) {
        return new Shop(setup.equipment(), setup.downtimes(), NOW);
    }

    /** A random line, the orders that it can take, and the timelines of those that have been placed. */
    private static final class Model {
        final RandomPlant plant;
        final Shop shop;
        final Timelines timelines;
        final List<Routing> routings = new ArrayList<>();
        private int booked;

        Model(RandomPlant plant) {
            this.plant = plant;
            shop = shop(plant.setup(Tracking.PLAN, 0).build());
            timelines = new Timelines(shop);
            Feasibility feasibility = new Feasibility(shop.equipment());
            for (int index = 0; index < ORDERS; index++) {
                Order order = plant.order("o" + index, 0).built();
                if (shop.equipment().misfit(order) == null
                        && feasibility.allows(shop.equipment().routing(order))) {
                    routings.add(shop.equipment().routing(order));
                }
            }
        }

        /** Often later than need be, so that gaps are left. */
        long notBefore(RandomCase one) {
            return one.random.nextBoolean() ? 0 : plant.tick * one.random.nextInt(80);
        }

        boolean fitsLast(Routing routing, Placement placement) {
            return uses(routing, placement).stream()
                    .allMatch(use -> isLast(use) && timelines.of(use).delay(use) == 0);
        }

        /** The order's own uses count too, in the order in which they leave. */
        boolean fits(Routing routing, Placement placement) {
            List<Use> uses = uses(routing, placement);
            uses.sort((first, second) -> first.equals(second) ? 0 : first.isBefore(second) ? -1 : 1);
            int added = 0;
            while (added < uses.size() && timelines.of(uses.get(added)).delay(uses.get(added)) == 0) {
                timelines.add(uses.get(added++));
            }
            for (int index = added - 1; index >= 0; index--) {
                timelines.of(uses.get(index)).remove(uses.get(index));
            }
            return added == uses.size();
        }

        void book(RandomCase one, Routing routing, Placement placement) {
            for (Use use : uses(routing, placement)) {
                Timeline timeline = timelines.of(use);
                if (!isLast(use)) {
                    one.covers("in a gap");
                }
                if (timeline.changeover(timeline.before(use), use) > 0) {
                    one.covers("changeover");
                }
                timeline.add(use);
            }
            booked++;
        }

        private boolean isLast(Use use) {
            return timelines.of(use).placeOf(use) == timelines.of(use).uses().size();
        }

        private List<Use> uses(Routing routing, Placement placement) {
            List<Use> uses = new ArrayList<>();
            for (PlacedOperation placed : placement.operations()) {
                uses.add(new Use(booked, uses.size(), routing.order().family(), placed, false, null, null, false));
            }
            return uses;
        }
    }
}
