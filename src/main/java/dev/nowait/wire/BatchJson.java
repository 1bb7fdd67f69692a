package dev.nowait.wire;

import com.fasterxml.jackson.core.JsonToken;
import dev.nowait.line.event.Batch;
import dev.nowait.line.event.Refusal;
import dev.nowait.wire.JsonSource.UnknownFields;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** OrderBatch as plain JSON. Anything but the event's own fields, each of its own type, is a {@link Refusal}. */
public final class BatchJson {
    private BatchJson() {}

    /** One batch, in UTF-8. */
    public static Batch read(byte[] json) {
        try {
            return JsonSource.read(ByteBuffer.wrap(json), UnknownFields.REFUSE, BatchFormat.BATCH);
        } catch (Misread e) {
            throw e.refusal("the batch");
        }
    }

    /** The batches of a file: one object, a list of them, or JSON Lines. A refusal says where its batch begins. */
    public static List<Batch> readAll(String text) {
        List<Batch> batches = new ArrayList<>();
        try (JsonTokens tokens = new JsonTokens(text)) {
            while (tokens.next() != null) {
                if (tokens.current() == JsonToken.START_ARRAY) {
                    while (tokens.next() != JsonToken.END_ARRAY) {
                        batches.add(readNext(tokens, batches.size() + 1));
                    }
                } else {
                    batches.add(readNext(tokens, batches.size() + 1));
                }
            }
        } catch (Misread e) {
            throw e.refusal("the file");
        }
        if (batches.isEmpty()) {
            throw new Refusal("the file holds no batch");
        }
        return batches;
    }

    /** One line of UTF-8, with no line break at its end, in the oldest version that can say it. */
    public static byte[] write(Batch batch) {
        return JsonSink.write(Versions.neededFor(batch), batch, BatchFormat.BATCH);
    }

    private static Batch readNext(JsonTokens tokens, int number) {
        int line = tokens.line();
        try {
            return BatchFormat.read(new JsonSource(tokens, UnknownFields.REFUSE));
        } catch (Misread e) {
            throw new Refusal("batch " + number + ", from line " + line + ": "
                    + e.refusal("it").getMessage());
        }
    }
}
