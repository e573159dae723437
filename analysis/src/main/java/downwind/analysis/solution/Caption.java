package downwind.analysis.solution;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import downwind.symbolic.text.Dialect;
import downwind.symbolic.text.Heading;
import downwind.symbolic.text.NumberText;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A line of text among the rows of numbers: a title, a header, a keyword or a comment.
 *
 * @param fault why it is no row of numbers; empty for a comment
 */
record Caption(int line, String text, Optional<String> fault) {
    /** No title is longer, and patterns are slow on a line of a million numbers. */
    private static final int LONGEST = 20_000;

    /** A longer text is a title, even if it stands above one column. */
    private static final int LONGEST_NAME = 40;

    private static final Pattern TIME = Pattern.compile(
            "(?i)(?<![\\p{L}_/])(?<!cpu |wall |elapsed |run )(?:t|time|t_?(?:end|final)|solutiontime)\\s*+[=:\\s]\\s*+"
                    + "([-+]?\\d{1,30}(?:\\.\\d{0,40})?(?:[eEdD][-+]?\\d{1,2})?)");
    private static final Pattern STEP =
            Pattern.compile("(?i)\\b(?:(?:time_?)?step|iter(?:ation)?|snapshot|frame|cycle)\\s*+[=:#]?\\s*+\\d+");
    private static final Pattern NAME = Pattern.compile("[\\s$\\[]*+(\\p{L}[\\w.]*+)]?\\s*+[=:]?\\s*+");
    private static final Pattern PANEL = Pattern.compile("\\s*+Columns? (\\d{1,9})(?: (?:through|and) \\d+)?:?\\s*+");
    private static final Pattern WHOLE = Pattern.compile("(?<![\\w.+-])\\d{1,9}(?![\\w.])");
    private static final Pattern KEYWORD_OR_DATE =
            Pattern.compile("(?i)\\s*+(?:t|time|dt|step|n|nx|k|p|degree|order|cells|\\d{4}-\\d\\d-\\d\\d)\\b.*");

    private static final Pattern UNEVEN =
            Pattern.compile("(?i)\\b(?:non-?uniform|uneven|unequal|graded|stretched) (?:mesh|grid|cells)\\b");

    /** A title may have as many words as there are columns, but no column is called so. */
    private static final Pattern PROSE = Pattern.compile("(?i:the|with|from|after|for|and)|at|of|on|in|is|by|to");

    /** What programs print for a number that they do not have. */
    private static final Pattern MISSING = Pattern.compile("(?i)n/?a|none|null|missing");

    Caption {
        text = text.substring(0, Math.min(text.length(), LONGEST));
    }

    boolean isComment() {
        return fault.isEmpty();
    }

    String quoted() {
        return "line " + line + " (" + Suggestions.quote(text.strip()) + ")";
    }

    OptionalDouble time() {
        Matcher time = TIME.matcher(text);
        return time.find()
                ? OptionalDouble.of(Double.parseDouble(time.group(1).replaceAll("[dD]", "e")))
                : OptionalDouble.empty();
    }

    /** What it says of the time and of the step; empty if nothing. */
    String moment() {
        return Stream.of(TIME, STEP)
                .flatMap(pattern -> pattern.matcher(text).results())
                .map(MatchResult::group)
                .collect(Collectors.joining(" "));
    }

    /** If it is one word, as in "u =" or "$Fields". */
    Optional<String> name() {
        Matcher name = NAME.matcher(text);
        return name.matches() ? Optional.of(name.group(1)) : Optional.empty();
    }

    /** Whether it is MATLAB's "Columns 9 through 16", which goes on with the rows above. */
    boolean continuesRows() {
        Matcher panel = PANEL.matcher(text);
        return panel.matches() && Integer.parseInt(panel.group(1)) > 1;
    }

    boolean callsTheMeshUneven() {
        return UNEVEN.matcher(text).find();
    }

    /** The whole number after one of these words, as in "cells = 16". */
    Optional<Integer> stated(String words) {
        Matcher value = Pattern.compile("(?i)(?<![\\w])(?:" + words + ")\\s*+[=:]\\s*+(\\d{1,9})(?![\\w.]|\\s*[x×])")
                .matcher(text);
        return value.find() ? Optional.of(Integer.valueOf(value.group(1))) : Optional.empty();
    }

    List<Integer> wholeNumbers() {
        return WHOLE.matcher(text)
                .results()
                .map(match -> Integer.valueOf(match.group()))
                .toList();
    }

    /** Whether half of its cells are numbers. */
    boolean isMostlyNumbers(Dialect dialect) {
        return !isComment() && Dialect.isData(dialect.split(text));
    }

    /**
     * Refuses what may be a damaged row, which would otherwise be passed over.
     *
     * @param width of the rows of numbers
     */
    void requireProse(Dialect dialect, int width) {
        if (isComment() || PANEL.matcher(text).matches()) {
            return;
        }
        List<String> cells =
                dialect.split(text).stream().filter(cell -> !cell.isEmpty()).toList();
        if (cells.size() == width && cells.stream().anyMatch(MISSING.asMatchPredicate())) {
            throw new InvalidInputException(fault.orElseThrow());
        }
        if (isMostlyNumbers(dialect)) {
            boolean hasWord = cells.stream()
                    .anyMatch(cell -> cell.matches("\\$?\\p{L}{3,}[:=]?") && !NumberText.isNotFinite(cell));
            boolean hasDecimals = cells.stream().anyMatch(cell -> cell.matches(".*\\d[.,eE]-?\\d.*"));
            boolean saysSomething =
                    KEYWORD_OR_DATE.matcher(text).matches() || (hasWord && (cells.size() != width || !hasDecimals));
            if (!saysSomething) {
                throw new InvalidInputException(fault.orElseThrow());
            }
            return;
        }
        try {
            Heading.require(text, dialect, width);
        } catch (InvalidInputException e) {
            throw e.at("line " + line);
        }
    }

    /** A name for each of so many columns, if it has that many. */
    Optional<List<String>> header(Dialect dialect, int width) {
        String line = text.strip().replaceFirst("(?i)^(?:columns?|variables|fields)\\s*[:=]\\s*", "");
        List<String> filled = dialect.split(line).stream()
                .dropWhile(String::isEmpty)
                .takeWhile(name -> !name.isEmpty())
                .toList();
        // Between delimiters, a named column may be empty all the way down.
        int shown = dialect.delimiter() == ' ' ? filled.size() : Math.min(width, filled.size());
        // pandas leaves the name of its index empty.
        return Stream.of(
                        filled.subList(0, shown),
                        dialect.split(text),
                        List.of(line.split("\\s{2,}|\t", -1)),
                        List.of(line.split("[\\s,;]+", -1)))
                .filter(names -> names.size() == width
                        && names.stream().noneMatch(name -> name.contains("=") || name.length() > LONGEST_NAME)
                        && names.stream().noneMatch(PROSE.asMatchPredicate())
                        && !Dialect.isData(names))
                .map(names -> names.stream()
                        .map(name -> name.replaceAll("^\\d+:|^#\\s|\"", "").strip())
                        .toList())
                .findFirst();
    }
}
