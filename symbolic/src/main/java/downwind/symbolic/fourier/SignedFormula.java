package downwind.symbolic.fourier;

import downwind.symbolic.algebra.Multinomial;
import downwind.symbolic.algebra.RationalFunction;
import downwind.symbolic.algebra.Surd;
import downwind.symbolic.formula.Elementary;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.formula.Fractions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes a number in the sign s and the modulus |a| of each parameter as one fraction in a and abs(a).
 *
 * @param parameters in the order of their signs, which are the lowest radicals
 */
record SignedFormula(List<String> parameters) {
    private static final String SIGN = "#sign ";
    private static final String MODULUS = "#abs ";

    Formula of(Surd number) {
        RationalFunction value = withSigns(number).reduced();
        Map<String, Formula> moduli = new HashMap<>();
        for (String name : parameters) {
            value = inModulus(value.numerator(), name).divide(inModulus(value.denominator(), name));
            moduli.put(MODULUS + name, Formula.variable(name).apply(Elementary.ABS));
        }
        return Fractions.formula(value).substitute(moduli);
    }

    private RationalFunction withSigns(Surd number) {
        if (number instanceof Surd.Mixed mixed) {
            RationalFunction sign = RationalFunction.variable(SIGN + parameters.get(mixed.level() - 1));
            return withSigns(mixed.rest()).add(withSigns(mixed.factor()).multiply(sign));
        }
        return ((Surd.Plain) number).value();
    }

    /** s^j |a|^n is a^n if j and n are both odd or both even, and else a^(n-1) |a|. */
    private static RationalFunction inModulus(Multinomial polynomial, String name) {
        RationalFunction parameter = RationalFunction.variable(name);
        RationalFunction sign = RationalFunction.variable(MODULUS + name).divide(parameter);
        RationalFunction sum = RationalFunction.ZERO;
        for (var withSign : polynomial.by(SIGN + name).entrySet()) {
            for (var term : withSign.getValue().by(name).entrySet()) {
                sum = sum.add(RationalFunction.of(term.getValue())
                        .multiply(parameter.pow(term.getKey()))
                        .multiply(sign.pow((withSign.getKey() + term.getKey()) % 2)));
            }
        }
        return sum.reduced();
    }
}
