package dev.nowait.wire.state;

import dev.nowait.line.Booking;
import dev.nowait.line.LastRun;
import dev.nowait.line.LineState;
import dev.nowait.line.Longs;
import dev.nowait.line.event.LineSetup;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.io.Encoder;
import org.jspecify.annotations.Nullable;

/** Writes the fields after the format version, in the schema's order. */
final class StateWriter {
    private interface Item<T> {
        void write(T item) throws IOException;
    }

    private final Encoder out;
    private final LineState state;
    private final Map<String, Integer> names = new LinkedHashMap<>();

    StateWriter(Encoder out, LineState state) {
        this.out = out;
        this.state = state;
        state.setup().stages().forEach(this::number);
        for (Changeover changeover : state.setup().changeovers()) {
            number(changeover.from());
            number(changeover.to());
        }
        state.bookings().forEach(booking -> number(booking.order().family()));
        state.lastRuns().forEach(run -> number(run.family()));
    }

    void write() throws IOException {
        out.writeString(state.lineId());
        out.writeLong(state.revision());
        out.writeLong(state.planStart().getEpochSecond());
        array(new ArrayList<>(names.keySet()), out::writeString);
        setup(state.setup());
        array(state.bookings(), this::booking);
        array(state.lastRuns(), this::lastRun);
        digests(state.batchDigests());
    }

    private void setup(LineSetup setup) throws IOException {
        array(setup.stages(), this::name);
        out.writeString(setup.objective().name());
        out.writeString(setup.tracking().name());
        out.writeLong(setup.freezeSeconds());
        array(setup.changeovers(), this::changeover);
        array(setup.downtimes(), this::downtime);
    }

    private void changeover(Changeover changeover) throws IOException {
        name(changeover.stage());
        name(changeover.from());
        name(changeover.to());
        out.writeLong(changeover.seconds());
    }

    private void downtime(Downtime downtime) throws IOException {
        name(downtime.stage());
        time(downtime.start());
        time(downtime.end());
    }

    private void booking(Booking booking) throws IOException {
        Order order = booking.order();
        out.writeString(order.id());
        name(order.family());
        optionalTime(order.releaseAt());
        optionalTime(order.dueAt());
        out.writeInt(order.weight());
        array(order.operations(), this::operation);
        out.writeLong(booking.arrival());
        out.writeLong(booking.turn());
        second(booking.start());
        out.writeBoolean(booking.started());
        out.writeArrayStart();
        out.setItemCount(booking.changeovers().size());
        for (int step = 0; step < booking.changeovers().size(); step++) {
            out.startItem();
            out.writeLong(booking.changeovers().get(step));
        }
        out.writeArrayEnd();
    }

    private void operation(Operation operation) throws IOException {
        name(operation.stage());
        out.writeLong(operation.seconds());
        out.writeLong(operation.transferSeconds());
    }

    private void lastRun(LastRun run) throws IOException {
        name(run.stage());
        name(run.family());
        second(run.entry());
        second(run.exit());
        out.writeLong(run.turn());
    }

    private void digests(Longs digests) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(digests.size() * Long.BYTES);
        for (int index = 0; index < digests.size(); index++) {
            bytes.putLong(digests.get(index));
        }
        out.writeBytes(bytes.array());
    }

    private void optionalTime(@Nullable Instant time) throws IOException {
        out.writeIndex(time == null ? 0 : 1);
        if (time != null) {
            time(time);
        }
    }

    private void time(Instant time) throws IOException {
        second(time.getEpochSecond());
        out.writeInt(time.getNano());
    }

    private void second(long epochSecond) throws IOException {
        out.writeLong(epochSecond - state.planStart().getEpochSecond());
    }

    private void name(@Nullable String name) throws IOException {
        out.writeInt(number(name));
    }

    private int number(@Nullable String name) {
        return name == null ? -1 : names.computeIfAbsent(name, added -> names.size());
    }

    private <T> void array(List<T> items, Item<T> item) throws IOException {
        out.writeArrayStart();
        out.setItemCount(items.size());
        for (T each : items) {
            out.startItem();
            item.write(each);
        }
        out.writeArrayEnd();
    }
}
