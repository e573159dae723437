package downwind.symbolic.tableau;

import downwind.symbolic.text.TimeLayout;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

/** The coefficients of a stability polynomial, 1 + z + ..., as a row or a column. */
final class PolynomialReader {
    private PolynomialReader() {}

    static List<Supplier<Candidate>> readings(Sheet sheet) {
        if (sheet.has(Role.POLYNOMIAL)) {
            return List.of(() -> read(sheet.get(Role.POLYNOMIAL)));
        }
        // Under any one label, or none. Prose between the numbers may be a damaged one of them.
        NumberBlock only = sheet.blocks().get(0);
        boolean isList = only.isVector() || only.unnumbered().width() == 1;
        return sheet.blocks().size() == 1 && isList ? List.of(() -> read(only)) : List.of();
    }

    private static Candidate read(NumberBlock block) {
        for (Row row : block.rows()) {
            if (row.hasGap()) {
                throw row.refuse("a coefficient is missing; write 0 for it");
            }
        }
        List<Coefficient> p = new ArrayList<>(block.vector());
        boolean descends = !startsAsExp(p);
        if (descends) {
            Collections.reverse(p);
        }
        if (!startsAsExp(p)) {
            throw block.first().refuse("the coefficients of a stability polynomial start with 1, 1, for 1 + z");
        }
        while (p.get(p.size() - 1).isZero()) {
            p.remove(p.size() - 1);
        }
        TypedMethod method = new TypedMethod(TimeLayout.POLYNOMIAL, List.of(List.copyOf(p.subList(1, p.size()))));
        Candidate candidate = new Candidate(method, block.role());
        candidate.checking(new Check(
                "the constant term is " + p.get(0).value().doubleValue() + ", not 1", distanceFromOne(p.get(0)), 0));
        // 1 + z + z^2 is in use, but from there on the coefficients of a useful polynomial fall.
        for (int n = 2; n < p.size(); n++) {
            int change = p.get(n).value().abs().compareTo(p.get(n - 1).value().abs());
            if (!p.get(n - 1).isZero() && (change > 0 || (change == 0 && n > 2))) {
                candidate.doubting("the coefficient of z^" + n + " is no smaller than the one before");
            }
        }
        return descends ? candidate.noting("the highest power comes first") : candidate;
    }

    private static boolean startsAsExp(List<Coefficient> p) {
        return p.size() > 1 && distanceFromOne(p.get(0)) < Check.TYPO && distanceFromOne(p.get(1)) < Check.TYPO;
    }

    private static double distanceFromOne(Coefficient entry) {
        return Math.abs(entry.value().doubleValue() - 1);
    }
}
