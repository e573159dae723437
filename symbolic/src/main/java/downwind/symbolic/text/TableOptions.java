package downwind.symbolic.text;

import org.jspecify.annotations.Nullable;

/**
 * What settles a table of numbers that could be read in two ways. Null leaves it to the file.
 *
 * @param decimalComma whether the decimal mark is a comma
 * @param header whether the first row of numbers is a header
 */
public record TableOptions(
        @Nullable Boolean decimalComma, @Nullable Boolean header) {
    public static final TableOptions DETECT = new TableOptions(null, null);
}
