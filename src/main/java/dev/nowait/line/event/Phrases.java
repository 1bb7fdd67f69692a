package dev.nowait.line.event;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Names and numbers as refusals and warnings write them. */
public final class Phrases {
    private Phrases() {}

    public static String quote(String name) {
        return "\"" + name + "\"";
    }

    public static String number(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    /** A number with its noun, such as "1 downtime" or "2 downtimes". */
    public static String count(long value, String thing) {
        return number(value) + " " + thing + (value == 1 ? "" : "s");
    }

    public static String time(long epochSecond) {
        return Instant.ofEpochSecond(epochSecond).toString();
    }

    /** The first few names, in quotes, and how many more there are. */
    public static String some(Collection<String> names, int most) {
        List<String> named = names.stream().limit(most).map(Phrases::quote).toList();
        return String.join(", ", named) + (names.size() > most ? " and " + number(names.size() - most) + " more" : "");
    }
}
