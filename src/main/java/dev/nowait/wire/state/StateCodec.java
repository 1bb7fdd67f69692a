package dev.nowait.wire.state;

import dev.nowait.line.LineState;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;

/**
 * A line's state as bytes: one Avro datum of the resource {@code state/LineState.v1.avsc}. In every format the record
 * opens with the same four bytes and then its version. Thread-safe.
 */
public final class StateCodec {
    public static final int FORMAT_VERSION = 1;

    private static final byte[] MAGIC = {'N', 'W', 'L', 'S'};

    private StateCodec() {}

    public static byte[] encode(LineState state) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(16 * 1024);
        BinaryEncoder out = EncoderFactory.get().binaryEncoder(bytes, null);
        try {
            out.writeFixed(MAGIC);
            out.writeInt(FORMAT_VERSION);
            new StateWriter(out, state).write();
            out.flush();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    /**
     * Reads a record of this or any earlier format.
     *
     * @throws NewerFormatException if a later version of nowait wrote it
     * @throws DamagedStateException if it is no state record
     */
    public static LineState decode(byte[] bytes) {
        BinaryDecoder in = DecoderFactory.get().binaryDecoder(bytes, null);
        int version;
        try {
            byte[] magic = new byte[MAGIC.length];
            in.readFixed(magic);
            version = in.readInt();
            if (!Arrays.equals(magic, MAGIC) || version < 1) {
                throw new IOException("it does not open with NWLS and a format version");
            }
            if (version == FORMAT_VERSION) {
                return new StateReader(in, bytes.length).read();
            }
        } catch (IOException | RuntimeException failure) {
            throw new DamagedStateException(failure);
        }
        throw new NewerFormatException(version);
    }
}
