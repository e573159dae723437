package downwind.analysis.solution;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The block that holds the solution, among a file's arrays or a text's blocks.
 *
 * @param coordinates blocks beside it whose names call them x or y
 * @param wanted what remains to be chosen within it
 */
record BlockChoice(Block block, List<Block> coordinates, Wanted wanted) {
    /** The most numbers in a line of counts. */
    private static final int MOST_COUNTS = 8;

    static BlockChoice among(List<Block> all, Request request, Wanted wanted, Notes notes) {
        List<String> names = all.stream().map(Block::name).toList();
        Optional<String> whole = wanted.variable();
        // In u:2 the array is u, unless one has that very name.
        Optional<String> name = whole.map(text -> names.contains(text) ? text : text.replaceFirst(":.*", ""));
        Optional<String> rest = whole.filter(text -> !whole.equals(name)).map(text -> text.replaceFirst(".*?:", ""));
        List<Block> named = name.map(text -> called(text, all)).orElse(List.of());
        List<Block> left = named.isEmpty() ? candidates(all, request) : named;
        for (Block other : named.isEmpty() && left.size() == 1 ? all : List.<Block>of()) {
            if (!left.contains(other) && other.name().isEmpty() && isUnexplained(other, left.get(0))) {
                notes.warn("the numbers of " + other.place() + " fit no solution, and are left out");
            }
        }
        Wanted within = named.isEmpty() ? wanted : wanted.found(rest);
        boolean areVariables = named.isEmpty()
                && left.size() > 1
                && wanted.snapshot().isEmpty()
                && left.stream().allMatch(block -> !block.name().isEmpty())
                && left.stream().map(Block::name).distinct().count() > 1;
        if (areVariables) {
            left = List.of(left.get(variable(left, wanted, notes)));
            within = wanted.found(Optional.empty());
        } else if (left.size() > 1) {
            int index = within.snapshotAmong(
                    left.size(),
                    "the file holds " + left.size() + " blocks of numbers ("
                            + Notes.list(
                                    left.stream().map(BlockChoice::described).toList()) + ")");
            notes.say("snapshot " + (index + 1) + " of " + left.size() + " is read");
            left = List.of(left.get(index));
            within = within.withoutSnapshot();
        }
        Block chosen = left.get(0);
        if (!chosen.name().isEmpty() && (areVariables || !named.isEmpty())) {
            notes.takeVariable(chosen.name());
        }
        chosen.time().ifPresent(notes::time);
        return new BlockChoice(chosen, others(all, chosen, notes), within);
    }

    private static String described(Block block) {
        return block.place()
                + (block.time().isPresent()
                        ? " at t = " + Notes.number(block.time().getAsDouble())
                        : "");
    }

    private static List<Block> called(String name, List<Block> all) {
        return Stream.<Predicate<Block>>of(
                        block -> block.name().equals(name.replaceFirst("^/", "")),
                        block -> block.shortName().equals(name),
                        block -> block.name().equalsIgnoreCase(name))
                .map(test -> all.stream()
                        .filter(block -> !name.isEmpty())
                        .filter(test)
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** Those that have a shape of a solution. If none has, those that come nearest, so that their fault is told. */
    private static List<Block> candidates(List<Block> all, Request request) {
        List<Block> left = all;
        for (Predicate<Block> test : List.<Predicate<Block>>of(
                block -> block.size() > 1,
                block -> ColumnNames.axis(block.shortName()).isEmpty() && !ColumnNames.isTime(block.shortName()),
                block -> block.size() >= 2L * request.width(),
                block -> fits(block, request))) {
            List<Block> passing = left.stream().filter(test).toList();
            left = passing.isEmpty() ? left : passing;
        }
        // A few rows that a stray line has cut off are no less a part of the data.
        Block first = left.get(0);
        Set<Block> fitting = new HashSet<>(left);
        return all.stream()
                .filter(block -> fitting.contains(block)
                        || (isUnexplained(block, first) && block.lastAxis() == first.lastAxis()))
                .toList();
    }

    /** Whether a block of a text is neither coordinates nor a time, nor a line that counts the solution's rows. */
    private static boolean isUnexplained(Block block, Block solution) {
        if (!block.isText()
                || ColumnNames.axis(block.name()).isPresent()
                || (!block.name().isEmpty() && block.size() == 1)) {
            return false;
        }
        if (block.size() > MOST_COUNTS) {
            return true;
        }
        return block.reader()
                .apply(new Notes())
                .reshaped(1)
                .values(0)
                .noneMatch(value -> value == solution.shape().get(0));
    }

    private static boolean fits(Block block, Request request) {
        List<Integer> shape = block.longAxes();
        if (request.width() == 1
                || request.has(Layout.NODE_ROWS)
                || block.ragged().isPresent()) {
            return true;
        }
        boolean axesOfNodes = request.dimension() == 2 && Collections.frequency(shape, request.degree() + 1) > 1;
        return axesOfNodes
                || request.widths().stream().anyMatch(width -> {
                    boolean isTable = shape.size() == 2
                            && shape.get(1) >= width
                            && shape.get(1) % width <= (block.isText() ? Columns.MOST_EXTRAS : 0);
                    boolean isList = request.choices().layout().isPresent() && block.size() % width == 0;
                    return isTable || isList || (shape.size() > 1 && shape.contains(width));
                });
    }

    private static int variable(List<Block> blocks, Wanted wanted, Notes notes) {
        List<String> names = blocks.stream().map(Block::name).toList();
        if (wanted.variable().isEmpty()) {
            return wanted.byField(blocks.stream().map(Block::shortName).toList(), notes)
                    .orElseThrow(() -> new InvalidInputException("the file holds " + names.size() + " variables ("
                            + Notes.list(names) + "); choose one with --variable"));
        }
        return wanted.number()
                .filter(number -> number >= 1 && number <= names.size())
                .map(number -> number - 1)
                .orElseThrow(() -> new InvalidInputException("there is no variable "
                        + Suggestions.quote(wanted.variable().orElseThrow()) + "; choose from " + Notes.list(names)));
    }

    /** Notes the blocks that are left out, and gives those of coordinates. */
    private static List<Block> others(List<Block> all, Block chosen, Notes notes) {
        notes.take(described(chosen));
        String group = chosen.name()
                .substring(0, chosen.name().length() - chosen.shortName().length());
        List<Block> coordinates = new ArrayList<>();
        for (Block other : all) {
            boolean beside = other.name().equals(group + other.shortName());
            if (ColumnNames.axis(other.shortName()).isPresent() && other.size() > 1 && !other.equals(chosen)) {
                coordinates.add(beside ? 0 : coordinates.size(), other);
            } else if (beside && other.size() == 1 && other.shortName().matches("t|(?i:time)")) {
                notes.time(other.reader().apply(notes).value(0, 0));
                notes.take(described(other));
            }
            notes.leaveOut(described(other));
        }
        return coordinates;
    }
}
