package dev.nowait.files.table;

import dev.nowait.line.event.Refusal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.SheetVisibility;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;

/** Opens an Excel workbook, .xlsx or .xls, and finds the sheet with the orders. */
final class Workbooks {
    /** The largest order book unpacks to about a fifth of this; in memory it takes many times as much. */
    private static final int MAX_UNPACKED_MEGABYTES = 32;

    private Workbooks() {}

    static Grid read(byte[] bytes, boolean zipped, ReadOptions options) {
        try {
            if (zipped) {
                checkUnpackedSize(bytes);
            }
            try (Workbook workbook = WorkbookFactory.create(new ByteArrayInputStream(bytes))) {
                return choose(workbook, options).grid(options);
            }
        } catch (Refusal e) {
            throw e;
        } catch (EncryptedDocumentException e) {
            throw new Refusal("the workbook has a password; save a copy without one", e);
        } catch (IOException | RuntimeException e) {
            // POI reports damage through a dozen unrelated unchecked exceptions.
            throw new Refusal("the file is damaged, or is not an Excel workbook; save it again as .xlsx or CSV", e);
        }
    }

    /** Counts the bytes themselves, since a zip file's own figures may be false. */
    private static void checkUnpackedSize(byte[] bytes) throws IOException {
        long left = (long) MAX_UNPACKED_MEGABYTES << 20;
        byte[] buffer = new byte[1 << 16];
        try (ZipArchiveInputStream zip =
                new ZipArchiveInputStream(new ByteArrayInputStream(bytes), "UTF-8", true, true)) {
            for (ZipArchiveEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                for (int read = zip.read(buffer); read >= 0; read = zip.read(buffer)) {
                    left -= read;
                    if (left < 0) {
                        throw new Refusal("the workbook unpacks to more than the limit of " + MAX_UNPACKED_MEGABYTES
                                + " MB; save the sheet with the orders alone, or as CSV");
                    }
                }
            }
        }
    }

    private static SheetReader choose(Workbook workbook, ReadOptions options) {
        List<String> names = new ArrayList<>();
        workbook.forEach(sheet -> names.add(sheet.getSheetName()));
        if (options.sheet() != null) {
            return new SheetReader(workbook.getSheetAt(Words.pick("--sheet", options.sheet(), names)));
        }
        Map<String, SheetReader> tables = new LinkedHashMap<>();
        for (Sheet sheet : workbook) {
            if (workbook.getSheetVisibility(workbook.getSheetIndex(sheet)) == SheetVisibility.VISIBLE) {
                SheetReader reader = new SheetReader(sheet);
                if (reader.mayHoldOrders()) {
                    tables.put(sheet.getSheetName(), reader);
                }
            }
        }
        if (tables.size() > 1) {
            throw new Refusal("several sheets hold a table; choose one with --sheet: "
                    + Words.some(List.copyOf(tables.keySet())));
        }
        if (tables.isEmpty()) {
            return new SheetReader(workbook.getSheetAt(workbook.getActiveSheetIndex()));
        }
        String name = tables.keySet().iterator().next();
        if (names.size() > 1) {
            options.note("the orders are read from the sheet " + Words.quote(name) + "; --sheet picks another");
        }
        return tables.values().iterator().next();
    }
}
