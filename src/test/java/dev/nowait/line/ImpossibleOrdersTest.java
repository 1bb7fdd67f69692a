package dev.nowait.line;

import static dev.nowait.line.Events.at;
import static dev.nowait.line.Events.op;
import static dev.nowait.line.Events.order;
import static dev.nowait.line.Events.stages;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nowait.line.Events.BatchBuilder;
import dev.nowait.line.Events.OperationBuilder;
import dev.nowait.line.Events.SetupBuilder;
import dev.nowait.line.event.Refusal;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** An order is refused, by name, exactly if trying every way to run it finds none. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class ImpossibleOrdersTest {
    private record Stay(String machine, long start, long end) {}

    @Property(seed = "1", tries = 400)
    void branchesThatSharePeople(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> people = List.of("p", "q").subList(0, 1 + random.nextInt(2));
        SetupBuilder setup = stages(1);
        people.forEach(name -> setup.machine(name, 1, "s1"));
        OperationBuilder[] operations = new OperationBuilder[2 + random.nextInt(4)];
        for (int step = 0; step < operations.length; step++) {
            operations[step] = op("s1", 1 + random.nextInt(3)).mayWait((long) random.nextInt(2) * random.nextInt(5));
            if (step > 0 && random.nextBoolean()) {
                operations[step].offset(random.nextInt(9));
            }
            if (random.nextInt(3) == 0) {
                operations[step].on(people.get(random.nextInt(people.size())));
            }
        }
        Order order = order("X", operations).built();

        expect(canRun(order, people, new ArrayList<>()), at(0).line(setup).add(new Events.OrderBuilder(order)));
    }

    /** Two stages with one shift each, in whole hours, and an order that may wait between them. */
    @Property(seed = "2", tries = 150)
    void shiftsThatMayNotMeet(@ForAll long seed) {
        Random random = new Random(seed);
        int[] from = {random.nextInt(24), random.nextInt(24)};
        int[] open = {1 + random.nextInt(10), 1 + random.nextInt(10)};
        int[] work = {1 + random.nextInt(5), 1 + random.nextInt(5)};
        boolean flexible = random.nextBoolean();
        int wait = flexible ? random.nextInt(8) : 0;
        SetupBuilder setup = stages(2).flexible(flexible);
        for (int stage = 0; stage < 2; stage++) {
            setup.shift(
                    "s" + (stage + 1),
                    null,
                    "%02d:00".formatted(from[stage]),
                    "%02d:00".formatted((from[stage] + open[stage]) % 24));
        }
        boolean possible = IntStream.rangeClosed(from[0] + work[0], from[0] + open[0])
                .flatMap(end -> IntStream.rangeClosed(end, end + wait))
                .anyMatch(start -> Math.floorMod(start - from[1], 24) + work[1] <= open[1]);

        expect(
                possible,
                at(0).line(setup)
                        .add(order(
                                "X", op("s1", work[0] * 3_600L).mayWait(wait * 3_600L), op("s2", work[1] * 3_600L))));
    }

    private static void expect(boolean possible, BatchBuilder batch) {
        if (possible) {
            assertThat(new TestLine().send(batch).orders()).hasSize(1);
        } else {
            assertThatThrownBy(() -> new TestLine().send(batch))
                    .isInstanceOf(Refusal.class)
                    .hasMessageContainingAll("\"X\"", "could never run");
        }
    }

    private static boolean canRun(Order order, List<String> people, List<Stay> placed) {
        int step = placed.size();
        if (step == order.operations().size()) {
            return true;
        }
        Operation operation = order.operations().get(step);
        boolean follows = step > 0 && operation.offsetSeconds() == null;
        long first = follows ? placed.get(step - 1).end : step == 0 ? 0 : operation.offsetSeconds();
        long last = first + (follows ? order.operations().get(step - 1).maxWaitSeconds() : 0);
        return LongStream.rangeClosed(first, last)
                .boxed()
                .flatMap(start -> people.stream()
                        .filter(machine -> operation.machines().isEmpty()
                                || operation.machines().stream()
                                        .anyMatch(choice -> choice.name().equals(machine)))
                        .map(name -> new Stay(name, start, start + operation.seconds())))
                .filter(stay -> placed.stream()
                        .noneMatch(other ->
                                other.machine.equals(stay.machine) && other.start < stay.end && stay.start < other.end))
                .anyMatch(stay -> canRun(
                        order,
                        people,
                        Stream.concat(placed.stream(), Stream.of(stay)).toList()));
    }
}
