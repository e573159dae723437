package downwind.analysis.solution;

import downwind.analysis.format.NumberArray;
import downwind.analysis.format.StoredArray;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * Numbers that belong together: an array of a file, or a run of rows in a text.
 *
 * @param name empty if it has none
 * @param place how a report names it
 * @param reader gives the numbers with the last axis along the rows, and notes what it leaves out
 * @param seams the rows above which blank lines or comments stand, other than those between cells
 * @param ragged why the rows make no rectangle; the shape is then that of a list
 * @param captions the text above it
 */
record Block(
        String name,
        String place,
        List<Integer> shape,
        Function<Notes, Table> reader,
        List<Integer> seams,
        Optional<String> ragged,
        List<Caption> captions,
        boolean isText) {
    private static final double LARGEST = 1e100;

    static Block of(StoredArray array) {
        String place = array.name().isEmpty() ? "the array" : "the array " + Suggestions.quote(array.name());
        return of(array.name(), place + " of the shape " + array.shape(), array.shape(), notes -> {
            // However the array is laid out, a longer axis is past the limit, and unpacking it would be in vain.
            array.shape()
                    .forEach(length -> Limits.require("the length of an axis", length, 0, SolutionReader.MAX_ROWS));
            return table(array.read());
        });
    }

    static Block of(String name, String place, List<Integer> shape, Function<Notes, Table> reader) {
        return new Block(name, place, shape, reader, List.of(), Optional.empty(), List.of(), false);
    }

    private static Table table(NumberArray array) {
        if (array.size() == 0) {
            throw new InvalidInputException("the array is empty");
        }
        int width =
                array.shape().size() < 2 ? 1 : array.shape().get(array.shape().size() - 1);
        for (int i = 0; i < array.size(); i++) {
            double value = array.get(i).hi();
            if (!(Math.abs(value) < LARGEST)) {
                throw new InvalidInputException("row " + (i / width + 1) + ": column " + (i % width + 1) + " holds "
                        + value + ", which is not a finite number below 1e100");
            }
        }
        return Table.of(
                Numbers.of(array::get, array.digits()),
                array.size() / width,
                width,
                (row, column) -> row * width + column,
                0);
    }

    Block within(String newName, String outer) {
        return new Block(newName, place + " of " + outer, shape, reader, seams, ragged, captions, isText);
    }

    int lastAxis() {
        return shape.isEmpty() ? 1 : shape.get(shape.size() - 1);
    }

    /** The shape without its axes of length 1. */
    List<Integer> longAxes() {
        return shape.stream().filter(length -> length > 1).toList();
    }

    long size() {
        return shape.stream().mapToLong(Integer::longValue).reduce(1, (a, b) -> a * b);
    }

    /** The name without the groups or structs that hold it. */
    String shortName() {
        return name.replaceFirst(".*[/.]", "");
    }

    OptionalDouble time() {
        return captions.stream()
                .flatMapToDouble(caption -> caption.time().stream())
                .reduce((earlier, later) -> later);
    }
}
