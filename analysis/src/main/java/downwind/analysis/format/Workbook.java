package downwind.analysis.format;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import downwind.symbolic.text.BufferStream;
import downwind.symbolic.text.FileType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Reads the sheets of an .xlsx file as text. */
final class Workbook {
    /** The library keeps the file and its shared strings on the heap. */
    private static final int MAX_BYTES = 1 << 25;
    /** In the rectangles from A1 to the last filled cell, all sheets together. */
    private static final int MAX_CELLS = 4_000_000;
    /** A column beyond Excel's last, or the millionth shared string. The library would allocate up to them. */
    private static final Pattern OUT_OF_REACH = Pattern.compile("<c r=\"[A-Z]{4}|t=\"s\"><v>\\d{7}");
    /** Excel keeps this many digits of a typed number, and saves it with 17. */
    private static final MathContext TYPED = new MathContext(15);

    private static final String SUBJECT = "this workbook";

    private final int maxRows;
    private final int maxColumns;
    private long cellsRead;

    Workbook(int maxRows, int maxColumns) {
        this.maxRows = maxRows;
        this.maxColumns = maxColumns;
    }

    /** The library cannot count what it unpacks, so each part is unpacked once before. */
    static void requireWithinLimits(ZipArchive archive, int maxBytes) {
        try (Spool spool = new Spool(Math.min(maxBytes, MAX_BYTES))) {
            archive.parts(spool).forEach(part -> {
                if (OUT_OF_REACH.matcher(FileType.start(part, 0, part.limit())).find()) {
                    throw new InvalidInputException(
                            SUBJECT + " is past the limit of 16384 columns, or that of a million texts");
                }
            });
        }
    }

    List<Sheet> sheets(ByteBuffer content) {
        return Damage.guard(SUBJECT, () -> {
            try (ReadableWorkbook book =
                    new ReadableWorkbook(new BufferStream(content), new ReadingOptions(false, true))) {
                return book.getSheets().map(this::sheet).toList();
            }
        });
    }

    private Sheet sheet(org.dhatim.fastexcel.reader.Sheet sheet) {
        List<List<String>> rows = Damage.guard("the sheet " + Suggestions.quote(sheet.getName()), () -> {
            try (Stream<Row> stored = sheet.openStream()) {
                return rows(stored);
            } catch (InvalidInputException e) {
                throw e.at("sheet " + Suggestions.quote(sheet.getName()));
            }
        });
        return new Sheet(sheet.getName(), sheet.getVisibility() != SheetVisibility.VISIBLE, rows);
    }

    /** A cell that has a format and no content does not count, however far away it is. */
    private List<List<String>> rows(Stream<Row> stored) {
        SortedMap<Integer, List<Cell>> filled = new TreeMap<>();
        int number = 0;
        int width = 0;
        for (Iterator<Row> rows = stored.iterator(); rows.hasNext(); ) {
            Row row = rows.next();
            // A row need not state its number.
            number = Math.max(number + 1, row.getRowNum());
            List<Cell> cells = row.stream()
                    .filter(cell -> cell != null && (hasValue(cell) || cell.getFormula() != null))
                    .toList();
            if (!cells.isEmpty()) {
                width = Math.max(width, cells.get(cells.size() - 1).getColumnIndex() + 1);
                Limits.require("the number of rows", number, 1, maxRows);
                Limits.require("the number of columns", width, 1, maxColumns);
                Limits.require("the number of cells", cellsRead + (long) number * width, 1, MAX_CELLS);
                filled.put(number, cells);
            }
        }
        return filled.isEmpty() ? List.of() : rectangle(filled, width);
    }

    private List<List<String>> rectangle(SortedMap<Integer, List<Cell>> filled, int width) {
        cellsRead += (long) filled.lastKey() * width;
        // A script that writes formulas computes none. Where some have a value, one without has the value "".
        boolean computed = filled.values().stream()
                .flatMap(List::stream)
                .anyMatch(cell -> cell.getFormula() != null && hasValue(cell));
        List<List<String>> rows =
                new ArrayList<>(Collections.nCopies(filled.lastKey(), Collections.nCopies(width, "")));
        filled.forEach((number, cells) -> {
            List<String> row = new ArrayList<>(Collections.nCopies(width, ""));
            for (Cell cell : cells) {
                row.set(cell.getColumnIndex(), hasValue(cell) ? text(cell) : computed ? "" : "=" + cell.getFormula());
            }
            rows.set(number - 1, List.copyOf(row));
        });
        return List.copyOf(rows);
    }

    private static boolean hasValue(Cell cell) {
        return cell.getRawValue() != null && !cell.getRawValue().isEmpty();
    }

    private static String text(Cell cell) {
        if (cell.getValue() instanceof BigDecimal number && number.precision() > TYPED.getPrecision()) {
            // 2.9900000000000002 is the double that 2.99 stands for, and would claim 17 digits.
            BigDecimal typed = number.round(TYPED).stripTrailingZeros();
            if (number.precision() <= 17 && typed.doubleValue() == number.doubleValue()) {
                return typed.toString();
            }
        }
        return cell.getValue() instanceof Boolean truth ? (truth ? "TRUE" : "FALSE") : cell.getRawValue();
    }
}
