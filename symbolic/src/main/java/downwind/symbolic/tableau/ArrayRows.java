package downwind.symbolic.tableau;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Cuts the text of an array into rows. A row ends at a closing bracket, at a semicolon inside brackets, and at the end
 * of a line, unless that line is continued or is a row of a nested array.
 */
final class ArrayRows {
    /** A row, and the line on which it starts. */
    record Text(int line, String text) {}

    private static final Pattern CONTINUED = Pattern.compile("(?:\\.\\.\\.|&|\\\\)$");

    private final List<Text> rows = new ArrayList<>();
    private final StringBuilder row = new StringBuilder();
    private int start;
    private int depth;
    private boolean hasBrackets;
    // After a nested array, as NumPy prints one, a plain array is a vector, however its lines are broken.
    private boolean hasNested;

    boolean isOpen() {
        return depth > 0;
    }

    boolean hasBrackets() {
        return hasBrackets;
    }

    void add(int line, String content) {
        Matcher continued = CONTINUED.matcher(content);
        // An ampersand is Fortran's mark only inside an array. Elsewhere it parts the cells of LaTeX.
        boolean goesOn = continued.find() && (!content.endsWith("&") || isOpen() || content.contains("["));
        String text = goesOn ? content.substring(0, continued.start()) : content;
        for (int at = 0; at < text.length(); at++) {
            start = row.toString().isBlank() ? line : start;
            at = take(text, at);
        }
        if (goesOn || depth > 1 || (depth == 1 && hasNested)) {
            row.append(' ');
        } else {
            endRow();
        }
    }

    /** Takes a character, or arithmetic in parentheses, and returns its last position. */
    private int take(String text, int at) {
        char c = text.charAt(at);
        int end = c == '(' ? endOfArithmetic(text, at) : at;
        if (end > at) {
            row.append(text, at, end + 1);
        } else if ("([{".indexOf(c) >= 0) {
            // The name of a constructor, such as np.array.
            row.replace(0, row.length(), row.toString().replaceFirst("@?\\p{L}[\\w.]{2,30}\\s*$", ""));
            endRow();
            hasBrackets = true;
            hasNested |= ++depth > 1;
        } else if (")]}".indexOf(c) >= 0 && isOpen()) {
            endRow();
            depth--;
        } else if (c == ';' && isOpen()) {
            endRow();
        } else if (c != '}') {
            // A stray brace is the end of a JSON object, and is left out.
            row.append(c);
        }
        return end;
    }

    /** Where this parenthesis closes, if it holds no list; else its own position. */
    private static int endOfArithmetic(String text, int open) {
        int level = 0;
        for (int at = open; at < text.length() && ",;[{".indexOf(text.charAt(at)) < 0; at++) {
            level += text.charAt(at) == '(' ? 1 : text.charAt(at) == ')' ? -1 : 0;
            if (level == 0) {
                return at;
            }
        }
        return open;
    }

    private void endRow() {
        if (!RowText.filled(row.toString()).isEmpty()) {
            rows.add(new Text(start, row.toString().strip()));
        }
        row.setLength(0);
    }

    List<Text> rows() {
        endRow();
        return rows;
    }
}
