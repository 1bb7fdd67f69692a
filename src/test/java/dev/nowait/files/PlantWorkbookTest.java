package dev.nowait.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.line.event.Batch;
import dev.nowait.line.event.LineSetup;
import dev.nowait.line.event.Tracking;
import dev.nowait.shop.Changeover;
import dev.nowait.shop.Downtime;
import dev.nowait.shop.Machine;
import dev.nowait.shop.Objective;
import dev.nowait.shop.Operation;
import dev.nowait.shop.Order;
import dev.nowait.shop.Shift;
import dev.nowait.shop.Shift.Day;
import dev.nowait.wire.BatchJson;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A line's set-up from a workbook's sheets, or from {@code --setup}. */
class PlantWorkbookTest {
    private static final String ORDERS = "Orders:Order|Family|Mix (min)|Bake (min)~A|rye|12|40~B|nut|8|25\n";

    private static final String PLANT = ORDERS + """
            Machines:Machine|Stages|Capacity~Baker|mix, BAKE|~Oven|Bake|3
            Changeovers:Stage|From / To (min)|rye|any~Mix|nut|45|5
            Shifts:Hours of work~Machine|Days|From|To|Note~baker|Fri-Mon|22:00|6:00|nights~||0:00|24:00
            Downtimes:Stage|Machine|From|To~|Oven|2026-01-05 09:00|2026-01-06
            Settings:Setting|Value~Line|bread~Objective|Total tardiness~Time zone|Asia/Tokyo~Plan start|2026-01-05 06:00\
            ~Move cost|30 min~Freeze (min)|10~Max early (h)|2~Tracking|reports~Time limit (s)|3~Flexible|
            """;

    private static final LineSetup SETUP = new LineSetup(
            List.of("Mix", "Bake"),
            Objective.TOTAL_TARDINESS,
            Tracking.REPORTS,
            600,
            List.of(new Changeover("Mix", "nut", "rye", 2_700), new Changeover("Mix", "nut", "*", 300)),
            List.of(new Downtime(
                    null, "Oven", Instant.parse("2026-01-05T00:00:00Z"), Instant.parse("2026-01-06T15:00:00Z"))),
            List.of(new Machine("Baker", List.of("Mix", "Bake"), 1), new Machine("Oven", List.of("Bake"), 3)),
            false,
            ZoneId.of("Asia/Tokyo"),
            List.of(
                    new Shift(
                            null,
                            "Baker",
                            List.of(Day.MON, Day.FRI, Day.SAT, Day.SUN),
                            LocalTime.of(22, 0),
                            LocalTime.of(6, 0)),
                    new Shift(null, null, List.of(), LocalTime.MIDNIGHT, LocalTime.MIDNIGHT)),
            7_200L,
            1_800);

    private final Reading reading = new Reading();

    @Test
    void everySheetReachesTheSetUp() {
        Batch batch = read(PLANT);

        assertThat(batch.line()).isEqualTo(SETUP);
        assertThat(batch.lineId()).isEqualTo("bread");
        assertThat(batch.asOf()).isEqualTo("2026-01-04T21:00:00Z");
        assertThat(batch.timeLimitMs()).isEqualTo(3_000);
    }

    @Test
    void aDailyExportTakesTheSetUpItsSpellingAndItsZoneButNotItsStart() {
        reading.setup = Books.of(PLANT);
        reading.zone = null;

        Batch batch = reading.batch("Order,Due,bake (min)\nX,2026-02-01 09:00,5");

        assertThat(batch.line()).isEqualTo(SETUP);
        assertThat(batch.lineId()).isEqualTo("bread");
        assertThat(batch.asOf()).isNull();
        assertThat(batch.orders())
                .containsExactly(new Order(
                        "X",
                        null,
                        null,
                        Instant.parse("2026-02-01T00:00:00Z"),
                        1,
                        List.of(new Operation("Bake", 300, 0))));
        assertThat(reading.refusal("Order,Pack (min)\nX,5"))
                .contains("\"Pack\" is not a stage of the line, which has Mix, Bake");
    }

