package dev.nowait.wire;

import java.util.LinkedHashMap;
import java.util.Map;

/** The entries of one map, as a {@link Source} comes to them. Null counts as absent. */
final class TextMap {
    private final Map<String, String> entries = new LinkedHashMap<>();
    private final int limit;
    private final String things;

    TextMap(int limit, String things) {
        this.limit = limit;
        this.things = things;
    }

    void read(String name, boolean present, Source source) {
        if (present && entries.size() == limit) {
            throw Misread.pastLimit(limit, things);
        }
        try {
            if (present && entries.put(name, source.text()) != null) {
                throw new Misread("is given twice");
            }
        } catch (Misread e) {
            throw e.inField(name);
        }
    }

    Map<String, String> toMap() {
        return entries;
    }
}
