package downwind.analysis.table;

import downwind.analysis.TableColumn.Role;
import downwind.symbolic.InvalidInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Gives their roles to the columns beside the meshes: errors, the table's own orders, and what is left out. */
final class ValueRoles {
    // Errors below this may rise or scatter, as round-off does.
    private static final double ROUND_OFF = 1e-10;

    private final Ledger ledger;
    private final List<Series> series;
    private final Optional<Sizes> sizes;
    private final PrintedOrders orders;

    ValueRoles(Ledger ledger, List<Series> series, Optional<Sizes> sizes, PrintedOrders orders) {
        this.ledger = ledger;
        this.series = series;
        this.sizes = sizes;
        this.orders = orders;
    }

    void assign() {
        for (Column column : ledger.open()) {
            if (column.meaning() == Meaning.OTHER
                    || (column.isText() && !column.meaning().isError())) {
                leaveOut(column);
            } else if (!assignOrders(column)) {
                if (column.meaning().isError()) {
                    ledger.assign(column, Role.ERROR, Ledger.BY_NAME);
                } else {
                    assignByValues(column);
                }
            }
        }
    }

    private void leaveOut(Column column) {
        // T and tau are also variables, and a solver's own numbers have any names.
        boolean mayBeErrors =
                Meaning.of(column.name()) != Meaning.OTHER || column.name().matches("(?i)t|\\\\?tau|τ");
        if (mayBeErrors && column.isLikeErrors() && !column.isConstant() && !column.isText()) {
            ledger.presume(column, Role.IGNORED, Ledger.BY_NAME, "is left out, but could hold errors");
        } else {
            ledger.assign(column, Role.IGNORED, column.isText() ? "it holds words" : Ledger.BY_NAME);
            ledger.warn(column.mention() + " holds no errors, and is left out");
        }
    }

    private boolean assignOrders(Column column) {
        Optional<PrintedOrders.Match> match = orders.match(column, ledger.with(Role.ERROR));
        boolean lacksAnEnd = orders.lacksAnEnd(column);
        boolean isNamed = column.meaning() == Meaning.ORDER && (match.isPresent() || !isFullOfErrors(column));
        if (match.isEmpty()) {
            if (isNamed) {
                ledger.assign(column, Role.ORDER, Ledger.BY_NAME);
                if (column.numbers().distinct().count() > 1 && column.mayBeOrders()) {
                    ledger.warn(
                            "the orders in " + column.mention() + " are not those of the errors and the sizes as read");
                }
            }
            return isNamed;
        }
        OrderLaw.Fit fit = match.get().fit();
        String evidence = "the " + (match.get().law().equals(OrderLaw.RATIO) ? "ratios" : "slopes") + " of "
                + match.get().errors().name() + (fit.isExact() ? ", to the printed digits" : ", roughly");
        // One pair of rows proves little, and the name or the fall of errors outweighs a relation.
        boolean isOpen = !column.meaning().isError() && !isFullOfErrors(column) && fit.pairs() > 1;
        if (isNamed || (lacksAnEnd && (fit.isNear() || !column.meaning().isError())) || (isOpen && fit.isExact())) {
            ledger.assign(column, Role.ORDER, evidence);
        } else if (isOpen && fit.isNear()) {
            ledger.presume(column, Role.ORDER, evidence, "is read as orders, though they fit only roughly");
        }
        return ledger.role(column).isPresent();
    }

    /** Such as err_high_order. */
    private static boolean isFullOfErrors(Column column) {
        return column.isLikeErrors()
                && column.numbers().filter(value -> value > 0).count()
                        == column.rows().count();
    }

    private void assignByValues(Column column) {
        column.rows()
                .filter(i -> !column.isBlank(i) && !orders.lacksAnEnd(column))
                .forEach(column::number);
        boolean isTheOnlyOne = ledger.with(Role.ERROR).isEmpty()
                && ledger.open().stream()
                        .filter(other -> !other.equals(column))
                        .allMatch(other -> other.meaning() == Meaning.ORDER
                                || other.meaning() == Meaning.OTHER
                                || other.isText()
                                || (other.mayBeOrders() && orders.lacksAnEnd(other)));
        if (isTheOnlyOne) {
            ledger.assign(column, Role.ERROR, falls(column) ? "it falls" : "it is the only one left");
        } else if (isLikeH(column)) {
            assignLikeH(column);
        } else if (column.isWhole() && everyPair(column, (coarse, fine) -> column.value(fine) > column.value(coarse))) {
            assignCounts(column);
        } else if (column.numbers().allMatch(value -> value >= 0 && value < ROUND_OFF)) {
            ledger.assign(column, Role.ERROR, "it is as small as round-off");
        } else if (falls(column) && !(column.mayBeOrders() && orders.lacksAnEnd(column))) {
            ledger.assign(column, Role.ERROR, "it falls");
        } else if (column.isSmall() && !column.isConstant()) {
            ledger.presume(
                    column,
                    Role.ERROR,
                    "it is small, but does not fall",
                    "is judged as errors, though it does not fall");
        } else if (isFollowedByItsOrders(column)) {
            ledger.assign(column, Role.ERROR, "its orders stand beside it");
        } else if (column.isWhole() && column.isConstant() && !column.isUnnamed()) {
            ledger.presume(column, Role.IGNORED, "one whole number", "never changes, and is left out");
        } else {
            throw new InvalidInputException("nothing tells what " + column.mention() + " holds; " + ledger.howToTell());
        }
    }

