package downwind.analysis.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A second reading of a comma-separated table, by the manual's rules and with none of the readers' code. */
final class PlainCsv {
    private PlainCsv() {}

    /**
     * The cells of each row, without empty ones at its ends. Rows start at the first line that is all numbers, or that
     * has a decimal and does not start with a letter.
     */
    static List<List<String>> rows(String text) {
        List<List<String>> rows = new ArrayList<>();
        for (String raw : text.split("\n", -1)) {
            String line = raw.replaceAll("^\\s*#.*|\\s#\\s.*|\\$", "")
                    .replace('−', '-')
                    .strip();
            // The brackets of an array, and the semicolon that ends its row.
            line = line.replaceAll("^\\[+|]+$|(?<=\\s\\S{1,99});$", "");
            boolean numbers = line.matches("[-.]*\\d[-\\d.e]*(,[-\\d.e ]+)+");
            boolean damagedRow = line.matches("(?!\\p{L}).*(\\d\\.\\d|\\de-?\\d).*") && !line.matches(".*[a-z]{3}.*");
            boolean rule = line.matches("[-=|,;\"\\s]*");
            if (!rule && (!rows.isEmpty() || numbers || damagedRow)) {
                rows.add(Arrays.stream(line.split(",")).map(String::strip).toList());
            }
        }
        return rows;
    }

    /** NaN if the cell is no number. Fortran leaves a blank for the plus of an exponent, and LaTeX doubles a minus. */
    static double number(String cell) {
        String text = cell.replaceAll("^\"(.*)\"$", "$1")
                .replaceAll("(?<![\\d. ]) +| +(?![\\d. ])", "")
                .replace("e--", "e-");
        if (text.matches("-?\\d+/\\d+")) {
            return Double.parseDouble(text.replaceAll("/.*", "")) / Double.parseDouble(text.replaceAll(".*/", ""));
        }
        if (text.matches("2\\^-\\d")) {
            return Math.pow(2, Double.parseDouble(text.substring(2)));
        }
        return text.matches("-?(\\d+\\.?\\d*|\\.\\d+)(e-?\\d+)?") ? Double.parseDouble(text) + 0.0 : Double.NaN;
    }
}
