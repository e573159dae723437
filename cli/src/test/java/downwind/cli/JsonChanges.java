package downwind.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds where today's JSON breaks with that of a release. A new key is no break. */
final class JsonChanges {
    /** Keys whose text is free, and is held by its type alone. */
    private static final Set<String> PROSE =
            Set.of("basis", "reason", "remark", "scheme", "version", "warning", "warnings");

    /** The path is a JSON pointer. */
    record Change(String path, JsonNode released, JsonNode today) {}

    private final JsonNode releasedDocument;
    private final JsonNode todaysDocument;
    private final List<Change> changes = new ArrayList<>();

    private JsonChanges(JsonNode released, JsonNode today) {
        releasedDocument = released;
        todaysDocument = today;
    }

    static List<Change> between(JsonNode released, JsonNode today) {
        JsonChanges search = new JsonChanges(released, today);
        search.compare("", released, today);
        return List.copyOf(search.changes);
    }

    private void compare(String path, JsonNode released, JsonNode today) {
        boolean sameType = released.getNodeType() == today.getNodeType();
        boolean isProse = PROSE.contains(path.substring(path.lastIndexOf('/') + 1));
        if (sameType && isProse) {
            return;
        }
        if (sameType && released.isObject()) {
            released.fieldNames()
                    .forEachRemaining(key -> compare(path + "/" + key, released.get(key), today.path(key)));
        } else if (sameType && released.isArray() && released.size() == today.size()) {
            for (int i = 0; i < released.size(); i++) {
                compare(path + "/" + i, released.get(i), today.get(i));
            }
        } else if (!sameType || !isSameValue(path, released, today)) {
            changes.add(new Change(path, released, today));
        }
    }

    private boolean isSameValue(String path, JsonNode released, JsonNode today) {
        if (!released.isNumber()) {
            return released.equals(today);
        }
        if (released.isIntegralNumber() && !today.isIntegralNumber()) {
            return false;
        }
        // An estimate may move as far as the uncertainty that it states.
        double uncertainty = todaysDocument.at(path + "_uncertainty").asDouble(0);
        return Math.abs(today.asDouble() - released.asDouble()) <= Tolerance.at(releasedDocument, path) + uncertainty;
    }
}
