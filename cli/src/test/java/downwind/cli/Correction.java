package downwind.cli;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;

/** A released value that was wrong, and the one that stands in its place. */
record Correction(String caseName, String path, JsonNode value, String reason) {

    /** How today's JSON departs from the corrected release, and which corrections are not needed. */
    static List<String> faults(String caseName, JsonNode released, JsonNode today, List<Correction> all) {
        List<JsonChanges.Change> uncorrected = JsonChanges.between(released, today);
        List<String> faults = new ArrayList<>();
        JsonNode corrected = released.deepCopy();
        for (Correction correction : all) {
            if (!correction.caseName.equals(caseName)) {
                continue;
            }
            if (uncorrected.stream().anyMatch(correction::covers)) {
                correction.applyTo(corrected);
            } else {
                faults.add("stale correction: " + caseName + " | " + correction.path);
            }
        }
        // Each line is laid out as one of corrections.txt.
        for (JsonChanges.Change change : JsonChanges.between(corrected, today)) {
            String now = change.today().isMissingNode()
                    ? "(missing)"
                    : change.today().toString();
            faults.add(String.join(" | ", caseName, change.path(), now, "was " + change.released()));
        }
        return faults;
    }

    private boolean covers(JsonChanges.Change change) {
        return (change.path() + "/").startsWith(path + "/");
    }

    private void applyTo(JsonNode document) {
        JsonPointer pointer = JsonPointer.compile(path);
        JsonNode parent = document.at(pointer.head());
        if (parent instanceof ArrayNode list) {
            list.set(pointer.last().getMatchingIndex(), value);
        } else {
            ((ObjectNode) parent).set(pointer.last().getMatchingProperty(), value);
        }
    }
}
