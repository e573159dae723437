package downwind.analysis.solution;

import downwind.symbolic.InvalidInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the blocks of numbers in a text. Text that is no comment, the end of a printed array and a comment that gives
 * a new time each end a block. Blank lines and other comments leave only a seam, and not even that between cells.
 */
final class TextBlocks {
    /** A run of rows that is shorter says nothing by its width. */
    private static final int LEAST_RUN = 3;

    private final TextScan scan;
    private final NumberRows rows;
    private final List<Gap> gaps;
    private final Request request;
    /** Whether --variable has a word that stands alone in a comment, as a block's name. */
    private final boolean namesAreAskedFor;

    private TextBlocks(TextScan scan, Request request) {
        this.scan = scan;
        this.request = request;
        rows = scan.rows();
        gaps = scan.gaps();
        namesAreAskedFor = request.choices().variable().stream()
                .flatMap(names -> Stream.of(names.split(",", -1)))
                .anyMatch(asked -> gaps.stream().anyMatch(gap -> name(gap).equals(asked)));
    }

    static List<Block> of(TextScan scan, Request request, Notes notes) {
        return new TextBlocks(scan, request).find(notes);
    }

    private List<Block> find(Notes notes) {
        Optional<String> betweenCells = lookBetweenCells();
        List<Block> blocks = new ArrayList<>();
        List<Gap> inner = new ArrayList<>();
        Gap above = gaps.get(0);
        String moment = above.moment();
        for (int g = 1; g < gaps.size(); g++) {
            Gap gap = gaps.get(g);
            boolean newMoment = !gap.moment().isEmpty() && !gap.moment().equals(moment);
            moment = newMoment ? gap.moment() : moment;
            boolean isLast = g == gaps.size() - 1;
            if (!isLast && !newMoment && betweenCells.equals(Optional.of(gap.look()))) {
                requireProse(gap, gap.row(), 0);
            } else if (isLast || newMoment || endsBlock(g)) {
                blocks.addAll(blocks(above, inner, gap));
                inner = new ArrayList<>();
                above = gap;
            } else {
                inner.add(gap);
            }
        }
        requireProse(above, rows.rows() - 1, 0);
        above.captions().stream()
                .filter(caption -> !caption.isComment())
                .forEach(footer -> notes.leaveOut(footer.quoted()));
        return blocks;
    }

    /** The look of the gaps between cells, if each run of rows holds one cell or one line of its nodes. */
    private Optional<String> lookBetweenCells() {
        int runs = gaps.size() - 1;
        // The first run may hold a line of counts too.
        boolean cellByCell = runs > 1 && IntStream.range(runs > 2 ? 1 : 0, runs).allMatch(this::holdsOneCell);
        if (!cellByCell || request.has(Layout.CELL_COLUMNS) || gaps.stream().anyMatch(Gap::continuesRows)) {
            return Optional.empty();
        }
        Map<String, List<Gap>> byLook = gaps.subList(1, runs).stream()
                .collect(Collectors.groupingBy(Gap::look, LinkedHashMap::new, Collectors.toList()));
        List<Gap> usual = Collections.max(byLook.values(), Comparator.comparingInt(List::size));
        return usual.size() > 1 || !usual.get(0).hasText()
                ? Optional.of(usual.get(0).look())
                : Optional.empty();
    }

    private boolean holdsOneCell(int run) {
        int from = gaps.get(run).row();
        int count = gaps.get(run + 1).row() - from;
        int numbers = rows.start(from + count) - rows.start(from);
        // A row that is longer than there are runs is rather a whole solution.
        boolean narrow = rows.width(from) < gaps.size() + Columns.MOST_EXTRAS;
        boolean rowOfCell = count == 1 && (narrow || numbers <= request.width() + Columns.MOST_EXTRAS);
        boolean rowsOfNodes = narrow && (count == request.width() || count == request.degree() + 1);
        return rowOfCell || rowsOfNodes || request.widths().contains(numbers);
    }

