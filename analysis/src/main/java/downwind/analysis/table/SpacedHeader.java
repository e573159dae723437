package downwind.analysis.table;

import downwind.symbolic.text.Dialect;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Shares out the words of a header among columns that spaces part. A name may have several words, and a column of
 * orders may have none. Each way to share them has a cost, for what is unusual in it, and the cheapest wins.
 */
final class SpacedHeader {
    private static final int MOST_WORDS = 6;
    // A title has such words, and a header does not.
    private static final Pattern PROSE = Pattern.compile("=|the|for|with|using|[-+]?\\d+[.eE][-+]?\\d.*|[Tt]=\\d.*");
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*+)\"");
    // A way that costs this much in one column contradicts the table.
    private static final double CONTRADICTION = 3;
    // The costs only rank the ways. From the most common to the least:
    private static final double BARE_ERROR = 0.2;
    private static final double UNNAMED_LEAD = 0.3;
    private static final double MISALIGNED = 0.4;
    private static final double NORM_OF_ERROR = 0.5;
    private static final double UNNAMED_ORDERS = 0.6;
    private static final double EXTRA_WORD = 1;
    private static final double ODD_NAME = 1.5;

    private final int width;
    private final List<Look> looks;
    private final List<Alignment.Span> places;

    /**
     * What a column's values show before it has a name.
     *
     * @param areOrders whether it lacks a first value, and could hold orders
     * @param couldBeOrders whether it could, and follows errors
     */
    private record Look(
            boolean isText,
            boolean isCounter,
            boolean isWhole,
            boolean isConstant,
            boolean hasRangeOfOrders,
            boolean areOrders,
            boolean couldBeOrders) {
        static Look of(List<Column> columns, int c, boolean hasShortRows) {
            Column column = columns.get(c);
            boolean inRange = c > 0 && column.mayBeOrders();
            boolean followsErrors =
                    columns.subList(Math.max(0, c - 2), c).stream().anyMatch(Column::isLikeErrors);
            // Before any errors, a zero is a degree or a level.
            boolean startsWithZero =
                    column.value(0) == 0 && columns.subList(0, c).stream().anyMatch(Column::isLikeErrors);
            boolean lacksFirst = Double.isNaN(column.value(0))
                    || startsWithZero
                    || (hasShortRows && followsErrors && !column.isLikeErrors());
            return new Look(
                    column.isText(),
                    column.isCounter(),
                    column.isWhole(),
                    column.isConstant(),
                    inRange,
                    inRange && lacksFirst,
                    inRange && followsErrors && !column.isWhole());
        }
    }

    SpacedHeader(int width, List<Row> rows) {

        this.width = width;
        List<Row> full =
                rows.stream().filter(row -> row.cells().size() == width).toList();
        List<Column> columns = IntStream.range(0, width)
                .mapToObj(c -> new Column(c, Title.NONE, full))
                .toList();
        looks = IntStream.range(0, width)
                .mapToObj(c -> Look.of(columns, c, full.size() < rows.size()))
                .toList();
        places = Alignment.columns(rows.stream().map(row -> row.line().text()).toList())
                .filter(spans -> spans.size() == width)
                .orElse(List.of());
    }

    /** A name for each column, if the line fits. */
    Optional<List<String>> names(Line line) {
        List<String> quoted =
                QUOTED.matcher(line.text()).results().map(name -> name.group(1)).toList();
        if (width > 1 && quoted.size() == width) {
            return Optional.of(quoted);
        }
        List<String> words = new Dialect(' ', false).split(Outline.tightened(line.text()));
        if (words.stream().anyMatch(PROSE.asMatchPredicate())) {
            return Optional.empty();
        }
        List<String> phrases = List.of(line.text().strip().split("\\s{2,}|\t", -1));
        Optional<List<String>> oneEach =
                Stream.of(words, phrases).filter(names -> names.size() == width).findFirst();
        if (oneEach.filter(this::isPlausible).isPresent()) {
            return oneEach;
        }
        boolean mayBeNames = words.size() <= MOST_WORDS * width
                && words.stream().anyMatch(word -> Meaning.of(word) != Meaning.UNKNOWN);
        return mayBeNames ? cheapest(line.text()).or(() -> oneEach) : oneEach;
    }

    private boolean isPlausible(List<String> names) {
        return IntStream.range(0, width).allMatch(c -> {
            Meaning meaning = Meaning.of(names.get(c));
            boolean countsFractions = meaning.counts() && !looks.get(c).isWhole && !looks.get(c).isText;
            boolean isHalfAName = meaning != Meaning.ORDER
                    && c + 1 < width
                    && looks.get(c + 1).areOrders
                    && Meaning.of(names.get(c + 1)) != Meaning.ORDER
                    && Collections.frequency(names, names.get(c)) > 1;
            return !countsFractions && !isHalfAName;
        });
    }

    /** The names of the first columns, made of the first words. */
    private record Way(double cost, String name, Optional<Way> before) {}

    private Optional<List<String>> cheapest(String text) {
        List<Alignment.Span> words = Alignment.words(text);
        Map<Alignment.Span, Phrase> phrases = new HashMap<>();
        Map<Integer, Way> byWordsUsed = Map.of(0, new Way(0, "", Optional.empty()));
        for (int c = 0; c < width; c++) {
            Map<Integer, Way> next = new TreeMap<>();
            for (Map.Entry<Integer, Way> entry : byWordsUsed.entrySet()) {
                int from = entry.getKey();
                for (int to = from; to <= Math.min(words.size(), from + MOST_WORDS); to++) {
                    Alignment.Span span = to == from
                            ? new Alignment.Span(0, 0)
                            : new Alignment.Span(
                                    words.get(from).from(), words.get(to - 1).to());
                    Phrase phrase = phrases.computeIfAbsent(span, key -> Phrase.of(Alignment.part(text, key)));
                    double cost = to == from ? unnamed(c, words.get(0)) : phrase.cost + named(c, phrase.meaning, span);
                    if (cost < CONTRADICTION) {
                        Way way = new Way(entry.getValue().cost + cost, phrase.name, Optional.of(entry.getValue()));
                        next.merge(to, way, (old, other) -> other.cost < old.cost ? other : old);
                    }
                }
            }
            byWordsUsed = next;
        }
        return Optional.ofNullable(byWordsUsed.get(words.size())).map(last -> {
            List<String> names = new ArrayList<>();
            for (Way way = last; way.before.isPresent(); way = way.before.get()) {
                names.add(0, way.name);
            }
            return names;
        });
    }

    private double unnamed(int c, Alignment.Span firstWord) {
        Look look = looks.get(c);
        // A data frame leaves the place above its index blank.
        boolean isUnderBlanks = c == 0
                && look.isWhole
                && places.size() > 1
                && firstWord.overlaps(places.get(1))
                && !firstWord.overlaps(places.get(0));
        if (look.isText || (c == 0 && look.isCounter) || isUnderBlanks) {
            return UNNAMED_LEAD;
        }
        if (look.areOrders) {
            return UNNAMED_ORDERS;
        }
        return look.couldBeOrders ? ODD_NAME : CONTRADICTION;
    }

    private double named(int c, Meaning meaning, Alignment.Span span) {
        Look look = looks.get(c);
        boolean countsOthers = meaning.counts() && !look.isText && (!look.isWhole || look.areOrders);
        boolean errorsAreOthers = meaning.isError() && (look.isWhole || look.areOrders) && !look.isConstant;
        if (countsOthers || errorsAreOthers) {
            return CONTRADICTION;
        }
        boolean isOdd = meaning == Meaning.ORDER ? !look.hasRangeOfOrders : look.areOrders || look.isText;
        boolean isAbove = places.isEmpty() || places.get(c).overlaps(span);
        return (isOdd ? ODD_NAME : 0) + (isAbove ? 0 : MISALIGNED);
    }

    /** Words that may be one name, with the cost of taking them so. */
    private record Phrase(String name, Meaning meaning, double cost) {
        static Phrase of(String name) {
            Meaning meaning = Meaning.of(name);
            return new Phrase(name, meaning, cost(name, meaning));
        }

        private static double cost(String name, Meaning meaning) {
            List<Meaning> words =
                    Stream.of(name.split(" ", -1)).map(Meaning::of).toList();
            if (name.contains("  ") || name.contains("\t") || name.contains(" | ")) {
                return CONTRADICTION;
            }
            if (words.size() == 1 || meaning.isSize() || meaning == Meaning.DEGREE || meaning == Meaning.COUNTER) {
                return name.matches("(?i)err(or)?") ? BARE_ERROR : 0;
            }
            long heads = words.stream()
                    .filter(word -> word == Meaning.ERROR || word == Meaning.ORDER || word == Meaning.OTHER)
                    .count();
            boolean hasSize = words.stream().anyMatch(Meaning::isSize);
            if (hasSize || (heads > 1 && meaning != Meaning.OTHER && !name.matches("(?i)conv\\w* \\w+"))) {
                return CONTRADICTION;
            }
            long norms = words.stream().filter(word -> word == Meaning.NORM).count();
            return (heads == 1 ? NORM_OF_ERROR : EXTRA_WORD)
                    + (words.size() - 2) * (NORM_OF_ERROR + BARE_ERROR)
                    + (norms > 1 ? EXTRA_WORD : 0);
        }
    }
}
