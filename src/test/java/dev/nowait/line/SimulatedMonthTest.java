package dev.nowait.line;

import static dev.nowait.line.SimulatedPlant.HOUR;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.line.event.Tracking;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A month of trouble. The validator sees to it that no plan contradicts a fact that it was told. */
class SimulatedMonthTest {
    @ParameterizedTest(name = "flexible: {1}, {2}")
    @CsvSource({"1, false, PLAN", "2, false, REPORTS", "3, true, PLAN", "4, true, REPORTS"})
    void everyOrderIsMadeOnceAndThePlanCatchesUpWithTheFloor(long seed, boolean flexible, Tracking tracking) {
        SimulatedPlant plant = new SimulatedPlant(seed, flexible, tracking);

        for (int stretch = 0; stretch < 10; stretch++) {
            plant.runFor(73 * HOUR);
            plant.catchUp();
            plant.assertThePlanAgreesWithTheFloor();
        }
        plant.finish();

        assertThat(plant.made()).hasSizeGreaterThan(400).isEqualTo(plant.wanted());
        assertThat(String.join(" ", plant.warnings()))
                .contains("is paused", "no-wait rule", "has been completed", "A snapshot is older")
                .contains(tracking == Tracking.PLAN ? "is open again" : "is taken to overrun");
    }
}
