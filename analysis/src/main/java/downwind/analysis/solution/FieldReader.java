package downwind.analysis.solution;

import downwind.analysis.solution.Columns.Variable;
import downwind.numeric.mesh.Axis;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes one field through the steps of reading: its block, the layout, its snapshot and variable, and its cells. */
final class FieldReader {
    /** A field that has been read. */
    record Field(Placed placed, Layout layout) {}

    private final Request request;
    private final Notes notes;

    FieldReader(Request request, Notes notes) {
        this.request = request;
        this.notes = notes;
    }

    Field read(List<Block> blocks, Wanted asked) {
        BlockChoice choice = BlockChoice.among(blocks, request, asked, notes);
        Block block = choice.block();
        Wanted wanted = choice.wanted();
        Table table = block.reader().apply(notes);
        SeparateCoordinates beside = new SeparateCoordinates(choice.coordinates(), request, notes);
        Optional<Field> atNodes = wanted.asksForVariable() || wanted.snapshot().isPresent()
                ? Optional.empty()
                : beside.atNodes(block, table);
        if (atNodes.isPresent()) {
            checkCaptions(block, atNodes.get().placed());
            notes.lead(summary(block, true, atNodes.get()));
            return atNodes.get();
        }
        boolean bySeams = wanted.snapshot().isPresent()
                && !block.seams().isEmpty()
                && block.shape().size() <= 2
                && !hasTimes(table);
        if (bySeams) {
            table = Selection.betweenSeams(block, table, wanted, notes);
            wanted = wanted.withoutSnapshot();
        }
        if (wanted.snapshot().isPresent() && block.shape().size() == 2 && Orientation.hasLongRows(table, request)) {
            int row = wanted.snapshotAmong(table.rows(), "the file has " + table.rows() + " rows");
            notes.say("snapshot " + (row + 1) + " of " + table.rows() + " is read, each row being one");
            table = table.pickRows(1, only -> row);
            wanted = wanted.withoutSnapshot();
        }
        ArrayAxes axes = new ArrayAxes(block.shape(), request, wanted, notes);
        boolean isArray = axes.exceedTable(table);
        Oriented found = isArray
                ? axes.find(table)
                : new Orientation(axes.squeezed(table), block, request, wanted, notes).find();
        Selection selection = new Selection(found, request, isArray ? axes.rest(found) : wanted, notes);
        found = beside.joinedTo(selection.snapshot(), block);
        Request shaped = withStatedShape(found, block);
        Limits.require("the number of rows", found.table().rows(), 1, SolutionReader.MAX_ROWS);
        Variable variable = selection.variable();
        Placed placed = withNamedModes(place(found, variable, beside, shaped), found, variable);
        if (!bySeams && !selection.hasPlaces()) {
            Selection.doubtSeams(block, table.rows(), placed.arrangement().cells(), request, notes);
        }
        checkCaptions(block, placed);
        new OtherReadings(placed, found, request).warning().ifPresent(notes::warn);
        if (block.seams().isEmpty()) {
            Repeats.warning(placed, request).ifPresent(notes::warn);
        }
        Field field = new Field(placed, found.layout());
        notes.lead(summary(block, isArray, field));
        return field;
    }

    /** A header's "nx = 8, ny = 4" gives the mesh, if there are as many cells. */
    private Request withStatedShape(Oriented found, Block block) {
        List<Integer> stated = Stream.of("nx", "ny")
                .flatMap(name -> block.captions().stream()
                        .flatMap(caption -> caption.stated(name).stream())
                        .limit(1))
                .toList();
        boolean fits = request.dimension() == 2
                && stated.size() == 2
                && !found.byNodes()
                && (long) stated.get(0) * stated.get(1) == found.table().rows();
        boolean isOpen = found.shape().isEmpty()
                && request.shapeIsOpen()
                && request.cellsAlongX().isEmpty();
        return fits && isOpen
                ? new Request(
                        request.modes(), request.domain(), request.choices().withCellsAlongX(stated.get(0)))
                : request;
    }

    private static boolean hasTimes(Table table) {
        return table.names().stream().anyMatch(ColumnNames::isTime);
    }

    private Placed place(Oriented found, Variable variable, SeparateCoordinates beside, Request shaped) {
        if (found.byNodes() && found.columns().hasCoordinates(request.dimension())) {
            NodePlacement nodes = new NodePlacement(found, request, notes);
            if (nodes.hasNodes()) {
                return nodes.place(variable.columns().get(0));
            }
        }
        return besideTheirNodes(found, variable)
                .orElseGet(() -> new CellPlacement(found, shaped, notes).place(variable.columns(), beside));
    }

    /** A cell's row may have the coordinates of all its nodes. */
    private Optional<Placed> besideTheirNodes(Oriented found, Variable variable) {
        List<List<Integer>> columns = IntStream.range(0, request.dimension())
                .mapToObj(axis -> found.columns().with(Columns.Role.along(axis)))
                .toList();
        if (found.byNodes()
                || columns.stream()
                        .anyMatch(each -> each.size() != variable.columns().size())) {
            return Optional.empty();
        }
        Table values = found.table().pickColumns(variable.columns());
        List<NodeArrays.Coordinate> coordinates = columns.stream()
                .map(each -> new NodeArrays.Coordinate(
                        found.describe(each), found.table().pickColumns(each)))
                .toList();
        return new NodeArrays(coordinates, request)
                .place(values, List.of(values.rows(), values.columns()), notes)
                .map(Field::placed);
    }

