package downwind.analysis.solution;

import downwind.numeric.array.Real;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.text.Dialect;
import downwind.symbolic.text.NumberText;
import downwind.symbolic.text.TableOptions;
import downwind.symbolic.text.TextTable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Cuts the lines of a text into cells, and reads their numbers. A line that is not all numbers is a caption. */
final class TextScan {
    private static final int SAMPLED_LINES = 60;
    private static final int SAMPLED_LENGTH = 2000;
    private static final int MAX_CAPTIONS = 10_000;
    /** Numbers below 1e-250 count as 0, since double-double loses digits near underflow. */
    private static final int LEAST_EXPONENT = -250;

    private static final int MOST_EXPONENT = 100;
    /** MATLAB prints a factor that all entries share above them. */
    private static final Pattern COMMON_FACTOR = Pattern.compile("\\s*+1(?:\\.0*+)?e([-+]?\\d{1,3})\\s*+\\*\\s*+");

    private final Dialect dialect;
    private final NumberRows rows = new NumberRows();
    private final List<Gap> gaps = new ArrayList<>();
    private final List<Caption> captions = new ArrayList<>();
    private int blankLines;
    private Optional<List<Integer>> endedArray = Optional.empty();
    private int margin;
    private int commonExponent;

    private TextScan(Dialect dialect) {
        this.dialect = dialect;
    }

    /**
     * Scans the text, and hands it to the next steps.
     *
     * @param leastColumns how many columns the table should have, which can settle what a comma means
     */
    static <T> T read(
            Supplier<Stream<String>> given,
            TableOptions options,
            int leastColumns,
            Notes notes,
            Function<TextScan, T> next) {
        List<String> start = sample(given.get());
        Optional<RowLabels> labels = RowLabels.find(start);
        labels.ifPresent(found -> notes.say(found.account()));
        Supplier<Stream<String>> lines = labels.isPresent() ? () -> given.get().map(labels.get()::strip) : given;
        Dialect dialect =
                Dialect.detect(labels.isPresent() ? sample(lines.get()) : start, options.decimalComma(), leastColumns);
        return Heap.holding(countNumbers(lines.get(), dialect), () -> {
            TextScan scan = new TextScan(dialect);
            scan.addAll(lines.get(), notes);
            return next.apply(scan);
        });
    }

    Dialect dialect() {
        return dialect;
    }

    NumberRows rows() {
        return rows;
    }

    /** The first stands above the first row, and the last below the last row, even if they are empty. */
    List<Gap> gaps() {
        return gaps;
    }

    private static List<String> sample(Stream<String> lines) {
        List<String> sample = new ArrayList<>();
        int[] numeric = {0};
        TextLines text = new TextLines(line -> {
            if (line.kind() == TextLines.Kind.CONTENT && numeric[0] < SAMPLED_LINES) {
                boolean startsWithNumber = startsWithNumber(line.text());
                numeric[0] += startsWithNumber ? 1 : 0;
                if (startsWithNumber || sample.size() < SAMPLED_LINES) {
                    sample.add(beginning(line.text()));
                }
            }
        });
        lines.limit(MAX_CAPTIONS).takeWhile(line -> numeric[0] < SAMPLED_LINES).forEachOrdered(text::add);
        text.finish();
        return sample;
    }

    /** Of a long line, the part before some delimiter. */
    private static String beginning(String line) {
        return line.length() <= SAMPLED_LENGTH
                ? line
                : line.substring(0, SAMPLED_LENGTH).replaceFirst("[\\s;]++[^\\s;]*+$|,[^,\\s;]*+$", "");
    }

    private static boolean startsWithNumber(String line) {
        for (int i = 0; i < line.length(); i++) {
            if (" \t[\"|+-−.".indexOf(line.charAt(i)) < 0) {
                return Character.isDigit(line.charAt(i));
            }
        }
        return false;
    }

    /** A pass that keeps nothing, so that a text past the limits is refused in any heap. */
    private static long countNumbers(Stream<String> lines, Dialect dialect) {
        long numbers = 0;
        int rows = 0;
        int all = 0;
        for (Iterator<String> each = lines.iterator(); each.hasNext(); ) {
            String line = each.next();
            boolean isRow = startsWithNumber(line);
            rows += isRow ? 1 : 0;
            requireWithin(rows, SolutionReader.MAX_ROWS, "rows");
            requireWithin(++all, 2 * SolutionReader.MAX_ROWS, "lines");
            boolean counted = false;
            for (int i = 0; isRow && i < line.length(); i++) {
                char c = line.charAt(i);
                if (c >= '0' && c <= '9') {
                    numbers += counted ? 0 : 1;
                    counted = true;
                } else if (c <= ' ' || c == dialect.delimiter()) {
                    counted = false;
                }
            }
        }
        return numbers;
    }

