package downwind.analysis.table;

import downwind.analysis.TableColumn.Role;
import downwind.symbolic.text.NumberText;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Settles how the sizes of a table give h: whether counts are totals, and by what ratio meshes without sizes are
 * refined.
 *
 * @param account takes what was concluded
 */
record Scale(Ledger ledger, Given given, List<Series> series, PrintedOrders orders, List<String> account) {
    // Irregular meshes make log(cells)/log(1/h) stray from the dimension by less.
    private static final double NEAR_DIMENSION = 0.3;

    /** The ratio that makes all the table's own orders right. */
    Optional<Sizes> fromOrders() {
        Set<Sizes> found = matches().stream()
                .filter(match -> match.fit().isNear())
                .flatMap(match -> match.law().sizes().stream())
                .collect(Collectors.toSet());
        Optional<Sizes> only = found.stream().findFirst().filter(any -> found.size() == 1);
        if (only.orElse(null) instanceof Sizes.Refinements refinements) {
            account.add("There are no sizes. By the table's own orders, each mesh is "
                    + BigDecimal.valueOf(refinements.ratio())
                            .stripTrailingZeros()
                            .toPlainString()
                    + " times finer than the last; --ratio says otherwise.");
        }
        return only;
    }

    Sizes settle(Sizes stated) {
        Sizes sizes = stated;
        boolean isOpen = given.dimension().isEmpty();
        if (stated instanceof Sizes.Counts counts && isOpen && !counts.column().isMeshes()) {
            sizes = totals(counts);
        }
        if (sizes instanceof Sizes.Counts counts && counts.dimension() > 1) {
            account.add("The counts are totals in " + counts.dimension() + " dimensions.");
        }
        if (sizes instanceof Sizes.Counts counts
                && counts.dimension() < given.dimension().orElse(1)
                && !counts.column().isMeshes()) {
            ledger.warn("by the other sizes, " + counts.column().mention()
                    + " counts the cells per direction, and is read so despite the dimension; "
                    + "leave the others out in --columns if it holds totals");
        }
        if (sizes instanceof Sizes.CellWidths widths && hasFewDigits(widths.column())) {
            ledger.warn("h has too few digits for reliable orders; give the numbers of cells");
        }
        return sizes;
    }

    private Sizes totals(Sizes.Counts counts) {
        Optional<Sizes> widths = ledger.with(Role.H).stream()
                .<Sizes>map(Sizes.CellWidths::new)
                .filter(Sizes::isComplete)
                .findFirst();
        boolean saysPerDirection =
                given.sizes().isPresent() || counts.column().name().matches("(?i)n_?\\{?[xyz]}?|1/h");
        if (saysPerDirection) {
            return counts;
        }
        if (widths.isPresent()) {
            return byWidths(counts, widths.get());
        }
        Set<Double> factors = matches().stream()
                .filter(match -> match.fit().isNear() && match.law().sizes().equals(Optional.of(counts)))
                .map(match -> match.law().dimension())
                .collect(Collectors.toSet());
        int dimension = factors.size() == 1 ? (int) Math.floor(Collections.max(factors)) : 0;
        if (dimension > 1 && growsLikeTotals(counts)) {
            ledger.warn("by the table's own orders, " + counts.column().mention() + " holds totals in " + dimension
                    + " dimensions, and is read so; --dimension says otherwise");
            return new Sizes.Counts(counts.column(), dimension, counts.areCells());
        }
        if (!counts.areCells() && given.roles().isEmpty()) {
            throw new Lack("the meshes are known by their unknowns alone, in "
                    + counts.column().mention()
                    + "; --dimension D says in how many dimensions, or --sizes or --columns what else it holds");
        }
        if (!counts.areCells()) {
            ledger.warn("the unknowns are read as those of a line; --dimension says otherwise");
        }
        return counts;
    }

    /**
     * Totals grow by 2.25 for a refinement by 1.5 in the plane. Below that, a factor in the orders is the table's own
     * fault.
     */
    private boolean growsLikeTotals(Sizes counts) {
        return series.stream()
                .anyMatch(each -> IntStream.range(1, each.rows().size())
                        .anyMatch(i -> counts.fineness(each.rows().get(i))
                                        - counts.fineness(each.rows().get(i - 1))
                                > Math.log(2.1)));
    }

    /** Cells are exact, so they are preferred to h unless they are totals. */
    private Sizes byWidths(Sizes.Counts counts, Sizes widths) {
        List<Integer> rows = series.stream()
                .map(Series::rows)
                .max(Comparator.comparingInt(List::size))
                .orElseThrow();
        int coarse = rows.get(0);
        int fine = rows.get(rows.size() - 1);
        double power =
                (counts.fineness(fine) - counts.fineness(coarse)) / (widths.fineness(fine) - widths.fineness(coarse));
        if (!Double.isFinite(power) || power < 1.5) {
            return counts;
        }
        int dimension = (int) Math.min(3, Math.round(power));
        Sizes roots = new Sizes.Counts(counts.column(), dimension, true);
        boolean areWhole = counts.column().rows().allMatch(row -> roots.of(row) == Math.rint(roots.of(row)));
        if (Math.abs(power - dimension) < NEAR_DIMENSION && areWhole) {
            return roots;
        }
        account.add("The cells grow faster than 1/h, as totals do, so the orders are for h.");
        return widths;
    }

    private List<PrintedOrders.Match> matches() {
        return ledger.with(Role.ORDER).stream()
                .flatMap(column -> orders.match(column, ledger.with(Role.ERROR)).stream())
                .toList();
    }

    /** Whether widths are printed to a fixed number of decimals, so few that the orders suffer. */
    private static boolean hasFewDigits(Column h) {
        List<BigDecimal> widths = h.rows()
                .mapToObj(h::text)
                .flatMap(cell -> NumberText.parse(cell).stream())
                .toList();
        return widths.size() > 2
                && widths.stream().map(BigDecimal::scale).distinct().count() == 1
                && widths.stream().anyMatch(width -> width.precision() == 1)
                && h.numbers().anyMatch(width -> Math.abs(1 / width - Math.rint(1 / width)) > 1e-6);
    }
}
