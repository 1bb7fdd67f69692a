package dev.nowait.board;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Base64;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

class BasicAuthTest {
    private final BasicAuth auth = new BasicAuth("rüb:li");

    @ParameterizedTest
    @CsvSource({
        "ann:rüb:li, true",
        ":rüb:li, true",
        "ann:rüb, false",
        "ann:rüb:li!, false",
        "ann:, false",
        "rüb:li, false"
    })
    void anyUserMayPassWithTheWholePassword(String login, boolean admitted) {
        assertThat(auth.admits("basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8))))
                .isEqualTo(admitted);
    }

    @ParameterizedTest
    @NullSource
    @ValueSource(strings = {"", "Basic", "Basic ", "Basic not base64!", "Bearer rüb:li"})
    void otherHeadersPassOnlyWhereThereIsNoPassword(String header) {
        assertThat(auth.admits(header)).isFalse();
        assertThat(new BasicAuth(null).admits(header)).isTrue();
    }
}
