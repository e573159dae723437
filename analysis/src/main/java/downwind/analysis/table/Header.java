package downwind.analysis.table;

import downwind.symbolic.text.Dialect;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the names of the columns in the lines above a table.
 *
 * @param margin the empty columns to the left of the table
 */
record Header(Dialect dialect, int margin, int width, List<Row> rows) {
    private static final Pattern TYPE =
            Pattern.compile("(?i)(?:(?:u?int|float|[ifu])\\d{1,3}\\??|<(?:dbl|int|chr)>|str|string|any|-+|[\\s|])*+");
    private static final Pattern SENTENCE = Pattern.compile(".*[:.!]\\s*");
    // On average, names are shorter.
    private static final int WORDS_OF_A_NAME = 4;
    // A norm over a variable over "error" and "order".
    private static final int MOST_TIERS = 3;

    /** A title for each column, and the lines that gave them. */
    record Fit(List<Title> titles, List<Line> lines) {}

    private record Tier(Line line, List<String> names) {
        long known() {
            return names.stream()
                    .filter(name -> Meaning.of(name) != Meaning.UNKNOWN)
                    .count();
        }

        long filled() {
            return names.stream().filter(name -> !name.isEmpty()).count();
        }
    }

    /**
     * Whether a line between two rows is a header, and no remark: it has no number, and starts or abounds with names.
     */
    static boolean resembles(Line line, Outline row) {
        if (line.isBlank() || SENTENCE.matcher(line.text()).matches()) {
            return false;
        }
        List<String> words = Outline.words(line.text());
        boolean couldNameTheRow = words.size() > 1 && words.size() <= WORDS_OF_A_NAME * (row.width() + 1);
        if (!couldNameTheRow || Outline.of(line).numbers() > 0) {
            return false;
        }
        List<Meaning> meanings = words.stream().map(Meaning::of).toList();
        int known = words.size() - Collections.frequency(meanings, Meaning.UNKNOWN);
        boolean namesMeshesOrOrders =
                meanings.stream().anyMatch(meaning -> meaning.isSize() || meaning == Meaning.ORDER);
        if (namesMeshesOrOrders && 2 * known > words.size()) {
            return true;
        }
        Meaning first = meanings.get(0);
        boolean startsLikeAHeader = first != Meaning.UNKNOWN && !first.isError() && !line.isComment();
        // "L2 error" is a title, though each of its words could name a column.
        boolean isOneName = Set.copyOf(meanings).equals(Set.of(Meaning.NORM, Meaning.ERROR));
        boolean isAllNames = known == words.size() && !isOneName;
        return words.size() == row.width() && (startsLikeAHeader || isAllNames);
    }

    /** The line with the most names that are known gives the titles; of equals, the nearest. */
    Fit fit(List<Line> heading) {
        List<Line> lines = heading.stream()
                .filter(line -> !TYPE.matcher(line.text()).matches())
                .toList();
        List<Tier> delimited = dialect.delimiter() == ' ' ? List.of() : tiers(lines, this::delimited);
        // A script may print its header with spaces, and its rows with tabs.
        List<Line> spaced = lines.stream()
                .filter(line -> dialect.delimiter() == ' ' || isPlainHeader(line))
                .toList();
        List<Tier> tiers = delimited.isEmpty() && !spaced.isEmpty()
                ? tiers(withIndexName(spaced), new SpacedHeader(width, rows)::names)
                : delimited;
        Optional<Tier> main = tiers.stream().reduce((upper, lower) -> upper.known() > lower.known() ? upper : lower);
        if (main.isEmpty()) {
            return new Fit(namesInCells(), List.of());
        }
        List<Tier> others = delimited.isEmpty() ? overSpaces(main.get(), lines) : beside(main.get(), tiers, heading);
        List<Title> titles = IntStream.range(0, width)
                .mapToObj(c -> title(main.get(), others, c))
                .toList();
        return new Fit(
                titles,
                Stream.concat(Stream.of(main.get()), others.stream())
                        .map(Tier::line)
                        .toList());
    }

    private boolean isPlainHeader(Line line) {
        return line.text().indexOf(dialect.delimiter()) < 0
                && resembles(line, Outline.of(rows.get(rows.size() - 1).line()));
    }

    private List<Tier> tiers(List<Line> lines, Function<Line, Optional<List<String>>> names) {
        return lines.stream()
                .filter(line -> !(line.isComment()
                        && Outline.of(new Line("", 0, line.text(), false)).isRow()))
                .flatMap(line -> names.apply(line).map(found -> new Tier(line, found)).stream())
                .filter(tier -> tier.filled() > 1 || width == 1 || tier.known() > 0)
                .toList();
    }

    private Optional<List<String>> delimited(Line line) {
        List<String> cells = dialect.split(line.text());
        int length = Dialect.filledLength(cells);
        int end = margin + width;
        // A named column may be empty all the way down, and the last name may span its orders.
        boolean fits = length == end || (!line.isComment() && cells.size() >= end);
        if (fits) {
            return Optional.of(cells.subList(margin, end));
        }
        // R writes no name over its row numbers.
        boolean lacksIndex = cells.size() == end - 1
                && rows.stream().allMatch(row -> row.cells().size() == width)
                && new Column(0, Title.NONE, rows).isCounter()
                && Meaning.of(cells.get(0)) != Meaning.UNKNOWN;
        return lacksIndex
                ? Optional.of(Stream.concat(Stream.of(""), cells.stream())
                        .skip(margin)
                        .toList())
                : Optional.empty();
    }

