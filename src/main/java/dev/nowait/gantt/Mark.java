package dev.nowait.gantt;

import dev.nowait.line.event.Schedule.Disruption;
import dev.nowait.line.event.Schedule.PlannedOperation;
import dev.nowait.line.event.Schedule.PlannedOrder;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** A time in or directly before an operation that is not plain work. */
record Mark(Kind kind, Instant start, Instant end) {
    /** In the order in which they are drawn. */
    enum Kind {
        WAIT("Wait"),
        STRETCH("Stretch"),
        FORCED_WAIT("Forced wait"),
        OVERRUN("Overrun"),
        PAUSE("Paused");

        final String label;

        Kind(String label) {
            this.label = label;
        }

        /** Its class in the style sheet. */
        String style() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        boolean isWait() {
            return this == WAIT || this == FORCED_WAIT;
        }
    }

    /** Of one operation, given its order's disruptions. A wait ends where it is forced; a stretch, where it overruns. */
    static List<Mark> of(PlannedOrder order, int step, List<Disruption> disruptions) {
        PlannedOperation operation = order.operations().get(step);
        List<Mark> marks = new ArrayList<>();
        Instant waitEnd = operation.start();
        Instant stretchEnd = operation.end();
        for (Disruption disruption : disruptions) {
            if (disruption.operation() == step) {
                Kind kind = Kind.valueOf(disruption.kind().name());
                marks.add(new Mark(kind, disruption.start(), disruption.end()));
                waitEnd = kind == Kind.FORCED_WAIT ? disruption.start() : waitEnd;
                stretchEnd = kind == Kind.OVERRUN ? disruption.start() : stretchEnd;
            }
        }
        marks.add(new Mark(Kind.WAIT, operation.start().minusSeconds(operation.waitSeconds()), waitEnd));
        marks.add(new Mark(Kind.STRETCH, stretchEnd.minusSeconds(operation.stretchSeconds()), stretchEnd));
        marks.removeIf(mark -> !mark.end.isAfter(mark.start));
        marks.sort(Comparator.comparing(Mark::kind));
        return marks;
    }

    /** Such as "forced wait 3 h". */
    String inWords() {
        return kind.label.toLowerCase(Locale.ROOT) + " "
                + PlainWords.duration(Duration.between(start, end).toSeconds());
    }
}
