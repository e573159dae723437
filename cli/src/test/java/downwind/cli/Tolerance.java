package downwind.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;

/** How far a released number may move when the same mathematics is done with other round-off. */
final class Tolerance {
    // Ten digits are promised, of an error and of a step limit. This is one unit in the tenth, at the most.
    private static final double TEN_DIGITS = 1e-9;
    // Values that are printed to fewer digits may round the other way.
    private static final double SEVEN_DIGITS = 1e-6;
    private static final double SIX_DIGITS = 1e-5;
    private static final double FOUR_DECIMALS = 1.5e-4;
    // The stored runs have solutions of size 1 to 10, and gather up to a hundred roundings of such a value.
    private static final double DOUBLE_ROUND_OFF = 1e-13;
    private static final double DOUBLE_DOUBLE_ROUND_OFF = 1e-28;
    // An order or a constant is made of errors. The least exact of those, 1e-8 in double, has five digits.
    private static final double FROM_ERRORS = 1e-5;

    private Tolerance() {}

    /** The absolute tolerance of the number at a JSON pointer. */
    static double at(JsonNode document, String path) {
        double size = Math.abs(document.at(path).asDouble());
        JsonNode parent = document.at(parent(path));
        String place = path.replaceFirst("^/degrees/\\d+", "").replaceAll("/\\d+", "/*");
        if (place.startsWith("/results/*/parts/")) {
            // A part counts only as far as it shows in the whole.
            double whole = document.at(parent(parent(path))).path("predicted").asDouble();
            return TEN_DIGITS * Math.max(size, whole);
        }
        return switch (place) {
            case "/results/*/error" -> TEN_DIGITS * size + roundOff(runOf(document, parent));
            case "/results/*/order" -> isRoundOff(parent) ? Double.POSITIVE_INFINITY : FROM_ERRORS;
            case "/verdicts/*/observed_order" -> FROM_ERRORS;
            case "/verdicts/*/observed_constant" -> FROM_ERRORS * size;
            // A curve passes through zero, so its largest value sets the scale. The filtered data are of size 1.
            case "/runs/*/profiles/*/x/*", "/runs/*/profiles/*/values/*" -> TEN_DIGITS * largest(parent);
            case "/points/*/value", "/points/*/filtered" -> DOUBLE_ROUND_OFF;
            case "/values/*/computed" -> SEVEN_DIGITS * size;
            case "/expansions/*/s" -> SEVEN_DIGITS;
            case "/points_per_wavelength/points" -> SIX_DIGITS * size;
            case "/xi" -> FOUR_DECIMALS;
            default -> TEN_DIGITS * size;
        };
    }

    private static String parent(String path) {
        return path.substring(0, path.lastIndexOf('/'));
    }

    private static boolean isRoundOff(JsonNode row) {
        return row.path("flag").asText().equals("round-off");
    }

    /** A row of a user's table has no run. */
    private static JsonNode runOf(JsonNode document, JsonNode row) {
        for (JsonNode run : document.path("runs")) {
            if (run.path("degree").equals(row.path("degree"))
                    && run.path("cells").equals(row.path("cells"))) {
                return run;
            }
        }
        return MissingNode.getInstance();
    }

    private static double roundOff(JsonNode run) {
        return switch (run.path("precision").asText()) {
            case "double" -> DOUBLE_ROUND_OFF;
            case "double-double" -> DOUBLE_DOUBLE_ROUND_OFF;
            default -> 0;
        };
    }

    private static double largest(JsonNode numbers) {
        double largest = 0;
        for (JsonNode number : numbers) {
            largest = Math.max(largest, Math.abs(number.asDouble()));
        }
        return largest;
    }
}
