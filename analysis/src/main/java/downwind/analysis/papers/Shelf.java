package downwind.analysis.papers;

import downwind.symbolic.text.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The study files and the printed values that ship with the product. */
final class Shelf {
    private Shelf() {}

    static String text(String name) {
        return TextFile.resource(Shelf.class, name);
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
