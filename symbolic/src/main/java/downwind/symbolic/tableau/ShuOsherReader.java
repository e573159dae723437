package downwind.symbolic.tableau;

import downwind.symbolic.algebra.Rational;
import downwind.symbolic.text.TimeLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The matrices alpha and beta of an explicit method: labelled, side by side, or one above the other. */
final class ShuOsherReader {
    private ShuOsherReader() {}

    static List<Supplier<Candidate>> readings(Sheet sheet) {
        if (sheet.isLabelled()) {
            return sheet.has(Role.ALPHA) && sheet.has(Role.BETA) ? List.of(() -> labelled(sheet)) : List.of();
        }
        List<Supplier<Candidate>> readings = new ArrayList<>();
        for (NumberBlock table :
                Stream.of(sheet.table(), sheet.table().unnumbered()).distinct().toList()) {
            List<Row> rows = table.rows();
            if (rows.stream().allMatch(row -> row.size() % 2 == 0)) {
                List<Row> left =
                        rows.stream().map(row -> row.part(0, row.size() / 2)).toList();
                List<Row> right =
                        rows.stream().map(row -> row.from(row.size() / 2)).toList();
                readings.add(() -> unlabelled(left, right).noting("alpha stands to the left of beta"));
            }
            int half = rows.size() / 2;
            if (rows.size() == 2 * half) {
                readings.add(() -> unlabelled(rows.subList(0, half), rows.subList(half, rows.size()))
                        .noting("alpha stands above beta"));
            }
        }
        return readings;
    }

    private static Candidate unlabelled(List<Row> alpha, List<Row> beta) {
        return read(stages(alpha, beta), stages(beta, beta), List.of()).using(Role.NONE);
    }

    private static Candidate labelled(Sheet sheet) {
        NumberBlock beta = sheet.get(Role.BETA);
        List<Row> rates = stages(beta.rows(), beta.rows());
        List<Row> alpha = sheet.get(Role.ALPHA).rows();
        List<Row> shares = alpha.size() == rates.size() ? alpha : stages(alpha, List.of(alpha.get(0)));
        if (shares.size() != rates.size()) {
            throw beta.refuse("has " + beta.rows().size() + " rows, but alpha has " + alpha.size());
        }
        shares = sheet.get(Role.ALPHA).isSparse() ? filledUp(shares) : shares;
        rates = beta.isSparse() ? filledUp(rates) : rates;
        List<Coefficient> v = sheet.find(Role.V).map(NumberBlock::vector).orElse(List.of());
        return read(shares, rates, v.subList(Math.max(0, v.size() - rates.size()), v.size()))
                .using(Role.ALPHA)
                .using(Role.BETA)
                .using(Role.V)
                .withExtras(sheet, Role.C);
    }

    private static List<Row> filledUp(List<Row> rows) {
        return rows.stream()
                .map(row -> new Row(row.line(), Coefficient.padded(row.entries(), Math.max(row.size(), rows.size()))))
                .toList();
    }

    /** Without the row for u_0, which is there if the first row of the model is zero. */
    private static List<Row> stages(List<Row> rows, List<Row> model) {
        return rows.size() > 1 && model.get(0).isZero() ? rows.subList(1, rows.size()) : rows;
    }

    /** @param v the share of u_0 that each row of alpha leaves out; none if they leave out nothing */
    private static Candidate read(List<Row> alpha, List<Row> beta, List<Coefficient> v) {
        int stages = beta.size();
        List<List<Coefficient>> rows = new ArrayList<>();
        for (List<Row> matrix : List.of(alpha, beta)) {
            for (int i = 0; i < stages; i++) {
                rows.add(lower(matrix, i));
            }
        }
        Candidate candidate = new Candidate(new TypedMethod(TimeLayout.SHU_OSHER, rows));
        Slack slack = candidate.slack();
        // The first stage can only start from u_0, and some programs leave that unsaid.
        for (int i = alpha.get(0).isZero() && stages > 1 ? 1 : 0; i < stages; i++) {
            Sensitive<Rational> sum =
                    slack.typed().get(i).stream().reduce(Sensitive::add).orElseThrow();
            Rational rest = i < v.size() ? v.get(i).value() : Rational.ZERO;
            String what = "line " + alpha.get(i).line() + ": this row of alpha" + (v.isEmpty() ? "" : ", with v,");
            candidate.checking(Check.isOne(what + " sums to", sum.add(sum.constant(rest)), slack));
        }
        return candidate;
    }

    /** The entries for u_0 to u_i. The matrix is a triangle or a rectangle, perhaps with a column for u_s. */
    private static List<Coefficient> lower(List<Row> matrix, int i) {
        Row row = matrix.get(i);
        int stages = matrix.size();
        int spare = matrix.get(stages - 1).size() == stages + 1 ? 1 : 0;
        int expected = spare + (matrix.get(0).size() == 1 + spare ? i + 1 : stages);
        if (row.size() != expected) {
            throw row.refuse("this row has " + row.size() + " entries, where " + expected + " were expected");
        }
        if (!row.from(i + 1).isZero()) {
            throw row.refuse("this stage uses itself or a later one; give an implicit method as a Butcher tableau");
        }
        return row.entries().subList(0, i + 1);
    }
}
