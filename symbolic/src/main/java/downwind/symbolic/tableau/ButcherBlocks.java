package downwind.symbolic.tableau;

import downwind.symbolic.Suggestions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A Butcher tableau whose parts have labels. */
final class ButcherBlocks {
    /** What an author calls the matrix, the weights and the stage times. */
    private record Names(Role matrix, Role weights, Role times) {}

    // Butcher's names; Fehlberg's, with alpha or a for the times; and two that codes use.
    private static final List<Names> CONVENTIONS = List.of(
            new Names(Role.A, Role.B, Role.C),
            new Names(Role.BETA, Role.C, Role.ALPHA),
            new Names(Role.BETA, Role.C, Role.A),
            new Names(Role.BETA, Role.B, Role.C),
            new Names(Role.A, Role.ALPHA, Role.C));

    private ButcherBlocks() {}

    static List<Supplier<Candidate>> readings(Sheet sheet) {
        List<Supplier<Candidate>> readings = new ArrayList<>();
        for (Names names : CONVENTIONS) {
            boolean isUsual = names.equals(CONVENTIONS.get(0));
            if (sheet.has(names.matrix) && sheet.has(names.weights) && (isUsual || sheet.has(names.times))) {
                readings.addAll(readings(sheet, names));
                return readings;
            }
        }
        // Only the matrix has a label, and the weights end it; or the matrix has none.
        if (sheet.has(Role.A) && !sheet.has(Role.B)) {
            NumberBlock rows = sheet.get(Role.A);
            boolean isSquare = rows.isSparse() || rows.rows().size() == rows.width();
            return isSquare ? List.of() : withExtras(ButcherTable.readings(rows), sheet, Role.A);
        }
        if (sheet.has(Role.NONE) && (sheet.has(Role.B) || sheet.has(Role.EMBEDDED) || sheet.has(Role.C))) {
            List<Row> rows = new ArrayList<>(sheet.table().rows());
            sheet.find(Role.B).ifPresent(block -> rows.addAll(weights(block)));
            return withExtras(ButcherTable.readings(sheet.table().withRows(rows)), sheet, Role.B);
        }
        return List.of();
    }

    private static List<Supplier<Candidate>> withExtras(
            List<Supplier<Candidate>> readings, Sheet sheet, Role labelled) {
        return readings.stream()
                .<Supplier<Candidate>>map(
                        each -> () -> each.get().using(labelled).withExtras(sheet, Role.C))
                .toList();
    }

    private static List<Supplier<Candidate>> readings(Sheet sheet, Names names) {
        NumberBlock matrix = sheet.get(names.matrix);
        List<Row> weights = weights(sheet.get(names.weights));
        Row b = weights.get(0);
        Function<List<List<Coefficient>>, Candidate> withRows = a -> {
            List<List<Coefficient>> rows = new ArrayList<>(a);
            rows.add(b.entries());
            Candidate candidate = new Candidate(TypedMethod.padded(rows), names.matrix, names.weights);
            weights.stream().skip(1).forEach(candidate::withEmbedded);
            if (names.weights != Role.B || names.matrix != Role.A) {
                candidate.noting(Suggestions.word(names.matrix) + " is the matrix, and "
                        + Suggestions.word(names.weights) + " the weights");
            }
            return candidate.withExtras(sheet, names.times);
        };
        if (matrix.isVector() && b.size() > 1 && matrix.vector().size() != b.size() * b.size()) {
            return belowDiagonal(matrix, b.entries(), withRows);
        }
        return List.of(
                () -> withRows.apply(rows(matrix, b, sheet.get(names.weights).isSparse())));
    }

    /** One row, or two if the block holds both rows of a pair. */
    private static List<Row> weights(NumberBlock block) {
        List<Row> rows = block.rows();
        boolean isPair = rows.size() == 2
                && rows.get(0).size() > 1
                && rows.get(1).size() >= rows.get(0).size()
                && Math.abs(Coefficient.sum(rows.get(0).entries()) - 1) < Check.TYPO;
        return isPair ? rows : List.of(new Row(block.first().line(), block.vector()));
    }

    /** The matrix is a list of the entries just below the diagonal. The others are the weights (2R), or zero. */
    private static List<Supplier<Candidate>> belowDiagonal(
            NumberBlock matrix, List<Coefficient> b, Function<List<List<Coefficient>>, Candidate> withRows) {
        List<Coefficient> list = matrix.vector();
        int stages = b.size();
        // Where the weights do not sum to 1, these are the A and B of a 2N method.
        if (list.size() != stages - 1 || Math.abs(Coefficient.sum(b) - 1) > Check.TYPO) {
            return List.of();
        }
        Function<List<Coefficient>, Candidate> filledWith = fill -> withRows.apply(IntStream.range(0, stages)
                .mapToObj(i -> IntStream.range(0, i)
                        .mapToObj(j -> j == i - 1 ? list.get(j) : fill.get(j))
                        .toList())
                .toList());
        return List.of(
                () -> filledWith
                        .apply(Collections.nCopies(stages, Coefficient.ZERO))
                        .noting("a lists the entries just below the diagonal"),
                () -> filledWith.apply(b).noting("a and b are van der Houwen's 2R coefficients"));
    }

    /** A row for each stage. */
    private static List<List<Coefficient>> rows(NumberBlock matrix, Row b, boolean mayLackWeights) {
        List<Row> rows = new ArrayList<>(matrix.rows());
        int stages = b.size();
        if (matrix.isSparse()) {
            int count = Math.max(rows.size(), stages);
            if ((count > stages && !mayLackWeights)
                    || rows.stream().anyMatch(row -> !row.from(count).isZero())) {
                throw matrix.refuse("has an index past the last of the " + stages + " weights");
            }
            rows.addAll(Collections.nCopies(count - rows.size(), new Row(0, List.of())));
            return rows.stream().map(Row::entries).toList();
        }
        if (matrix.isVector()) {
            List<Coefficient> flat = matrix.vector();
            if (flat.size() == stages * stages) {
                return IntStream.range(0, stages)
                        .mapToObj(i -> flat.subList(i * stages, (i + 1) * stages))
                        .toList();
            }
        }
        boolean lacksFirstRow = rows.size() == stages - 1 && !matrix.first().isZero();
        if (lacksFirstRow) {
            rows.add(0, new Row(0, List.of()));
        }
        if (rows.size() != stages) {
            throw matrix.refuse("has " + matrix.rows().size() + " rows, but there are " + stages + " weights");
        }
        boolean isSquare = !lacksFirstRow && rows.stream().allMatch(row -> row.size() == stages);
        boolean hasDiagonal =
                IntStream.range(0, stages).allMatch(i -> rows.get(i).size() == i + 1);
        for (int i = 0; i < stages && !isSquare && !hasDiagonal; i++) {
            Row row = rows.get(i);
            boolean isFilledUp = row.size() == matrix.width() && row.size() >= i && row.size() <= stages;
            boolean fits = i == 0 || row.size() == i || isFilledUp;
            if (!fits || !row.from(i).isZero()) {
                throw row.refuse("this row has " + row.size() + " entries, where " + i + " or " + stages
                        + " were expected; write an implicit method as a full square");
            }
        }
        return rows.stream().map(Row::entries).toList();
    }
}
