package downwind.analysis.solution;

import downwind.symbolic.InvalidInputException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Which variable and which snapshot are still to be chosen. The step that finds several takes the choice away.
 *
 * @param fields the names of all fields that are being read; empty once this one has been found
 * @param field the position of this one among them
 */
record Wanted(Optional<String> variable, Optional<Integer> snapshot, List<String> fields, int field) {
    static Wanted of(Choices choices, List<String> fields, int field) {
        Optional<String> variable = choices.variable();
        if (fields.size() > 1 && variable.isPresent()) {
            List<String> each = List.of(variable.get().split(",", -1));
            if (each.size() != fields.size()) {
                throw new InvalidInputException("--variable needs " + fields.size()
                        + " names or numbers, parted by commas, for " + String.join(", ", fields));
            }
            variable = Optional.of(each.get(field).strip());
        }
        return new Wanted(variable, choices.snapshot(), fields, field);
    }

    /** After a variable has been chosen; the rest is what a name such as u:2 has after its colon. */
    Wanted found(Optional<String> rest) {
        return new Wanted(rest, snapshot, List.of(), 0);
    }

    Wanted withoutSnapshot() {
        return new Wanted(variable, Optional.empty(), fields, field);
    }

    boolean asksForVariable() {
        return variable.isPresent() || fields.size() > 1;
    }

    Optional<Integer> number() {
        return variable.filter(text -> text.matches("\\d{1,9}")).map(Integer::valueOf);
    }

    /** Without --variable: the one that has the field's name if all fields are named, or else its position. */
    OptionalInt byField(List<String> names, Notes notes) {
        List<OptionalInt> named =
                fields.stream().map(name -> indexOf(name, names)).toList();
        if (!fields.isEmpty() && named.stream().allMatch(OptionalInt::isPresent)) {
            return named.get(field);
        }
        if (fields.size() < 2 || names.size() != fields.size()) {
            return OptionalInt.empty();
        }
        if (names.stream().anyMatch(name -> !name.isEmpty())) {
            notes.warn("the variables " + Notes.list(names) + " are taken for " + Notes.list(fields)
                    + ", in this order; --variable gives another");
        }
        return OptionalInt.of(field);
    }

    /** Letter case counts only where two names differ by nothing else. */
    static OptionalInt indexOf(String name, List<String> names) {
        int exact = names.indexOf(name);
        return name.isEmpty()
                ? OptionalInt.empty()
                : IntStream.range(0, names.size())
                        .filter(i -> exact < 0 ? names.get(i).equalsIgnoreCase(name) : i == exact)
                        .findFirst();
    }

    /**
     * The index of the snapshot among so many.
     *
     * @param evidence that there are several
     */
    int snapshotAmong(int count, String evidence) {
        int number = snapshot.orElseThrow(() -> new InvalidInputException(
                evidence + "; choose one with --snapshot 1 to " + count + ", or --snapshot last"));
        if (Math.abs(number) > count) {
            throw new InvalidInputException("there is no snapshot " + number + ": " + evidence);
        }
        return number > 0 ? number - 1 : count + number;
    }
}
