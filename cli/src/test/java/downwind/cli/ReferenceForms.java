package downwind.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A case of config/reference/forms.json. */
record ReferenceForms(JsonNode values) {
    static Stream<ReferenceForms> onLine() {
        return all().filter(each -> !each.values.has("mesh"));
    }

    static Stream<ReferenceForms> inPlane() {
        return all().filter(each -> each.values.has("mesh"));
    }

    static Stream<ReferenceForms> all() {
        try {
            JsonNode cases = new ObjectMapper()
                    .readTree(
                            Outcome.ROOT.resolve("config/reference/forms.json").toFile());
            return IntStream.range(0, cases.size()).mapToObj(cases::get).map(ReferenceForms::new);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** On one line. */
    String form() {
        List<String> lines = new ArrayList<>();
        values.get("form").forEach(line -> lines.add(line.asText()));
        return String.join("; ", lines);
    }

    /** A value may hold k. */
    Map<String, String> parameters() {
        Map<String, String> parameters = new LinkedHashMap<>();
        JsonNode given = values.get("parameters");
        given.fieldNames()
                .forEachRemaining(name -> parameters.put(name, given.get(name).asText()));
        return parameters;
    }

    int degree() {
        return values.get("degree").asInt();
    }

    String shape() {
        return values.path("mesh").asText("line");
    }

    String space() {
        return values.path("space").asText("P");
    }

    String quadrature() {
        return values.get("quadrature").asText();
    }

    @Override
    public String toString() {
        return values.get("scheme").asText() + ", degree " + degree() + ", " + parameters();
    }
}
