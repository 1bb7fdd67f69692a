package dev.nowait.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.SharedData;
import dev.nowait.bench.instances.Taillard;
import dev.nowait.files.table.DurationUnit;
import dev.nowait.files.table.ReadOptions;
import dev.nowait.line.event.Batch;
import dev.nowait.shop.Order;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BenchmarkFileTest {
    private static final String CAPTION =
            "number of jobs, number of machines, initial seed, upper bound and lower bound :\r\n";

    private final Reading reading = new Reading();

    @ParameterizedTest
    @ValueSource(
            strings = {
                " 3 2\n 0 11 1 12\n 0 21 1 0\n 0 31 1 32\n",
                "3\t2\r\n\r\n1 11 2 12\r\n1 21 2 0\r\n1 31 2 32",
                "3 2\n11 21 31\n12 0 32\n",
                CAPTION + "  3 2 123 99 98\r\nprocessing times :\r\n 11 21 31\r\n 12  0 32\r\n",
                "Notes\n +++++++\n instance a\n +++++++\n Some 3x2 instance\n 3 2\n0 11 1 12\n0 21 1 0\n0 31 1 32\n+++ END +++"
            })
    void everyLayoutGivesTheSameOrders(String file) {
        List<Order> orders = reading.orders(file);

        assertThat(orders).extracting(Order::id).containsExactly("1", "2", "3");
        assertThat(Reading.seconds(orders)).containsExactly(11L, 12L, 21L, 0L, 31L, 32L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 2~0 1 1 2              | takes 8 numbers
            1 2~0 1 1 2~0 1 1 2      | but 8 follow
            1 2~1 5 0 6              | not a flow shop
            1 2~0 5 1 6.5            | line 2: "6.5"
            1 2~0 5 1 -6             | line 2: "-6"
            999999999 999999999~0 1  | limits
            """)
    void aDamagedInstanceIsRefused(String file, String cause) {
        assertThat(reading.refusal(file.replace('~', '\n'))).contains(cause);
    }

    @Test
    void aFileOfSeveralListsThemUntilOneIsChosen() {
        String file = CAPTION + "1 1 0 0 0\n7\n" + CAPTION + "1 1 0 0 0\n8\n";
        assertThat(reading.refusal(file)).contains("--instance", "orders-1, orders-2");

        reading.instance = "2";
        assertThat(Reading.seconds(reading.orders(file))).containsExactly(8L);

        reading.instance = "3";
        assertThat(reading.refusal(file)).contains("from 1 to 2");
        assertThat(reading.refusal("order,Mix\nA,1")).contains("--instance is for benchmark files");
    }

    @Test
    void aTimeUnitIsASecondWhateverTheUnitFlagSays() {
        reading.unit = DurationUnit.HOURS;

        assertThat(Reading.seconds(reading.orders("1 1\n0 7"))).containsExactly(7L);
        assertThat(reading.notes).singleElement().asString().contains("--unit");
    }

    @Test
    void orLibraryAgreesWithThePlainCopiesOfItsInstances() throws IOException {
        List<Path> copies;
        try (Stream<Path> files = Files.list(SharedData.file("benchmarks/instances"))) {
            copies = files.toList();
        }
        assertThat(copies).hasSize(31);
        for (Path copy : copies) {
            Batch plain = BatchFiles.read(copy, ReadOptions.defaults()).getFirst();
            reading.instance = plain.lineId();

            assertThat(read("formats/flowshop1.txt").orders())
                    .as(plain.lineId())
                    .isEqualTo(plain.orders());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "flowshop1.txt, 1, car1, 11, 5, 375, 12",
        "tai20_5.txt, 1, tai20_5-1, 20, 5, 54, 79",
        "VFR10_5_1_Gap.txt, , VFR10_5_1_Gap, 10, 5, 45, 31"
    })
    void readsThePublicFilesAsDownloaded(
            String file, String instance, String line, int orders, int stages, long first, long second) {
        reading.instance = instance;
        Batch batch = read("formats/" + file);

        assertThat(batch.lineId()).isEqualTo(line);
        assertThat(batch.orders()).hasSize(orders);
        assertThat(Reading.seconds(batch.orders())).hasSize(orders * stages).startsWith(first, second);
    }

    @Test
    void taillardsFilesAgreeWithHisGenerator() {
        reading.instance = "10";

        assertThat(Reading.seconds(read("formats/tai20_5.txt").orders()))
                .isEqualTo(Reading.seconds(Taillard.batch("ta010").orders()));
        assertThat(Reading.seconds(read("formats/tai50_10.txt").orders()))
                .isEqualTo(Reading.seconds(Taillard.batch("ta050").orders()));
    }

    private Batch read(String file) {
        return BatchFiles.read(SharedData.file(file), reading.options()).getFirst();
    }
}