    private static void requireWithin(int count, int limit, String things) {
        if (count > limit) {
            throw new InvalidInputException("the number of " + things + " is past the limit of " + limit);
        }
    }

    private void addAll(Stream<String> lines, Notes notes) {
        TextLines text = new TextLines(line -> add(line, notes));
        lines.forEachOrdered(text::add);
        text.finish()
                .ifPresent(
                        line -> notes.warn("the bracket of line " + line + " is never closed; is the file cut short?"));
        if (rows.rows() == 0) {
            // A table whose every row has a fault is better told by its first fault.
            throw new InvalidInputException(captions.stream()
                    .filter(caption -> caption.isMostlyNumbers(dialect))
                    .flatMap(caption -> caption.fault().stream())
                    .findFirst()
                    .orElse("no rows of numbers were found"));
        }
        endGap(rows.rows());
    }

    private void add(TextLines.Line line, Notes notes) {
        switch (line.kind()) {
            case BLANK -> blankLines++;
            case ARRAY_END -> endedArray = Optional.of(line.outerAxes());
            case COMMENT -> {
                if (captions.size() >= MAX_CAPTIONS) {
                    captions.remove(captions.size() - 1);
                }
                captions.add(new Caption(line.number(), line.text(), Optional.empty()));
            }
            case CONTENT -> addContent(line.number(), line.text(), notes);
        }
    }

    private void addContent(int line, String text, Notes notes) {
        if (text.indexOf('*') >= 0 && COMMON_FACTOR.matcher(text).matches()) {
            commonExponent = Integer.parseInt(COMMON_FACTOR.matcher(text).replaceFirst("$1"));
            notes.say("the numbers below line " + line + " are multiplied by its factor 1e" + commonExponent);
            return;
        }
        List<String> cells = dialect.split(text);
        int from = 0;
        int to = cells.size();
        while (from < to && cells.get(from).isEmpty()) {
            from++;
        }
        while (from < to && cells.get(to - 1).isEmpty()) {
            to--;
        }
        if (from == to) {
            blankLines++;
            return;
        }
        Optional<String> fault = addNumbers(line, cells.subList(from, to));
        if (fault.isPresent()) {
            rows.abandonRow();
            requireWithin(captions.size(), MAX_CAPTIONS, "lines of text in a row");
            captions.add(new Caption(line, text, fault));
            commonExponent = text.strip().endsWith("=") ? 0 : commonExponent;
            return;
        }
        requireMargin(from, line);
        if (rows.rows() == 0 || blankLines > 0 || !captions.isEmpty() || endedArray.isPresent()) {
            endGap(rows.rows());
        }
        rows.endRow(line);
        requireWithin(rows.rows(), SolutionReader.MAX_ROWS, "rows");
    }

    /** Empty columns may stand before a table, but not before some of its rows. */
    private void requireMargin(int empty, int line) {
        boolean belowHeader = rows.rows() == 0
                || (rows.rows() == 1 && rows.countsFromZero(0))
                || captions.stream().anyMatch(caption -> !caption.isComment());
        if (empty != margin && !belowHeader) {
            throw new InvalidInputException(
                    "line " + (empty > margin ? line : rows.line(rows.rows() - 1)) + ": column 1 is empty");
        }
        margin = empty;
    }

    /** Gives the fault of the first cell that is no number. */
    private Optional<String> addNumbers(int line, List<String> cells) {
        for (int column = 0; column < cells.size(); column++) {
            BigDecimal number;
            try {
                number = number(line, cells, column).scaleByPowerOfTen(commonExponent);
            } catch (InvalidInputException e) {
                return Optional.of(e.getMessage());
            }
            int exponent = number.precision() - number.scale();
            if (number.signum() != 0 && exponent > MOST_EXPONENT) {
                throw new InvalidInputException(
                        "line " + line + ": column " + (column + 1) + " holds a number above the limit of 1e100");
            }
            boolean isZero = exponent < LEAST_EXPONENT || exponent > MOST_EXPONENT;
            rows.add(isZero ? Real.ZERO : Real.from(number), number.scale() > 0 ? number.precision() : 0);
        }
        return Optional.empty();
    }

    private BigDecimal number(int line, List<String> cells, int column) {
        String cell;
        try {
            cell = dialect.pointed(cells.get(column));
        } catch (InvalidInputException e) {
            throw e.at("line " + line);
        }
        return NumberText.parse(cell)
                .orElseGet(() -> new TextTable.Row(line, Collections.nCopies(column + 1, cell)).number(column));
    }

    private void endGap(int row) {
        gaps.add(new Gap(row, blankLines, List.copyOf(captions), endedArray));
        blankLines = 0;
        captions.clear();
        endedArray = Optional.empty();
    }
}
