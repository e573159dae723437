package downwind.symbolic.form;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.RationalFunction;
import downwind.symbolic.formula.Formula;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives the degree its value in a form, and sorts the terms into masses and couplings. It refuses a faulty mass. */
final class StageBuilder {
    private final ReferenceCell cell;
    private final Coefficients coefficients;

    private StageBuilder(ReferenceCell cell, Coefficients coefficients) {
        this.cell = cell;
        this.coefficients = coefficients;
    }

    /** One for each auxiliary, and a last one for all that evolve. */
    static List<Stage> of(Form form, ReferenceCell cell, Coefficients coefficients) {
        if (form.dimension() > cell.dimension()) {
            throw new InvalidInputException("the form uses y, and so needs a mesh in two dimensions");
        }
        StageBuilder reader = new StageBuilder(cell, coefficients);
        List<Stage> stages = new ArrayList<>();
        List<Form.Equation> equations = form.equations();
        int auxiliaries = form.auxiliaries().size();
        equations.subList(0, auxiliaries).forEach(equation -> stages.add(reader.together(List.of(equation))));
        stages.add(reader.together(equations.subList(auxiliaries, equations.size())));
        return List.copyOf(stages);
    }

    private Stage together(List<Form.Equation> equations) {
        List<Coupling> mass = new ArrayList<>();
        List<Coupling> couplings = new ArrayList<>();
        List<Integer> massPowers = new ArrayList<>();
        for (Form.Equation equation : equations) {
            try {
                Stage alone = alone(equation);
                mass.addAll(alone.mass());
                couplings.addAll(alone.couplings());
                massPowers.addAll(alone.massPowers());
            } catch (InvalidInputException e) {
                throw e.at(equation.place());
            }
        }
        List<String> fields = equations.stream().map(Form.Equation::unknown).toList();
        Stage stage = new Stage(fields, List.copyOf(mass), List.copyOf(couplings), List.copyOf(massPowers));
        try {
            if (!stage.hasPlainMass()) {
                stage.inverseMass(cell);
            }
        } catch (ArithmeticException e) {
            throw singular(String.join(", ", fields)).at(equations.get(0).place());
        }
        return stage;
    }

    private Stage alone(Form.Equation equation) {
        String name = equation.unknown();
        Map<Boolean, List<Form.Term>> parts =
                equation.terms().stream().collect(Collectors.partitioningBy(equation::isMass));
        if (parts.getOrDefault(true, List.of()).isEmpty()) {
            throw new InvalidInputException(
                    "the mass of " + name + " is singular: its equation holds neither " + name + " nor " + name + "_t");
        }
        List<Coupling> mass = couplings(parts.getOrDefault(true, List.of())).stream()
                .filter(term -> term.isPlain() || !term.pairing(cell).isZero())
                .toList();
        checkMass(name, mass);
        int power = mass.get(0).power();
        boolean plain = mass.size() == 1 && mass.get(0).isPlain();
        Complex<RationalFunction> divisor = plain ? mass.get(0).coefficient() : Complex.real(RationalFunction.ONE);
        BiFunction<List<Coupling>, Complex<RationalFunction>, List<Coupling>> divided = (terms, by) -> terms.stream()
                .map(term -> term.with(term.coefficient().divide(by), term.widthPower() - power))
                .toList();
        // The couplings move to the right side.
        return new Stage(
                List.of(name),
                divided.apply(mass, divisor),
                divided.apply(couplings(parts.getOrDefault(false, List.of())), divisor.negate()),
                List.of(power));
    }

    private void checkMass(String name, List<Coupling> mass) {
        if (mass.isEmpty()) {
            throw singular(name);
        }
        if (mass.stream()
                .anyMatch(term -> !term.trial().side().equals(term.test().side()))) {
            throw new InvalidInputException("the mass of " + name + " couples cells, but must stay within one");
        }
        if (mass.stream().map(Coupling::power).distinct().count() > 1) {
            throw new InvalidInputException("the mass of " + name + " must scale with one power of h; "
                    + "each derivative in it, and each pair of traces, needs a factor h");
        }
        Stream<RationalFunction> numbers = mass.stream()
                .flatMap(term ->
                        Stream.of(term.coefficient().re(), term.coefficient().im()));
        if (numbers.anyMatch(number -> number.variables().contains(Form.STEP))) {
            throw new InvalidInputException("the mass of " + name + " cannot hold dt; divide the equation by it");
        }
    }

    private InvalidInputException singular(String names) {
        return new InvalidInputException("the mass of " + names + " is singular at degree " + cell.degree());
    }

    /** Like terms are summed, and those that cancel are left out. */
    private List<Coupling> couplings(List<Form.Term> terms) {
        Complex<RationalFunction> zero = Complex.real(RationalFunction.ZERO);
        Map<Coupling, Complex<RationalFunction>> sums = new LinkedHashMap<>();
        for (Form.Term typed : terms) {
            Form.Term term = atDegree(typed);
            List<Optional<ReferenceCell.Face>> places =
                    term.isOnFaces() ? cell.faces().stream().map(Optional::of).toList() : List.of(Optional.empty());
            Factor trial = checked(term.trial());
            Factor test = checked(term.test());
            for (Optional<ReferenceCell.Face> face : places) {
                coefficients
                        .byPower(face.map(kind -> on(kind, term.coefficient())).orElse(term.coefficient()))
                        .forEach((power, c) ->
                                sums.merge(new Coupling(zero, power, trial, test, face), c, Complex::add));
            }
        }
        return sums.entrySet().stream()
                .filter(sum -> !sum.getValue().isZero())
                .map(sum -> sum.getKey().with(sum.getValue(), sum.getKey().widthPower()))
                .toList();
    }

    private Form.Term atDegree(Form.Term term) {
        try {
            return term.map(formula -> formula.substitute(FormVariables.DEGREE, Formula.of(cell.degree())));
        } catch (InvalidInputException e) {
            throw e.at("at degree " + cell.degree());
        }
    }

    private static Formula on(ReferenceCell.Face face, Formula coefficient) {
        Map<String, Formula> normal = new HashMap<>();
        for (int axis = 0; axis < face.normal().size(); axis++) {
            normal.put(FormVariables.NORMAL.get(axis), face.normal().get(axis));
        }
        return coefficient.substitute(normal).multiply(face.length());
    }

    /** Without the derivatives of order 0. A mode below 0 is zero, so that mode(v, k - 1) serves degree 0 too. */
    private Factor checked(Factor factor) {

        List<Operation> operations = new ArrayList<>();
        for (Operation operation : factor.operations()) {
            boolean isMode = operation instanceof Operation.Mode;
            int index = Coefficients.whole(
                    operation.index(),
                    isMode ? "the degree of a mode" : "the order of a derivative",
                    isMode ? -FormLimits.INDEX : 0,
                    FormLimits.INDEX);
            if (isMode || index > 0) {
                operations.add(operation);
            }
        }
        return factor.with(operations);
    }
}
