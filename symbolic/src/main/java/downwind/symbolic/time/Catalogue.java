package downwind.symbolic.time;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import downwind.symbolic.text.TextFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The time methods that have names. They are listed in methods.txt, and each is derived when it is first asked for. */
final class Catalogue {
    static final List<NamedMethod> ENTRIES = read();
    private static final Map<String, TimeMethod> DERIVED = new ConcurrentHashMap<>();

    private Catalogue() {}

    private static List<NamedMethod> read() {
        List<NamedMethod> entries = new ArrayList<>();
        Map<String, List<String>> keys = new HashMap<>();
        for (String line : TextFile.resource(Catalogue.class, "methods.txt").split("\n", -1)) {
            if (line.startsWith("[")) {
                keys = new HashMap<>();
                entries.add(new NamedMethod(line.substring(1, line.indexOf(']')), Collections.unmodifiableMap(keys)));
            } else if (!line.isBlank() && !line.startsWith("#")) {
                int colon = line.indexOf(':');
                keys.computeIfAbsent(line.substring(0, colon), key -> new ArrayList<>())
                        .add(line.substring(colon + 1).strip());
            }
        }
        return List.copyOf(entries);
    }

    static Optional<NamedMethod> entry(String name) {
        return ENTRIES.stream().filter(entry -> entry.isCalled(name)).findFirst();
    }

    static Optional<TimeMethod> find(String name) {
        return entry(name).map(entry -> DERIVED.computeIfAbsent(name, key -> derive(entry, name)));
    }

    /** The error for a name that no method has. */
    static InvalidInputException unknown(String word) {
        return ENTRIES.stream()
                .filter(NamedMethod::isFamily)
                .filter(family -> word.matches("(?i)" + family.name().replace("N", "N?")))
                .findFirst()
                .map(family -> new InvalidInputException(family.name() + " is a family; put a number from "
                        + family.first() + " to " + family.last() + " for the N, as in "
                        + family.name().replace('N', '2')))
                .orElseGet(() -> Suggestions.unknown(
                        "time method",
                        word,
                        ENTRIES.stream().map(NamedMethod::name).toList()));
    }

    private static TimeMethod derive(NamedMethod entry, String name) {
        return switch (entry.name()) {
            case "imex-ars" -> Imex.ascher();
            case "imex-cfn" -> Imex.calvo();
            default -> entry.isFamily() ? member(entry, name) : Published.method(entry, name);
        };
    }

    private static TimeMethod member(NamedMethod family, String name) {
        int n = family.member(name);
        if (family.name().equals("bdfN") && n > family.last()) {
            throw new InvalidInputException(name + " is not zero-stable: a spurious root lies outside the unit circle,"
                    + " so its errors grow at every step, however small; the last that converges is bdf"
                    + family.last());
        }
        Limits.require("the N of " + family.name(), n, family.first(), family.last());
        return switch (family.name()) {
            case "taylorN" -> ExplicitFamilies.taylor(name, n);
            case "linear-sspN" -> ExplicitFamilies.linearSsp(name, n);
            case "ssprkN2" -> ExplicitFamilies.secondOrderSsp(name, n);
            case "gbsN" -> ExplicitFamilies.extrapolatedMidpoint(name, n);
            case "gaussN" -> Collocation.gauss(name, n);
            case "radauN" -> Collocation.radau(name, n);
            case "abN" -> MultistepFamilies.adamsBashforth(name, n);
            case "amN" -> MultistepFamilies.adamsMoulton(name, n);
            case "bdfN" -> MultistepFamilies.backwardDifferences(name, n);
            default -> throw new IllegalStateException("nothing derives " + family.name());
        };
    }
}
