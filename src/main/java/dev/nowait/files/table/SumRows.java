package dev.nowait.files.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Leaves out the rows that add up others, in any language. An order may be such a sum by chance, so the row must also
 * stand out by its {@link Look}, and a table with unlabelled subtotals must begin or end with a sum.
 *
 * <pre>
 * A-1        12
 * A-2         8
 * Rudzi      20   a word among codes, and the sum of the rows back to the top
 * A-3         5
 * Kvieši      5   the sum of the rows back to the last one that stands out
 * Pavisam    25   the sum of all orders; it ends the table, so the other two are believed
 * </pre>
 */
final class SumRows {
    private enum Look {
        /** A code such as "A-1", or an operation. It is never a sum. */
        ORDER,
        /** A word among words. It may be the sum of rows that are not just sizes of one product. */
        NAME,
        /** No id, or a word among codes. It may be the sum of any rows, and leave cells empty. */
        ODD,
        /** With a word such as "total" or, among operations, with no stage. If it adds up, it is a sum for certain. */
        LABELLED
    }

    /** Such as "A" or "PO-17", unlike "Rye" or "Week 2". */
    private static final Pattern CODE = Pattern.compile("[A-Za-zА-Я]|(?!.*(\\p{Ll}{3}:? | \\p{Ll}{3}))\\D*+\\d.*");

    private static final Pattern NOT_A_WORD = Pattern.compile("[^\\p{L}]+");

    /** Nested totals need the run from the table's edge, and the latest ones. */
    private static final int MOST_RUNS = 50;

    private static final int PASSES = 3;

    private final Header header;
    private final CellValues values;
    private final List<Column> stages;
    private final List<Row> rows;
    private final boolean coded;
    private final boolean subtotalsHaveNoId;
    private final Set<Row> sums = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Row> suspects = Collections.newSetFromMap(new IdentityHashMap<>());

    private SumRows(Header header, CellValues values) {
        this.header = header;
        this.values = values;
        stages = header.with(Role.DURATION);
        rows = header.body();
        coded = 2 * rows.stream().filter(this::hasCode).count() >= rows.size();
        subtotalsHaveNoId = rows.stream().limit(rows.size() - 1L).skip(1).anyMatch(row -> id(row).isEmpty());
        rows.stream().filter(this::isCalledTotal).forEach(sums::add);
    }

    /** The rows that are orders. Those that are left out, and those in doubt, are told. */
    static List<Row> without(Header header, CellValues values, ReadOptions options) {
        SumRows table = new SumRows(header, values);
        // A sum may stand below its rows or above them, and one that is found helps to find the next.
        for (int pass = 0; pass < PASSES; pass++) {
            table.findSums(table.rows);
            table.findSums(table.rows.reversed());
        }
        options.note("left out as totals, which are no orders: ", table.names(table::isTotal));
        options.note(
                "planned as orders, though they may be totals; if so, delete them: ", table.names(table::isInDoubt));
        return table.rows.stream().filter(row -> !table.isTotal(row)).toList();
    }

    /** A sum covers the rows back to the table's edge, or to an earlier row that stands out. */
    private void findSums(List<Row> sequence) {
        List<Run> runs = new ArrayList<>(List.of(new Run()));
        for (Row row : sequence) {
            Look look = look(row);
            boolean standsOut = look == Look.ODD || look == Look.LABELLED;
            // To repeat a single row is usual for an order, so it counts only in a table that has sums.
            int fewest = look == Look.LABELLED || (look == Look.ODD && !sums.isEmpty()) ? 1 : 2;
            boolean closes = row.equals(sequence.getLast()) && !header.hasRowPerOperation();
            for (Run run : runs) {
                if ((look != Look.ORDER || closes) && run.length >= fewest && run.addsUpTo(row, standsOut)) {
                    (standsOut || (look == Look.NAME && run.varies && !subtotalsHaveNoId) ? sums : suspects).add(row);
                }
            }
            if (!sums.contains(row)) {
                double[] own = values.peek(row, stages);
                runs.forEach(run -> run.add(own));
            }
            if (standsOut || sums.contains(row)) {
                runs.add(new Run());
            }
            if (runs.size() > MOST_RUNS) {
                runs.remove(1);
            }
        }
    }

    private boolean isTotal(Row row) {
        boolean atAnEdge = sums.contains(rows.getFirst()) || sums.contains(rows.getLast());
        return sums.contains(row) && (atAnEdge || id(row).isEmpty() || look(row) == Look.LABELLED);
    }

    private boolean isInDoubt(Row row) {
        boolean oddAtTheEnd = row.equals(rows.getLast()) && rows.size() > 2 && look(row) == Look.ODD;
        return !isTotal(row) && (sums.contains(row) || suspects.contains(row) || saysTotal(row) || oddAtTheEnd);
    }

    private List<String> names(Predicate<Row> which) {
        return rows.stream()
                .filter(which)
                .map(row -> "row " + row.number() + (id(row).isEmpty() ? "" : " " + Words.quote(id(row))))
                .toList();
    }

    private Look look(Row row) {
        Column stage = header.optional(Role.STAGE);
        if (stage != null) {
            String name = row.cell(stage.index()).text();
            return name.isEmpty() || Term.TOTAL.is(name) || isCalledTotal(row) ? Look.LABELLED : Look.ORDER;
        }
        if (saysTotal(row) || isCalledTotal(row)) {
            return Look.LABELLED;
        }
        return hasCode(row) ? Look.ORDER : coded || id(row).isEmpty() ? Look.ODD : Look.NAME;
    }

    /** "Total", or "Subtotal rye" among codes, is no order whatever its numbers. "Total Care" among words may be. */
    private boolean isCalledTotal(Row row) {
        return Term.TOTAL.is(row.texts().getFirst())
                || (coded && !hasCode(row) && saysTotal(row) && !header.hasRowPerOperation());
    }

    private boolean saysTotal(Row row) {
        return NOT_A_WORD.splitAsStream(id(row)).anyMatch(Term.TOTAL::is);
    }

    private boolean hasCode(Row row) {
        return CODE.matcher(id(row)).matches();
    }

    private String id(Row row) {
        return row.cell(header.id().index()).text();
    }

    /** Rows that follow each other, added up. */
    private final class Run {
        final double[] total = new double[stages.size()];
        int length;

        /** Whether the rows differ in their proportions. If not, a larger order of the same product is their sum too. */
        boolean varies;

        void add(double[] own) {
            for (int stage = 1; stage < own.length; stage++) {
                varies |= Math.abs(own[stage] * total[stage - 1] - own[stage - 1] * total[stage]) > 1;
            }
            Arrays.setAll(total, stage -> total[stage] + own[stage]);
            length++;
        }

        boolean addsUpTo(Row row, boolean mayHaveGaps) {
            int[] shown = IntStream.range(0, total.length)
                    .filter(stage -> !mayHaveGaps || values.peek(row, stages.get(stage)) != 0)
                    .toArray();
            return IntStream.of(shown).allMatch(stage -> values.shows(row, stages.get(stage), total[stage]))
                    && IntStream.of(shown).anyMatch(stage -> total[stage] > 0);
        }
    }
}
