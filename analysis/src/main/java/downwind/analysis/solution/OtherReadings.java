package downwind.analysis.solution;

import downwind.symbolic.Suggestions;
import downwind.symbolic.form.Modes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Warns where other options would read the same numbers as a far more continuous field. */
final class OtherReadings {
    /** Jumps below this share of the steps between cells are those of no misreading. */
    private static final double BEYOND_DOUBT = 1e-3;
    /** Readings whose jumps are within this factor are as good as each other. */
    private static final double TIE = 1.5;

    private static final int MOST_NAMED = 2;
    /** How far above the given degree others are tried. */
    private static final int MORE_DEGREES = 4;

    /** @param sameFaces whether the rows stay the cells that they were */
    private record Rival(List<String> options, Jumps jumps, boolean sameFaces) {}

    private final Placed placed;
    private final Oriented found;
    private final Request request;
    private final Arrangement own;
    private final Table values;

    OtherReadings(Placed placed, Oriented found, Request request) {
        this.placed = placed;
        this.found = found;
        this.request = request;
        own = placed.arrangement();
        values = placed.values();
    }

    Optional<String> warning() {
        if (placed.nodesAreKnown() || request.domain().grid() == Domain.Grid.TRIANGLES) {
            return Optional.empty();
        }
        Jumps jumps = Jumps.of(values, own, request);
        // On a line the mildest misreading moves the outer nodes, which gives about 3/(k + 3/2)^2 of the steps.
        double harmless = request.dimension() == 1 ? 0.5 / Math.pow(request.degree() + 1.5, 2) : BEYOND_DOUBT;
        if (jumps.total() <= harmless * jumps.steps()) {
            return Optional.empty();
        }
        List<Rival> better = Stream.of(
                        arrangements(),
                        transpositions(),
                        otherDegrees(),
                        jumps.areWild() ? nodeRows() : Stream.<Rival>empty())
                .flatMap(rivals -> rivals)
                .filter(rival ->
                        rival.sameFaces ? jumps.farExceedOnTheSameFaces(rival.jumps) : jumps.farExceed(rival.jumps))
                .toList();
        if (better.isEmpty()) {
            return Optional.empty();
        }
        double least =
                better.stream().mapToDouble(rival -> rival.jumps.smooth()).min().orElseThrow();
        String options = better.stream()
                .filter(rival -> rival.jumps.smooth() <= TIE * least)
                .sorted(Comparator.comparingInt(rival -> rival.options.size()))
                .map(rival -> String.join(" ", rival.options))
                .distinct()
                .limit(MOST_NAMED)
                .collect(Collectors.joining(", or with "));
        double factor = jumps.smooth() / least;
        return Optional.of("the data may be misread: their jumps between cells would be "
                + (factor < 1000 ? String.valueOf(Math.round(factor)) : "over 1000") + " times smaller with "
                + options);
    }

    /** Other bases, other orders of cells and of modes, and other shapes of the mesh. */
    private Stream<Rival> arrangements() {
        List<Arrangement> all = new ArrayList<>();
        for (boolean xFastest :
                request.dimension() == 1 || placed.cellsAreKnown() ? List.of(own.xFastest()) : List.of(true, false)) {
            for (List<List<Integer>> slots :
                    orders().map(this::slots).distinct().toList()) {
                // The axes of an array trade places with the order.
                List<Integer> cells = found.shape().isPresent() && xFastest != own.xFastest()
                        ? List.of(own.cells().get(1), own.cells().get(0))
                        : own.cells();
                Arrangement ordered = new Arrangement(cells, xFastest, slots, own.basis());
                bases().forEach(basis -> all.add(ordered.withBasis(basis)));
                shapes().forEach(shape -> all.add(ordered.withCells(shape, xFastest)));
            }
        }
        return all.stream()
                .distinct()
                .filter(other -> !options(other).isEmpty())
                .map(other -> new Rival(
                        options(other),
                        Jumps.of(values, other, request),
                        other.cells().equals(own.cells()) && other.xFastest() == own.xFastest()));
    }

    private Stream<ModeOrder> orders() {
        return Stream.of(ModeOrder.values());
    }

    private List<List<Integer>> slots(ModeOrder order) {
        return Arrangement.slots(request, order, values.columns());
    }

    private Stream<Representation> bases() {
        boolean hasAllNodes = values.columns() == Math.pow(request.degree() + 1, request.dimension());
        return request.degree() == 0
                ? Stream.of(own.basis())
                : Stream.of(Representation.values())
                        .filter(basis -> basis.hasOption() && (hasAllNodes || !basis.isNodal()));
    }