    /** Errors of first order that are exact to all digits look the same as h, so the user is told. */
    private void assignLikeH(Column column) {
        boolean followsCells = ledger.with(Role.CELLS).stream()
                .anyMatch(cells -> cells.index() + 1 == column.index()
                        && WidthEvidence.isUsualLength(
                                cells.value(0) * column.value(0), cells.value(0) * column.rounding(0)));
        if (column.isUnnamed()
                && followsCells
                && !isFollowedByItsOrders(column)
                && ledger.open().size() > 1) {
            ledger.presume(
                    column,
                    Role.H,
                    "one length over the cells, to the printed digits",
                    "is read as h and is not judged, but could hold errors of order 1");
        } else {
            ledger.presume(column, Role.ERROR, "it falls", "is judged as errors, but could hold h");
        }
    }

    private void assignCounts(Column column) {
        Sizes known = sizes.orElseThrow(() ->
                new InvalidInputException("nothing tells what " + column.mention() + " holds; " + ledger.howToTell()));
        boolean isProportional = IntStream.rangeClosed(1, 3)
                .anyMatch(dimension -> everyPair(
                        column,
                        (coarse, fine) -> Math.abs(Math.log(column.value(fine) / column.value(coarse))
                                        - dimension * (known.fineness(fine) - known.fineness(coarse)))
                                < 1e-12));
        if (isProportional) {
            ledger.assign(column, Role.DOFS, "whole numbers in proportion to the cells");
        } else {
            ledger.presume(column, Role.IGNORED, "whole numbers that rise", "counts something, and is left out");
        }
    }

    private boolean isFollowedByItsOrders(Column column) {
        return ledger.open().stream()
                .filter(next -> next.index() == column.index() + 1 && !isFullOfErrors(next))
                .flatMap(next -> orders.match(next, List.of(column)).stream())
                .anyMatch(match -> match.fit().isExact() && match.fit().pairs() > 1);
    }

    private boolean isLikeH(Column column) {
        return sizes.isPresent()
                && ledger.with(Role.H).isEmpty()
                && column.numbers().count() == column.rows().count()
                && everyPair(column, (coarse, fine) -> {
                    double gap = Math.log(column.value(coarse) / column.value(fine))
                            - (sizes.get().fineness(fine) - sizes.get().fineness(coarse));
                    return Math.abs(gap)
                            <= column.rounding(coarse) / column.value(coarse)
                                    + column.rounding(fine) / column.value(fine)
                                    + 1e-14;
                });
    }

    /** Whether some series falls to a half or less, or from each mesh to the next, and no number is negative. */
    private boolean falls(Column column) {
        boolean halves = series.stream().anyMatch(each -> {
            double[] values = each.rows().stream()
                    .mapToDouble(column::value)
                    .filter(value -> !Double.isNaN(value))
                    .toArray();
            return values.length > 0
                    && (values.length == 1 || Arrays.stream(values).min().orElseThrow() <= values[0] / 2);
        });
        return column.numbers().allMatch(value -> value >= 0)
                && (halves || everyPair(column, (coarse, fine) -> column.value(fine) < column.value(coarse)));
    }

    /** Of the neighbours that both have a number. There must be some. */
    private boolean everyPair(Column column, BiPredicate<Integer, Integer> test) {
        List<Boolean> outcomes = new ArrayList<>();
        for (Series each : series) {
            List<Integer> filled = each.rows().stream()
                    .filter(row -> !Double.isNaN(column.value(row)))
                    .toList();
            IntStream.range(1, filled.size()).forEach(i -> outcomes.add(test.test(filled.get(i - 1), filled.get(i))));
        }
        return !outcomes.isEmpty() && !outcomes.contains(false);
    }
}
