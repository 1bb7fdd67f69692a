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
    private static final Map<Class<?>, List<String>> KEYS = Map.ofEntries(
            keys(
                    Batch.class,
                    "batchId lineId asOf line orders cancelled progress timeLimitMs downtimes snapshot retire"),
            keys(
                    LineSetup.class,
                    "stages objective tracking freezeSeconds changeovers downtimes machines flexible zone shifts"
                            + " maxEarlySeconds moveCostSeconds"),
            keys(Changeover.class, "stage from to seconds"),
            keys(Downtime.class, "stage machine start end"),
            keys(NamedDowntime.class, "id downtime"),
            keys(Machine.class, "name stages capacity"),
            keys(Shift.class, "stage machine days from to"),
            keys(Order.class, "id family releaseAt dueAt weight operations runNext attributes"),
            keys(Operation.class, "stage seconds transferSeconds machines maxSeconds maxWaitSeconds offsetSeconds"),
            keys(MachineChoice.class, "name seconds"),
            keys(
                    Progress.class,
                    "orderId startedAt completedAt stage machine operation changeoverStartedAt notStarted"));

    /** For the records whose later components may have a default other than null, 0, false or empty. */
    private static final Map<Class<?>, Record> DEFAULTS = Map.of(Operation.class, new Operation("", 0, 0));

    private static final Map<Class<?>, RecordComponent[]> COMPONENTS = new ConcurrentHashMap<>();

    private ContentDigest() {}

    static long of(Batch batch) {
        long digest = value(batch.sentAs("", "", null).withTimeLimitMs(null));
        return digest == Memory.UNKNOWN_CONTENT ? 1 : digest;
    }

    static long value(Object value) {
        long digest = 0;
        if (value instanceof Record record) {
            RecordComponent[] components = COMPONENTS.computeIfAbsent(record.getClass(), Class::getRecordComponents);
            List<String> keys = KEYS.getOrDefault(record.getClass(), List.of());
            Record defaults = DEFAULTS.get(record.getClass());
            for (int at = 0; at < components.length; at++) {
                digest += field(components[at], at < keys.size() ? keys.get(at).hashCode() : at, record);
                digest -= at < keys.size() || defaults == null ? 0 : field(components[at], at, defaults);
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

    private static long field(RecordComponent component, long key, Record record) {
        try {
            Object value = component.getAccessor().invoke(record);
            long digest = value == null ? 0 : value(value);
            boolean absent = value == null || (digest == 0 && !Number.class.isAssignableFrom(component.getType()));
            return absent ? 0 : mix(key, digest);
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("The events are public records", impossible);
        }
    }

    private static Map.Entry<Class<?>, List<String>> keys(Class<?> record, String words) {
        return Map.entry(record, List.of(words.split(" ")));
    }

    private static long mix(long digest, long value) {
        long mixed = (digest * 0x9E3779B97F4A7C15L + value + 1) * 0xBF58476D1CE4E5B9L;
        return mixed ^ mixed >>> 31;
    }
}