    @Test
    void aJsonBatchServesAsTheSetUp() throws IOException {
        reading.setup = Reading.sample("setup.json");

        Batch batch = reading.batches(Reading.sample("one-empty-cell.csv")).getFirst();

        assertThat(batch.lineId()).isEqualTo("L");
        assertThat(batch.line()).isEqualTo(BatchJson.read(reading.setup).line());
        reading.setup = "Order,Mix\nA,1".getBytes(UTF_8);
        assertThat(reading.refusal("Order,Mix\nA,1")).startsWith("setup.dat: --setup takes a workbook or");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            Changeovers:from/to|rye|nut~rye||10~nut|45|-                  ! Mix rye nut 600, Bake rye nut 600, Mix nut rye 2700, Bake nut rye 2700
            Tabelle2:Mix|rye|nut~rye|x|10~nut|45|x                        ! Mix rye nut 600, Mix nut rye 2700
            Rüstzeiten Bake (h):|rye|nut~nut|1|                           ! Bake nut rye 3600
            Changeovers Mix:To / From|rye|nut~nut|90 s|                   ! Mix rye nut 90
            Changeovers:Mix~|rye|nut~nut|1|~~Bake~|rye|nut~rye||2         ! Mix nut rye 60, Bake rye nut 120
            Changeovers:Stage|From|To|Time (s)~Bake|any|nut|30~mix|304|*|5 ! Bake * nut 30, Mix 304 * 5
            """)
    void changeoversInTheirUsualShapes(String sheet, String entries) {
        assertThat(read(ORDERS + sheet).line().changeovers())
                .map(entry -> String.join(" ", entry.stage(), entry.from(), entry.to(), "" + entry.seconds()))
                .containsExactly(entries.split(", ", -1));
    }

    @Test
    void aMatrixOfProductsGivesOrdersTheirFamily() {
        Batch batch = read(ORDERS.replace("Family", "Product") + "Changeovers:|rye|nut~nut|45|");

        assertThat(batch.orders()).extracting(Order::family).containsExactly("rye", "nut");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            Machines:Machine|Stage~Oven|Bakee                  ! sheet "Machines": row 2, column B "Stage": "Bakee" is not a stage
            Machines:Machine|Stage|Capacity~Oven|Bake|0        ! row 2, column C "Capacity": "0" is not a whole number from 1
            Machines:Machine|Stage~Oven|Bake~oven|Bake         ! "Oven" is listed twice
            Shifts:Who|From|To~Ann|6:00|14:00                  ! column A "Who": the columns here are
            Shifts:Days|From|To~Someday|6:00|14:00             ! "Someday" is not days of the week
            Shifts:From|To~6|14                                ! "6" is not a time of day
            Shifts:Machine|From~Mix|6:00                       ! the column To is missing
            Downtimes:Machine|From|To~Kiln|8:00|9:00           ! "Kiln" is not a machine of the line
            Downtimes:From|To~23:00|1:00                       ! is before the downtime's start
            Changeovers:Stage|From / To|rye~Mix|nut|1~|rye|2   ! row 3, column A "Stage": the stage is missing
            Changeovers:Stage|rye|nut~Mix|0|5                  ! "0" is not a family
            Changeovers:|rye|nut~nut|soon|                     ! "soon" is not a duration
            Settings:Line|a~Objektive|MAKESPAN                 ! "Objektive" is not a setting
            Settings:Objective|speed                           ! "speed" is not one of TOTAL_FLOWTIME
            Settings:Move cost|30                              ! "30" has no unit
            Settings:Time zone|Berlin                          ! did you mean Europe/Berlin?
            """)
    void aFaultNamesItsCell(String sheet, String cause) {
        assertThat(reading.refusal(Books.of(ORDERS + sheet))).contains(cause);
    }

    @Test
    void aWorkbooksOnlySheetHoldsTheOrdersWhateverItsNameAndShape() {
        assertThat(read("Changeover plan:Job|1|2~1|5|6~2|7|8").orders()).hasSize(2);
    }

    @Test
    void sheetsThatAreNotUsedAreNamed() {
        reading.ignored = List.of("Shifts");

        Batch batch = read(ORDERS + "Settings:Colour|blue\nShifts:From|To~6:00|7:00\nPrices:Ask the office");

        assertThat(batch.line()).isNull();
        assertThat(reading.notes).contains("these sheets are not read: \"Settings\", \"Shifts\", \"Prices\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            Mo-Do, Sa       ! MON TUE WED THU SAT
            lun - mer       ! MON TUE WED
            Monday to Tues  ! MON TUE
            weekdays        ! MON TUE WED THU FRI
            """)
    void daysOfTheWeek(String written, String days) {
        assertThat(read(ORDERS + "Shifts:Days|From|To~" + written + "|6:00|14:00")
                        .line()
                        .shifts()
                        .getFirst()
                        .days())
                .map(Day::name)
                .containsExactly(days.split(" ", -1));
    }

    private Batch read(String sheets) {
        return reading.batches(Books.of(sheets)).getFirst();
    }
}
