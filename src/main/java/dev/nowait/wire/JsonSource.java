package dev.nowait.wire;

import com.fasterxml.jackson.core.JsonToken;
import dev.nowait.line.event.Text;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Plain JSON, read strictly: nothing is coerced, and nothing is given twice. */
final class JsonSource implements Source {
    /** What becomes of a field that the event does not have. */
    enum UnknownFields {
        REFUSE,
        IGNORE
    }

    private final JsonTokens tokens;
    private final UnknownFields unknownFields;

    JsonSource(JsonTokens tokens, UnknownFields unknownFields) {
        this.tokens = tokens;
        this.unknownFields = unknownFields;
    }

    /** Reads bytes that hold one event and nothing else. */
    static <T> T read(ByteBuffer bytes, UnknownFields unknownFields, Reader<T> reader) {
        try (JsonTokens tokens = new JsonTokens(Utf8.decode(bytes))) {
            tokens.next();
            T event = reader.read(new JsonSource(tokens, unknownFields));
            if (tokens.next() != null) {
                throw new Misread("is followed by more JSON; a record holds exactly one object");
            }
            return event;
        }
    }

    @Override
    public Values record(List<Field> fields) {
        JsonToken first = tokens.current();
        int outside = tokens.depth() - (first != null && first.isStructStart() ? 1 : 0);
        Values values = new Values(fields);
        try {
            expect(JsonToken.START_OBJECT, "an object");
            while (tokens.next() == JsonToken.FIELD_NAME) {
                field(tokens.text(), fields, values);
            }
            return values.complete();
        } catch (Misread e) {
            if (values.isAboutAnOrder()) {
                e.inOrder(values.orderId() != null ? values.orderId() : orderIdAhead(outside + 1));
                throw tokens.skipToDepth(outside) ? e.passed() : e;
            }
            throw e;
        }
    }

    private void field(String name, List<Field> fields, Values values) {
        try {
            int slot = values.slot(name);
            if (slot < 0 && unknownFields == UnknownFields.REFUSE) {
                throw unknown(fields);
            }
            boolean present = tokens.next() != JsonToken.VALUE_NULL;
            if (slot < 0) {
                tokens.skipValue();
            } else {
                values.read(slot, present, this);
            }
        } catch (Misread e) {
            throw e.inField(name);
        }
    }

    private static Misread unknown(List<Field> fields) {
        List<String> names = fields.stream().map(Field::name).toList();
        return new Misread("is an unknown field; the fields here are " + String.join(", ", names));
    }

    /** Looks through the rest of a faulty order, which is open at this depth, for its id. */
    private @Nullable String orderIdAhead(int depth) {
        try {
            while (tokens.depth() >= depth && tokens.next() != null) {
                if (tokens.current() == JsonToken.FIELD_NAME
                        && tokens.depth() == depth
                        && tokens.text().equals(Field.ORDER_ID)) {
                    return tokens.next() == JsonToken.VALUE_STRING ? tokens.text() : null;
                }
            }
            return null;
        } catch (Misread alsoMalformed) {
            return null;
        }
    }

    /** Reads on past an order that is at fault, so that one refusal names many. */
    @Override
    public <T> List<T> list(Reader<T> item, int limit, String things) {
        expect(JsonToken.START_ARRAY, "a list");
        List<T> items = new ArrayList<>();
        Misread first = null;
        try {
            for (int index = 0; tokens.next() != JsonToken.END_ARRAY; index++) {
                if (index == limit) {
                    throw Misread.pastLimit(limit, things);
                }
                try {
                    items.add(item.read(this));
                } catch (Misread e) {
                    if (!e.inItem(index).takePassed()) {
                        throw e;
                    }
                    first = first == null ? e : first.followedBy(e);
                }
            }
        } catch (Misread last) {
            throw first == null ? last : first.followedBy(last);
        }
        if (first != null) {
            throw first;
        }
        return items;
    }

    @Override
    public Map<String, String> map(int limit, String things) {
        expect(JsonToken.START_OBJECT, "an object");
        TextMap entries = new TextMap(limit, things);
        while (tokens.next() == JsonToken.FIELD_NAME) {
            String name = tokens.text();
            entries.read(name, tokens.next() != JsonToken.VALUE_NULL, this);
        }
        return entries.toMap();
    }

    @Override
    public String text() {
        expect(JsonToken.VALUE_STRING, "text in quotes");
        String text = tokens.text();
        if (!Text.isWellFormed(text)) {
            throw new Misread("holds half of a surrogate pair: " + Text.quoted(text));
        }
        return text;
    }

    @Override
    public long whole() {
        try {
            if (tokens.current() == JsonToken.VALUE_NUMBER_INT) {
                return Long.parseLong(tokens.text());
            }
            // Many writers give 600 as 600.0.
            expect(JsonToken.VALUE_NUMBER_FLOAT, "a whole number");
            return new BigDecimal(tokens.text()).longValueExact();
        } catch (NumberFormatException | ArithmeticException _) {
            throw Misread.wrongType("a whole number that fits in 64 bits", tokens.describe());
        }
    }

    @Override
    public double decimal() {
        if (tokens.current() != JsonToken.VALUE_NUMBER_INT) {
            expect(JsonToken.VALUE_NUMBER_FLOAT, "a number");
        }
        return Double.parseDouble(tokens.text());
    }

    @Override
    public Instant time() {
        JsonToken token = tokens.current();
        if (token != null && token.isNumeric()) {
            return Instant.ofEpochMilli(whole());
        }
        expect(JsonToken.VALUE_STRING, Timestamps.EXPECTED);
        return Timestamps.parse(tokens.text());
    }

    @Override
    public boolean flag() {
        if (tokens.current() == JsonToken.VALUE_TRUE) {
            return true;
        }
        expect(JsonToken.VALUE_FALSE, "true or false");
        return false;
    }

    private void expect(JsonToken token, String expected) {
        if (tokens.current() != token) {
            throw Misread.wrongType(expected, tokens.describe());
        }
    }
}
