package downwind.analysis.table;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import java.util.ArrayList;
import java.util.List;

/**
 * A line of the input, without its markup.
 *
 * @param sheet the name of a workbook's sheet; empty in text
 */
record Line(String sheet, int number, String text, boolean isComment) {
    Line with(String other) {
        return new Line(sheet, number, other, isComment);
    }

    boolean isBlank() {
        return text.isBlank();
    }

    String quoted() {
        return Suggestions.quote(text.strip());
    }

    String place() {
        return sheet.isEmpty() ? "line " + number : "sheet " + Suggestions.quote(sheet) + ", row " + number;
    }

    InvalidInputException refuse(String cause) {
        return new InvalidInputException(cause).at(place());
    }

    /** Such as "lines 1-3, 9". */
    static String places(List<Line> lines) {
        int mostShown = 12;
        List<String> ranges = new ArrayList<>();
        for (int from = 0, to; from < lines.size(); from = to + 1) {
            Line first = lines.get(from);
            to = from;
            while (to + 1 < lines.size() && lines.get(to + 1).follows(lines.get(to))) {
                to++;
            }
            String where = first.sheet.isEmpty() ? "" : " of sheet " + Suggestions.quote(first.sheet);
            int last = lines.get(to).number;
            ranges.add(first.number + (last == first.number ? "" : "-" + last) + where);
        }
        String shown = String.join(", ", ranges.subList(0, Math.min(mostShown, ranges.size())));
        String unit = lines.get(0).sheet.isEmpty() ? "line" : "row";
        return unit + (lines.size() > 1 ? "s " : " ") + shown + (ranges.size() > mostShown ? " and more" : "");
    }

    private boolean follows(Line other) {
        return sheet.equals(other.sheet) && number <= other.number + 1;
    }
}
