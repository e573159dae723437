package downwind.analysis.plan;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.form.Form;
import downwind.symbolic.form.ReferenceCell;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.operator.LaxWendroff;
import downwind.symbolic.operator.Operator;
import downwind.symbolic.operator.OperatorForm;
import downwind.symbolic.operator.WeakDerivative;
import downwind.symbolic.scheme.NamedScheme;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the keys of [scheme] that choose the method: a name, a form or letters, and their parameters. */
final class MethodReader {
    private static final List<String> CHOICES = List.of("method", "form", "operator", "update");
    // Without these or triangles, the methods of release 0.1.0 take their equation from [problem] alone, as then.
    private static final List<String> REFINEMENTS = List.of("parameters", "theta", "quadrature");
    private static final Set<String> BUILT_IN = Set.of("dg", "lwdg", "lwdg-original");

    private static final List<String> VELOCITY = List.copyOf(OperatorForm.UNIT_VELOCITY.keySet());

    private enum Rule {
        EXACT,
        LOBATTO
    }

    private enum HigherTerms {
        AVERAGED,
        UPWIND
    }

    private final Section section;
    private final boolean statesEquation;

    private final List<String> warnings;
    private final String key;
    private final Optional<Form> typed;
    private final CellReader cells;
    private final Map<String, Formula> values = new LinkedHashMap<>();

    MethodReader(Section root, Folder folder, List<String> warnings) {
        section = root.section("scheme");
        statesEquation = EquationReader.KEYS.stream().anyMatch(root.section("problem")::has);
        this.warnings = warnings;
        List<String> given = CHOICES.stream().filter(section::has).toList();
        if (given.size() > 1) {
            throw section.refuse(
                    given.get(1), "give one of method, form, operator and update, not also '" + given.get(0) + "'");
        }
        key = given.isEmpty() ? "method" : given.get(0);
        section.get("parameters", Section::entries).orElse(Map.of()).forEach((spelt, value) -> {
            String name = Formula.spelling(spelt);
            section.refuseIf(values.containsKey(name), "parameters", "gives " + name + " twice");
            values.put(name, section.blame("parameters", () -> value(value)));
        });
        section.refuseIf(values.containsKey("theta"), "theta", "is given in 'parameters' too");
        section.get("theta", this::value).ifPresent(theta -> values.put("theta", theta));
        typed = section.get(
                "form", value -> Form.find(Section.text(value), folder.path(), folder.codePage(), warnings::add));
        boolean usesY = key.equals("method")
                ? namedScheme().dimension() == 2
                : typed.filter(form -> form.dimension() == 2).isPresent();
        cells = new CellReader(root, key, usesY);
    }

    Shape shape() {
        return cells.shape();
    }

    private NamedScheme namedScheme() {
        return section.get(key, value -> NamedScheme.find(Section.text(value))).orElseGet(() -> NamedScheme.find("dg"));
    }

    /** A number, which may depend on the degree. */
    private Formula value(Object value) {
        Formula formula = section.formula(value, "k");
        return formula.dependsOn("k") ? formula : section.constant(value);
    }

    Method method() {
        Optional<Rule> rule = section.choice("quadrature", List.of(Rule.values()));
        if (key.equals("method")) {
            NamedScheme named = namedScheme();
            return named(named, rule.map(Rule.LOBATTO::equals).orElse(named.lobatto()));
        }
        refuseTaylorKeys(Optional.empty());
        String text = section.require(key, Section::text);
        Map<String, Formula> all =
                new LinkedHashMap<>(typed.isEmpty() && shape() != Shape.LINE ? OperatorForm.UNIT_VELOCITY : Map.of());
        Form stated = typed.orElseGet(() -> section.blame(key, () -> letters(text)));
        all.keySet().retainAll(stated.parameters());
        all.putAll(values);
        Form form = complete(stated, all);
        if (shape() != Shape.LINE && form.ignoresNormal()) {
            warnings.add("the form has no normal, so its traces meet alike on all faces; "
                    + "for those across x alone, multiply each such term by nx");
        }
        String title = key.equals("form")
                ? "the form `"
                        + form.text()
                                .lines()
                                .map(line -> line.replaceFirst("#.*", "").strip())
                                .filter(line -> !line.isEmpty())
                                .collect(Collectors.joining("; "))
                        + "`"
                : "the " + key + " `" + text.strip() + "`";
        boolean lobatto = rule.orElse(Rule.EXACT) == Rule.LOBATTO;
        return new Method(
                key,
                Method.Origin.TYPED,
                title + settings(all, lobatto),
                degree -> form,
                Optional.empty(),
                cells.cells(lobatto, false),
                lobatto,
                Optional.empty());
    }

