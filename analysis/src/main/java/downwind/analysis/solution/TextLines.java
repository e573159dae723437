package downwind.analysis.solution;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.text.Markup;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.StringTokenizer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Turns the lines of a text into rows, comments and breaks. An array as NumPy, MATLAB or Julia prints it loses its
 * brackets, and a row that it wraps is joined.
 */
final class TextLines {
    private static final int MAX_DEPTH = 8;
    /** NumPy shows three numbers on each side of those that it leaves out. */
    private static final int SHOWN_BY_NUMPY = 6;

    private static final String CALL = "(?:np\\.|numpy\\.)?(?:array|asarray|tensor|matrix|float\\d+|longdouble)\\(";
    private static final Pattern OPENING = Pattern.compile(
            "\\s*+(?:\\{?\"?([\\w.]++)\"?\\s*+[=:]\\s*+)?+(" + CALL + ")?+(?:Float\\d++)?+(?=\\[|\\{\\s*+[-\\d{])");
    private static final Pattern WORDS = Pattern.compile(CALL + "|(?:dtype|shape|device)=(?:\\([^)]*+\\)|[^,)]*+)");
    private static final Pattern BODY = Pattern.compile("[-+−\\d.eEdDqQ,;\\s\\[\\]{})'…nNaAiIf]*+");
    private static final Pattern DOTS = Pattern.compile("(?<![\\w.])\\.{2,3}+(?![\\d.])|[…⋮⋱]");
    private static final Pattern WORD = Pattern.compile("\\p{L}{2}");

    /** What a line holds. */
    enum Kind {
        BLANK,
        COMMENT,
        CONTENT,
        ARRAY_END
    }

    /** @param outerAxes at the end of an array: the lengths of all its axes but the last */
    record Line(int number, Kind kind, String text, List<Integer> outerAxes) {}

    private final Consumer<Line> sink;
    private final StringBuilder row = new StringBuilder();
    private final int[] listsAtDepth = new int[MAX_DEPTH + 1];
    private int number;
    private int rowStart;
    private int depth;
    private int arrayStart;
    private boolean named;
    private boolean called;
    private int continuations;

    TextLines(Consumer<Line> sink) {
        this.sink = sink;
    }

    void add(String raw) {
        number++;
        boolean bracketed = depth > 0 || raw.indexOf('[') >= 0 || raw.indexOf('{') >= 0;
        if (raw.isBlank()) {
            if (listsAtDepth[2] == 0) {
                emit(Kind.BLANK, "");
            }
        } else if (!(bracketed && !Markup.isComment(raw) && addToArray(Markup.text(raw)))) {
            addPlain(raw);
        }
    }

    /** The line at which an array begins that has not ended. */
    OptionalInt finish() {
        endRow();
        return depth > 0 ? OptionalInt.of(arrayStart) : OptionalInt.empty();
    }

    private void addPlain(String raw) {
        // Excel writes sep=; to name its delimiter.
        String content = raw.length() < 8 && raw.matches("(?i)\"?sep=.\"?") ? "" : Markup.content(raw);
        if (!content.equals(raw) && Markup.isComment(raw)) {
            emit(Kind.COMMENT, content);
        } else if (!content.isBlank()) {
            refuseElision(content);
            endRow();
            emit(Kind.CONTENT, content);
        }
    }

    private void refuseElision(String text) {
        boolean dotted = text.contains("..") || text.indexOf('…') >= 0 || text.indexOf('⋮') >= 0;
        if (dotted && DOTS.matcher(text).find() && !WORD.matcher(text).find()) {
            throw elided(number);
        }
    }

    private static InvalidInputException elided(int line) {
        return new InvalidInputException("line " + line + ": the dots stand for numbers that were not printed; save the"
                + " whole array, as with numpy.savetxt, writematrix or writedlm");
    }

    /** False if the line is no part of an array. */
    private boolean addToArray(String text) {
        Matcher opening = OPENING.matcher(text);
        boolean opens = depth == 0;
        if (opens && !opening.lookingAt()) {
            return false;
        }
        String body = WORDS.matcher(opens ? text.substring(opening.end()) : text)
                .replaceAll("")
                .strip();
        if (!BODY.matcher(body).matches()) {
            return false;
        }
        if (opens) {
            arrayStart = number;
            named = opening.group(1) != null;
            called = opening.group(2) != null;
            if (named) {
                emit(Kind.CONTENT, opening.group(1) + " =");
            }
        }
        // MATLAB's source continues a row after three dots.
        boolean continued = named && !called && listsAtDepth[2] == 0 && body.endsWith("...");
        continuations += continued ? 1 : 0;
        body = continued ? body.substring(0, body.length() - 3) : body;
        refuseElision(body);
        body.chars().forEach(c -> addCharacter((char) c));
        if (continued || listsAtDepth[2] > 0) {
            addCharacter(' ');
        } else {
            endRow();
        }
        return true;
    }

    private void addCharacter(char c) {
        switch (c) {
            case '[', '{' -> {
                endRow();
                listsAtDepth[Limits.require("the depth of the brackets", ++depth, 1, MAX_DEPTH)]++;
            }
            case ']', '}' -> close();
            case ';' -> endRow();
            case ')', '\'' -> addCharacter(' ');
            default -> {
                if (!row.isEmpty() || !isSeparator(c)) {
                    rowStart = row.isEmpty() ? number : rowStart;
                    row.append(c);
                }
            }
        }
    }

    private static boolean isSeparator(char c) {
        return c == ',' || Character.isWhitespace(c);
    }

    private void close() {
        if (continuations == 1
                && new StringTokenizer(row.toString()).countTokens() == SHOWN_BY_NUMPY
                && rowStart == arrayStart) {
            throw elided(rowStart);
        }
        endRow();
        if (depth == 0 || --depth > 0) {
            return;
        }
        // A bare pair of brackets may hold one row of many, or a whole matrix.
        if (called || listsAtDepth[2] > 0) {
            List<Integer> axes = IntStream.rangeClosed(2, MAX_DEPTH)
                    .filter(level -> listsAtDepth[level] > 0)
                    .mapToObj(level -> listsAtDepth[level] / listsAtDepth[level - 1])
                    .toList();
            sink.accept(new Line(number, Kind.ARRAY_END, "", axes));
        }
        Arrays.fill(listsAtDepth, 0);
        continuations = 0;
    }

    private void endRow() {
        while (!row.isEmpty() && isSeparator(row.charAt(row.length() - 1))) {
            row.setLength(row.length() - 1);
        }
        if (!row.isEmpty()) {
            sink.accept(new Line(rowStart, Kind.CONTENT, row.toString(), List.of()));
            row.setLength(0);
        }
    }

    private void emit(Kind kind, String text) {
        sink.accept(new Line(number, kind, text, List.of()));
    }
}
