package dev.nowait.wire.state;

import dev.nowait.line.Booking;
import dev.nowait.line.LastRun;
import dev.nowait.line.LineState;
import dev.nowait.shop.PlacedOperation;
import dev.nowait.wire.BatchWriter;
import dev.nowait.wire.Sink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Writes a line's state, field by field as {@code state/LineState.avsc} has them. */
final class StateWriter {
    private StateWriter() {}

    static void state(Sink out, LineState state) throws IOException {
        out.text("lineId", state.lineId());
        out.whole("revision", state.revision());
        out.whole("planStart", state.planStart().getEpochSecond());
        out.record("setup", state.setup(), BatchWriter::line);
        out.records("bookings", state.bookings(), StateWriter::booking);
        out.records("lastRuns", state.lastRuns(), StateWriter::lastRun);
        List<Long> digests = new ArrayList<>();
        for (int index = 0; index < state.batchDigests().size(); index++) {
            digests.add(state.batchDigests().get(index));
        }
        out.records("batchDigests", digests, (sink, digest) -> sink.whole("", digest));
    }

    private static void booking(Sink out, Booking booking) throws IOException {
        long start = booking.placement().start();
        out.record("order", booking.order(), BatchWriter::order);
        out.whole("arrival", booking.arrival());
        out.whole("rank", booking.rank());
        out.whole("start", start);
        out.records("placed", booking.placement().operations(), (sink, placed) -> placed(sink, placed, start));
        out.optionalWhole("reportedStart", booking.reportedStart());
    }

    private static void placed(Sink out, PlacedOperation placed, long orderStart) throws IOException {
        out.optionalText("machine", placed.machine().equals(placed.stage()) ? null : placed.machine());
        out.whole("offset", placed.start() - orderStart);
        out.whole("seconds", placed.end() - placed.start());
        out.whole("changeover", placed.changeover());
    }

    private static void lastRun(Sink out, LastRun run) throws IOException {
        out.text("machine", run.stage());
        out.optionalText("family", run.family());
        out.whole("entry", run.entry());
        out.whole("exit", run.exit());
        out.whole("rank", run.turn());
    }
}
