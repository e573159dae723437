package downwind.analysis.table;

import downwind.analysis.TableColumn.Role;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the columns that say which run a row is of: its degree, and the size of its mesh. */
final class MeshRoles {
    private static final Pattern TWO_DECIMALS = Pattern.compile(".*\\.\\d\\d.*");
    // Whole numbers up to this may be degrees or levels. Larger ones count something.
    private static final int SMALL_NUMBER = 20;

    private final Ledger ledger;
    private final Given given;

    MeshRoles(Ledger ledger, Given given) {
        this.ledger = ledger;
        this.given = given;
    }

    void assign() {
        assignDegree();
        assignCounters();
        if (given.ratio().isPresent()) {
            ledger.open().stream()
                    .filter(column -> column.meaning().isSize())
                    .forEach(column -> ledger.assign(column, Role.IGNORED, "the ratio stands in its place"));
            return;
        }
        if (given.sizes().isPresent()) {
            assignGiven(given.sizes().get());
        }
        assignNamed();
        if (Stream.of(Role.CELLS, Role.H, Role.LEVEL)
                .allMatch(role -> ledger.with(role).isEmpty())) {
            firstCandidate().ifPresent(this::assignByValues);
        }
    }

    private void assignDegree() {
        for (Column column : ledger.open()) {
            List<String> filled = column.rows()
                    .filter(i -> !column.isBlank(i))
                    .mapToObj(column::text)
                    .toList();
            boolean hasLabels = DegreeLabel.of(filled.get(0)).isPresent();
            if (hasLabels || column.meaning() == Meaning.DEGREE) {
                ledger.assign(
                        column,
                        Role.DEGREE,
                        hasLabels ? "labels such as " + Suggestions.quote(filled.get(0)) : Ledger.BY_NAME);
                return;
            }
        }
        // Of letters that could be either, the degree takes the smaller steps, and then the smaller values.
        ledger.open().stream()
                .filter(this::mayBeDegree)
                .min(Comparator.comparingDouble(MeshRoles::meanStep).thenComparingDouble(MeshRoles::largest))
                .ifPresent(column ->
                        ledger.assign(column, Role.DEGREE, "its name, and small whole numbers beside the meshes"));
    }

    private boolean mayBeDegree(Column column) {
        if (column.name().equals("k")
                && ledger.open().stream().anyMatch(other -> other.meaning().isSize())) {
            return true;
        }
        // Orders are called p too.
        boolean isLikeOrders = column.rows()
                        .anyMatch(row -> TWO_DECIMALS.matcher(column.text(row)).matches())
                || (Double.isNaN(column.value(0))
                        && column.index() > 0
                        && ledger.columns().get(column.index() - 1).isSmall());
        if (isLikeOrders) {
            return false;
        }
        boolean isLetter = column.meaning() == Meaning.LETTER;
        boolean repeats = column.repeats();
        boolean othersAreMeshes = ledger.open().stream()
                .filter(other -> !other.equals(column) && !other.isConstant())
                .anyMatch(other -> other.meaning().isSize() || other.meaning() == Meaning.LETTER);

        boolean isSmall = column.isWhole() && largest(column) <= SMALL_NUMBER;
        if (isLetter) {
            return isSmall
                    && (repeats || (meanStep(column) == 1 && !column.name().equals("K")));
        }
        return isSmall && repeats && column.name().matches("[NM]") && othersAreMeshes && meanStep(column) <= 1;
    }

    private static double largest(Column column) {
        return column.numbers().max().orElse(0);
    }

    private static double meanStep(Column column) {
        DoubleSummaryStatistics distinct = column.numbers().distinct().summaryStatistics();
        return distinct.getCount() < 2 ? 0 : (distinct.getMax() - distinct.getMin()) / (distinct.getCount() - 1);
    }

    /** Columns of row numbers, unless the user takes them for levels. */
    private void assignCounters() {
        if (given.sizes().isPresent() && given.sizes().get() == Role.LEVEL) {
            return;
        }
        List<Column> open = ledger.open();
        for (Column column : open) {
            boolean hasRival = open.stream()
                    .anyMatch(other -> other.index() > column.index()
                            && (other.meaning().isSize() || (other.isUnnamed() && other.isWhole())));
            boolean startsLow = column.isCounter() && column.value(0) <= 1;
            boolean isLeading = column.equals(open.get(0))
                    && !column.meaning().isSize()
                    && !column.meaning().isError();
            boolean isSpanned =
                    column.meaning() == Meaning.MESH || (column.meaning() == Meaning.CELLS && column.value(0) == 0);
            boolean isTakenForSizes = given.sizes().isPresent() && open.size() == 2;
            if (startsLow && !isTakenForSizes && (isLeading || (isSpanned && hasRival))) {
                ledger.assign(column, Role.IGNORED, "it counts the rows");
            } else if (column.meaning() == Meaning.COUNTER
                    && (hasRival || given.sizes().isEmpty())) {
                ledger.assign(column, Role.IGNORED, Ledger.BY_NAME);
            }
        }
    }

