package dev.nowait.wire;

import static dev.nowait.wire.BatchFields.FLAG;
import static dev.nowait.wire.BatchFields.NAME;
import static dev.nowait.wire.BatchFields.WHOLE;
import static dev.nowait.wire.BatchFields.list;
import static dev.nowait.wire.Field.optional;
import static dev.nowait.wire.Field.required;

import dev.nowait.line.event.Limits;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Machine;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Shift;
import java.io.IOException;
import java.time.ZoneId;
import java.util.List;

/** A line's set-up in either encoding, in a batch and in a line's state. Fields are written in the schema's order. */
public final class SetupFormat {
    private static final Field<List<String>> STAGES = required("stages", in -> in.list(NAME, Limits.STAGES, "stages"));
    private static final Field<Objective> OBJECTIVE =
            optional("objective", in -> in.symbol(Objective.values()), Objective.TOTAL_FLOWTIME);
    private static final Field<Tracking> TRACKING =
            optional("tracking", in -> in.symbol(Tracking.values()), Tracking.PLAN);
    private static final Field<Long> FREEZE = optional("freezeSeconds", WHOLE, 0L);
    private static final Field<List<Changeover>> CHANGEOVERS =
            list("changeovers", SetupFormat::changeover, Limits.CHANGEOVERS, "changeovers");
    private static final Field<List<Downtime>> DOWNTIMES =
            list("downtimes", DowntimeFormat::read, Limits.DOWNTIMES, "downtimes");
    private static final Field<List<Machine>> MACHINES =
            list("machines", SetupFormat::machine, Limits.MACHINES, "machines");
    private static final Field<Boolean> FLEXIBLE = optional("flexible", FLAG, false);
    private static final Field<ZoneId> ZONE = optional("zone", ShiftFormat::zone);
    private static final Field<List<Shift>> SHIFTS = list("shifts", ShiftFormat::read, Limits.SHIFTS, "shifts");
    private static final Field<Long> MAX_EARLY = optional("maxEarlySeconds", WHOLE);
    private static final Field<Long> MOVE_COST = optional("moveCostSeconds", WHOLE, 0L);

    private static final Field<String> STAGE = required("stage", NAME);
    private static final Field<String> FROM = required("from", NAME);
    private static final Field<String> TO = required("to", NAME);
    private static final Field<Long> SECONDS = required("seconds", WHOLE);

    private static final Field<String> MACHINE = required("name", NAME);
    private static final Field<Integer> CAPACITY = optional("capacity", Source::smallWhole, 1);

    private SetupFormat() {}

    public static LineSetup read(Source in) {
        Values v = in.record(List.of(
                STAGES,
                OBJECTIVE,
                TRACKING,
                FREEZE,
                CHANGEOVERS,
                DOWNTIMES,
                MACHINES,
                FLEXIBLE,
                ZONE,
                SHIFTS,
                MAX_EARLY,
                MOVE_COST));
        return new LineSetup(
                v.get(STAGES),
                v.get(OBJECTIVE),
                v.get(TRACKING),
                v.get(FREEZE),
                v.get(CHANGEOVERS),
                v.get(DOWNTIMES),
                v.get(MACHINES),
                v.get(FLEXIBLE),
                v.find(ZONE),
                v.get(SHIFTS),
                v.find(MAX_EARLY),
                v.get(MOVE_COST));
    }

    public static void write(Sink out, LineSetup line) throws IOException {
        out.texts("stages", line.stages());
        out.symbol("objective", line.objective());
        out.symbol("tracking", line.tracking());
        out.whole("freezeSeconds", line.freezeSeconds());
        out.records("changeovers", line.changeovers(), SetupFormat::writeChangeover);
        out.records("downtimes", line.downtimes(), DowntimeFormat::write);
        if (out.has(2)) {
            out.records("machines", line.machines(), SetupFormat::writeMachine);
            out.flag("flexible", line.flexible());
            out.optionalText("zone", line.zone() == null ? null : line.zone().getId());
            out.records("shifts", line.shifts(), ShiftFormat::write);
            out.optionalWhole("maxEarlySeconds", line.maxEarlySeconds());
            out.whole("moveCostSeconds", line.moveCostSeconds());
        }
    }

    private static Changeover changeover(Source in) {
        Values v = in.record(List.of(STAGE, FROM, TO, SECONDS));
        return new Changeover(v.get(STAGE), v.get(FROM), v.get(TO), v.get(SECONDS));
    }

    private static void writeChangeover(Sink out, Changeover changeover) throws IOException {
        out.text("stage", changeover.stage());
        out.text("from", changeover.from());
        out.text("to", changeover.to());
        out.whole("seconds", changeover.seconds());
    }

    static Machine machine(Source in) {
        Values v = in.record(List.of(MACHINE, STAGES, CAPACITY));
        return new Machine(v.get(MACHINE), v.get(STAGES), v.get(CAPACITY));
    }

    static void writeMachine(Sink out, Machine machine) throws IOException {
        out.text("name", machine.name());
        out.texts("stages", machine.stages());
        out.whole("capacity", machine.capacity());
    }
}
