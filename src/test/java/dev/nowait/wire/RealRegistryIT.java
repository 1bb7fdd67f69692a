package dev.nowait.wire;

import static dev.nowait.wire.Codecs.assertOutage;
import static dev.nowait.wire.Codecs.assertRefusal;
import static dev.nowait.wire.OtherWriter.framed;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.nowait.harness.Apicurio;
import dev.nowait.line.event.Batch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.UUID;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceAccessMode;
import org.junit.jupiter.api.parallel.ResourceLock;

/** The codec against Apicurio. */
@ResourceLock(value = Apicurio.LOCK, mode = ResourceAccessMode.READ)
class RealRegistryIT {
    private static final Schema OURS = EventSchema.BATCH.version(1);
    private static final byte[] JSON = BatchJson.write(Samples.BATCH);
    private static final byte[] BODY = OtherWriter.write(OURS, JSON);

    private final Apicurio registry = Apicurio.shared();
    private final String topic = UUID.randomUUID().toString();
    private final String subject = topic + "-value";
    private final EventCodec registering = Codecs.at(registry.url());

    @Test
    void registersBothVersionsOfBothEventsWhereFullCompatibilityIsDemanded() {
        String plans = "plans-" + topic;
        byte[] batch1 = registering.encodeBatch(topic, Samples.BATCH);
        byte[] schedule1 = registering.encodeSchedule(plans, Samples.SCHEDULE);
        registry.demandFullCompatibility(subject);
        registry.demandFullCompatibility(plans + "-value");
        byte[] batch2 = registering.encodeBatch(topic, Version2Samples.BATCH);
        byte[] schedule2 = registering.encodeSchedule(plans, Version2Samples.SCHEDULE);

        assertThat(registry.ids(subject)).containsExactly(id(batch1), id(batch2));
        assertThat(registry.ids(plans + "-value")).containsExactly(id(schedule1), id(schedule2));
        EventCodec other = lookingUp();
        assertThat(other.decodeBatch(batch1)).isEqualTo(Samples.BATCH);
        assertThat(other.decodeBatch(batch2)).isEqualTo(Version2Samples.BATCH);
        assertThat(other.decodeSchedule(schedule1)).isEqualTo(Samples.SCHEDULE);
        assertThat(other.decodeSchedule(schedule2)).isEqualTo(Version2Samples.SCHEDULE);
        assertThat(other.encodeSchedule(plans, Version2Samples.SCHEDULE)).isEqualTo(schedule2);
    }

    @Test
    void findsTheSchedulesThatAUserHasRegisteredAndWritesTheOldestThatSuffices() throws IOException {
        assertOutage(() -> lookingUp().encodeSchedule(topic, Samples.SCHEDULE))
                .withMessageContainingAll(
                        "look up Schedule.avsc under the subject " + subject,
                        "register schemas/released/Schedule-1.avsc");

        int first = registry.registerReleased(subject, "Schedule-1");
        assertThat(id(lookingUp().encodeSchedule(topic, Samples.SCHEDULE))).isEqualTo(first);
        assertOutage(() -> lookingUp().encodeSchedule(topic, Version2Samples.SCHEDULE))
                .withMessageEndingWith("register schemas/released/Schedule-2.avsc under that subject");

        int second = registry.registerReleased(subject, "Schedule-2");
        assertThat(id(lookingUp().encodeSchedule(topic, Samples.SCHEDULE))).isEqualTo(first);
        assertThat(id(lookingUp().encodeSchedule(topic, Version2Samples.SCHEDULE)))
                .isEqualTo(second);
        assertThat(registry.ids(subject)).containsExactly(first, second);
    }

    @Test
    void writesVersion2WhereOnlyThatIsRegistered() throws IOException {
        int second = registry.registerReleased(subject, "OrderBatch-2");

        for (Batch batch : List.of(Samples.BATCH, Version2Samples.BATCH)) {
            byte[] record = lookingUp().encodeBatch(topic, batch);
            assertThat(id(record)).isEqualTo(second);
            assertThat(registering.decodeBatch(record)).isEqualTo(batch);
        }
    }

    @Test
    void takesNoSchemaForOursThatCountsTimeInAnotherUnit() {
        int micros = registry.register(subject, inMicroseconds().toString());

        assertOutage(() -> lookingUp().encodeBatch(topic, Samples.BATCH)).withMessageContaining("OrderBatch-1.avsc");
        assertThat(registering.decodeBatch(framed(micros, OtherWriter.write(inMicroseconds(), JSON))))
                .isEqualTo(Samples.BATCH);
    }

    @Test
    void aSchemaThatIsRejectedAsIncompatibleIsAnOutageWithTheRegistrysAnswer() throws IOException {
        registry.registerReleased(subject, "OrderBatch-1");
        registry.demandFullCompatibility(subject);

        assertOutage(() -> registering.encodeSchedule(topic, Samples.SCHEDULE))
                .withMessageContainingAll("409", "Incompatible");
    }

    @Test
    void followsReferencesToOtherSubjects() {
        registry.register("order-" + topic, OtherWriter.order().toString());
        int id = registry.register(subject, OtherWriter.batchReferringTo("order-" + topic));

        assertThat(registering.decodeBatch(framed(id, BODY))).isEqualTo(Samples.BATCH);
    }

    @Test
    void readsJsonFramedByAJsonSchemasId() {
        int id = register("JSON", "{\"$schema\": \"http://json-schema.org/draft-07/schema#\", \"type\": \"object\"}");

        assertThat(registering.decodeBatch(framed(id, JSON))).isEqualTo(Samples.BATCH);
    }

    @Test
    void aSchemaThatIsUnknownOrUnusableIsARefusal() {
        int protobuf = register("PROTOBUF", "syntax = \"proto3\"; message A {}");

        assertRefusal(() -> registering.decodeBatch(framed(protobuf, BODY)))
                .withMessageEndingWith("PROTOBUF, not Avro or JSON");
        assertRefusal(() -> registering.decodeBatch(framed(99_999, BODY)))
                .withMessageContaining("schema id 99999, which the registry does not have");
        assertRefusal(() -> registering.decodeBatch(BODY, Codecs.guidHeader(UUID.randomUUID())))
                .withMessageEndingWith("this registry knows schemas only by number");
    }

    @Test
    void anAddressWithoutTheApisPathIsAnOutage() {
        EventCodec astray = Codecs.at(registry.url().replace("/ccompat/v6", ""));

        assertOutage(() -> astray.decodeBatch(framed(1, BODY))).withMessageContaining("404");
        assertOutage(() -> astray.decodeBatch(BODY, Codecs.guidHeader(UUID.randomUUID())))
                .withMessageContaining("404");
    }

    private int register(String type, String schema) {
        return registry.register(
                subject,
                JsonNodeFactory.instance.objectNode().put("schemaType", type).put("schema", schema));
    }

    private EventCodec lookingUp() {
        return Codecs.at(registry.url(), "auto-register=false");
    }

    private static Schema inMicroseconds() {
        return new Schema.Parser().parse(OURS.toString().replace("-millis", "-micros"));
    }

    private static int id(byte[] record) {
        assertThat(record[0]).isZero();
        return ByteBuffer.wrap(record).getInt(1);
    }
}
