package downwind.analysis.run;

import downwind.analysis.Verdict;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A user who does what a remark says, and no more. */
final class Follower {
    private static final Pattern CHANGE = Pattern.compile("(\\w+) = (\\[[^]]*]|\"[^\"]*\")");

    private Follower() {}

    /** The study file with the remark's advice taken, if it has any. */
    static Optional<String> follow(String study, Verdict verdict) {
        int start = verdict.remark().indexOf("Try ");
        if (start < 0) {
            return Optional.empty();
        }
        String advice = verdict.remark().substring(start);
        String changed = advice.contains("without step or last_step")
                ? study.replaceAll("(?m)^(step|last_step) =.*\n", "")
                : study;
        for (MatchResult change : CHANGE.matcher(advice).results().toList()) {
            String table = change.group(1).equals("cells") ? "[mesh]\n" : "[scheme]\n";
            changed = changed.replaceAll("(?m)^" + change.group(1) + " =.*\n", "")
                    .replace(table, table + change.group() + "\n");
        }
        return Optional.of(changed.replaceAll(
                        "(?m)^degrees =.*", "degrees = " + verdict.degree().orElseThrow())
                .replaceAll("(?m)^measures =.*", "measures = '" + verdict.measure() + "'"));
    }
}
