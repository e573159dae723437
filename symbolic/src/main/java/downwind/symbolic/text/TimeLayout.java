package downwind.symbolic.text;

import downwind.symbolic.Internal;
import downwind.symbolic.Suggestions;
import java.util.List;
import java.util.stream.Stream;

/** The ways in which a file can give a Runge-Kutta method. */
public enum TimeLayout {
    /** The matrix a and the weights b. */
    BUTCHER("butcher", "a Butcher tableau"),
    /** The matrices alpha and beta of Shu and Osher. */
    SHU_OSHER("shu-osher", "Shu-Osher coefficients"),
    /** Williamson's low-storage coefficients A and B. */
    TWO_N("2n", "2N coefficients"),
    /** Ketcheson's low-storage coefficients gamma1, gamma2, gamma3, beta and delta. */
    THREE_S("3s", "3S* coefficients"),
    /** The coefficients of the stability polynomial, which tell what the method does to linear problems only. */
    POLYNOMIAL("polynomial", "a stability polynomial");

    private final String word;
    private final String prose;

    TimeLayout(String word, String prose) {
        this.word = word;
        this.prose = prose;
    }

    /** The layout that has this {@link #word()}, in any letter case. */
    public static TimeLayout named(String word) {
        String wanted = word.strip().replace('_', '-').replaceFirst("(?i)(?<=3s)\\*$", "");
        List<String> words = Stream.of(values()).map(TimeLayout::word).toList();
        return Stream.of(values())
                .filter(layout -> layout.word.equalsIgnoreCase(wanted))
                .findFirst()
                .orElseThrow(() -> Suggestions.unknown("layout", word, words));
    }

    /** As commands and study files spell it: butcher, shu-osher, 2n, 3s or polynomial. */
    public String word() {
        return word;
    }

    @Internal
    public String prose() {
        return prose;
    }
}
