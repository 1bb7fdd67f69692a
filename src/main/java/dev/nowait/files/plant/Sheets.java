package dev.nowait.files.plant;

import dev.nowait.files.table.Grid;
import dev.nowait.files.table.ReadOptions;
import dev.nowait.files.table.SheetReader;
import dev.nowait.files.table.Words;
import dev.nowait.files.table.Workbooks;
import dev.nowait.line.event.Refusal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sheets of a workbook, by what they hold.
 *
 * @param orders null if the workbook holds only a set-up
 */
public record Sheets(@Nullable Grid orders, List<Sheets.Part> setup, List<String> names) {
    /** What a workbook is read for. */
    public enum Use {
        ORDERS,
        SETUP,
        BOTH
    }

    /** A sheet that gives a part of the set-up. */
    record Part(SheetKind kind, String name, Grid grid) {}

    private record Found(SheetReader reader, SheetKind kind, Grid top) {
        static Found of(SheetReader reader) {
            Grid top = Place.naming(place(reader.name()), reader::top);
            return new Found(reader, SheetKind.of(reader.name(), top), top);
        }
    }

    /** Every sheet that is not used is named in a note. */
    public static Sheets read(byte[] bytes, boolean zipped, Use use, ReadOptions options) {
        return Workbooks.read(bytes, zipped, readers -> sorted(readers, use, options));
    }

    private static Sheets sorted(List<SheetReader> readers, Use use, ReadOptions options) {
        List<String> names = readers.stream().map(SheetReader::name).toList();
        List<Found> filled = readers.stream()
                .map(Found::of)
                .filter(sheet -> !sheet.top.rows().isEmpty())
                .toList();
        SheetReader orders = options.sheet() != null
                ? readers.get(Words.pick("--sheet", options.sheet(), names))
                : orders(filled, use);
        List<Part> setup = new ArrayList<>();
        List<String> unused = new ArrayList<>();
        for (Found sheet : filled) {
            String name = sheet.reader.name();
            if (sheet.reader.equals(orders) || sheet.kind == SheetKind.HELP) {
                continue;
            }
            if (use != Use.ORDERS
                    && sheet.kind.isOfSetup()
                    && options.ignored().stream().noneMatch(name::equalsIgnoreCase)) {
                Grid grid = Place.naming(place(name), () -> sheet.reader.grid(within(name, options)));
                setup.add(new Part(sheet.kind, name, grid));
            } else {
                unused.add(Words.quote(name));
            }
        }
        if (orders != null && names.size() > 1) {
            options.note("the orders are read from the sheet " + Words.quote(orders.name()));
        }
        options.note("these sheets are not read: ", unused);
        return new Sheets(orders == null ? null : orders.grid(options), setup, names);
    }

    /** The options for the orders: {@code --ignore} may name sheets as well as columns. */
    public ReadOptions forOrders(ReadOptions options) {
        List<String> labels = orders == null
                ? List.of()
                : orders.rows().stream()
                        .limit(50)
                        .flatMap(row -> row.texts().stream())
                        .toList();
        return options.ignoring(options.ignored().stream()
                .filter(name -> names.stream().noneMatch(name::equalsIgnoreCase)
                        || labels.stream().anyMatch(name::equalsIgnoreCase))
                .toList());
    }

    static String place(String name) {
        return "sheet " + Words.quote(name);
    }

    static ReadOptions within(String name, ReadOptions options) {
        return options.notingTo(note -> options.note(place(name) + ": " + note));
    }

    /** The only sheet; else, in a plant, the one named so; else the one visible table that is no part of the set-up. */
    private static @Nullable SheetReader orders(List<Found> filled, Use use) {
        if (filled.isEmpty()) {
            throw new Refusal("the workbook is empty");
        }
        if (filled.size() == 1 && use != Use.SETUP) {
            return filled.getFirst().reader;
        }
        boolean plant = filled.stream().anyMatch(sheet -> sheet.kind.isOfSetup());
        List<SheetReader> tables = new ArrayList<>();
        for (Found sheet : filled) {
            if (sheet.reader.isVisible() && !sheet.kind.isOfSetup() && sheet.kind != SheetKind.HELP) {
                if (plant && sheet.kind == SheetKind.ORDERS) {
                    return sheet.reader;
                }
                if (sheet.top.mayHoldOrders()) {
                    tables.add(sheet.reader);
                }
            }
        }
        if (tables.size() > 1) {
            throw new Refusal("several sheets hold a table; choose the orders with --sheet: "
                    + Words.some(tables.stream().map(SheetReader::name).toList()));
        }
        return !tables.isEmpty() ? tables.getFirst() : plant ? null : filled.getFirst().reader;
    }
}
