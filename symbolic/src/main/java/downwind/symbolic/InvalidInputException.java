package downwind.symbolic;

/** Input that Downwind refuses. The message is one line that names the cause; the command exits with status 2. */
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public InvalidInputException(String message) {
        super(message);
    }

    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** The same fault, with a file, line or option in front. */
    public InvalidInputException at(String place) {
        return new InvalidInputException(place + ": " + getMessage(), this);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
