package downwind.analysis.format;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** An array as its file lists it. Its values are read on request, while the {@link Input} is open. */
public final class StoredArray {
    private final String name;
    private final List<Integer> shape;
    private final Optional<String> obstacle;
    private final Supplier<NumberArray> reader;

    private StoredArray(String name, List<Integer> shape, Optional<String> obstacle, Supplier<NumberArray> reader) {
        this.name = name;
        this.shape = List.copyOf(shape);
        this.obstacle = obstacle;
        this.reader = reader;
    }

    static StoredArray readable(String name, List<Integer> shape, Supplier<NumberArray> reader) {
        return new StoredArray(name, shape, Optional.empty(), reader);
    }

    static StoredArray unreadable(String name, List<Integer> shape, String obstacle) {
        return new StoredArray(name, shape, Optional.of(obstacle), () -> {
            throw new InvalidInputException(
                    (name.isEmpty() ? "the array" : "the array " + Suggestions.quote(name)) + " " + obstacle);
        });
    }

    /** Such as {@code u}, {@code run.u} in a struct, or {@code run/u} in a group. Empty for the array of a .npy file. */
    public String name() {
        return name;
    }

    /** As the user of the program that wrote it sees it. A scalar has no axes, or two of length 1 in MATLAB. */
    public List<Integer> shape() {
        return shape;
    }

    /** Why it cannot be read, in words that follow its name: "holds complex numbers; ...". Empty if it can. */
    public Optional<String> obstacle() {
        return obstacle;
    }

    /** @throws InvalidInputException with the obstacle, or if the values are damaged */
    public NumberArray read() {
        return reader.get();
    }
}
