package downwind.analysis.table;

import downwind.symbolic.InvalidInputException;

/** A table has no sizes, or no errors. Beside a table that has both, it is something else, and is left out. */
final class Lack extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Lack(String message) {
        super(message);
    }

    InvalidInputException refusal() {
        return new InvalidInputException(String.valueOf(getMessage()), this);
    }
}
