package dev.nowait.line.book;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.NamedDowntime;
import dev.nowait.line.event.Progress;
import dev.nowait.line.state.Memory;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Machine;
import dev.nowait.shop.MachineChoice;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.shop.Shift;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Eight bytes for what a batch says, apart from its {@code asOf} and its time box. A component is known by its position
 * in its record. One that is added at the end counts only where it is used, so stored digests stay right.
 */
final class ContentDigest {
    /** The keys of each record's first components; a later one's key is its position. Stored digests fix these words. */
    private static final Map<Class<?>, String> KEYS = Map.ofEntries(
            Map.entry(
                    Batch.class,
                    "batchId lineId asOf line orders cancelled progress timeLimitMs downtimes snapshot retire"),
            Map.entry(
                    LineSetup.class,
                    "stages objective tracking freezeSeconds changeovers downtimes machines flexible zone shifts"
                            + " maxEarlySeconds moveCostSeconds"),
            Map.entry(Changeover.class, "stage from to seconds"),
            Map.entry(Downtime.class, "stage machine start end"),
            Map.entry(NamedDowntime.class, "id downtime"),
            Map.entry(Machine.class, "name stages capacity"),
            Map.entry(Shift.class, "stage machine days from to"),
            Map.entry(Order.class, "id family releaseAt dueAt weight operations runNext attributes"),
            Map.entry(
                    Operation.class, "stage seconds transferSeconds machines maxSeconds maxWaitSeconds offsetSeconds"),
            Map.entry(MachineChoice.class, "name seconds"),
            Map.entry(
                    Progress.class,
                    "orderId startedAt completedAt stage machine operation changeoverStartedAt notStarted"));

    /** For the records whose later components may have a default other than null, 0, false or empty. */
    private static final Map<Class<?>, Record> DEFAULTS = Map.of(Operation.class, new Operation("", 0, 0));

    private static final Map<Class<?>, Part[]> PARTS = new ConcurrentHashMap<>();

    private record Part(Field field, long key, long ofDefault) {}

    private ContentDigest() {}

    static long of(Batch batch) {
        long digest = value(batch.sentAs("", "", null).withTimeLimitMs(null));
        return digest == Memory.UNKNOWN_CONTENT ? 1 : digest;
    }

    static long value(Object value) {
        long digest = 0;
        if (value instanceof Record record) {
            for (Part part : PARTS.computeIfAbsent(record.getClass(), ContentDigest::parts)) {
                digest += field(part.field, part.key, record) - part.ofDefault;
            }
        } else if (value instanceof List<?> list) {
            for (Object item : list) {
                digest = mix(digest, value(item));
            }
        } else if (value instanceof Map<?, ?> map) {
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                digest += mix(value(entry.getKey()), value(entry.getValue()));
            }
        } else if (value instanceof Instant time) {
            digest = time.toEpochMilli();
        } else if (value instanceof Number number) {
            digest = number instanceof Double decimal ? Double.doubleToLongBits(decimal + 0.0) : number.longValue();
        } else if (!Boolean.FALSE.equals(value)) {
            String text = value.toString();
            for (int index = 0; index < text.length(); index++) {
                digest = mix(digest, text.charAt(index));
            }
        }
        return digest;
    }

    private static Part[] parts(Class<?> type) {
        String[] keys = KEYS.containsKey(type) ? KEYS.get(type).split(" ") : new String[0];
        RecordComponent[] components = type.getRecordComponents();
        Record defaults = DEFAULTS.get(type);
        Part[] parts = new Part[components.length];
        for (Field field : type.getDeclaredFields()) {
            for (int at = 0; at < parts.length; at++) {
                if (components[at].getName().equals(field.getName())) {
                    field.setAccessible(true);
                    parts[at] = at < keys.length
                            ? new Part(field, keys[at].hashCode(), 0)
                            : new Part(field, at, defaults == null ? 0 : field(field, at, defaults));
                }
            }
        }
        return parts;
    }

    private static long field(Field field, long key, Record record) {
        try {
            Object value = field.get(record);
            long digest = value == null ? 0 : value(value);
            boolean absent = value == null || (digest == 0 && !Number.class.isAssignableFrom(field.getType()));
            return absent ? 0 : mix(key, digest);
        } catch (IllegalAccessException impossible) {
            throw new LinkageError("The field was made accessible", impossible);
        }
    }

    private static long mix(long digest, long value) {
        long mixed = (digest * 0x9E3779B97F4A7C15L + value + 1) * 0xBF58476D1CE4E5B9L;
        return mixed ^ mixed >>> 31;
    }
}