    /** Names such as u2, u0, u1 give the order. In the plane, pairs such as u_1_0 give any that --fastest cannot. */
    private Placed withNamedModes(Placed placed, Oriented found, Variable variable) {
        if (placed.nodesAreKnown() || found.byNodes() || found.table().names().isEmpty()) {
            return placed;
        }
        List<String> names =
                variable.columns().stream().map(found.table().names()::get).toList();
        List<List<Integer>> pairs =
                names.stream().map(name -> ColumnNames.numbers(name, 2)).toList();
        Arrangement own = placed.arrangement();
        for (int first = 0; first <= 1 && request.dimension() == 2; first++) {
            int base = first;
            List<List<Integer>> slots = pairs.stream()
                    .map(pair -> pair.stream().map(number -> number - base).toList())
                    .toList();
            if (slots.containsAll(own.slots())) {
                // In a product, the first number may as well be that of y.
                boolean isProduct = slots.size() == Math.pow(request.degree() + 1, 2)
                        && Stream.of(ModeOrder.X_FASTEST, ModeOrder.Y_FASTEST)
                                .anyMatch(order -> Arrangement.slots(request, order, slots.size())
                                        .equals(slots));
                return isProduct || request.choices().modeOrder().isPresent()
                        ? placed
                        : new Placed(
                                placed.values(), placed.mesh(), own.withSlots(slots), placed.cellsAreKnown(), false);
            }
        }
        List<String> numbered =
                names.stream().filter(name -> name.matches("\\D+\\d{1,2}\\W?")).toList();
        List<Integer> numbers = numbered.stream()
                .map(name -> ColumnNames.numbers(name, 1).get(0))
                .toList();
        boolean oneStem = numbered.stream()
                        .map(name -> ColumnNames.stem(name, 1))
                        .distinct()
                        .count()
                == 1;
        List<Integer> sorted = numbers.stream().sorted().toList();
        if (!oneStem || numbers.equals(sorted)) {
            return placed;
        }
        if (!sorted.equals(IntStream.range(0, names.size())
                .mapToObj(n -> sorted.get(0) + n)
                .toList())) {
            throw new InvalidInputException("the header has the columns in the order "
                    + Suggestions.quote(String.join(", ", numbered)) + "; they must rise from left to right");
        }
        notes.say("the columns are taken in the order of the numbers in their names");
        Table values = placed.values()
                .pickColumns(sorted.stream().map(numbers::indexOf).toList());
        return new Placed(values, placed.mesh(), own, placed.cellsAreKnown(), false);
    }

    /** A header may state the degree, the number of cells, or that they are unequal. */
    private void checkCaptions(Block block, Placed placed) {
        int cells = placed.mesh().cells();
        Set<Integer> counts = new HashSet<>(placed.arrangement().cells());
        counts.addAll(List.of(cells, cells + 1, placed.values().size()));
        boolean isTakenForEqual = !placed.cellsAreKnown()
                && request.domain().spans().stream().allMatch(Domain.Span::yields)
                && placed.mesh().axes().stream().allMatch(Axis::isUniform);
        for (Caption caption : block.captions()) {
            List<Integer> whole = caption.wholeNumbers();
            boolean isCountLine = !caption.isComment()
                    && caption.text().matches("\\s*\\d+[\\s,].*")
                    && whole.size() > 1
                    && Collections.max(whole) > request.width();
            if (isCountLine && Collections.disjoint(whole, counts)) {
                notes.warn(caption.quoted() + " does not count the " + cells
                        + " cells that were read; is the file complete?");
            }
            if (caption.callsTheMeshUneven() && isTakenForEqual) {
                notes.warn(caption.quoted()
                        + " calls the cells unequal, but they are read as equal ones; give the nodes with --mesh");
            }
            caption.stated("degree")
                    .filter(degree -> degree != request.degree())
                    .ifPresent(degree -> notes.warn(caption.quoted() + " has another degree than " + request.degree()));
            caption.stated("n?_?cells|n?_?elements|n_?elems?")
                    .filter(count -> !counts.contains(count))
                    .ifPresent(count -> notes.warn(
                            caption.quoted() + " has another number of cells than the " + cells + " that were read"));
        }
    }

    private String summary(Block block, boolean isArray, Field field) {
        Placed placed = field.placed();
        Arrangement arrangement = placed.arrangement();
        String layout = switch (field.layout()) {
            case CELL_ROWS -> "one row for each cell";
            case CELL_COLUMNS -> "one column for each cell";
            case NODE_ROWS -> "one row for each " + (arrangement.basis().isNodal() ? "node" : "mode");
        };
        String summary = "read from " + block.place() + (isArray ? "" : ", with " + layout) + ": "
                + arrangement.cells().stream().map(String::valueOf).collect(Collectors.joining(" by "))
                + " cells of degree "
                + request.degree() + ", as " + arrangement.basis().prose()
                + (notes.time().isPresent()
                        ? ", at t = " + Notes.number(notes.time().getAsDouble())
                        : "");
        if (request.dimension() == 1 || placed.nodesAreKnown()) {
            return summary;
        }
        boolean totalDegree = arrangement.slots().size() < Math.pow(request.degree() + 1, 2);
        return summary
                + (placed.cellsAreKnown()
                        ? ""
                        : ". Through the cells " + (arrangement.xFastest() ? "x" : "y") + " runs fastest")
                + (request.degree() == 0
                        ? ""
                        : ". A cell holds " + (totalDegree ? "P^" : "Q^") + request.degree() + " in the order (x, y) = "
                                + arrangement.slots().stream()
                                        .limit(request.degree() + 3L)
                                        .map(slot -> "(" + slot.get(0) + ", " + slot.get(1) + ")")
                                        .collect(Collectors.joining(", "))
                                + (arrangement.slots().size() > request.degree() + 3 ? " and so on" : ""));
    }
}
