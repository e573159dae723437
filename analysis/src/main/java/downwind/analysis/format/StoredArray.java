package downwind.analysis.format;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An array as its file lists it. Its values are read on request, while the {@link Input} is open. */
public final class StoredArray {
    static final String COMPLEX = "holds complex numbers; save the real and the imaginary part apart";
    static final String TEXT = "holds text, not numbers";
    static final String TRUTH_VALUES = "holds truth values, not numbers";
    static final String SPARSE = "is sparse; save it as a full matrix";
    static final String OTHER = "holds no plain real numbers; save them as an array of doubles";
    static final String DAMAGED = "is damaged or cut short";
    /** More would be no list to choose from. */
    private static final int MAX_LISTED = 100_000;

    static final String TOO_MANY = "has more members than the limit of " + MAX_LISTED + "; save them as one array";

    private final String name;
    private final List<Integer> shape;
    private final Optional<String> obstacle;
    private final Damage.Step<NumberArray> reader;
    private @Nullable NumberArray values;

    private StoredArray(String name, List<Integer> shape, Optional<String> obstacle, Damage.Step<NumberArray> reader) {
        this.name = name;
        this.shape = List.copyOf(shape);
        this.obstacle = obstacle;
        this.reader = reader;
    }

    /** Readable, unless it has an obstacle or is empty. */
    static StoredArray of(
            String name, List<Integer> shape, Optional<String> obstacle, Damage.Step<NumberArray> reader) {
        return obstacle.or(() -> shape.contains(0) ? Optional.of("is empty") : Optional.empty())
                .map(words -> unreadable(name, shape, words))
                .orElseGet(() -> new StoredArray(name, shape, Optional.empty(), reader));
    }

    static StoredArray unreadable(String name, List<Integer> shape, String obstacle) {
        return new StoredArray(name, shape, Optional.of(obstacle), () -> {
            throw refusal(name, obstacle);
        });
    }

    static InvalidInputException refusal(String name, String obstacle) {
        return new InvalidInputException(subject(name) + " " + obstacle);
    }

    private static String subject(String name) {
        return name.isEmpty() ? "the array" : "the array " + Suggestions.quote(name);
    }

    static void requireFew(long count) {
        Limits.require("the number of arrays and groups", count, 0, MAX_LISTED);
    }

    /** The number of values in a shape, as a double since a header may declare any. */
    static double count(List<Integer> shape) {
        return shape.stream().mapToDouble(Integer::doubleValue).reduce(1, (a, b) -> a * b);
    }

    /** Such as {@code u}, {@code run.u} in a struct, or {@code run/u} in a group. Empty for a plain .npy file. */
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

    /** The obstacle as a whole clause: "the array 'u' holds complex numbers; ...". */
    public Optional<String> fault() {
        return obstacle.map(words -> subject(name) + " " + words);
    }

    /** @throws InvalidInputException with the obstacle, or if the values are damaged */
    public NumberArray read() {
        if (values == null) {
            values = Damage.guard(subject(name), reader);
        }
        return values;
    }
}
