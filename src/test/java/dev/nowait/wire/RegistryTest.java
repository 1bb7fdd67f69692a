package dev.nowait.wire;

import static dev.nowait.wire.OtherWriter.framed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.nowait.harness.RegistryStandIn;
import dev.nowait.line.event.Refusal;
import dev.nowait.wire.registry.RegistrySettings;
import dev.nowait.wire.registry.RegistryUnavailableException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.avro.Schema;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegistryTest {
    private static final Schema OURS = EventSchema.BATCH.version(1);
    private static final byte[] JSON = BatchJson.write(Samples.BATCH);
    private static final byte[] BODY = OtherWriter.write(OURS, JSON);

    @AutoClose
    private final RegistryStandIn registry = RegistryStandIn.start();

    private final EventCodec codec = codec(registry.url());

    @Test
    void registersUnderTheTopicsNameAndAsksOnlyOnce() {
        registry.register("other-value", "\"string\"");
        for (int i = 0; i < 3; i++) {
            byte[] record = codec.encodeSchedule("plans", Samples.SCHEDULE);
            assertThat(record).startsWith(0, 0, 0, 0, 2);
            assertThat(codec.decodeSchedule(record)).isEqualTo(Samples.SCHEDULE);
        }
        assertThat(registry.requests()).containsExactly("POST /subjects/plans-value/versions", "GET /schemas/ids/2");
    }

    @Test
    void onlyLooksUpWhenItMayNotRegister() throws IOException {
        EventCodec lookingUp = lookingUp();
        assertThatExceptionOfType(RegistryUnavailableException.class)
                .isThrownBy(() -> lookingUp.encodeSchedule("plans", Samples.SCHEDULE))
                .withMessageContainingAll(
                        "look up Schedule.avsc under the subject plans-value",
                        "Subject not found",
                        "register schemas/released/Schedule-1.avsc");

        int id = registry.register("plans-value", Files.readString(Path.of("schemas/Schedule.avsc")));
        assertThat(ByteBuffer.wrap(lookingUp.encodeSchedule("plans", Samples.SCHEDULE))
                        .getInt(1))
                .isEqualTo(id);
        assertThat(registry.requests()).containsOnly("POST /subjects/plans-value");
        assertThat(lookingUp.decodeSchedule(lookingUp.encodeSchedule("plans", Samples.SCHEDULE)))
                .isEqualTo(Samples.SCHEDULE);
    }

    @Test
    void looksUpTheOldestVersionThatSuffices() throws IOException {
        int first = registry.register("plans-value", Files.readString(Path.of("schemas/released/Schedule-1.avsc")));
        assertThatExceptionOfType(RegistryUnavailableException.class)
                .isThrownBy(() -> lookingUp().encodeSchedule("plans", Version2Samples.SCHEDULE))
                .withMessageEndingWith("register schemas/released/Schedule-2.avsc under that subject");

        int second = registry.register("plans-value", Files.readString(Path.of("schemas/released/Schedule-2.avsc")));
        assertThat(lookingUp().encodeSchedule("plans", Samples.SCHEDULE)).startsWith(framed(first, new byte[0]));
        assertThat(lookingUp().encodeSchedule("plans", Version2Samples.SCHEDULE))
                .startsWith(framed(second, new byte[0]));
    }

    @Test
    void otherEncodingsNeedNoRegistry() {
        registry.failWith(503);
        assertThat(codec.decodeBatch(JSON)).isEqualTo(Samples.BATCH);
        assertThat(codec.decodeBatch(Samples.released("OrderBatch-1.bin"))).isEqualTo(Samples.BATCH);
        assertThat(new EventCodec(
                                EventCodec.Format.JSON,
                                new RegistrySettings(registry.url(), null, null, true, null, null))
                        .encodeBatch("t", Samples.BATCH))
                .isEqualTo(JSON);
    }

    @Test
    void readsMicrosecondsByTheWritersSchema() {
        Schema micros = new Schema.Parser().parse(OURS.toString().replace("-millis", "-micros"));
        assertThat(codec.decodeBatch(
                        framed(registry.register("s", micros.toString()), OtherWriter.write(micros, JSON))))
                .isEqualTo(Samples.BATCH);
    }

    @Test
    void followsReferencesToOtherSubjects() {
        Schema order = OURS.getField("orders").schema().getElementType();
        registry.register("order", order.toString());
        ObjectNode batch = entry(OURS.toString()
                .replaceFirst(
                        "\\{\"type\":\"record\",\"name\":\"Order\".*?\\}\\]\\}\\},\"doc\":\"New orders",
                        "\"Order\"},\"doc\":\"New orders"));
        assertThat(batch.toString()).doesNotContain("transferSeconds");
        batch.putArray("references")
                .addObject()
                .put("name", order.getFullName())
                .put("subject", "order")
                .put("version", 1);
        assertThat(codec.decodeBatch(framed(registry.register("batch", batch), BODY)))
                .isEqualTo(Samples.BATCH);
    }

    @Test
    void readsJsonFramedByAJsonSchemasId() {
        assertThat(codec.decodeBatch(framed(registry.register("s", entry("{}").put("schemaType", "JSON")), JSON)))
                .isEqualTo(Samples.BATCH);
    }

    @Test
    void aSchemaThatIsUnknownOrUnusableIsTheRecordsFault() {
        assertRefused(99, "schema id 99, which the registry does not have");
        assertRefused(-1, "schema id -1, which the registry does not have");
        assertRefused(registry.register("p", entry("message A {}").put("schemaType", "PROTOBUF")), "PROTOBUF");
        assertRefused(registry.register("b", "{\"type\": \"nothing\"}"), "not a valid Avro schema");
        assertRefused(registry.register("s", "\"string\""), "must be a record, not string");
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 302, 401, 403, 404, 429, 500, 503})
    void anyOtherAnswerIsAnOutageAndIsNotRemembered(int status) {
        byte[] record = framed(registry.register("s", OURS.toString()), BODY);
        registry.failWith(status);
        assertThatExceptionOfType(RegistryUnavailableException.class)
                .isThrownBy(() -> codec.decodeBatch(record))
                .withMessageContainingAll(registry.url(), "answered " + status);
        assertThatExceptionOfType(RegistryUnavailableException.class)
                .isThrownBy(() -> codec.encodeBatch("t", Samples.BATCH));
        registry.recover();
        assertThat(codec.decodeBatch(record)).isEqualTo(Samples.BATCH);
        assertThat(codec.encodeBatch("t", Samples.BATCH)).isEqualTo(record);
    }

    @Test
    void passesOverAServerThatNeverAnswersAndStaysWithTheNext() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                RegistryStandIn failing = RegistryStandIn.start()) {
            failing.failWith(503);
            EventCodec ofThree = codec(
                    "http://127.0.0.1:" + silent.getLocalPort() + ", " + failing.url() + "," + registry.url() + "/");
            assertThat(ofThree.decodeBatch(ofThree.encodeBatch("t", Samples.BATCH)))
                    .isEqualTo(Samples.BATCH);
            assertThat(failing.requests()).hasSize(1);
        }
    }

    @Test
    void logsInByItsSettingsOrItsAddress() {
        registry.requireLogin("plant", "s3c@ret");
        RegistrySettings settings = new RegistrySettings(registry.url(), "plant", "s3c@ret", true, null, null);
        assertThat(settings.toString()).doesNotContain("s3c");
        assertThat(new EventCodec(EventCodec.Format.AVRO, settings).encodeBatch("t", Samples.BATCH))
                .isEqualTo(framed(1, BODY));
        assertThat(codec(registry.url().replace("//", "//plant:s3c%40ret@")).decodeBatch(framed(1, BODY)))
                .isEqualTo(Samples.BATCH);
    }

    @Test
    void aWrongPasswordIsAnOutageAndStaysSecret() {
        registry.requireLogin("plant", "right");
        EventCodec wrong = codec(registry.url().replace("//", "//plant:s3cret@"));
        assertThatExceptionOfType(RegistryUnavailableException.class)
                .isThrownBy(() -> wrong.decodeBatch(framed(1, BODY)))
                .withMessageContaining("401; check its user name")
                .withMessageNotContaining("s3cret")
                .withNoCause();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "127.0.0.1:8081",
                "ftp://u:s3cret@127.0.0.1",
                "http://u:s3cret @127.0.0.1",
                "http://127.0.0.1,",
                "http://127.0.0.1:99999",
                "http://127.0.0.1?key=s3cret"
            })
    void aBadAddressStopsTheStartWithoutBeingQuoted(String url) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> codec(url))
                .withMessageContaining("nowait.registry.url")
                .withMessageNotContaining("s3cret")
                .withNoCause();
    }

    private void assertRefused(int id, String reason) {
        assertThatExceptionOfType(Refusal.class)
                .isThrownBy(() -> codec.decodeBatch(framed(id, BODY)))
                .withMessageContaining(reason);
    }

    private EventCodec lookingUp() {
        return new EventCodec(
                EventCodec.Format.AVRO, new RegistrySettings(registry.url(), null, null, false, null, null));
    }

    private static ObjectNode entry(String schema) {
        return JsonNodeFactory.instance.objectNode().put("schema", schema);
    }

    private static EventCodec codec(String url) {
        return new EventCodec(EventCodec.Format.AVRO, new RegistrySettings(url, null, null, true, null, null));
    }
}
