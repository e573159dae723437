package downwind.symbolic.fourier;

import downwind.symbolic.algebra.Complex;
import downwind.symbolic.algebra.Multinomial;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.RationalFunction;
import downwind.symbolic.algebra.Series;
import downwind.symbolic.algebra.SquareRoots;
import downwind.symbolic.algebra.Surd;
import downwind.symbolic.form.Coefficients;
import downwind.symbolic.formula.Elementary;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.formula.Fractions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The numbers of a scheme's series: quotients of polynomials in its parameters, with square roots and i. Any other
 * constant, such as pi, is one more variable. A parameter a whose sign is carried is a sign times the variable a, which
 * then means |a|.
 */
final class ExactNumbers {
    static final Complex<Surd> ONE = real(RationalFunction.ONE);
    static final Complex<Surd> I = new Complex<>(ONE.im(), ONE.re());
    /** The cap of a series that is a polynomial: no power comes near it. */
    static final int UNCAPPED = 1 << 24;

    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    private final Map<String, Formula> constants = new ConcurrentHashMap<>();
    private final Map<Formula, Surd> known = new HashMap<>();
    private final SquareRoots roots = new SquareRoots(this::sample);
    private final Signs signs;
    private final List<String> signed;

    ExactNumbers(Signs signs) {
        this.signs = signs;
        signed = signs instanceof Signs.Any any ? any.parameters() : List.of();
        for (String name : signed) {
            Surd modulus = Surd.of(RationalFunction.variable(name));
            known.put(Formula.variable(name), roots.sign().multiply(modulus));
            known.put(Formula.variable(name).apply(Elementary.ABS), modulus);
        }
    }

    Signs signs() {
        return signs;
    }

    static Complex<Surd> real(RationalFunction value) {
        return Complex.real(Surd.of(value));
    }

    static Complex<Surd> map(Complex<Surd> number, UnaryOperator<RationalFunction> change) {
        return new Complex<>(number.re().map(change), number.im().map(change));
    }

    static Complex<Surd> reduced(Complex<Surd> number) {
        return map(number, c -> c.isZero() ? c : c.reduced());
    }

    static Series<Complex<Surd>> reduced(Series<Complex<Surd>> series) {
        return series.map((n, c) -> reduced(c));
    }

    static Stream<RationalFunction> coordinates(Complex<Surd> number) {
        return Stream.concat(number.re().coordinates(), number.im().coordinates());
    }

    /** The coefficients of the powers of a variable that stands in no denominator and under no root. */
    static SortedMap<Integer, Complex<Surd>> byPower(Complex<Surd> number, String variable) {
        SortedMap<Integer, Complex<Surd>> parts = new TreeMap<>();
        coordinates(number)
                .flatMap(c -> c.numerator().by(variable).keySet().stream())
                .forEach(power -> parts.computeIfAbsent(
                        power,
                        any -> map(number, c -> {
                            Multinomial above = c.numerator().by(variable).getOrDefault(power, Multinomial.ZERO);
                            return RationalFunction.of(above).divide(RationalFunction.of(c.denominator()));
                        })));
        return parts;
    }

    /** The coefficient of xi^power in c (i xi)^power. */
    static Complex<Surd> inXi(int power, Complex<Surd> c) {
        Complex<Surd> signed = Math.floorMod(power, 4) < 2 ? c : c.negate();
        return power % 2 == 0 ? signed : new Complex<>(signed.im().negate(), signed.re());
    }

    SquareRoots roots() {
        return roots;
    }

    /**
     * Parameters get values in their region, or else between 0 and 1, that obey no simple relation. They settle signs
     * and orders only.
     */
    private double sample(String name) {
        Formula constant = constants.get(name);
        if (constant != null) {
            return sample(constant);
        }
        double usual = 0.3 + 0.4 * (Math.abs(name.hashCode() * GOLDEN) % 1);
        return signs instanceof SignRegion region ? region.point().getOrDefault(name, usual) : usual;
    }

    private double sample(Formula formula) {
        return formula.evaluate(formula.variables().stream().collect(Collectors.toMap(name -> name, this::sample)));
    }

    /** A coefficient of a scheme's blocks. */
    Complex<Surd> of(Complex<RationalFunction> value, Coefficients coefficients) {
        Function<RationalFunction, Surd> part = c ->
                coefficients.areRational() && signed.isEmpty() ? Surd.of(c) : coefficients.value(c, this::of, ONE.re());
        return new Complex<>(part.apply(value.re()), part.apply(value.im()));
    }

    synchronized Surd of(Formula formula) {
        Surd value = known.get(formula);
        if (value == null) {
            Stream<Surd> operands = formula.operands().stream().map(this::of);
            value = switch (formula.kind()) {
                case NUMBER, VARIABLE -> Surd.of(Fractions.from(formula));
                case SUM -> operands.reduce(Surd::add).orElseThrow();
                case PRODUCT -> operands.reduce(Surd::multiply).orElseThrow();
                case POWER -> power(formula);
                case PI -> constant(formula);
                case CALL -> call(formula);
            };
            known.put(formula, value);
        }
        return value;
    }

    private Surd call(Formula call) {
        Formula argument = call.operands().get(0);
        if (call.function() == Elementary.ABS) {
            return sample(argument) < 0 ? of(argument).negate() : of(argument);
        }
        return SpecialAngles.inRoots(call).map(this::of).orElseGet(() -> constant(call));
    }

    private Surd power(Formula power) {
        Optional<Rational> halves = power.operands()
                .get(1)
                .rational()
                .map(exponent -> exponent.multiply(2))
                .filter(twice -> twice.isInteger() && twice.numerator().bitLength() <= 8);
        if (halves.isEmpty()) {
            return constant(power);
        }
        Surd base = of(power.operands().get(0));
        int n = halves.get().numerator().intValue();
        return n % 2 == 0 ? base.pow(n / 2) : roots.of(base).pow(n);
    }

    private Surd constant(Formula formula) {
        String name = "#" + formula;
        constants.put(name, formula);
        return Surd.of(RationalFunction.variable(name));
    }

    Formula formula(Surd number) {
        if (number instanceof Surd.Mixed mixed && mixed.level() > signed.size()) {
            return formula(mixed.rest())
                    .add(formula(mixed.factor())
                            .multiply(formula(mixed.radical().radicand()).sqrt()));
        }
        Formula formula = signed.isEmpty()
                ? Fractions.formula(((Surd.Plain) number).value())
                : new SignedFormula(signed).of(number);
        return constants.isEmpty() ? formula : formula.substitute(constants);
    }
}
