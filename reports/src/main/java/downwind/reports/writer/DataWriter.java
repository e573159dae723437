package downwind.reports.writer;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import downwind.reports.document.Block;
import downwind.reports.document.Cell;
import downwind.symbolic.Suggestions;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** JSON and CSV, for programs. */
public final class DataWriter {
    private static final Pattern FORMULA = Pattern.compile("\\s*[-=+@].*");
    private static final CSVFormat CSV =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

    private DataWriter() {}

    public static void csv(Block.Table table, PrintWriter out) throws IOException {
        CSV.printRecord(out, table.header().stream().map(DataWriter::harmless).toArray());
        for (List<Cell> row : table.rows()) {
            CSV.printRecord(out, row.stream().map(DataWriter::harmless).toArray());
        }
    }

    /** A spreadsheet runs a cell that starts with = + - or @. Text gets an apostrophe, and a formula brackets. */
    private static String harmless(Cell cell) {
        String text = cell.plain();
        if (cell instanceof Cell.Exact exact) {
            return text.startsWith("-") && exact.formula().rational().isEmpty() ? "(" + text + ")" : text;
        }
        return cell instanceof Cell.Text && FORMULA.matcher(text).matches() ? "'" + text : text;
    }

    public static void json(Map<String, Object> data, PrintWriter out) throws IOException {
        try (JsonGenerator json =
                new JsonFactory().createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
            json.setPrettyPrinter(new Spacing());
            write(data, json);
        }
        out.print("\n");
    }

    /** "key": value, as most JSON has it. */
    private static final class Spacing extends DefaultPrettyPrinter {
        private static final long serialVersionUID = 1L;

        Spacing() {
            indentObjectsWith(new DefaultIndenter("  ", "\n"));
        }

        @Override
        public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
            json.writeRaw(": ");
        }
    }

    private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
        if (value instanceof Map<?, ?> object) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : object.entrySet()) {
                json.writeFieldName(
                        entry.getKey() instanceof Enum<?> constant
                                ? Suggestions.word(constant)
                                : String.valueOf(entry.getKey()));
                write(entry.getValue(), json);
            }
            json.writeEndObject();
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object entry : list) {
                write(entry, json);
            }
            json.writeEndArray();
        } else if (value instanceof Optional<?> optional) {
            write(optional.orElse(null), json);
        } else if (value instanceof OptionalInt whole) {
            write(whole.isPresent() ? whole.getAsInt() : null, json);
        } else if (value instanceof OptionalDouble number) {
            write(number.orElse(Double.NaN), json);
        } else if (value == null
                || value.equals(Cell.empty())
                || (value instanceof Double number && !Double.isFinite(number))) {
            json.writeNull();
        } else if (value instanceof Cell.Decimal decimal) {
            json.writeNumber(decimal.digits());
        } else if (value instanceof Number number) {
            json.writeNumber(number.toString());
        } else if (value instanceof Boolean truth) {
            json.writeBoolean(truth);
        } else {
            json.writeString(value instanceof Enum<?> constant ? Suggestions.word(constant) : value.toString());
        }
    }
}
