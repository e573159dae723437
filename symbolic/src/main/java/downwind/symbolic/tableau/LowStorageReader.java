package downwind.symbolic.tableau;

import static downwind.symbolic.tableau.Role.A;
import static downwind.symbolic.tableau.Role.B;
import static downwind.symbolic.tableau.Role.BETA;
import static downwind.symbolic.tableau.Role.C;
import static downwind.symbolic.tableau.Role.DELTA;
import static downwind.symbolic.tableau.Role.GAMMA1;
import static downwind.symbolic.tableau.Role.GAMMA2;
import static downwind.symbolic.tableau.Role.GAMMA3;

import downwind.symbolic.Suggestions;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.text.TimeLayout;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The vectors of a 2N or a 3S* method. Without labels, they are the rows or the columns of a table. */
final class LowStorageReader {
    private static final List<List<Role>> ORDERS_2N =
            List.of(List.of(A, B), List.of(B, A), List.of(A, B, C), List.of(C, A, B));
    private static final List<List<Role>> ORDERS_3S = List.of(
            List.of(GAMMA1, GAMMA2, GAMMA3, BETA, DELTA),
            List.of(GAMMA1, GAMMA2, GAMMA3, DELTA, BETA),
            List.of(BETA, GAMMA1, GAMMA2, GAMMA3, DELTA),
            List.of(GAMMA1, GAMMA2, GAMMA3, BETA, DELTA, C),
            List.of(GAMMA1, GAMMA2, GAMMA3, DELTA, BETA, C),
            List.of(C, GAMMA1, GAMMA2, GAMMA3, BETA, DELTA),
            List.of(C, BETA, GAMMA1, GAMMA2, GAMMA3, DELTA));

    private LowStorageReader() {}

    static List<Supplier<Candidate>> readings2N(Sheet sheet) {
        boolean hasVectors = sheet.has(A) && sheet.has(B);
        if (sheet.isLabelled() && (!hasVectors || !isList(sheet.get(A), sheet.get(B)))) {
            return List.of();
        }
        List<Supplier<Candidate>> readings =
                new ArrayList<>(readings(sheet, ORDERS_2N, each -> williamson(each, false)));
        readings.addAll(readings(sheet, ORDERS_2N, each -> williamson(each, true)));
        return readings;
    }

    /** Whether a is no matrix, though it may run over several lines. */
    private static boolean isList(NumberBlock a, NumberBlock b) {
        return a.isVector()
                || (!a.isSparse()
                        && a.vector().size() <= b.vector().size()
                        && b.rows().size() > 1);
    }

    static List<Supplier<Candidate>> readings3S(Sheet sheet) {
        boolean hasGamma = sheet.has(GAMMA1) || sheet.has(GAMMA2);
        return sheet.isLabelled() && !hasGamma ? List.of() : readings(sheet, ORDERS_3S, LowStorageReader::ketcheson);
    }

    private static List<Supplier<Candidate>> readings(
            Sheet sheet, List<List<Role>> orders, Function<Sheet, Candidate> reader) {
        if (sheet.isLabelled()) {
            return List.of(() -> reader.apply(sheet));
        }
        List<Supplier<Candidate>> readings = new ArrayList<>();
        NumberBlock table = sheet.table();
        for (List<Role> order : orders) {
            String names = order.stream().map(LowStorageReader::name).collect(Collectors.joining(", "));
            BiConsumer<String, List<List<Coefficient>>> offer = (what, vectors) -> {
                if (vectors.size() == order.size() && vectors.stream().anyMatch(vector -> vector.size() > 1)) {
                    readings.add(() -> reader.apply(
                                    labelled(order, vectors, table.first().line()))
                            .using(Role.NONE)
                            .noting("the " + what + " are " + names));
                }
            };
            offer.accept("columns", table.unnumbered().columns(order.indexOf(A)));
            offer.accept("rows", table.rows().stream().map(Row::entries).toList());
        }
        return readings;
    }

    private static String name(Role role) {
        return role == A || role == B ? role.name() : Suggestions.word(role);
    }

    private static Sheet labelled(List<Role> order, List<List<Coefficient>> vectors, int line) {
        return new Sheet(
                IntStream.range(0, order.size())
                        .mapToObj(n -> new NumberBlock(
                                Label.of(name(order.get(n))), List.of(new Row(line, vectors.get(n))), false))
                        .toList(),
                new TreeMap<>());
    }

