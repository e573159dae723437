package downwind.symbolic.tableau;

import downwind.symbolic.Limits;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.text.TimeLayout;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One way to read a file: a method whose shape fits, with the checks that tell whether its numbers do. */
public final class Candidate {
    private final TypedMethod method;
    private final Slack slack;
    private final Set<Role> used = EnumSet.noneOf(Role.class);
    private final List<Check> checks = new ArrayList<>();
    private final List<String> doubts = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> ignored = new ArrayList<>();
    private List<Coefficient> embedded = List.of();

    /** @param roles of the blocks that it is made from */
    Candidate(TypedMethod method, Role... roles) {
        Limits.require("the number of stages", method.stages(), 1, TypedMethod.MAX_STAGES);
        this.method = method;
        slack = new Slack(method);
        used.addAll(List.of(roles));
    }

    Candidate using(Role role) {
        used.add(role);
        return this;
    }

    Candidate checking(Check check) {
        checks.add(check);
        return this;
    }

    /** Something that may be right, but is more often a typo. */
    Candidate doubting(String what) {
        doubts.add(what);
        return this;
    }

    Candidate noting(String note) {
        notes.add(note);
        return this;
    }

    Candidate ignoring(String what) {
        ignored.add(what);
        return this;
    }

    /** The stage times must be the row sums of a. They may lack the first, or go on to the 1 at the end. */
    Candidate withTimes(NumberBlock block) {
        used.add(block.role());
        List<Coefficient> times = block.vector();
        int stages = method.stages();
        int skipped = !block.isSparse() && times.size() == stages - 1 ? 1 : 0;
        if (times.size() > stages + 1 || (!block.isSparse() && times.size() < stages - 1)) {
            throw block.refuse("has " + times.size() + " entries, but there are " + stages + " stages");
        }
        Slack ofTimes = Slack.ofNumbers(times.stream().map(List::of).toList());
        for (int n = 0; n < times.size(); n++) {
            if (!block.isSparse() || !times.get(n).isZero()) {
                Sensitive<Rational> sum = sum(n + skipped);
                double time = times.get(n).value().doubleValue();
                int line = block.rows()
                        .get(block.rows().size() == times.size() ? n : 0)
                        .line();
                checks.add(new Check(
                        "line " + line + ": c = " + time + " is not the time of stage " + (n + skipped + 1) + ", "
                                + sum.value().doubleValue(),
                        Math.abs(sum.value().doubleValue() - time),
                        sum.change(slack.allowed()) + ofTimes.ofRow(n)));
            }
        }
        return this;
    }

    Candidate withEmbedded(Row weights) {
        int stages = method.stages();
        if (weights.size() != stages && weights.size() != stages + 1) {
            throw weights.refuse(
                    "the embedded weights are " + weights.size() + ", but there are " + stages + " stages");
        }
        embedded = weights.entries();
        return this;
    }

    /** With the stage times and the embedded weights that have labels, if there are any. */
    Candidate withExtras(Sheet sheet, Role times) {
        sheet.find(times).ifPresent(this::withTimes);
        Optional<NumberBlock> second = sheet.find(Role.EMBEDDED).filter(any -> embedded.isEmpty());
        second.ifPresent(block -> {
            List<Coefficient> weights = block.vector();
            int count = block.isSparse() ? Math.max(weights.size(), method.stages()) : weights.size();
            using(Role.EMBEDDED).withEmbedded(new Row(block.first().line(), Coefficient.padded(weights, count)));
        });
        return this;
    }

    /** Of a row of the Butcher form. */
    private Sensitive<Rational> sum(int row) {
        return slack.butcher().get(row).stream().reduce(Sensitive::add).orElseThrow();
    }

    /** Why this is no method, if it is none. */
    Optional<String> fault() {
        String weights = method.layout() == TimeLayout.POLYNOMIAL ? "its coefficient of z is" : "its weights sum to";
        Check consistent = Check.isOne("the method is inconsistent: " + weights, sum(method.stages()), slack);
        return Stream.concat(checks.stream(), Stream.of(consistent))
                .filter(Check::fails)
                .map(Check::complaint)
                .findFirst();
    }

    Set<Role> used() {
        return used;
    }

    public Slack slack() {
        return slack;
    }

    public TypedMethod method() {
        return method;
    }

    /** The embedded method, if there is one. Of differences, the sign is not known, so they give two. */
    public List<TypedMethod> embedded() {
        TypedMethod second = method.withEmbedded(embedded);
        if (embedded.isEmpty() || !second.hasDifferences()) {
            return embedded.isEmpty() ? List.of() : List.of(second);
        }
        return List.of(second, method.withEmbedded(Coefficient.negated(embedded)));
    }

    /** The conventions that the file was found to follow, each a clause. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    public List<String> ignored() {
        return List.copyOf(ignored);
    }

    /** The first identity that is missed by more than the rounding explains, or else the first doubt. */
    public Optional<String> likelyTypo() {
        return Stream.concat(checks.stream().filter(Check::suggestsTypo).map(Check::complaint), doubts.stream())
                .findFirst();
    }

    /** Whether the two Butcher forms agree within their rounding. */
    public boolean isSameMethodAs(Candidate other) {
        int stages = method.stages();
        return stages == other.method.stages()
                && IntStream.range(0, (stages + 1) * stages).allMatch(n -> {
                    Sensitive<Rational> own = slack.butcher().get(n / stages).get(n % stages);
                    Sensitive<Rational> theirs =
                            other.slack.butcher().get(n / stages).get(n % stages);
                    double gap =
                            Math.abs(own.value().doubleValue() - theirs.value().doubleValue());
                    return !new Check("", gap, own.change(slack.allowed()) + theirs.change(other.slack.allowed()))
                            .suggestsTypo();
                });
    }
}