    private Form letters(String text) {
        Operator letters = Operator.parse(text);
        Stream.of("h", "k")
                .filter(letters.parameters()::contains)
                .forEach(name -> warnings.add(
                        "in '" + key + "', " + name + " is a parameter like any other; in 'form' it would be the "
                                + (name.equals("h") ? "cell's width" : "degree")));
        if (key.equals("operator") && letters.parameters().contains(OperatorForm.BETA)) {
            throw new InvalidInputException(
                    "beta is the time step, which a semi-discrete scheme lacks; give this one as 'update'");
        }
        Operator rate = key.equals("update") ? OperatorForm.rate(letters) : letters;
        return shape() == Shape.LINE ? OperatorForm.of(rate) : OperatorForm.inPlane(rate);
    }

    private Method named(NamedScheme named, boolean lobatto) {
        boolean builtIn = BUILT_IN.contains(named.name())
                && REFINEMENTS.stream().noneMatch(section::has)
                && (statesEquation || shape() != Shape.TRIANGLES);
        Method.Origin origin = builtIn ? Method.Origin.BUILT_IN : Method.Origin.NAMED;
        refuseTaylorKeys(Optional.of(named));
        IntFunction<ReferenceCell> cell =
                cells.cells(lobatto, named.taylorTerms().isPresent());
        // Lobatto quadrature has no cell of degree 0.
        NamedScheme stated = section.blame(key, () -> named.on(cell.apply(lobatto ? 1 : 0)));
        Map<String, Formula> all = new LinkedHashMap<>(stated.defaults());
        all.putAll(values);
        Form form = complete(stated.form(0), all);
        Optional<IntFunction<LaxWendroff>> words = named.taylorTerms().map(terms -> degree -> words(terms, degree));
        IntFunction<Form> forms = degree -> words.map(each -> each.apply(degree))
                .map(taylor -> shape() == Shape.LINE
                        ? taylor.form(List.of(Formula.ONE))
                        : taylor.formInPlane().with(all))
                .orElse(form);
        boolean hasFreeVelocity = shape() != Shape.LINE
                && all.keySet().containsAll(VELOCITY)
                && Collections.disjoint(values.keySet(), VELOCITY);
        Function<List<Formula>, Form> inWind = wind -> {
            Map<String, Formula> blown = new LinkedHashMap<>(all);
            IntStream.range(0, wind.size()).forEach(axis -> blown.put(VELOCITY.get(axis), wind.get(axis)));
            return stated.form(0).with(blown);
        };
        // A velocity that is not given may come from 'flux', and the report states the equation.
        Map<String, Formula> shown = new LinkedHashMap<>(all);
        shown.keySet().removeIf(name -> hasFreeVelocity && VELOCITY.contains(name));
        String title = named.title() + settings(shown, lobatto && !named.lobatto());
        return new Method(
                key, origin, title, forms, Optional.of(inWind).filter(any -> hasFreeVelocity), cell, lobatto, words);
    }

    private Form complete(Form form, Map<String, Formula> all) {
        boolean thetaIsStray = section.has("theta") && !form.parameters().contains("theta");
        String blamed =
                section.has("parameters") && !thetaIsStray ? "parameters" : section.has("theta") ? "theta" : key;
        return section.blame(blamed, () -> {
            Form valued = form.with(all);
            valued.requireValues(name -> "parameters = { " + name + " = 1 }");
            return valued;
        });
    }

    private static String settings(Map<String, Formula> values, boolean lobatto) {
        List<String> settings = new ArrayList<>();
        values.forEach((name, value) -> settings.add("`" + name + " = " + value + "`"));
        return (settings.isEmpty() ? "" : " with " + String.join(", ", settings))
                + (lobatto ? ", Lobatto quadrature" : "");
    }

    private void refuseTaylorKeys(Optional<NamedScheme> named) {
        section.refuseIf(
                named.flatMap(NamedScheme::taylorTerms).isEmpty(),
                "order",
                "is for the Lax-Wendroff methods and ADER; name a method in 'time'");
        boolean hasChoice =
                named.flatMap(NamedScheme::taylorTerms).equals(Optional.of(NamedScheme.TaylorTerms.AVERAGED));
        section.refuseIf(!hasChoice, "higher_terms", "is for method = \"lwdg-original\" only");
    }

    private LaxWendroff words(NamedScheme.TaylorTerms terms, int degree) {
        Optional<Integer> order =
                section.get("order", value -> section.whole(value, "the time order", 1, Limits.TIME_ORDER));
        boolean alternates = terms == NamedScheme.TaylorTerms.ALTERNATING;
        section.refuseIf(!alternates, "traces", "is for LDG and for method = \"lwdg\" only");
        Optional<String> traces = section.get("traces", Section::text);
        if (traces.isPresent()) {
            LaxWendroff words =
                    section.blame("traces", () -> LaxWendroff.choose(degree, order.orElse(null), traces.get()));
            section.refuseIf(
                    !words.words().get(0).get(0).equals(WeakDerivative.MINUS),
                    "traces",
                    "the first word must be -, which stands for the upwind side");
            return words;
        }
        boolean upwind =
                section.choice("higher_terms", List.of(HigherTerms.values())).orElse(HigherTerms.AVERAGED)
                        == HigherTerms.UPWIND;
        return (upwind ? NamedScheme.TaylorTerms.UPWIND : terms).words(order.orElse(degree + 1));
    }
}
