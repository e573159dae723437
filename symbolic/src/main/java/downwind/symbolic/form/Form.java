package downwind.symbolic.form;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import downwind.symbolic.algebra.Work;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.text.TextFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A linear scheme as its weak form, multiplied out. It knows no degree and no mesh.
 *
 * <p>An unknown whose equation holds its time derivative evolves. Any other is auxiliary. A form that holds the time
 * step {@code dt} is a one-step scheme: u_t then stands for (u^(n+1) - u^n)/dt.
 *
 * @param equations the auxiliaries, each after those that it needs, and then the unknowns that evolve
 * @param parameters the names that have no value yet
 * @param text as it was typed
 */
public record Form(List<Equation> equations, Set<String> parameters, String text) {
    /** The variable that stands for the time step in a coefficient. */
    public static final String STEP = "dt";

    /**
     * A number times the integral of two fields, or times two traces. The test function bears its unknown's name.
     *
     * @param coefficient in the parameters and the {@link FormVariables}
     */
    public record Term(Formula coefficient, Factor trial, Factor test) {
        Term map(UnaryOperator<Formula> change) {
            return new Term(change.apply(coefficient), trial.mapIndices(change), test.mapIndices(change));
        }

        Term times(Formula factor) {
            return new Term(coefficient.multiply(factor), trial, test);
        }

        public boolean isOnFaces() {
            return test.side().isPresent();
        }
    }

    /**
     * The terms sum to 0.
     *
     * @param place where it was typed, for messages
     */
    public record Equation(String unknown, List<Term> terms, String place) {
        public Equation {
            terms = List.copyOf(terms);
        }

        public boolean evolves() {
            return terms.stream()
                    .anyMatch(term -> term.trial.inTime() && term.trial.name().equals(unknown));
        }

        /** The terms in the time derivatives, or in an auxiliary itself. */
        boolean isMass(Term term) {
            return term.trial.inTime() || (term.trial.name().equals(unknown) && !evolves());
        }

        Equation with(List<Term> others) {
            return new Equation(unknown, others, place);
        }
    }

    public Form {
        equations = EquationOrder.ordered(equations);
        parameters = Collections.unmodifiableSortedSet(new TreeSet<>(parameters));
    }

    /** @throws InvalidInputException with the place and the cause of a fault */
    public static Form parse(String text) {
        return Work.limited(
                FormLimits.READING_STEPS,
                "the form is past the limit on the work of multiplying it out",
                () -> FormReader.read(text, true));
    }

    /** A text that Downwind wrote itself, from input that has limits of its own. */
    public static Form generated(String text) {
        return FormReader.read(text, false);
    }

    /** Whether an option's value is a form itself. If not, it names a file. */
    public static boolean isText(String textOrFile) {
        return textOrFile.isBlank() || textOrFile.contains("=") || textOrFile.contains("int(");
    }

    /** A form, or the one in a file, which is looked for in the given folder. */
    public static Form find(String textOrFile, Path folder, Optional<Charset> codePage, Consumer<String> warn) {
        if (isText(textOrFile) && !exists(folder, textOrFile)) {
            return parse(textOrFile);
        }
        Path file = TextFile.resolve(folder, textOrFile);
        return TextFile.parse(file, FormLimits.FILE_BYTES, codePage, (text, warnings) -> {
            Form form = parse(text);
            warnings.forEach(warn);
            return form;
        });
    }

    /** A file may have a name such as sigma=2.txt. */
    private static boolean exists(Path folder, String name) {
        try {
            return Files.isRegularFile(folder.resolve(name));
        } catch (InvalidPathException notAName) {
            return false;
        }
    }

    /** The unknowns that evolve, as they were typed. */
    public List<String> unknowns() {
        return equations.stream()
                .filter(Equation::evolves)
                .map(Equation::unknown)
                .toList();
    }

    public List<String> auxiliaries() {
        return equations.stream()
                .filter(equation -> !equation.evolves())
                .map(Equation::unknown)
                .toList();
    }

    public boolean isOneStep() {
        return terms().anyMatch(term -> term.coefficient.dependsOn(STEP));
    }