    private boolean endsBlock(int g) {
        Gap gap = gaps.get(g);
        if (gap.continuesRows()) {
            return false;
        }
        int from = gaps.get(g - 1).row();
        int to = gaps.get(g + 1).row();
        int shorter = Math.min(gap.row() - from, to - gap.row());
        boolean widthChanges = shorter >= LEAST_RUN
                && rows.width(from) != rows.width(gap.row())
                && rows.haveOneWidth(from, gap.row())
                && rows.haveOneWidth(gap.row(), to);
        boolean wholeSolutions = request.has(Layout.CELL_COLUMNS) && shorter >= request.width() && rows.width(from) > 1;
        return gap.hasText()
                || gap.endedArray().isPresent()
                || widthChanges
                || wholeSolutions
                || (namesAreAskedFor && !name(gap).isEmpty());
    }

    /**
     * @param row one that the gap's text stands beside
     * @param count of the rows below; a line that has this number is a line of counts
     */
    private void requireProse(Gap gap, int row, int count) {
        gap.captions().stream()
                .filter(caption -> !caption.isComment()
                        && (count < LEAST_RUN || !caption.wholeNumbers().contains(count)))
                .forEach(caption -> caption.requireProse(scan.dialect(), rows.width(row)));
    }

    private List<Block> blocks(Gap above, List<Gap> inner, Gap below) {
        int from = above.row();
        int to = below.row();
        if (from > 0 || !Boolean.TRUE.equals(request.choices().text().header())) {
            requireProse(above, (from + to) / 2, to - from);
        }
        if (inner.stream().anyMatch(Gap::continuesRows)) {
            return List.of(panels(above, inner, to));
        }
        CountLines counts = new CountLines(scan, request, above.captions());
        int length = counts.period(from, to);
        int strongest = inner.stream().mapToInt(Gap::strength).max().orElse(0);
        List<Integer> seams = inner.stream()
                .filter(gap -> length == to - from && gap.strength() == strongest)
                .map(Gap::row)
                .toList();
        return IntStream.iterate(from, first -> first < to, first -> first + length)
                .mapToObj(first -> block(above, counts, first, first + length, seams, below.endedArray()))
                .toList();
    }

    private Block block(
            Gap above, CountLines counts, int first, int to, List<Integer> seams, Optional<List<Integer>> outerAxes) {
        int from = outerAxes.isPresent() || wrapping(first, to) > 1 ? first : first + counts.above(first, to);
        int size = rows.start(to) - rows.start(from);
        int linesToRow = wrapping(from, to);
        int width = linesToRow == 0 ? 1 : rows.start(from + linesToRow) - rows.start(from);
        List<Integer> shape = linesToRow == 0 ? List.of(size) : List.of(size / width, width);
        int lists = outerAxes.orElse(List.of()).stream().reduce(1, (a, b) -> a * b);
        boolean wrappedList =
                outerAxes.equals(Optional.of(List.of())) && above.endedArray().isEmpty() && isOneArray(from, to);
        if (wrappedList || (outerAxes.isPresent() && linesToRow == 1 && lists > 1 && lists == to - from)) {
            shape = Stream.concat(outerAxes.orElseThrow().stream(), Stream.of(size / lists))
                    .toList();
        }
        int columns = shape.size() == 1 ? 1 : width;
        Function<Notes, Table> reader = notes -> {
            List<String> names = header(above, columns, notes);
            if (outerAxes.isEmpty()) {
                counts.account(first, from, to, notes);
            }
            if (linesToRow > 1) {
                notes.say("each row is wrapped over " + linesToRow + " lines");
            }
            return rows.table(from, to, columns).named(names);
        };
        return new Block(
                name(above),
                Notes.range("line", rows.line(from), rows.line(to - 1)),
                shape,
                reader,
                seams.stream()
                        .filter(row -> row > from)
                        .map(row -> (rows.start(row) - rows.start(from)) / columns)
                        .toList(),
                linesToRow == 0 && !wrappedList ? Optional.of(raggedness(from, to)) : Optional.empty(),
                above.captions(),
                true);
    }