    /** @param subtracts whether the file is for q = dt F - A q, as some codes are */
    private static Candidate williamson(Sheet sheet, boolean subtracts) {
        List<Coefficient> b = sheet.get(B).vector();
        NumberBlock block = sheet.get(A);
        List<Coefficient> a = withFirst(block, b.size(), Coefficient.ZERO);
        if (!a.get(0).isZero()) {
            throw block.refuse("must start with 0, or leave that out");
        }
        if (subtracts && a.stream().anyMatch(entry -> entry.value().signum() < 0)) {
            throw block.refuse("has negative entries");
        }
        TypedMethod method = new TypedMethod(TimeLayout.TWO_N, List.of(subtracts ? Coefficient.negated(a) : a, b));
        Candidate candidate = new Candidate(method, A, B).withExtras(sheet, C);
        return subtracts ? candidate.noting("A has the opposite sign, as in q = dt F - A q") : candidate;
    }

    /** An entry for each stage. That of the first may be left out. */
    private static List<Coefficient> withFirst(NumberBlock block, int stages, Coefficient first) {
        List<Coefficient> given = block.vector();
        if (block.isSparse() && given.size() <= stages) {
            return Coefficient.padded(given, stages);
        }
        if (given.size() != stages && given.size() != stages - 1) {
            throw block.refuse("has " + given.size() + " entries, but there are " + stages + " stages");
        }
        return Stream.concat(Stream.of(first).limit((long) stages - given.size()), given.stream())
                .toList();
    }

    private static Candidate ketcheson(Sheet sheet) {
        Role rates = sheet.has(B) && !sheet.has(BETA) ? B : BETA;
        List<Coefficient> beta = beta(sheet.get(rates));
        int stages = beta.size();
        Coefficient one = Coefficient.exact(Rational.ONE);
        List<Coefficient> gamma1 = gamma(sheet.get(GAMMA1), stages, Coefficient.ZERO);
        List<Coefficient> gamma2 = gamma(sheet.get(GAMMA2), stages, one);
        List<Coefficient> gamma3 = sheet.find(GAMMA3)
                .map(block -> gamma(block, stages, Coefficient.ZERO))
                .orElse(Collections.nCopies(stages, Coefficient.ZERO));
        NumberBlock block = sheet.get(DELTA);
        List<Coefficient> given = block.vector();
        // Up to two more deltas make the embedded solution.
        boolean hasMore = given.size() > stages && given.size() <= stages + 2;
        List<Coefficient> delta = new ArrayList<>(hasMore ? given.subList(0, stages) : withFirst(block, stages, one));
        if (block.isSparse() && delta.get(0).isZero()) {
            delta.set(0, one);
        }
        TypedMethod method = new TypedMethod(TimeLayout.THREE_S, List.of(gamma1, gamma2, gamma3, beta, delta));
        Candidate candidate = new Candidate(method, GAMMA1, GAMMA2, GAMMA3, rates, DELTA);
        if (hasMore && !new Row(0, given).from(stages).isZero()) {
            candidate.ignoring("delta past stage " + stages + ", which is for an error estimate");
        }
        checkShares(candidate);
        return candidate.withExtras(sheet, C);
    }

    /** The share of u in S1 must stay 1. In the first stage nothing else is there, and its gammas may be left out. */
    private static void checkShares(Candidate candidate) {
        List<List<Sensitive<Rational>>> rows = candidate.slack().typed();
        Sensitive<Rational> inSecond = rows.get(0).get(0).zero();
        for (int i = 0; i < candidate.method().stages(); i++) {
            inSecond = inSecond.add(rows.get(4).get(i));
            Sensitive<Rational> share = rows.get(0)
                    .get(i)
                    .add(rows.get(1).get(i).multiply(inSecond))
                    .add(rows.get(2).get(i));
            if (i > 0 || !share.isZero()) {
                String what = "in stage " + (i + 1) + ", gamma1 + gamma2 (delta_1 + ... + delta_i) + gamma3 is";
                candidate.checking(Check.isOne(what, share, candidate.slack()));
            }
        }
    }

    /** Ketcheson counts from 2, and has a 0 in front. RK-Opt writes a matrix, with beta just below its diagonal. */
    private static List<Coefficient> beta(NumberBlock block) {
        List<Row> rows = block.rows();
        boolean isMatrix = rows.size() > 2
                && block.first().isZero()
                && rows.stream().allMatch(row -> row.size() >= rows.size() - 1);
        if (isMatrix) {
            return IntStream.range(1, rows.size())
                    .mapToObj(i -> rows.get(i).entries().get(i - 1))
                    .toList();
        }
        List<Coefficient> beta = block.vector();
        return beta.size() > 1 && beta.get(0).isZero() ? beta.subList(1, beta.size()) : beta;
    }

    private static List<Coefficient> gamma(NumberBlock block, int stages, Coefficient first) {
        List<Coefficient> given = block.vector();
        boolean countsFromTwo = given.size() == stages + 1 && given.get(0).isZero();
        return countsFromTwo ? given.subList(1, given.size()) : withFirst(block, stages, first);
    }
}
