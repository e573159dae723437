package downwind.symbolic.scheme;

import downwind.symbolic.Suggestions;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.text.TextFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads schemes.txt, whose head describes its layout. */
final class SchemeList {
    private static final Pattern KEY = Pattern.compile("(title|source|defaults|quadrature|letters|taylor terms): (.*)");

    private static final Pattern PLANE = Pattern.compile("(?ms)^(plane|squares): ?([^\\n]*)\\n(.*)");

    private SchemeList() {}

    static Map<String, NamedScheme> read() {
        Map<String, NamedScheme> schemes = new LinkedHashMap<>();
        Arrays.stream(TextFile.resource(SchemeList.class, "schemes.txt").split("(?m)^\\["))
                .skip(1)
                .map(SchemeList::entry)
                .forEach(scheme -> schemes.put(scheme.name(), scheme));
        return schemes;
    }

    private static NamedScheme entry(String text) {
        Matcher part = PLANE.matcher(text);
        Optional<NamedScheme.Plane> plane = part.find()
                ? Optional.of(new NamedScheme.Plane(
                        defaults(part.group(2)),
                        part.group(3).strip(),
                        part.group(1).equals("plane")))
                : Optional.empty();
        List<String> lines = (plane.isPresent() ? text.substring(0, part.start()) : text)
                .strip()
                .lines()
                .toList();
        Map<String, String> keys = new HashMap<>();
        List<String> form = new ArrayList<>();
        for (String line : lines.subList(1, lines.size())) {
            Matcher key = KEY.matcher(line);
            if (key.matches()) {
                keys.put(key.group(1), key.group(2));
            } else {
                form.add(line);
            }
        }
        return new NamedScheme(
                lines.get(0).replace("]", ""),
                Objects.requireNonNull(keys.get("title")),
                Objects.requireNonNull(keys.get("source")),
                defaults(keys.getOrDefault("defaults", "")),
                "lobatto".equals(keys.get("quadrature")),
                String.join("\n", form),
                Optional.ofNullable(keys.get("letters")),
                Optional.ofNullable(keys.get("taylor terms"))
                        .map(word ->
                                Suggestions.choose("Taylor terms", word, List.of(NamedScheme.TaylorTerms.values()))),
                plane);
    }

    private static Map<String, Formula> defaults(String pairs) {
        Map<String, Formula> defaults = new LinkedHashMap<>();
        Arrays.stream(pairs.split(", "))
                .filter(pair -> !pair.isEmpty())
                .map(pair -> pair.split(" = ", 2))
                .forEach(pair -> defaults.put(pair[0], Formula.parseWithParameters(pair[1])));
        return Collections.unmodifiableMap(defaults);
    }
}