    /** A data frame prints the name of its index on a line of its own, under the others. */
    private List<Line> withIndexName(List<Line> lines) {
        if (dialect.delimiter() != ' ' || lines.size() < 2) {
            return lines;
        }
        Line index = lines.get(lines.size() - 1);
        Line upper = lines.get(lines.size() - 2);
        String name = index.text().stripTrailing();
        boolean fitsBefore = upper.text().startsWith(" ".repeat(name.length() + 1));
        return fitsBefore && !index.isComment()
                ? Stream.concat(
                                lines.stream(),
                                Stream.of(upper.with(name + upper.text().substring(name.length()))))
                        .toList()
                : lines;
    }

    private List<Title> namesInCells() {
        return IntStream.range(0, width)
                .mapToObj(c -> rows.stream()
                        .filter(row -> c < row.cells().size())
                        .map(row -> CellText.name(row.cells().get(c)))
                        .filter(name -> !name.isEmpty())
                        .findFirst()
                        .map(Title::of)
                        .orElse(Title.NONE))
                .toList();
    }

    /** The other lines of a header with delimiters, from the top. */
    private static List<Tier> beside(Tier main, List<Tier> tiers, List<Line> heading) {
        List<Tier> near = tiers.subList(Math.max(0, tiers.size() - MOST_TIERS), tiers.size());
        return near.stream()
                .filter(tier ->
                        !tier.equals(main) && tier.filled() > 1 && tier.line.isComment() == main.line.isComment())
                .filter(tier -> !isSetting(tier.line, main.line, heading))
                .toList();
    }

    /** As "CFL, 0.1" is, some way above a table. */
    private static boolean isSetting(Line line, Line header, List<Line> heading) {
        boolean hasNumber = Outline.words(line.text()).stream()
                .anyMatch(
                        word -> CellText.isNumeric(word) && CellText.name(word).isEmpty());
        return hasNumber
                && heading.stream()
                        .anyMatch(other ->
                                other.isBlank() && other.number() > line.number() && other.number() < header.number());
    }

    /** The line above a spaced header counts if it has a name for each column that is called the same as another. */
    private List<Tier> overSpaces(Tier main, List<Line> lines) {
        List<Integer> alike = IntStream.range(0, width)
                .filter(c -> isRepeated(main, c) && Meaning.of(main.names.get(c)) != Meaning.ORDER)
                .boxed()
                .toList();
        int at = (int) lines.stream()
                .takeWhile(line -> line.number() < main.line.number())
                .count();
        if (alike.isEmpty() || at < 1) {
            return List.of();
        }
        Line upper = lines.get(at - 1);
        String text = Outline.tightened(upper.text()).strip();
        return Stream.of("\\s{2,}|\\s*[\t|]\\s*", "\\s+")
                .map(gap -> Stream.of(text.split(gap))
                        .filter(word -> !word.isEmpty())
                        .toList())
                .filter(words -> words.size() > 1 && alike.size() % words.size() == 0)
                .limit(1)
                .map(words -> new Tier(
                        upper,
                        IntStream.range(0, width)
                                .mapToObj(c -> alike.contains(c)
                                        ? words.get(alike.indexOf(c) * words.size() / alike.size())
                                        : "")
                                .toList()))
                .toList();
    }

    private static boolean isRepeated(Tier tier, int column) {
        return !tier.names.get(column).isEmpty() && Collections.frequency(tier.names, tier.names.get(column)) > 1;
    }

    /**
     * Other tiers fill in a missing name, and tell apart those that are the same. There a name spans the blanks after
     * it.
     */
    private static Title title(Tier main, List<Tier> others, int column) {
        String own = main.names.get(column);
        if (own.isEmpty()) {
            return others.stream()
                    .map(tier -> tier.names.get(column))
                    .filter(name -> !name.isEmpty())
                    .findFirst()
                    .map(Title::of)
                    .orElse(Title.NONE);
        }
        Title title = Title.of(own);
        if (!isRepeated(main, column)
                || title.meaning().isSize()
                || title.meaning() == Meaning.DEGREE
                || title.meaning() == Meaning.LETTER) {
            return title;
        }
        OptionalInt degree = OptionalInt.empty();
        List<String> words = new ArrayList<>();
        for (Tier tier : others) {
            String span =
                    tier.names.subList(0, column + 1).stream().reduce("", (left, name) -> name.isEmpty() ? left : name);
            List<Integer> named = DegreeLabel.within(span);
            if (named.size() == 1) {
                degree = OptionalInt.of(named.get(0));
            }
            if (!span.isEmpty()
                    && DegreeLabel.of(span).isEmpty()
                    && !Meaning.of(span).isSize()) {
                words.add(span);
            }
        }
        words.add(own);
        String name = String.join(" ", words);
        return new Title(name, title.meaning() == Meaning.UNKNOWN ? Meaning.of(name) : title.meaning(), degree);
    }
}
