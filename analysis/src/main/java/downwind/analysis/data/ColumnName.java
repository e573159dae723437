package downwind.analysis.data;

/** What the name of a column in a convergence table says that it holds. */
enum ColumnName {
    CELLS("#? ?(n|m|j|n_?\\{?(x|y|z|e|c|el|elem|cells?)}?|n ?[x×] ?n|"
            + "(num|number of|no\\.?)?[ _]?(cells?|elements?|elems?|intervals?))"),
    WIDTH("h|h_?\\{?max}?|d[xy]|(\\\\?delta|Δ) ?[xy]|(mesh|cell)[ _-]?(size|width)"),
    DEGREE("k|deg|degree"),
    ORDER("(.*[^a-z])?(order|ord|rate|eoc|slope|ratio)s?([^a-z].*)?"),
    OTHER("(cpu|wall|run)?[ _-]?(time|cpu|seconds)( ?[(\\[]\\w{1,4}[)\\]])?|"
            + "n?dofs?|unknowns|n?steps|dt|cfl|iterations|level|cycle");

    private final String pattern;

    ColumnName(String pattern) {
        this.pattern = "(?i)" + pattern;
    }

    boolean fits(String name) {
        return name.matches(pattern);
    }
}
