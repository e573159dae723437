package downwind.analysis.format;

import java.util.List;

/**
 * A sheet of a workbook.
 *
 * @param rows row i is the sheet's row i + 1, and all are as wide as the widest. An empty cell is "", a number has all
 *     the digits that were saved, and a formula is its saved value
 */
public record Sheet(String name, boolean hidden, List<List<String>> rows) {}
