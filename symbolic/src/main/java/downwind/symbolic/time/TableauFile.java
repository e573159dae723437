package downwind.symbolic.time;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.tableau.Candidate;
import downwind.symbolic.tableau.Candidates;
import downwind.symbolic.tableau.Slack;
import downwind.symbolic.text.TableOptions;
import downwind.symbolic.text.TextFile;
import downwind.symbolic.text.TimeLayout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads the file of a Runge-Kutta method. Of the readings that give a method it takes one, or says that it cannot. */
final class TableauFile {
    private static final int MAX_BYTES = 1 << 20;

    /** A reading, and the method that it stands for. */
    private record Option(Candidate candidate, MeantMethod meant) {
        TimeLayout layout() {
            return candidate.method().layout();
        }

        int order() {
            return layout() == TimeLayout.POLYNOMIAL ? meant.linearOrder() : meant.order();
        }

        String text() {
            return layout().word() + " " + facts();
        }

        String facts() {
            int stages = candidate.method().stages();
            List<String> facts =
                    new ArrayList<>(List.of(stages + (stages == 1 ? " stage" : " stages"), "order " + order()));
            facts.addAll(candidate.embedded().isEmpty() ? List.of() : List.of("with an embedded method"));
            facts.addAll(candidate.notes());
            return "(" + String.join(", ", facts) + ")";
        }
    }

    private TableauFile() {}

    /** @param layouts those that the file may have */
    static Tableau read(Path file, TableOptions options, Set<TimeLayout> layouts) {
        String name = String.valueOf(file.getFileName());
        return TextFile.parse(file, MAX_BYTES, options.encoding(), (text, warnings) -> {
            Optional<Candidate> plain =
                    layouts.contains(TimeLayout.BUTCHER) ? Candidates.plainTable(text, options) : Optional.empty();
            if (plain.isEmpty()) {
                return tableau(name, choose(distinct(Candidates.of(text, options, layouts))), List.of(), warnings);
            }
            List<Candidate> all = new ArrayList<>(List.of(plain.get()));
            all.addAll(others(text, options, layouts));
            List<Option> found = distinct(all);
            // A plain table has always been read as Butcher's. Only the option overrules that.
            return layouts.size() == 1
                    ? tableau(name, highest(found).get(0), List.of(), warnings)
                    : tableau(name, found.get(0), found.subList(1, found.size()), warnings);
        });
    }

    private static List<Candidate> others(String text, TableOptions options, Set<TimeLayout> layouts) {
        try {
            return Candidates.of(text, options, layouts);
        } catch (InvalidInputException none) {
            return List.of();
        }
    }

    /** The first reading of each method. */
    private static List<Option> distinct(List<Candidate> candidates) {
        List<Option> found = new ArrayList<>();
        for (Candidate candidate : candidates) {
            if (found.stream().noneMatch(known -> known.candidate.isSameMethodAs(candidate))) {
                found.add(new Option(candidate, MeantMethod.of(candidate.slack())));
            }
        }
        return found;
    }

    private static List<Option> highest(List<Option> options) {
        int order = options.stream().mapToInt(Option::order).max().orElseThrow();
        return options.stream().filter(option -> option.order() == order).toList();
    }

    /** Between layouts only the user can choose. Within one, the order tells which of its conventions was meant. */
    private static Option choose(List<Option> options) {
        List<Option> consistent =
                options.stream().filter(option -> option.order() > 0).toList();
        List<Option> left = consistent.isEmpty() ? options : consistent;
        if (left.stream().map(Option::layout).distinct().count() > 1) {
            throw new InvalidInputException("this could be " + either(left) + "; --time-layout settles it");
        }
        List<Option> best = highest(left);
        if (best.size() > 1) {
            throw new InvalidInputException("this could be " + either(best) + "; labels for its parts settle it");
        }
        return best.get(0);
    }

    private static String either(List<Option> options) {
        return options.stream().map(Option::text).collect(Collectors.joining(" or "));
    }

    /** @param rivals other methods that the file could hold */
    private static Tableau tableau(String name, Option chosen, List<Option> rivals, List<String> ofDecoding) {
        Candidate candidate = chosen.candidate;
        List<String> conventions = new ArrayList<>(candidate.notes());
        List<String> warnings = new ArrayList<>();
        candidate.likelyTypo().ifPresent(typo -> warnings.add(name + ": " + typo + "; look for a typo"));
        for (Option rival : rivals) {
            String hint = "--time-layout " + rival.layout().word() + " would give another method " + rival.facts();
            if (rival.order() > chosen.order()) {
                warnings.add(name + " is read as " + chosen.text() + ", but " + hint);
            } else if (rival.order() > 0 && rival.layout() != chosen.layout()) {
                conventions.add(hint);
            }
        }
        Optional<OrderConditions> embedded = candidate.embedded().stream()
                .map(method -> new OrderConditions(new Slack(method)))
                .max(Comparator.comparingInt(conditions -> conditions.order(OrderConditions.HIGHEST)));
        if (candidate.embedded().size() > 1) {
            conventions.add("the embedded weights are given as differences");
        }
        embedded.flatMap(conditions -> embeddedTypo(conditions, chosen.order()))
                .ifPresent(typo ->
                        warnings.add("the embedded method of " + name + ", its second row of weights, " + typo));
        OptionalInt embeddedOrder = embedded.stream()
                .mapToInt(conditions -> conditions.order(OrderConditions.HIGHEST))
                .findFirst();
        if (warnings.isEmpty() && chosen.meant.nearMiss().isEmpty()) {
            lowOrder(chosen, embeddedOrder).ifPresent(doubt -> warnings.add(name + " " + doubt));
        }
        warnings.addAll(ofDecoding);
        FileReading reading = new FileReading(
                chosen.layout(), List.copyOf(conventions), candidate.ignored(), embeddedOrder, List.copyOf(warnings));
        return Tableau.of(name, chosen.meant.readAs(reading));
    }

    /** A wrong entry of the matrix misses the conditions widely, and most often leaves order 1. */
    private static Optional<String> lowOrder(Option chosen, OptionalInt embeddedOrder) {
        int stages = chosen.candidate.method().stages();
        if (embeddedOrder.orElse(0) > chosen.order() + 1) {
            return Optional.of("has order " + chosen.order() + ", but its embedded method has order "
                    + embeddedOrder.getAsInt() + "; look for a typo in the first row of weights");
        }
        boolean isLow = chosen.order() == 1 && stages > 2 && chosen.layout() != TimeLayout.POLYNOMIAL;
        return isLow && chosen.meant.explicitOrder() <= 1
                ? Optional.of("has only order 1 in " + stages + " stages; unless that is meant, look for a typo")
                : Optional.empty();
    }

    /** An embedded method may come close to the order of the main one by design. */
    private static Optional<String> embeddedTypo(OrderConditions conditions, int mainOrder) {
        int order = conditions.order(OrderConditions.HIGHEST);
        if (order == 0) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "has order 0: the weights miss the sum 1 by %.1e; look for a typo",
                    conditions.defect(1)));
        }
        return order < mainOrder - 1 ? conditions.nearMiss(order) : Optional.empty();
    }
}
