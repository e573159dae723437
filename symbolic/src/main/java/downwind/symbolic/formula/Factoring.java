package downwind.symbolic.formula;

import downwind.symbolic.ComputationException;
import downwind.symbolic.algebra.QuietLogging;
import downwind.symbolic.algebra.Rational;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.matheclipse.core.basic.Config;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.IRational;

/** Factors with Symja. It is handed trees and never text, since its parser reads numbers and names in its own way. */
final class Factoring {
    static {
        QuietLogging.start();
        Config.JAS_NO_THREADS = true;
        Config.MAX_BIT_LENGTH = 1 << 20;
        Config.MAX_AST_SIZE = 1 << 16;
        Config.MAX_LOOP_COUNT = 1 << 20;
        F.initSymbols();
    }

    private final Map<String, IExpr> symbols = new HashMap<>();
    private final Map<IExpr, Formula> variables = new HashMap<>();

    private Factoring() {}

    static synchronized Formula of(Formula quotient) {
        Factoring names = new Factoring();
        return names.back(EvalEngine.get().evaluate(F.Factor(names.tree(quotient))));
    }

    private IExpr tree(Formula node) {
        IExpr[] operands = node.operands().stream().map(this::tree).toArray(IExpr[]::new);
        return switch (node.kind()) {
            case NUMBER -> F.fraction(node.number().numerator(), node.number().denominator());
            case SUM -> F.Plus(operands);
            case PRODUCT -> F.Times(operands);
            case POWER -> F.Power(operands[0], operands[1]);
            case VARIABLE, PI, CALL -> {
                IExpr symbol = symbols.computeIfAbsent(node.toString(), name -> F.Dummy("v" + symbols.size()));
                variables.put(symbol, node);
                yield symbol;
            }
        };
    }

    private Formula back(IExpr tree) {
        if (tree instanceof IRational number) {
            return Formula.of(Rational.of(number.toBigNumerator(), number.toBigDenominator()));
        }
        if (tree instanceof IAST call) {
            List<Formula> operands = new ArrayList<>(IntStream.range(1, call.size())
                    .mapToObj(i -> back(call.get(i)))
                    .toList());
            if (call.isPower()) {
                return operands.get(0).pow(operands.get(1));
            }
            Collections.reverse(operands);
            if (call.isPlus() || call.isTimes()) {
                return call.isPlus() ? Formula.sum(operands) : Formula.product(operands);
            }
        }
        return Optional.ofNullable(variables.get(tree))
                .orElseThrow(() -> new ComputationException("the factors could not be found"));
    }
}
