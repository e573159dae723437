package downwind.symbolic.polynomial;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** Quadrature rules by Newton's method, from the asymptotic positions of the zeros of Jacobi polynomials. */
record Zeros(Family family, int n, int digits) {
    private static final int GUARD = 25;
    private static final int MAX_STEPS = 60;

    Family.Rule rule() {
        // The interior zeros are those of the Jacobi polynomial with the weight (1-x)^alpha (1+x)^beta.
        int alpha = family == Family.RADAU_RIGHT || family == Family.LOBATTO ? 1 : 0;
        int beta = family.fixedEnds() - alpha;
        int interior = n - family.fixedEnds();
        List<BigDecimal> nodes = new ArrayList<>();
        if (beta == 1) {
            nodes.add(BigDecimal.ONE.negate());
        }
        for (int i = interior; i > 0; i--) {
            boolean centre = alpha == beta && 2 * i == interior + 1;
            double angle = Math.PI * (i + alpha / 2.0 - 0.25) / (interior + (alpha + beta + 1) / 2.0);
            nodes.add(centre ? BigDecimal.ZERO : polish(BigDecimal.valueOf(Math.cos(angle))));
        }
        if (alpha == 1) {
            nodes.add(BigDecimal.ONE);
        }
        MathContext shown = new MathContext(digits, RoundingMode.HALF_EVEN);
        return new Family.Rule(
                nodes.stream().map(x -> x.round(shown)).toList(),
                nodes.stream().map(x -> weight(x).round(shown)).toList());
    }

    private BigDecimal polish(BigDecimal start) {
        BigDecimal x = start;
        int right = 1;
        for (int step = 0; step < MAX_STEPS; step++) {
            MathContext context = new MathContext(Math.min(4 * right, digits) + GUARD + 10);
            BigDecimal[][] l = legendre(x, context);
            int lower = n - family.fixedEnds();
            BigDecimal weight =
                    BigDecimal.valueOf(family == Family.LEGENDRE ? 0 : family == Family.RADAU_LEFT ? 1 : -1);
            BigDecimal change = l[0][n].add(weight.multiply(l[0][lower]))
                    .divide(l[1][n].add(weight.multiply(l[1][lower])), context);
            x = x.subtract(change, context);
            right = change.signum() == 0 ? context.getPrecision() : Math.max(1, change.scale() - change.precision());
            if (2 * right >= digits + GUARD + 6 && context.getPrecision() > digits + GUARD) {
                return x;
            }
        }
        throw new IllegalStateException("no zero of " + family + " " + n + " near " + start);
    }

    private BigDecimal weight(BigDecimal x) {
        MathContext context = new MathContext(digits + GUARD);
        BigDecimal squared = legendre(x, context)[0][n - 1].pow(2).multiply(BigDecimal.valueOf(n));
        BigDecimal two = BigDecimal.valueOf(2);
        BigDecimal below = squared.multiply(BigDecimal.valueOf(family == Family.LOBATTO ? n - 1 : n));
        BigDecimal above = switch (family) {
            case LEGENDRE -> two.multiply(BigDecimal.ONE.subtract(x.multiply(x)));
            case RADAU_LEFT -> BigDecimal.ONE.subtract(x);
            case RADAU_RIGHT -> BigDecimal.ONE.add(x);
            case LOBATTO -> two;
        };
        return above.divide(below, context);
    }

    /** L_0 to L_n at x, and their derivatives. */
    private BigDecimal[][] legendre(BigDecimal x, MathContext context) {
        BigDecimal[] l = new BigDecimal[n + 1];
        BigDecimal[] slope = new BigDecimal[n + 1];
        l[0] = BigDecimal.ONE;
        slope[0] = BigDecimal.ZERO;
        l[1] = x;
        slope[1] = BigDecimal.ONE;
        for (int m = 1; m < n; m++) {
            BigDecimal scaled = l[m].multiply(BigDecimal.valueOf(2L * m + 1));
            l[m + 1] = scaled.multiply(x)
                    .subtract(l[m - 1].multiply(BigDecimal.valueOf(m)))
                    .divide(BigDecimal.valueOf(m + 1L), context);
            slope[m + 1] = slope[m - 1].add(scaled, context);
        }
        return new BigDecimal[][] {l, slope};
    }
}
