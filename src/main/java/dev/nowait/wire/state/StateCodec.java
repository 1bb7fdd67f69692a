package dev.nowait.wire.state;

import dev.nowait.line.event.Refusal;
import dev.nowait.line.state.LineState;
import dev.nowait.wire.AvroBytes;
import dev.nowait.wire.AvroSink;
import dev.nowait.wire.AvroSource;
import dev.nowait.wire.Versions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;

/**
 * A line's state as bytes. In every format the record opens with the same four bytes and then its version. In format 2
 * the rest is deflated, and holds the Avro schema with which it was written and then one datum of that schema. It is
 * read by field name, so a field can be added with no new format. Thread-safe.
 */
public final class StateCodec {
    /** Rises only for a change that an earlier version could not safely pass over. */
    public static final int FORMAT_VERSION = 2;

    private static final byte[] MAGIC = {'N', 'W', 'L', 'S'};
    private static final int HEADER = MAGIC.length + 1;

    /** Several times the largest book, unless its names and attributes are near their limits too. */
    private static final int MOST_INFLATED_BYTES = 128 << 20;

    /** A state, its record, and the size of that before compression. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Coded(LineState state, byte[] bytes, long inflatedBytes) {}

    private StateCodec() {}

    public static LineState decode(byte[] bytes) {
        return read(bytes).state();
    }

    /** Throws a {@link Refusal} rather than write a record that is too large to be read again. */
    public static Coded write(LineState state) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(16 * 1024);
        bytes.writeBytes(MAGIC);
        bytes.write(2 * FORMAT_VERSION); // An Avro int.
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (DeflaterOutputStream body = new DeflaterOutputStream(bytes, deflater, 8 * 1024)) {
            AvroSink out = new AvroSink(body, Versions.LATEST, true);
            out.text(StateSchema.TEXT);
            int memory = StateFormat.STATE.size() - 1;
            StateFormat.STATE.writeComponents(out, state, 0, memory);
            out.flush();
            // Digests do not shrink, and trying would take longer than all the rest.
            deflater.setLevel(Deflater.NO_COMPRESSION);
            StateFormat.STATE.writeComponents(out, state, memory, memory + 1);
            out.flush();
            body.finish();
            if (deflater.getBytesRead() > MOST_INFLATED_BYTES) {
                throw new Refusal("the batch would take the line's state past the limit of "
                        + (MOST_INFLATED_BYTES >> 20) + " MB before compression");
            }
            return new Coded(state, bytes.toByteArray(), deflater.getBytesRead());
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        } finally {
            deflater.end();
        }
    }

    /**
     * Reads a record of this or any earlier format.
     *
     * @throws NewerFormatException if a later version of nowait wrote it
     * @throws DamagedStateException if it is no state record
     */
    public static Coded read(byte[] bytes) {
        int version;
        try {
            version = versionOf(bytes);
            if (version <= FORMAT_VERSION) {
                return version == 1 ? new Coded(Format1.read(bytes), bytes, bytes.length) : readFormat2(bytes);
            }
        } catch (IOException | DataFormatException | RuntimeException failure) {
            throw new DamagedStateException(failure);
        }
        throw new NewerFormatException(version);
    }

    /** A record's size before compression, found without the memory that reading it would take. */
    public static long inflatedBytes(byte[] bytes) {
        try (InputStream body = new InflaterInputStream(new ByteArrayInputStream(bytes, HEADER, bytes.length))) {
            return versionOf(bytes) == 1 ? bytes.length : body.transferTo(OutputStream.nullOutputStream());
        } catch (IOException failure) {
            throw new DamagedStateException(failure);
        }
    }

    private static int versionOf(byte[] bytes) throws IOException {
        BinaryDecoder in = DecoderFactory.get().binaryDecoder(bytes, null);
        byte[] magic = new byte[MAGIC.length];
        in.readFixed(magic);
        int version = in.readInt();
        if (!Arrays.equals(magic, MAGIC) || version < 1) {
            throw new IOException("it does not open with NWLS and a format version");
        }
        return version;
    }

    private static Coded readFormat2(byte[] bytes) throws IOException, DataFormatException {
        ByteBuffer body = inflate(bytes);
        Schema writer = StateSchema.parse(new AvroBytes(body).text());
        return new Coded(AvroSource.read(body, writer, StateFormat.STATE), bytes, body.limit());
    }

    private static ByteBuffer inflate(byte[] bytes) throws IOException, DataFormatException {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(bytes, HEADER, bytes.length - HEADER);
            byte[] body = new byte[4 * bytes.length];
            int length = 0;
            while (!inflater.finished()) {
                if (length > MOST_INFLATED_BYTES || inflater.needsDictionary()) {
                    throw new IOException("it does not inflate to a line's state");
                }
                body = length < body.length ? body : Arrays.copyOf(body, Math.min(2 * length, MOST_INFLATED_BYTES + 1));
                int inflated = inflater.inflate(body, length, body.length - length);
                if (inflated == 0 && !inflater.finished() && inflater.needsInput()) {
                    throw new IOException("it is cut off");
                }
                length += inflated;
            }
            if (inflater.getRemaining() > 0) {
                throw new IOException("bytes follow its end");
            }
            return ByteBuffer.wrap(body, 0, length);
        } finally {
            inflater.end();
        }
    }
}
