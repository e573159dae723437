package downwind.reports.page;

import downwind.reports.document.Cell;
import downwind.reports.document.Rounding;
import downwind.symbolic.algebra.Multinomial;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.algebra.RationalFunction;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.formula.Fractions;
import downwind.symbolic.fourier.Term;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Shows a result of a rounded tableau to the digits that the rounding supports. The neighbours are the same result for
 * the other methods that it allows, two for each uncertain coefficient, so half their shifts add up to the uncertainty.
 */
record KnownDigits(Rounding rounding) {
    /** Numbers that the neighbours share stay exact. The others become decimals, right to a unit in the last place. */
    Formula of(Formula value, List<Formula> neighbours) {
        if (neighbours.stream().allMatch(value::equals)) {
            return rounding.of(value);
        }
        Map<String, Formula> constants = new HashMap<>();
        List<RationalFunction> all = Stream.concat(Stream.of(value), neighbours.stream())
                .map(each -> fraction(each, constants))
                .toList();
        RationalFunction below = commonDenominator(all);
        List<Map<Formula, Rational>> expanded =
                all.stream().map(each -> monomials(each.multiply(below))).toList();
        List<Formula> terms = new ArrayList<>();
        expanded.get(0).forEach((monomial, factor) -> {
            DoubleStream shifts = expanded.stream()
                    .mapToDouble(other -> other.getOrDefault(monomial, Rational.ZERO)
                            .subtract(factor)
                            .doubleValue());
            terms.add(number(factor, uncertainty(shifts)).multiply(monomial));
        });
        Collections.reverse(terms);
        return Formula.sum(terms).divide(Fractions.formula(below)).substitute(constants);
    }

    /** With a variable for each constant that is no fraction. The map gains their meanings. */
    static RationalFunction fraction(Formula value, Map<String, Formula> constants) {
        return Fractions.from(value, constant -> {
            constants.put("#" + constant, constant);
            return RationalFunction.variable("#" + constant);
        });
    }

    /** Rounded as asked, and to what it has in common with the neighbours' terms of its power. */
    Term of(Term term, List<Term> others, boolean factored) {
        Function<Function<Term, Formula>, Formula> shown = part -> {
            Formula value = part.apply(term);
            List<Formula> around = others.stream()
                    .filter(other -> other.power() == term.power())
                    .map(part)
                    .toList();
            boolean exact = around.stream().allMatch(value::equals);
            return exact && factored ? rounding.of(factored(value)) : of(value, around);
        };
        return new Term(term.power(), shown.apply(Term::re), shown.apply(Term::im));
    }

    /** Roots, moduli and other constants count as variables. */
    private static Formula factored(Formula value) {
        Map<String, Formula> constants = new HashMap<>();
        return value.variables().isEmpty()
                ? value
                : Fractions.formula(fraction(value, constants)).factored().substitute(constants);
    }

    /** A computed number with this many digits, or with fewer if the neighbours differ in them. */
    static Cell cell(double value, int digits, DoubleStream neighbours) {
        double uncertainty = uncertainty(neighbours.map(other -> other - value));
        if (!(uncertainty > Math.abs(value) * Math.pow(10, -digits)) || Double.isInfinite(uncertainty)) {
            return Cell.of("%." + digits + "g", value);
        }
        return new Cell.Decimal(Rounding.text(known(BigDecimal.valueOf(value), uncertainty)));
    }

    private static double uncertainty(DoubleStream shifts) {
        return shifts.map(Math::abs).sum() / 2;
    }

    private Formula number(Rational value, double uncertainty) {
        if (uncertainty == 0) {
            return rounding.of(Formula.of(value));
        }
        // An uncertainty is a double, so no more digits than these can be known.
        BigDecimal known = known(value.round(400), uncertainty);
        if (known.signum() == 0) {
            // Not even the sign is known. The term stays, with the place at which it is 0.
            return Formula.variable(String.format(Locale.ROOT, "0e%+03d", -known.scale()));
        }
        return Rounding.decimal(known.round(new MathContext(rounding.digits(), RoundingMode.HALF_EVEN)));
    }

    /** Half a unit of the last place covers the uncertainty, and the other half this rounding. */
    private static BigDecimal known(BigDecimal value, double uncertainty) {
        return value.setScale((int) Math.floor(-Math.log10(2 * uncertainty)), RoundingMode.HALF_EVEN);
    }

    /** With the leading coefficient 1. */
    private static RationalFunction commonDenominator(List<RationalFunction> values) {
        RationalFunction common = RationalFunction.ONE;
        for (RationalFunction value : values) {
            Multinomial missing = value.multiply(common).reduced().denominator();
            common = common.multiply(RationalFunction.of(missing))
                    .divide(RationalFunction.of(Rational.of(missing.leadingCoefficient())));
        }
        return common;
    }

    private static Map<Formula, Rational> monomials(RationalFunction polynomial) {
        RationalFunction lowest = polynomial.reduced();
        Multinomial above = lowest.numerator();
        Map<Formula, Rational> monomials = new LinkedHashMap<>();
        above.terms()
                .forEach((key, factor) -> monomials.put(
                        Formula.product(above.variables().stream()
                                .map(name -> Formula.variable(name).pow(above.exponent(key, name)))
                                .toList()),
                        Rational.of(factor, lowest.denominator().leadingCoefficient())));
        return monomials;
    }
}
