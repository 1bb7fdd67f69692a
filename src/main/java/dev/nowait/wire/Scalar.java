package dev.nowait.wire;

import dev.nowait.line.event.Limits;
import dev.nowait.line.event.Text;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Map;

/** The types that have no declared parts. */
public enum Scalar implements Type<Object> {
    TEXT(String.class),
    /** Text of bounded length. */
    NAME(String.class),
    WHOLE(Long.class),
    INT(Integer.class),
    DECIMAL(Double.class),
    FLAG(Boolean.class),
    ANY_TIME(Instant.class),
    /** A time in the years 1 to 9999. */
    TIME(Instant.class),
    TIME_OF_DAY(LocalTime.class),
    ZONE(ZoneId.class),
    /** Texts by name. */
    ATTRIBUTES(Map.class);

    private final Class<?> javaType;

    Scalar(Class<?> javaType) {
        this.javaType = javaType;
    }

    @Override
    public Class<?> javaType() {
        return javaType;
    }

    @Override
    public Object read(Source in) {
        return switch (this) {
            case TEXT -> in.text();
            case NAME -> name(in.text());
            case WHOLE -> in.whole();
            case INT -> small(in.whole());
            case DECIMAL -> finite(in.decimal());
            case FLAG -> in.flag();
            case ANY_TIME -> in.time();
            case TIME -> time(in.time());
            case TIME_OF_DAY -> timeOfDay(name(in.text()));
            case ZONE -> zone(name(in.text()));
            case ATTRIBUTES -> in.map(Limits.ATTRIBUTES, "attributes");
        };
    }

    @Override
    @SuppressWarnings("unchecked") // The only map is one of texts.
    public void write(Sink out, Object value) throws IOException {
        switch (this) {
            case TEXT, NAME -> out.text((String) value);
            case WHOLE -> out.whole((Long) value);
            case INT -> out.whole((Integer) value);
            case DECIMAL -> out.decimal((Double) value);
            case FLAG -> out.flag((Boolean) value);
            case ANY_TIME, TIME -> out.time((Instant) value);
            case TIME_OF_DAY, ZONE -> out.text(value.toString());
            case ATTRIBUTES -> out.map((Map<String, String>) value);
        }
    }

    private static String name(String name) {
        if (name.codePointCount(0, name.length()) > Limits.NAME_LENGTH) {
            throw Misread.pastLimit(Limits.NAME_LENGTH, "characters for a name");
        }
        return name;
    }

    private static int small(long value) {
        if (value != (int) value) {
            throw new Misread("is out of range: " + value);
        }
        return (int) value;
    }

    private static double finite(double value) {
        if (!Double.isFinite(value)) {
            throw Misread.wrongType("a finite number", Double.toString(value));
        }
        return value;
    }

    /** The range also catches microseconds sent as milliseconds, which a schema's fingerprint cannot tell apart. */
    private static Instant time(Instant time) {
        if (time.isBefore(Limits.FIRST_TIME) || time.getEpochSecond() > Limits.LAST_TIME.getEpochSecond()) {
            throw new Misread("must lie in the years 1 to 9999, not at " + time + " (a number counts milliseconds)");
        }
        return time;
    }

    private static LocalTime timeOfDay(String text) {
        if (!text.matches("([01]?\\d|2[0-3]):[0-5]\\d(:[0-5]\\d)?|24:00(:00)?")) {
            throw Misread.wrongType("a time of day such as 06:00", Text.quoted(text));
        }
        return text.startsWith("24") ? LocalTime.MIDNIGHT : LocalTime.parse(text.charAt(1) == ':' ? "0" + text : text);
    }

    private static ZoneId zone(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException _) {
            throw Misread.wrongType("a time zone such as Europe/Berlin", Text.quoted(name));
        }
    }
}
