package dev.nowait.line.event;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TextTest {
    @Test
    void leavesOrdinaryTextAlone() {
        String text = "Brötchen 🥨 \"R&D\" C:\\orders 烤箱";
        assertThat(Text.printable(text)).isEqualTo(text);
    }

    @Test
    void spellsOutWhatWouldForgeALineOrSteerATerminal() {
        String safe = Text.printable("a\r\n\t" + new String(new int[] {0x1b, 0x9b, 0x2028, 0x202e, 0xd800}, 0, 5));
        assertThat(safe)
                .isEqualTo("a\\r\\n\\t\\u001b\\u009b\\u2028\\u202e\\ud800")
                .isEqualTo(Text.printable(safe));
    }

    @Test
    void clipsBetweenCharacters() {
        assertThat(Text.printable("🥨🥨🥨", 2)).isEqualTo("🥨🥨...");
        assertThat(Text.printable("🥨🥨", 2)).isEqualTo("🥨🥨");
    }
}
