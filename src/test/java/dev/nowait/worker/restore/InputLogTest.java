package dev.nowait.worker.restore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.worker.lease.Bookmark;
import dev.nowait.worker.lease.OffsetTracker;
import java.util.Optional;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.Test;

class InputLogTest {
    @Test
    void aSummaryVouchesForItsBookmarkOnABrokerWithoutTopicIds() {
        var whole = new OffsetAndMetadata(40, "nowait-done:BgE=");
        var bookmark = Optional.of(new Bookmark(Uuid.ZERO_UUID, 0, whole));
        InputLog log = new InputLog(Uuid.ZERO_UUID, 0, 50);

        assertThat(log.position(OffsetTracker.summary(whole), bookmark).bookmark())
                .isEqualTo(whole);
        assertThat(log.position(OffsetTracker.summary(whole), bookmark).lacksBitmap())
                .isFalse();
        assertThat(log.position(OffsetTracker.summary(whole), Optional.empty()).lacksBitmap())
                .isTrue();
        assertThat(log.position(null, bookmark).bookmark()).isNull();
    }
}