    /** The column that is named so, or else one named for meshes, or else the first. */
    private void assignGiven(Role role) {
        List<Column> open = ledger.open();
        Meaning wanted = role == Role.H ? Meaning.WIDTH : role == Role.CELLS ? Meaning.CELLS : Meaning.COUNTER;
        Stream.<Predicate<Column>>of(
                        column -> column.meaning() == wanted,
                        column -> role != Role.LEVEL
                                && (column.meaning() == Meaning.CELLS || column.meaning() == Meaning.WIDTH),
                        column -> true)
                .flatMap(test -> open.stream().filter(test))
                .findFirst()
                .ifPresent(column -> ledger.assign(column, role, Ledger.BY_USER));
    }

    private void assignNamed() {
        for (Column column : ledger.open()) {
            Meaning meaning = column.meaning();
            if (isNamedForAVariable(column)) {
                continue;
            }
            if (meaning == Meaning.CELLS || (meaning == Meaning.MESH && (column.isMeshes() || counts(column)))) {
                ledger.assign(column, Role.CELLS, Ledger.BY_NAME);
            } else if (meaning == Meaning.WIDTH || (meaning == Meaning.MESH && !column.isWhole() && !column.isText())) {
                ledger.assign(column, Role.H, Ledger.BY_NAME);
            } else if (meaning == Meaning.DOFS) {
                ledger.assign(column, Role.DOFS, Ledger.BY_NAME);
            }
        }
    }

    /**
     * The momentum m and the depth h have the names of sizes. Their errors stand after the true sizes, and are no whole
     * numbers, or fall faster than widths can.
     */
    private boolean isNamedForAVariable(Column column) {
        if (!column.isLikeErrors() || column.isWhole()) {
            return false;
        }
        if (column.meaning() == Meaning.WIDTH) {
            return ledger.with(Role.CELLS).stream()
                    .anyMatch(cells -> !cells.isCounter() && column.powerOf(cells) < -Column.ABOVE_LINEAR);
        }
        return column.meaning().counts()
                && Stream.of(Role.CELLS, Role.H, Role.DOFS)
                        .anyMatch(role -> !ledger.with(role).isEmpty());
    }

    private static boolean counts(Column column) {
        return column.isWhole()
                && !(column.isCounter()
                        && largest(column) <= SMALL_NUMBER
                        && column.rows().count() > 2);
    }

    /** Sizes without a known name stand before all errors. */
    private Optional<Column> firstCandidate() {
        return ledger.open().stream()
                .filter(column -> column.meaning() != Meaning.OTHER && !column.isText())
                .findFirst()
                .filter(column -> !column.meaning().isError() && column.meaning() != Meaning.ORDER)
                .filter(column ->
                        ledger.with(Role.DOFS).isEmpty() || (column.isWhole() && column.meaning() == Meaning.LETTER));
    }

    private void assignByValues(Column column) {
        Optional<Column> next = ledger.open().stream()
                .filter(other -> other.index() > column.index())
                .findFirst();
        if (next.isEmpty()) {
            return;
        }
        if (column.isMeshes()) {
            ledger.assign(column, Role.CELLS, "meshes such as " + Suggestions.quote(column.text(0)));
        } else if (column.isWhole()) {
            assignWholeNumbers(column, next.get());
        } else if (!isFollowedByItsOrders(column, next.get())) {
            column.rows().forEach(column::number);
            Optional<String> evidence = WidthEvidence.evidence(column);
            if (evidence.isPresent()) {
                ledger.assign(column, Role.H, evidence.get());
            } else if (WidthEvidence.mayBe(column)) {
                ledger.presume(
                        column,
                        Role.H,
                        "it comes first, and falls as widths do",
                        "is read as h, but could hold errors");
            }
        }
    }

    private void assignWholeNumbers(Column column, Column next) {
        if (!counts(column)) {
            ledger.assign(column, Role.IGNORED, "it counts the rows");
            return;
        }
        if (column.isConstant() && next.isWhole() && column.rows().count() > 1) {
            throw new InvalidInputException("nothing tells what " + column.mention() + " holds; " + ledger.howToTell());
        }
        Set<Double> seen = new HashSet<>();
        List<Double> rising = column.rows()
                .takeWhile(i -> seen.add(column.value(i)))
                .filter(i -> !Double.isNaN(next.value(i)) && !next.isWhole())
                .boxed()
                .sorted(Comparator.comparingDouble(column::value))
                .map(next::value)
                .toList();
        // Errors of first order or more grow so with the widths.
        boolean mayBeWidths = rising.size() > 1
                && rising.get(1) > 1.5 * rising.get(0)
                && rising.get(rising.size() - 1) > 2 * rising.get(0);
        if (mayBeWidths && column.meaning() != Meaning.LETTER) {
            throw new InvalidInputException("the errors rise with the whole numbers in column " + (column.index() + 1)
                    + ", which could be cells or widths; --sizes cells or --sizes h settles it, or --columns");
        }
        ledger.assign(column, Role.CELLS, "whole numbers before the errors");
    }

    private static boolean isFollowedByItsOrders(Column column, Column next) {
        return next.mayBeOrders() && Double.isNaN(next.value(0)) && column.isSmall() && next.meaning() != Meaning.ERROR;
    }
}
