package dev.nowait.line;

import static dev.nowait.line.SimulatedPlant.HOUR;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.line.event.Tracking;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A month of trouble. The validator sees to it that no plan contradicts a fact that it was told. */
class SimulatedMonthTest {
    /** Six days each, so that a failing one can be shrunk. */
    static Stream<RandomProperty> properties() {
        return Stream.of(false, true)
                .map(flexible -> new RandomProperty(flexible ? "floor-FLEXIBLE" : "floor-FLOW", 2, List.of(), one -> {
                    run(one, flexible, one.random.nextBoolean() ? Tracking.PLAN : Tracking.REPORTS, 2);
                    one.covers(RandomCase.REAL);
                }));
    }

    @TestFactory
    Stream<DynamicTest> eachPropertyHolds() {
        return properties().map(RandomProperty::asTest);
    }

    @ParameterizedTest(name = "flexible: {1}, {2}")
    @CsvSource({"1, false, PLAN", "2, false, REPORTS", "3, true, PLAN", "4, true, REPORTS"})
    void everyOrderIsMadeOnceAndThePlanCatchesUpWithTheFloor(long seed, boolean flexible, Tracking tracking) {
        RandomCase month = new RandomCase(seed);

        SimulatedPlant plant = run(month, flexible, tracking, 10);

        assertThat(month.covered()).containsAll(flexible ? KindsOfNews.ALL : KindsOfNews.ON_ANY_LINE);
        assertThat(plant.made()).hasSizeGreaterThan(400);
        assertThat(String.join(" ", plant.warnings()))
                .contains("is paused", "no-wait rule", "has been completed", "A snapshot is older")
                .contains(tracking == Tracking.PLAN ? "is open again" : "is taken to overrun");
    }

    private static SimulatedPlant run(RandomCase one, boolean flexible, Tracking tracking, int stretches) {
        SimulatedPlant plant = new SimulatedPlant(one, flexible, tracking);
        for (int stretch = 0; stretch < stretches; stretch++) {
            plant.runFor(73 * HOUR);
            plant.catchUp();
            plant.assertThePlanAgreesWithTheFloor();
        }
        plant.finish();
        assertThat(plant.made()).isEqualTo(plant.wanted());
        return plant;
    }
}
