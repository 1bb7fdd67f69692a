package dev.nowait.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nowait.shop.Operation;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What cannot be read for certain is refused, or read with a note. In the tables here, a tilde ends a row. */
class TableRefusalsTest {
    private final Reading reading = new Reading();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            order,Count (min),Mix~A,200,5    | row 1, column B               | --column duration=
            order,Mix (ms)~A,200             | row 1, column B               | seconds, minutes or hours
            order,Mix_s,mix (min)~A,1,2      | column C "mix (min)"          | repeats column B
            order,due,Due date,Mix~A,,,2     | column C                      | repeats column B
            order,Mix,Bake~A,1,5,2,5~B,1,2,3 | row 2, column D               | no header
            order,Mix~A,1~~A,2               | row 4, column A               | also the id in row 2
            order,Mix~A,1~,1                 | row 3, column A               | id is missing
            order,Mix~A,1~Printed by Ann     | row 3                         | no duration
            order,Mix~1.23457E+11,1          | row 2                         | format the column as text
            order,Mix~A,-1                   | row 2, column B "Mix"         | negative
            order,Mix (h)~A,9000             | row 2, column B               | 366 days
            order,Mix~A,NaN~B,1              | row 2, column B               | not a duration
            order,Mix (s)~A,5 kg             | row 2, column B               | not a duration
            order,Mix~A,1:30                 | row 2, column B               | h:mm or mm:ss
            order,Mix (min)~A,1:30           | row 2, column B               | "Mix (mm:ss)"
            order;Mix~A;1,234                | could be 1234 or 1.234        | --decimal
            order;Mix~A;1.234                | could be 1.234 or 1234        | --decimal
            order;Mix~A;1.234~B;1,5~C;1.5    | row 2, column B               | --decimal
            order,weight,Mix~A,0.5,1         | row 2, column B "weight"      | whole number from 1 to 1000
            order,due,Mix~A,03/04/2026,1     | 2026-04-03 or 2026-03-04      | --date-order
            order,due,Mix~A,13/4/26,1~B,4/13/26,1 | row 2, column B "due"    | day first in some rows
            order,due,Mix~A,2026-02-30,1     | row 2, column B               | not a day
            order,due,Mix~A,120,1            | row 2, column B               | "due (min)"
            order,due,Mix~A,2026-01-05 9:00 IST,1 | row 2, column B          | not a date and time
            Mix (min),Bake (min)~1,2         | row 1, column A               | must hold the order's id
            order,family~A,rye               | row 1                         | names no stage
            order,Mix~A,1~"B,2~C,3           | row 3                         | quoted cell is not closed
            order,Mix~"A,1~B,2~C",3          | row 2                         | stray quote
            A,1,2~B,3,4                      | no header                     | Order,Mix (min)
            A,1,2~B,-,-~C,3,4                | no header                     | Order,Mix (min)
            order,Mix                        | no orders                     | row 1
            ~~                               | orders.dat                    | empty
            """)
    void namesThePlaceAndTheCure(String table, String place, String cure) {
        assertThat(reading.refusal(table.replace('~', '\n'))).contains(place, cure);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            order,Mix~A,1.2~B,2.5              | row 2, column B "Mix": "1.2" is rounded up to whole seconds (2 such cells)
            order,Mix (min)~A,1.125            | --decimal comma
            order,Mix (dak)~A,1                | is read as seconds
            order,Mix (h:mm)~A,2               | is read as seconds
            order,MixMinutes~A,1               | is read as seconds
            order,Mix,Bake~A,n/a,1             | "n/a" is read as an empty cell
            order,Mix,Bake~A,1,2~B,1           | row 3 ends before column C
            order,Mix,Bake~A,1,                | column C "Bake" is empty
            order,Mix~A,1~Sum,1                | no orders: row 3
            order,due,Mix~A,2026-01-05,1       | the end of that day
            order,due,Mix~A,09:30,1            | --start
            order,due,Mix~A,3.4.2026 9:00,1    | day.month.year
            """)
    void tellsWhatItAssumed(String table, String note) {
        reading.orders(table.replace('~', '\n'));

        assertThat(reading.notes).anySatisfy(told -> assertThat(told).contains(note));
    }

    @Test
    void ignoreAndStagesAreTheCuresThatTheMessagesName() {
        String table = "order,Notes,Quantity,Mix (min)\nA,urgent,200,5\n";

        reading.ignored = List.of("notes", "Quantity");
        assertThat(reading.orders(table).getFirst().operations()).containsExactly(new Operation("Mix", 300, 0));

        reading.ignored = List.of();
        reading.stages = List.of("Quantity", "Mix");
        assertThat(Reading.seconds(reading.orders(table))).containsExactly(200L, 300L);

        reading.stages = List.of("Mix", "Bkae");
        assertThat(reading.refusal(table)).contains("--stages names \"Bkae\"", "Mix (min)");
    }

    @Test
    void aHugeTableIsRefusedByTheLimit() {
        String rows = IntStream.range(0, 20_000).mapToObj(row -> row + ",1\n").collect(Collectors.joining());

        assertThat(reading.refusal("order,Mix\n" + rows)).contains("limit of 5000");
    }

    @Test
    void bytesThatAreNoTextAreRefused() {
        assertThat(reading.refusal(new byte[] {(byte) 0x89, 'P', 'N', 'G', 13, 10, 26, 10, 0, 1, 2, 3}))
                .contains("not text");
    }
}
