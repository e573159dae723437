package downwind.analysis.predict;

import downwind.analysis.Expansion;
import java.util.Optional;

/** The theory of a measure, with its series if it has one. */
public record Limit(Theory theory, Optional<Expansion> expansion) {
    Limit noting(String note) {
        return new Limit(theory.noting(note), expansion);
    }
}
