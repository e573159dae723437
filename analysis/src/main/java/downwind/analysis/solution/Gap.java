package downwind.analysis.solution;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What stands between two rows of numbers.
 *
 * @param row the row below it
 * @param endedArray if a printed array ends here, its axes but the last
 */
record Gap(int row, int blankLines, List<Caption> captions, Optional<List<Integer>> endedArray) {
    boolean hasText() {
        return captions.stream().anyMatch(caption -> !caption.isComment());
    }

    boolean continuesRows() {
        return captions.stream().anyMatch(Caption::continuesRows);
    }

    String moment() {
        return captions.stream()
                .map(Caption::moment)
                .collect(Collectors.joining(" "))
                .strip();
    }

    /** The same for gaps that differ only in their numbers, as "cell 1" and "cell 2" do. */
    String look() {
        return blankLines
                + captions.stream()
                        .map(caption -> "\n" + caption.text().replaceAll("[-+\\d.\\s]+(?:[eE][-+]\\d+)?", ""))
                        .collect(Collectors.joining());
    }

    /** A comment parts more than two blank lines do, and those more than one. */
    int strength() {
        return (captions.isEmpty() ? 0 : 3) + Math.min(blankLines, 2);
    }
}