    private Stream<List<Integer>> shapes() {
        boolean isFree = request.shapeIsOpen()
                && !placed.cellsAreKnown()
                && found.shape().isEmpty();
        int cells = values.rows();
        // Meshes of up to 8 times as many cells in one direction as in the other.
        return IntStream.rangeClosed(2, isFree ? (int) Math.sqrt(8.0 * cells) : 0)
                .filter(alongX -> cells % alongX == 0 && cells / alongX > 1 && cells / alongX <= 8 * alongX)
                .mapToObj(alongX -> List.of(alongX, cells / alongX));
    }

    /** What the user would add or change. */
    private List<String> options(Arrangement other) {
        List<String> options = new ArrayList<>();
        if (other.basis() != own.basis()) {
            options.add("--basis " + Suggestions.word(other.basis()));
        }
        if (!other.cells().equals(own.cells()) && found.shape().isEmpty()) {
            options.add("--cells " + other.cells().get(0));
        }
        List<List<Integer>> implied = own.slots();
        if (other.xFastest() != own.xFastest()) {
            options.add("--fastest " + (other.xFastest() ? "x" : "y"));
            implied = slots(
                    request.choices().modeOrder().orElse(other.xFastest() ? ModeOrder.X_FASTEST : ModeOrder.Y_FASTEST));
        }
        if (!other.slots().equals(implied)) {
            options.add("--mode-order "
                    + Suggestions.word(orders().filter(order -> slots(order).equals(other.slots()))
                            .findFirst()
                            .orElseThrow()));
        }
        return options;
    }

    /** The same numbers as one list along the rows of the other layout. */
    private Stream<Rival> transpositions() {
        if (!found.columns().isPlain() || values.columns() == 1 || found.shape().isPresent()) {
            return Stream.empty();
        }
        boolean byColumns = found.layout() == Layout.CELL_COLUMNS;
        Table other = byColumns
                ? values.transposed().reshaped(values.columns())
                : values.reshaped(values.rows()).transposed();
        return withBases("--layout " + (byColumns ? "cell-rows" : "cell-columns"), List.of(other), own.cells());
    }

    /** On a line, a list that was cut into cells of another degree. */
    private Stream<Rival> otherDegrees() {
        boolean mayBeList = request.dimension() == 1
                && request.choices().layout().isPresent()
                && found.columns().isPlain();
        boolean byColumns = found.layout() == Layout.CELL_COLUMNS;
        return IntStream.rangeClosed(1, mayBeList ? request.degree() + MORE_DEGREES : 0)
                .filter(degree -> degree != request.degree()
                        && values.size() % (degree + 1) == 0
                        && values.size() > degree * (degree + 1))
                .mapToObj(degree -> {
                    Request other = new Request(Modes.of(1, degree, false), request.domain(), request.choices());
                    Table cells = byColumns
                            ? values.transposed()
                                    .reshaped(values.size() / (degree + 1))
                                    .transposed()
                            : values.reshaped(degree + 1);
                    return new Rival(
                            List.of("--degree " + degree),
                            Jumps.of(cells, other).orElseThrow(),
                            false);
                })
                // Means alone, taken for the nodes of larger cells, are continuous too.
                .filter(rival -> !own.basis().isNodal() || rival.jumps.total() < BEYOND_DOUBT * rival.jumps.steps());
    }

    /** Each column as a variable, with a row for each node. Means alone are continuous when read so, but never wild. */
    private Stream<Rival> nodeRows() {
        int width = request.width();
        if (found.layout() != Layout.CELL_ROWS
                || !found.columns().isPlain()
                || width == 1
                || values.rows() % width != 0) {
            return Stream.empty();
        }
        List<Table> variables = IntStream.range(0, values.columns())
                .mapToObj(column -> values.pickColumns(List.of(column)).reshaped(width))
                .toList();
        return request.shape(values.rows() / width).stream()
                .flatMap(cells -> withBases("--layout node-rows", variables, cells))
                .filter(rival -> rival.jumps.areSmall());
    }

    /** For each basis, the jumps of the worst of these variables. */
    private Stream<Rival> withBases(String layout, List<Table> variables, List<Integer> cells) {
        return bases().map(basis -> new Rival(
                basis == own.basis() ? List.of(layout) : List.of(layout, "--basis " + Suggestions.word(basis)),
                variables.stream()
                        .limit(request.degree() + 2L)
                        .map(variable -> Jumps.of(
                                variable,
                                Arrangement.of(request, cells, variable.columns())
                                        .withBasis(basis),
                                request))
                        .max(Comparator.comparingDouble(Jumps::total))
                        .orElseThrow(),
                false));
    }
}
