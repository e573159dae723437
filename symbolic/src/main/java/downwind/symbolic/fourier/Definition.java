package downwind.symbolic.fourier;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.RationalFunction;
import downwind.symbolic.form.Form;
import downwind.symbolic.form.ReferenceCell;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.operator.Operator;
import downwind.symbolic.operator.OperatorForm;
import downwind.symbolic.time.ExactInTime;
import downwind.symbolic.time.OneStep;
import downwind.symbolic.time.TimeMethod;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * All that was chosen for a {@link LinearScheme}.
 *
 * @param beta the time step, if it is set
 */
record Definition(
        Description description,
        Cells cells,
        ReferenceCell cell,
        TimeMethod time,
        Optional<Rational> beta,
        WaveChoice waves) {
    Definition {
        if (description.typed().dimension() > cells.dimension()) {
            throw new InvalidInputException("the form uses y, and so needs squares or triangles");
        }
        for (String symbol : waves.symbols()) {
            if (description.valuesAt(cell.degree()).containsKey(symbol)) {
                throw new InvalidInputException("the symbol " + symbol
                        + " of the direction is a parameter of the scheme that has a value; choose another name");
            }
        }
    }

    /** On a line, or on squares with Q^k if the form uses y. */
    static Definition of(Description description, int degree, LinearScheme.Quadrature quadrature, TimeMethod time) {
        Cells cells = description.typed().dimension() == 1 ? Cells.LINE : Cells.SQUARES_Q;
        return new Definition(
                description, cells, cells.cell(degree, quadrature), time, Optional.empty(), WaveChoice.DEFAULT);
    }

    Definition on(Cells other, LinearScheme.Quadrature quadrature) {
        ReferenceCell moved = other.cell(cell.degree(), quadrature);
        return new Definition(description.on(moved), other, moved, time, beta, waves);
    }

    Definition steppedBy(TimeMethod method) {
        return new Definition(description, cells, cell, method, beta, waves);
    }

    Definition along(Formula x, Formula y) {
        if (cells == Cells.LINE) {
            throw new InvalidInputException("a wave has a direction only on squares and triangles");
        }
        return new Definition(description, cells, cell, time, beta, waves.along(x, y));
    }

    Definition assuming(String inequalities) {
        List<Formula> positive = SignRegion.positive(inequalities);
        Set<String> symbols = new TreeSet<>(description.form().parameters());
        symbols.addAll(waves.symbols());
        positive.stream()
                .flatMap(formula -> formula.variables().stream())
                .filter(name -> !symbols.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new InvalidInputException(name + " is no symbol of this scheme or its direction");
                });
        // Inequalities that contradict each other are refused here.
        SignRegion.of(List.of(), positive);
        return new Definition(description, cells, cell, time, beta, new WaveChoice(waves.direction(), positive));
    }

    /** Without the time stepping, and with this description in space. */
    Definition semiDiscrete(Description inSpace) {
        return new Definition(inSpace, cells, cell, new ExactInTime(), Optional.empty(), waves);
    }

    boolean hasFreeStep() {
        return !(time instanceof ExactInTime) && beta.isEmpty();
    }

    /** beta, or dt where a parameter bears that name. */
    String stepName() {
        return description.mentions(OperatorForm.BETA) ? Form.STEP : OperatorForm.BETA;
    }

    /** With a value for a parameter, or for the step. */
    Definition with(String parameter, Formula value) {
        if (hasFreeStep() && (parameter.equals(stepName()) || parameter.equals(Form.STEP))) {
            return new Definition(description, cells, cell, time, Optional.of(positive(parameter, value)), waves);
        }
        Set<String> settable = new TreeSet<>(description.settable());
        if (hasFreeStep()) {
            settable.add(stepName());
        }
        if (!settable.contains(parameter)) {
            throw settable.isEmpty()
                    ? new InvalidInputException(
                            "this scheme has no parameter to set, so none named " + Suggestions.quote(parameter))
                    : Suggestions.unknown("parameter", parameter, settable);
        }
        return new Definition(description.with(parameter, value), cells, cell, time, beta, waves);
    }

    /** With a value for a parameter, whether it had one or not. */
    Definition replacing(String parameter, Formula value) {
        return new Definition(description.unset(parameter), cells, cell, time, beta, waves).with(parameter, value);
    }

    private Rational positive(String step, Formula value) {
        Rational number = value.substitute("k", Formula.of(cell.degree()))
                .rational()
                .orElseThrow(() -> new InvalidInputException(
                        Suggestions.quote(value.toString()) + " is not a fraction or a decimal"));
        if (number.signum() <= 0) {
            throw new InvalidInputException(step + " must be positive, not " + number);
        }
        return number;
    }

    /** L, or the update of a one-step scheme, if the scheme was given in letters. */
    Optional<Operator> letters() {
        RationalFunction step = beta.map(RationalFunction::of).orElse(RationalFunction.variable(stepName()));
        return description
                .letters(cell.degree())
                .map(rate -> time instanceof OneStep
                        ? Operator.IDENTITY.add(rate.substitute(Form.STEP, step).times(step))
                        : rate);
    }
}
