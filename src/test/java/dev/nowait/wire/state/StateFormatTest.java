package dev.nowait.wire.state;

import dev.nowait.wire.Declarations;
import org.junit.jupiter.api.Test;

class StateFormatTest {
    @Test
    void everyDeclarationFitsItsComponent() {
        Declarations.assertFit(StateFormat.STATE);
    }
}
