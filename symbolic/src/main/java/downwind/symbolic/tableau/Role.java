package downwind.symbolic.tableau;

/** What a label says that its numbers are. The letter case tells nothing: A and B are a and b. */
enum Role {
    EMBEDDED("b_?(?:hat|star|tilde|bar|emb(?:edded)?|err|low)|(?:wide)?(?:hat|tilde|bar)_?b|b[*^'~\\p{M}]{1,2}"
            + "|alphaeest|embedded|err(?:ors?)?|e|d"),
    ALPHA("alpha"),
    BETA("beta"),
    GAMMA1("g(?:amma)?_?(?:i,?)?1"),
    GAMMA2("g(?:amma)?_?(?:i,?)?2"),
    GAMMA3("g(?:amma)?_?(?:i,?)?3"),
    DELTA("delta"),
    POLYNOMIAL("poly(?:nomial)?(?:_?coeff?s?)?|p"),
    A("a"),
    B("b|weights"),
    C("c|nodes|abscissae"),
    /** The share of the old solution in each stage, where the rows of alpha leave it out. */
    V("v"),
    /** Numbers with no label, or with one that is none of these. */
    NONE("(?!)");

    private final String spellings;

    Role(String spellings) {
        this.spellings = spellings;
    }

    /** A regular expression, for lower case. */
    String spellings() {
        return spellings;
    }
}
