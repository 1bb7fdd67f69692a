package dev.nowait.wire;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values of one record's fields, filled in by a {@link Source} in whatever order they come. */
public final class Values {
    private static final Object GIVEN_AS_NULL = new Object();

    private final List<Field> fields;
    private final @Nullable Object[] values;

    Values(List<Field> fields) {
        this.fields = fields;
        this.values = new Object[fields.size()];
    }

    @Nullable
    Object get(int slot) {
        return isAbsent(slot) ? fields.get(slot).fallback() : values[slot];
    }

    private boolean isAbsent(int slot) {
        return values[slot] == null || values[slot] == GIVEN_AS_NULL;
    }

    /** The position of the field with this name, or -1. */
    int slot(String name) {
        for (int slot = 0; slot < values.length; slot++) {
            if (fields.get(slot).name().equals(name)) {
                return slot;
            }
        }
        return -1;
    }

    /** Takes the source's current value for this slot; with {@code present} false, notes that it was null. */
    void read(int slot, boolean present, Source source) {
        if (values[slot] != null) {
            throw new Misread("is given twice");
        }
        values[slot] = present ? fields.get(slot).type().read(source) : GIVEN_AS_NULL;
    }

    Values complete() {
        for (int slot = 0; slot < values.length; slot++) {
            if (isAbsent(slot) && fields.get(slot).presence() == Field.Presence.REQUIRED) {
                throw new Misread("is required").inField(fields.get(slot).name());
            }
        }
        return this;
    }

    boolean isAboutAnOrder() {
        return slot(Field.ORDER_ID) >= 0;
    }

    /** The order's id, if it has been read yet. */
    @Nullable
    String orderId() {
        return (String) get(slot(Field.ORDER_ID));
    }
}
