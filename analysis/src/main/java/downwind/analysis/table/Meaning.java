package downwind.analysis.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the name of a column says that it holds. The first that fits counts. */
enum Meaning {
    /** N and M are also the degree in spectral element codes. */
    CELLS("[nmj]|n ?(x|y|z|e|c|k|t?el|ele|elem)|n ?[x×] ?[nm]|nx ?[x×] ?ny|1/h|h-1|" + Words.COUNT_OF
            + "(active |global |mesh )*(cells?|elements?|elems?|intervals?|triangles|zones)( per \\w+| [xyz])?"),
    WIDTH("h|h ?(max|min|x|y|k|avg|mean)|(max|min) ?h|d[xy]|(delta|δ) ?[xy]|"
            + "(mesh|cell|grid|element) ?(size|width|spacing)( h)?"),
    DOFS(Words.COUNT_OF
            + "(finite element |true )?(dofs?|unknowns|degrees of freedom|(grid ?)?points|vertices)( \\w{1,3})?"),
    DEGREE("deg|(poly|polynomial |fe )?(degree|deg)( [kpnr])?|(poly|polynomial |fe )order|[pq] ?k"),
    /** K counts the cells in some books, and is the degree in others. */
    LETTER("[kpqr]"),
    /** Cells or widths; the values tell. */
    MESH("mesh(es)?|grids?|resolutions?|size|(mesh|grid) sizes"),
    /** A number that counts the rows, or the refinements. */
    COUNTER("(refinement |ref )?levels?|lvl|cycle|refinements?|n? ?refs?|row|run|case|index|i|#|no"),
    ORDER("(.*[^a-z])?(order|ord|rate|eoc|eooc|ooc|noc|slope|ratio)s?([^a-z].*)?|reduction"),
    ERROR(".*(error|(?<![a-z])err|fehler|erreur).*"),
    OTHER("(.* )?(cpu|wall|run)? ?(time|cpu|seconds|secs?|elapsed|mem|memory|nnz|cond|cfl|dt|(delta|δ) ?t|n? ?steps?"
            + "|n? ?iter(ation)?s?|its|speedup|ranks|procs|threads|work units|eff|effectivity)"
            + "( ?[(\\[]\\w{1,4}[)\\]]| m?s| [kmg]b)?"
            + "|t|it|tau|τ|t (end|final)|time .*"),
    /** A norm, or a measure of a study. */
    NORM("(.*[^a-z])?(l ?([12]|inf(ty|inity)?|∞|max|oo)"
            + "|h ?([12]|div|curl)|max|norm|rms|radau|cell average|diff)([^a-z].*)?"
            + "|e|e .*|e?l[12]e?|e(h[12]|linf)|.*(\\|.*\\||‖).*"),
    UNKNOWN(".*");

    private static final class Words {
        static final String COUNT_OF = "(total )?(#|n|num|nb|number|no)? ?(of )?(total )?";
    }

    private static final Pattern MARKUP = Pattern.compile("[\\\\${}^\"']|:\\s*$");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("(?:[\\s_.]|(?<=[a-z]{2})-)+");
    // A slope to compare with, or an error over it. The norm H^2 has a capital.
    private static final Pattern POWER_OF_H =
            Pattern.compile("(?:.*/ ?)?h(?:\\^\\{?[2-9]}?|\\*\\*[2-9]|[²³⁴])|O\\(h[^)]*\\)");
    // Longer text is a sentence.
    private static final int LONGEST_NAME = 100;

    private final Pattern pattern;

    Meaning(String pattern) {
        this.pattern = Pattern.compile(pattern);
    }

    static Meaning of(String name) {
        if (name.length() > LONGEST_NAME) {
            return UNKNOWN;
        }
        if (POWER_OF_H.matcher(name).matches()) {
            return OTHER;
        }
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        String words = BETWEEN_WORDS
                .matcher(MARKUP.matcher(plain).replaceAll(""))
                .replaceAll(" ")
                .strip();
        return Stream.of(values())
                .filter(meaning -> meaning.pattern.matcher(words).matches())
                .findFirst()
                .orElse(UNKNOWN);
    }

    boolean isSize() {
        return this == CELLS || this == WIDTH || this == DOFS || this == MESH;
    }

    boolean mayBeSize() {
        return isSize() || this == LETTER;
    }

    boolean isError() {
        return this == ERROR || this == NORM;
    }

    /** Whether such a column holds whole numbers alone. */
    boolean counts() {
        return this == CELLS || this == DOFS || this == DEGREE || this == COUNTER;
    }
}