    /** Whether an auxiliary holds dt, as a predictor does, and so belongs to a step and not to one time. */
    public boolean hasPredictor() {
        return equations.stream()
                .filter(equation -> !equation.evolves())
                .flatMap(equation -> equation.terms.stream())
                .anyMatch(term -> term.coefficient.dependsOn(STEP));
    }

    /** 2 if it has a derivative along y, or the normal's second component. */
    public int dimension() {
        boolean usesY = terms().anyMatch(term -> term.coefficient.dependsOn(FormVariables.NORMAL.get(1))
                || !term.trial.derivatives(1).isZero()
                || !term.test.derivatives(1).isZero());
        return usesY ? 2 : 1;
    }

    /** Whether it has traces, but none that depends on the normal. */
    public boolean ignoresNormal() {
        return terms().anyMatch(term -> term.isOnFaces() && !term.coefficient.isZero())
                && terms().noneMatch(term -> FormVariables.holdsNormal(term.coefficient));
    }

    private Stream<Term> terms() {
        return equations.stream().flatMap(equation -> equation.terms.stream());
    }

    /** With a value for one parameter. It may hold h, k and I, as the text may, and new parameters. */
    public Form with(String parameter, Formula value) {
        requireParameter(parameter);
        try {
            return substitute(Map.of(parameter, asTyped(value)));
        } catch (InvalidInputException e) {
            throw e.at("at " + parameter + " = " + value);
        }
    }

    private void requireParameter(String parameter) {
        if (!parameters.contains(parameter)) {
            throw parameters.isEmpty()
                    ? new InvalidInputException(
                            "this scheme has no parameter to set, so none named " + Suggestions.quote(parameter))
                    : Suggestions.unknown("parameter", parameter, parameters);
        }
    }

    /** Letters may have made h or k a parameter, which it then stays. */
    private Formula asTyped(Formula value) {
        Map<String, Formula> symbols = new HashMap<>();
        for (String name : value.variables()) {
            if (parameters.contains(name)) {
                continue;
            }
            if (Set.of("h", "k", "I", STEP).contains(name)) {
                symbols.put(name, Formula.variable(FormVariables.TYPED.getOrDefault(name, name)));
            } else if (equations.stream().anyMatch(equation -> equation.unknown.equals(name))) {
                throw new InvalidInputException("a value cannot hold the unknown " + name);
            } else {
                Names.requireParameter(name);
            }
        }
        return value.substitute(symbols);
    }

    /** The same for several, one after the other. */
    public Form with(Map<String, Formula> values) {
        Set<String> known = new TreeSet<>(parameters);
        values.values().forEach(value -> known.addAll(value.variables()));
        // A misspelt name is refused while the others still have no value, so that the message can suggest one.
        values.keySet().stream().filter(name -> !known.contains(name)).forEach(this::requireParameter);
        Form form = this;
        for (Map.Entry<String, Formula> value : values.entrySet()) {
            form = form.with(value.getKey(), value.getValue());
        }
        return form;
    }

    /** Replaces parameters all at once. Each variable of a value is a parameter, even h or k; dt is the time step. */
    public Form substitute(Map<String, Formula> values) {
        Set<String> left = new TreeSet<>(parameters);
        left.removeAll(values.keySet());
        values.values().stream()
                .flatMap(value -> value.variables().stream())
                .filter(FormVariables::isParameter)
                .forEach(left::add);
        UnaryOperator<Formula> change = formula -> {
            Formula changed = formula.substitute(values);
            FormLimits.requireShort(changed);
            return changed;
        };
        return new Form(
                equations.stream()
                        .map(equation -> equation.with(equation.terms.stream()
                                .map(term -> term.map(change))
                                .toList()))
                        .toList(),
                left,
                text);
    }

    /** @throws InvalidInputException if a parameter has no value; the example shows how to give the named one */
    public void requireValues(UnaryOperator<String> example) {
        parameters.stream().findFirst().ifPresent(parameter -> {
            throw new InvalidInputException(
                    "the parameter " + parameter + " needs a value, as in " + example.apply(parameter));
        });
    }

    /** The exact blocks on a cell. */
    public Discretisation on(ReferenceCell cell) {
        return Discretisation.of(this, cell);
    }
}