    private boolean isOneArray(int from, int to) {
        return gaps.stream()
                .noneMatch(gap ->
                        gap.row() > from && gap.row() < to && gap.endedArray().isPresent());
    }

    /** How many lines make a row: 1 in a rectangle, more if their widths repeat as 5, 4, 5, 4 do, and else 0. */
    private int wrapping(int from, int to) {
        if (rows.haveOneWidth(from, to)) {
            return 1;
        }
        int most = Math.min((to - from) / LEAST_RUN, request.width() + Columns.MOST_EXTRAS);
        return IntStream.rangeClosed(2, most)
                .filter(lines -> (to - from) % lines == 0
                        && IntStream.range(from + lines, to)
                                .allMatch(row -> rows.width(row) == rows.width(row - lines)))
                .findFirst()
                .orElse(0);
    }

    private String raggedness(int from, int to) {
        int odd = IntStream.range(from, to)
                .filter(row -> rows.width(row) != rows.width(from))
                .findFirst()
                .orElseThrow();
        boolean firstIsOdd = odd == from + 1 && to - odd > 1 && rows.haveOneWidth(odd, to);
        return firstIsOdd
                ? "line " + rows.line(from) + ": this row has " + rows.width(from) + " columns, where the others have "
                        + rows.width(odd) + "; --header leaves it out"
                : "line " + rows.line(odd) + ": this row has " + rows.width(odd) + " columns, where line "
                        + rows.line(from) + " has " + rows.width(from);
    }

    /** MATLAB prints a wide matrix in panels, one below the other. */
    private Block panels(Gap above, List<Gap> inner, int to) {
        int[] starts = IntStream.concat(
                        IntStream.of(above.row()),
                        IntStream.concat(
                                inner.stream().filter(Gap::continuesRows).mapToInt(Gap::row), IntStream.of(to)))
                .toArray();
        int height = starts[1] - starts[0];
        List<Integer> panelOf = new ArrayList<>();
        int[] firstColumn = new int[starts.length];
        for (int p = 0; p + 1 < starts.length; p++) {
            if (starts[p + 1] - starts[p] != height || !rows.haveOneWidth(starts[p], starts[p + 1])) {
                throw new InvalidInputException("line " + rows.line(starts[p]) + ": these columns do not all have the "
                        + height + " rows of the first ones");
            }
            firstColumn[p] = panelOf.size();
            panelOf.addAll(Collections.nCopies(rows.width(starts[p]), p));
        }
        IntBinaryOperator index = (row, column) ->
                rows.start(starts[panelOf.get(column)] + row) + column - firstColumn[panelOf.get(column)];
        return new Block(
                name(above),
                Notes.range("line", rows.line(starts[0]), rows.line(to - 1)),
                List.of(height, panelOf.size()),
                notes -> {
                    notes.say("the " + (starts.length - 1) + " panels of columns are set side by side");
                    return Table.of(rows, height, panelOf.size(), index, rows.line(starts[0]));
                },
                List.of(),
                Optional.empty(),
                above.captions(),
                true);
    }

    private static String name(Gap above) {
        return above.captions().stream()
                .flatMap(caption -> caption.name().stream())
                .reduce((a, b) -> b)
                .orElse("");
    }

    /** The names of the last caption that has one for each column. Other text is left out. */
    private List<String> header(Gap above, int width, Notes notes) {
        Optional<Caption> header = above.captions().stream()
                .filter(caption -> caption.header(scan.dialect(), width).isPresent())
                .reduce((a, b) -> b);
        above.captions().stream()
                .filter(caption -> !caption.isComment() && !header.equals(Optional.of(caption)))
                .forEach(caption -> notes.leaveOut(caption.quoted()));
        return header.flatMap(caption -> caption.header(scan.dialect(), width)).orElse(List.of());
    }
}
