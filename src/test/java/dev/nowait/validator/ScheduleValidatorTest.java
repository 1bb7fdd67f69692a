package dev.nowait.validator;

import static dev.nowait.line.Events.at;
import static dev.nowait.line.Events.order;
import static dev.nowait.line.Events.stages;
import static dev.nowait.line.Events.time;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nowait.line.Events.BatchBuilder;
import dev.nowait.line.Events.SetupBuilder;
import dev.nowait.line.TestLine;
import dev.nowait.line.event.Schedule;
import dev.nowait.shop.Objective;
import dev.nowait.wire.ScheduleJson;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The validator can fail: it is shown schedules that were forged, or planned for other facts than it was told. */
class ScheduleValidatorTest {
    private final ScheduleValidator validator = new ScheduleValidator(7);
    private final TestLine line = new TestLine();

    private static BatchBuilder opening(SetupBuilder setup) {
        return at(0).line(setup)
                .add(order("B", 20, 20).family("b"), order("A", 10, 10).family("a"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "revision":1              | "revision":2              | wrong revision
            "b1"                      | "b9"                      | never sent
            "orderId":"B"             | "orderId":"Z"             | lost or invented
            "objectiveValue":70       | "objectiveValue":69       | wrong objectiveValue
            "lowerBound":70           | "lowerBound":71           | false lowerBound
            "lowerBound":70           | "lowerBound":69           | optimal disagrees
            "arrivalOrderValue":90    | "arrivalOrderValue":91    | wrong arrivalOrderValue
            "makespanSeconds":50      | "makespanSeconds":49      | wrong makespan
            "lateSeconds":0           | "lateSeconds":1           | wrong lateSeconds
            "PLANNED"                 | "STARTED"                 | wrong state
            "PLANNED"                 | "FROZEN"                  | frozen out of sequence
            "changeoverSeconds":0     | "changeoverSeconds":1     | before planStart
            "retired":false           | "retired":true            | wrong retired
            "waitSeconds":0           | "waitSeconds":1           | wrong waitSeconds
            "stretchSeconds":0        | "stretchSeconds":1        | stretched too far
            "machine":null            | "machine":"s1"            | wrong machine
            "s2","start":"2026-01-05T06:00:30Z" | "s2","start":"2026-01-05T06:00:31Z" | waits
            """)
    void catchesAForgedField(String honest, String forged, String fault) {
        String json = new String(ScheduleJson.write(line.send(opening(stages(2)))), StandardCharsets.UTF_8);
        assertThat(json).contains(honest);

        rejects(
                opening(stages(2)),
                ScheduleJson.read(json.replace(honest, forged).getBytes(StandardCharsets.UTF_8)),
                fault);
    }

    @Test
    void catchesAMissingChangeover() {
        rejects(opening(stages(2).changeover("s1", "*", "*", 5)), line.send(opening(stages(2))), "wrong changeover");
    }

    @Test
    void catchesWorkInADowntime() {
        rejects(opening(stages(2).downtime("s2", time(49), time(60))), line.send(opening(stages(2))), "downtime");
    }

    @Test
    void catchesIdleTime() {
        rejects(opening(stages(2)), line.send(opening(stages(2).downtime(null, time(0), time(5)))), "start earlier");
    }

    @Test
    void catchesAStartBeforeTheRelease() {
        rejects(at(0).add(order("A", 1).releaseAt(time(1))), line.send(at(0).add(order("A", 1))), "release");
    }

    @Test
    void catchesAPlanThatBruteForceBeats() {
        BatchBuilder planned =
                at(0).add(order("A", 10).dueAt(time(10)), order("B", 1).dueAt(time(99)));
        String json = new String(
                ScheduleJson.write(line.send(planned.line(stages(1).objective(Objective.TOTAL_TARDINESS)))),
                StandardCharsets.UTF_8);
        String forged = json.replace("TOTAL_TARDINESS", "TOTAL_FLOWTIME").replaceAll("(Value|Bound)\":0", "$1\":21");

        rejects(planned.line(stages(1)), ScheduleJson.read(forged.getBytes(StandardCharsets.UTF_8)), "brute force");
    }

    @Test
    void catchesStartedWorkThatMoved() {
        open(stages(2));

        rejects(at(5), line.send(at(5).started("A", 1)), "started work moved");
    }

    @Test
    void catchesAnOrderClosedForTheWrongReason() {
        open(stages(2));

        rejects(at(20), line.send(at(20).cancel("A")), "wrong closed");
    }

    @Test
    void catchesAnOrderThatEscapedTheFreeze() {
        open(stages(2).freeze(60));

        rejects(at(0), line.send(at(0).line(stages(2))), "freeze window");
    }

    private void open(SetupBuilder setup) {
        validator.sent(opening(setup).build("b1")).check(line.send(opening(setup)));
    }

    private void rejects(BatchBuilder told, Schedule schedule, String fault) {
        validator.sent(told.build("b" + line.state().revision()));

        assertThatThrownBy(() -> validator.check(schedule))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(fault);
    }
}
