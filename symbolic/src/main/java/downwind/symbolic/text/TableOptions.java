package downwind.symbolic.text;

import java.nio.charset.Charset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What settles a table of numbers that could be read in two ways. Null, or no encoding, leaves it to the file.
 *
 * @param decimalComma whether the decimal mark is a comma
 * @param header whether the first row of numbers is a header
 * @param encoding the code page of text that is not Unicode
 */
public record TableOptions(
        @Nullable Boolean decimalComma, @Nullable Boolean header, Optional<Charset> encoding) {
    public static final TableOptions DETECT = new TableOptions(null, null);

    public TableOptions(@Nullable Boolean decimalComma, @Nullable Boolean header) {
        this(decimalComma, header, Optional.empty());
    }

    public TableOptions withEncoding(Charset given) {
        return new TableOptions(decimalComma, header, Optional.of(given));
    }
}
