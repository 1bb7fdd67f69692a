package dev.nowait.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.files.table.DateOrder;
import dev.nowait.files.table.DecimalMark;
import dev.nowait.files.table.DurationUnit;
import dev.nowait.line.event.Batch;
import dev.nowait.shop.Order;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellValuesTest {
    private final Reading reading = new Reading();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Mix         | 90                | 90
            Mix         | 0                 | 0
            Mix         | 90.01             | 91
            Mix         | 1.2E+03           | 1200
            Mix         | 1 234             | 1234
            Mix         | 1'234             | 1234
            Mix         | 1.234,0           | 1234
            Mix         | 1,234.0           | 1234
            Mix         | 1,234,567         | 1234567
            Mix (min)   | 0,500             | 30
            Mix (min)   | .5                | 30
            Mix (h)     | 0.1               | 360
            Mix (h)     | 0.166666666666667 | 600
            Mix (days)  | 2                 | 172800
            Mix (min)   | 1:30:05           | 5405
            Mix         | 36:00:00          | 129600
            Mix         | 0:00:01.5         | 2
            Mix         | 12:10:00 AM       | 600
            Mix         | 1 day, 2:00:00    | 93600
            Mix (h)     | 1:30              | 5400
            Mix (h:mm)  | 1:30              | 5400
            Mix (mm:ss) | 1:30              | 90
            Mix (h)     | 10 min            | 600
            Mix         | 1h 30m            | 5400
            Mix         | 1,5 h             | 5400
            Mix         | PT1H30M           | 5400
            """)
    void durations(String header, String cell, long seconds) {
        assertThat(Reading.seconds(reading.orders("order;" + header + "\nA;" + cell)))
                .containsExactly(seconds);
    }

    @Test
    void theHeadersUnitWinsOverTheFlag() {
        reading.unit = DurationUnit.HOURS;

        assertThat(Reading.seconds(reading.orders("order,Mix (min),Bake\nA,2,2")))
                .containsExactly(120L, 7200L);
    }

    @Test
    void otherNumbersOrTheFlagSettleTheDecimalMark() {
        assertThat(Reading.seconds(reading.orders("order;Mix\nA;1.200\nB;2,0"))).containsExactly(1200L, 2L);
        assertThat(Reading.seconds(reading.orders("order;Mix\nA;1.200\nB;2.0"))).containsExactly(2L, 2L);

        reading.decimal = DecimalMark.POINT;
        assertThat(Reading.seconds(reading.orders("order;Mix\nA;1,200"))).containsExactly(1200L);
        assertThat(reading.refusal("order;Mix\nA;1,5")).contains("row 2", "does not fit --decimal");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2026-01-25T09:30:00Z           | 2026-01-25T09:30:00Z
            2026-01-25t09:30:00.000z       | 2026-01-25T09:30:00Z
            2026-01-25T09:30:00+05:30      | 2026-01-25T04:00:00Z
            2026-01-25 09:30:00 -0500      | 2026-01-25T14:30:00Z
            2026-01-25 09:30 UTC           | 2026-01-25T09:30:00Z
            2026-01-25 09:30               | 2026-01-25T08:30:00Z
            2026-07-25 09:30               | 2026-07-25T07:30:00Z
            2026/1/25 9:30                 | 2026-01-25T08:30:00Z
            25/01/2026 09:30               | 2026-01-25T08:30:00Z
            25.01.26 09:30:00              | 2026-01-25T08:30:00Z
            1/25/2026 9:30 PM              | 2026-01-25T20:30:00Z
            1/25/26 12:05 AM               | 2026-01-24T23:05:00Z
            04/04/2026 09:30               | 2026-04-04T07:30:00Z
            25-Jan-26 09:30                | 2026-01-25T08:30:00Z
            Sunday, January 25, 2026 9 am  | 2026-01-25T08:00:00Z
            2026-01-25                     | 2026-01-25T23:00:00Z
            09:30                          | 2026-01-05T08:30:00Z
            1769333400000                  | 2026-01-25T09:30:00Z
            """)
    void dueTimesInBerlin(String cell, Instant due) {
        reading.zone = ZoneId.of("Europe/Berlin");
        reading.start = Instant.parse("2026-01-05T05:00:00Z");

        assertThat(due(cell)).isEqualTo(due);
    }

    @ParameterizedTest
    @CsvSource({"DMY, 2005-04-03T09:00:00Z", "MDY, 2005-03-04T09:00:00Z", "YMD, 2003-04-05T09:00:00Z"})
    void theFlagSettlesTheDateOrder(DateOrder order, Instant due) {
        reading.dateOrder = order;

        assertThat(due("03/04/05 9:00")).isEqualTo(due);
    }

    @Test
    void oneClearDateSettlesTheOthers() {
        Order order = reading.orders("order,release,due,Mix\nA,03/04/2026,03/25/2026 9:00,1")
                .getFirst();

        assertThat(order.releaseAt()).isEqualTo("2026-03-04T00:00:00Z");
    }

    @Test
    void aTimeInAClockChangeIsRefused() {
        reading.zone = ZoneId.of("Europe/Berlin");

        assertThat(reading.refusal("order;due;Mix\nA;2026-03-29 02:30;1")).contains("row 2", "does not exist");
        assertThat(reading.refusal("order;due;Mix\nA;2026-10-25 02:30;1"))
                .contains("twice", "2026-10-25T02:30+02:00", "2026-10-25T02:30+01:00");
    }

    @Test
    void theHeaderMayNameTheZone() {
        List<Order> orders = reading.orders("order,Due (Asia/Tokyo),Mix\nA,2026-01-05 09:00,1");

        assertThat(orders.getFirst().dueAt()).isEqualTo("2026-01-05T00:00:00Z");
    }

    @Test
    void theComputersZoneIsUsedWithANote() {
        reading.zone = null;

        assertThat(due("2026-01-05 09:00").atZone(ZoneId.systemDefault()).getHour())
                .isEqualTo(9);
        assertThat(reading.notes).asString().contains("--zone");
    }

    @Test
    void timesWithAUnitCountFromThePlansStart() {
        Batch batch = reading.batch("order,Release (min),Due (h),Mix\nA,30,2,1");

        assertThat(batch.orders().getFirst().releaseAt()).isEqualTo(batch.asOf().plusSeconds(1800));
        assertThat(batch.orders().getFirst().dueAt()).isEqualTo(batch.asOf().plusSeconds(7200));
    }

    private Instant due(String cell) {
        return reading.orders("order;due;Mix\nA;" + cell + ";1").getFirst().dueAt();
    }
}
