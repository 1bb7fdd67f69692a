package dev.nowait.shop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChangeoversTest {
    /** With many other families named first, the answers are looked up and not worked out in advance. */
    @ParameterizedTest
    @ValueSource(ints = {0, 500})
    void theMostExactEntryWins(int otherFamilies) {
        List<Changeover> entries = new ArrayList<>();
        for (int other = 0; other < otherFamilies; other++) {
            entries.add(new Changeover("mix", "x" + other, "y" + other, 99));
        }
        entries.add(new Changeover("mix", "*", "*", 4));
        entries.add(new Changeover("mix", "*", "nut", 3));
        entries.add(new Changeover("mix", "rye", "*", 2));
        entries.add(new Changeover("mix", "rye", "wheat", 1));
        Shop shop = new Shop(Equipment.flowLine(List.of("mix"), entries), List.of(), 0);

        assertThat(seconds(shop, "rye", "wheat")).isEqualTo(1);
        assertThat(seconds(shop, "rye", "nut")).isEqualTo(2);
        assertThat(seconds(shop, "wheat", "nut")).isEqualTo(3);
        assertThat(seconds(shop, "wheat", null)).isEqualTo(4);
        assertThat(seconds(shop, "rye", "rye")).isZero();
        assertThat(seconds(shop, null, null)).isZero();
        assertThat(shop.changeovers()
                        .seconds(0, Changeovers.UNUSED, shop.changeovers().family("nut")))
                .isZero();
    }

    private static long seconds(Shop shop, String from, String to) {
        return shop.changeovers()
                .seconds(0, shop.changeovers().family(from), shop.changeovers().family(to));
    }
}
