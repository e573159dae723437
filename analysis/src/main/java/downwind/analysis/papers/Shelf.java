package downwind.analysis.papers;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The study files and the printed values that ship with the product. */
final class Shelf {
    private Shelf() {}

    static String text(String name) {
        try (InputStream in = Objects.requireNonNull(Shelf.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<CSVRecord> rows(String name) {
        try (CSVParser parser = CSVParser.parse(
                text(name),
                CSVFormat.DEFAULT.builder().setHeader().setCommentMarker('#').get())) {
            return parser.getRecords();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
