package dev.nowait.line;

import static dev.nowait.line.Fields.quote;

import dev.nowait.line.event.Limits;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Refusal;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Refuses a line's set-up that is past a limit or contradicts itself. */
final class SetupCheck {
    private SetupCheck() {}

    static void check(LineSetup setup) {
        Fields.count("line.stages", setup.stages().size(), Limits.STAGES, "stages");
        Fields.count("line.changeovers", setup.changeovers().size(), Limits.CHANGEOVERS, "changeover entries");
        Fields.count("line.downtimes", setup.downtimes().size(), Limits.DOWNTIMES, "downtimes");
        Fields.duration("line.freezeSeconds", setup.freezeSeconds());
        Set<String> stages = stages(setup.stages());
        changeovers(setup.changeovers(), stages);
        downtimes(setup.downtimes(), stages);
    }

    private static Set<String> stages(List<String> names) {
        if (names.isEmpty()) {
            throw new Refusal("line.stages is empty, but a line needs at least one stage");
        }
        Set<String> stages = new HashSet<>();
        for (String stage : names) {
            Fields.name("line.stages: a stage", stage);
            if (!stages.add(stage)) {
                throw new Refusal("line.stages: stage " + quote(stage) + " is listed twice");
            }
        }
        return stages;
    }

    private static void changeovers(List<Changeover> changeovers, Set<String> stages) {
        Map<String, Long> seen = new HashMap<>();
        for (int index = 0; index < changeovers.size(); index++) {
            Changeover entry = changeovers.get(index);
            try {
                stage(entry.stage(), stages);
                Fields.name("from", entry.from());
                Fields.name("to", entry.to());
                Fields.duration("seconds", entry.seconds());
                // No valid name holds a lone surrogate, so two different entries never share a key.
                String key = String.join("\ud800 ", entry.stage(), entry.from(), entry.to());
                Long earlier = seen.put(key, entry.seconds());
                if (earlier != null && earlier != entry.seconds()) {
                    throw new Refusal("the changeover from " + quote(entry.from()) + " to " + quote(entry.to())
                            + " on stage " + quote(entry.stage()) + " is listed twice, with " + earlier + " and "
                            + entry.seconds() + " seconds");
                }
            } catch (Refusal refusal) {
                throw Fields.within("line.changeovers[" + index + "]", refusal);
            }
        }
    }

    private static void downtimes(List<Downtime> downtimes, Set<String> stages) {
        for (int index = 0; index < downtimes.size(); index++) {
            Downtime downtime = downtimes.get(index);
            try {
                if (downtime.stage() != null) {
                    stage(downtime.stage(), stages);
                }
                Fields.time("start", downtime.start());
                Fields.time("end", downtime.end());
                if (downtime.end().isBefore(downtime.start())) {
                    throw new Refusal("end (" + downtime.end() + ") is before start (" + downtime.start() + ")");
                }
            } catch (Refusal refusal) {
                throw Fields.within("line.downtimes[" + index + "]", refusal);
            }
        }
    }

    private static void stage(String stage, Set<String> stages) {
        if (!stages.contains(stage)) {
            Fields.name("stage", stage);
            throw new Refusal("stage " + quote(stage) + " is not in line.stages");
        }
    }
}
