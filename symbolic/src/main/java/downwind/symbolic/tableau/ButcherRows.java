package downwind.symbolic.tableau;

import downwind.symbolic.algebra.Element;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The Butcher form of explicit methods that are written in another: s rows of a, and then b, each of s entries. A
 * register holds u + dt sum_j w_j F_j, so it is enough to run the method on the rows w.
 */
public final class ButcherRows {
    private ButcherRows() {}

    /**
     * Shu and Osher (1988): u_i = sum_(j<i) (alpha_ij u_j + dt beta_ij F(u_j)), for i = 1..s. There is a row for each
     * of those i; a short one ends in zeros. The rows of alpha are taken to sum to 1.
     */
    public static <T extends Element<T>> List<List<T>> ofShuOsher(List<List<T>> alpha, List<List<T>> beta) {
        int stages = beta.size();
        List<List<T>> rows = new ArrayList<>();
        rows.add(Collections.nCopies(stages, beta.get(0).get(0).zero()));
        for (int i = 0; i < stages; i++) {
            List<T> row = rows.get(0);
            for (int j = 0; j < Math.min(i + 1, alpha.get(i).size()); j++) {
                row = plus(row, alpha.get(i).get(j), rows.get(j));
            }
            for (int j = 0; j < Math.min(i + 1, beta.get(i).size()); j++) {
                row = plusRate(row, beta.get(i).get(j), j);
            }
            rows.add(row);
        }
        return rows;
    }

    /** Williamson's 2N form (1980): q = A_i q + dt F(u), and u = u + B_i q, for i = 1..s. A_1 has no effect. */
    public static <T extends Element<T>> List<List<T>> ofWilliamson(List<T> a, List<T> b) {
        List<T> zero = Collections.nCopies(b.size(), b.get(0).zero());
        List<List<T>> rows = new ArrayList<>(List.of(zero));
        List<T> q = zero;
        for (int i = 0; i < b.size(); i++) {
            q = plusRate(plus(zero, a.get(i), q), b.get(i).one(), i);
            rows.add(plus(rows.get(i), b.get(i), q));
        }
        return rows;
    }

    /**
     * Ketcheson's 3S* form (2010): from S1 = S3 = u and S2 = 0, for i = 1..s, S2 = S2 + delta_i S1 and then S1 =
     * gamma1_i S1 + gamma2_i S2 + gamma3_i S3 + beta_i dt F(S1). Gamma3 only makes the share of u in S1 come to 1.
     */
    public static <T extends Element<T>> List<List<T>> ofKetcheson(
            List<T> gamma1, List<T> gamma2, List<T> beta, List<T> delta) {
        List<T> zero = Collections.nCopies(beta.size(), beta.get(0).zero());
        List<List<T>> rows = new ArrayList<>(List.of(zero));
        List<T> second = zero;
        for (int i = 0; i < beta.size(); i++) {
            List<T> first = rows.get(i);
            second = plus(second, delta.get(i), first);
            rows.add(plusRate(plus(plus(zero, gamma1.get(i), first), gamma2.get(i), second), beta.get(i), i));
        }
        return rows;
    }

    /**
     * A method with the stability polynomial 1 + p_1 z + ... + p_s z^s. Stage j is 1 + z + ... + z^(j-1), so the
     * weights are p_j - p_(j+1).
     */
    public static <T extends Element<T>> List<List<T>> ofPolynomial(List<T> p) {
        int stages = p.size();
        List<T> zero = Collections.nCopies(stages, p.get(0).zero());
        List<List<T>> rows = new ArrayList<>(List.of(zero));
        for (int i = 1; i < stages; i++) {
            rows.add(plusRate(zero, p.get(0).one(), i - 1));
        }
        rows.add(IntStream.range(0, stages)
                .mapToObj(j -> j + 1 < stages ? p.get(j).subtract(p.get(j + 1)) : p.get(j))
                .toList());
        return rows;
    }

    private static <T extends Element<T>> List<T> plus(List<T> row, T factor, List<T> other) {
        return IntStream.range(0, row.size())
                .mapToObj(j -> row.get(j).add(factor.multiply(other.get(j))))
                .toList();
    }

    /** With factor dt F_stage added. */
    private static <T extends Element<T>> List<T> plusRate(List<T> row, T factor, int stage) {
        List<T> sum = new ArrayList<>(row);
        sum.set(stage, row.get(stage).add(factor));
        return List.copyOf(sum);
    }
}
