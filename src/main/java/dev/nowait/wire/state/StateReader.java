package dev.nowait.wire.state;

import dev.nowait.line.Booking;
import dev.nowait.line.LastRun;
import dev.nowait.line.LineState;
import dev.nowait.line.Longs;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.io.BinaryDecoder;
import org.jspecify.annotations.Nullable;

/** Reads the fields of format version 1. Java evaluates arguments left to right, which is the schema's order. */
final class StateReader {
    private interface Item<T> {
        T read() throws IOException;
    }

    private final BinaryDecoder in;
    private final int recordBytes;
    private List<String> names = List.of();
    private long planStart;

    StateReader(BinaryDecoder in, int recordBytes) {
        this.in = in;
        this.recordBytes = recordBytes;
    }

    LineState read() throws IOException {
        String lineId = string();
        long revision = in.readLong();
        planStart = in.readLong();
        names = array(this::string);
        LineState state = new LineState(
                lineId,
                revision,
                Instant.ofEpochSecond(planStart),
                setup(),
                array(this::booking),
                array(this::lastRun),
                digests());
        if (!in.isEnd()) {
            throw new IOException("bytes follow its last field");
        }
        return state;
    }

    private LineSetup setup() throws IOException {
        return new LineSetup(
                array(this::name),
                Objective.valueOf(string()),
                Tracking.valueOf(string()),
                in.readLong(),
                array(() -> new Changeover(name(), name(), name(), in.readLong())),
                array(() -> new Downtime(optionalName(), time(), time())));
    }

    private Booking booking() throws IOException {
        Order order = new Order(
                string(), optionalName(), optionalTime(), optionalTime(), in.readInt(), array(this::operation));
        return new Booking(order, in.readLong(), in.readLong(), second(), in.readBoolean(), changeovers());
    }

    private Operation operation() throws IOException {
        return new Operation(name(), in.readLong(), in.readLong());
    }

    private Longs changeovers() throws IOException {
        return Longs.of(array(in::readLong).stream().mapToLong(Long::longValue).toArray());
    }

    private LastRun lastRun() throws IOException {
        return new LastRun(name(), optionalName(), second(), second(), in.readLong());
    }

    private Longs digests() throws IOException {
        byte[] bytes = bytes();
        long[] digests = new long[bytes.length / Long.BYTES];
        ByteBuffer.wrap(bytes).asLongBuffer().get(digests);
        return Longs.of(digests);
    }

    private @Nullable Instant optionalTime() throws IOException {
        return in.readIndex() == 0 ? null : time();
    }

    private Instant time() throws IOException {
        return Instant.ofEpochSecond(second(), in.readInt());
    }

    private long second() throws IOException {
        return planStart + in.readLong();
    }

    private String name() throws IOException {
        return names.get(in.readInt());
    }

    private @Nullable String optionalName() throws IOException {
        int number = in.readInt();
        return number < 0 ? null : names.get(number);
    }

    private String string() throws IOException {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    /** Avro's own reader would allocate whatever length a damaged record claims. */
    private byte[] bytes() throws IOException {
        long length = in.readLong();
        if (length < 0 || length > recordBytes) {
            throw new IOException("a field claims " + length + " bytes");
        }
        byte[] bytes = new byte[(int) length];
        in.readFixed(bytes);
        return bytes;
    }

    private <T> List<T> array(Item<T> item) throws IOException {
        List<T> items = new ArrayList<>();
        for (long block = in.readArrayStart(); block > 0; block = in.arrayNext()) {
            for (long index = 0; index < block; index++) {
                items.add(item.read());
            }
        }
        return items;
    }
}
