package downwind.symbolic.tableau;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import downwind.symbolic.text.TableOptions;
import downwind.symbolic.text.TimeLayout;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Tries each layout on the text of a file. It keeps the readings that are methods, and why the others are not. */
public final class Candidates {
    private final List<Candidate> methods = new ArrayList<>();
    // For each layout the first fault: of a reading whose shape fits, and of one whose shape does not.
    private final Map<TimeLayout, String> ofNumbers = new EnumMap<>(TimeLayout.class);
    private final Map<TimeLayout, String> ofShape = new EnumMap<>(TimeLayout.class);

    private Candidates() {}

    /** The text as nothing but a title, a row for each stage and a row of weights, if it is a method so. */
    public static Optional<Candidate> plainTable(String text, TableOptions options) {
        try {
            Sheet sheet = Sheet.ofTable(text, options);
            Candidate candidate = ButcherTable.plain(sheet.table());
            sheet.ignored(candidate.used()).forEach(candidate::ignoring);
            return Optional.of(candidate).filter(plain -> plain.fault().isEmpty());
        } catch (InvalidInputException notPlain) {
            return Optional.empty();
        }
    }

    /** In the order of the layouts. If there is none, the refusal says why. */
    public static List<Candidate> of(String text, TableOptions options, Set<TimeLayout> layouts) {
        Sheet sheet = SheetBuilder.read(text, options);
        Candidates tried = new Candidates();
        for (TimeLayout layout : layouts) {
            readings(sheet, layout).forEach(reading -> tried.attempt(sheet, layout, reading));
        }
        if (tried.methods.isEmpty()) {
            throw new InvalidInputException(tried.fault(sheet, layouts));
        }
        return tried.methods;
    }

    private static List<Supplier<Candidate>> readings(Sheet sheet, TimeLayout layout) {
        return switch (layout) {
            case BUTCHER -> sheet.isLabelled() ? ButcherBlocks.readings(sheet) : ButcherTable.readings(sheet.table());
            case SHU_OSHER -> ShuOsherReader.readings(sheet);
            case TWO_N -> LowStorageReader.readings2N(sheet);
            case THREE_S -> LowStorageReader.readings3S(sheet);
            case POLYNOMIAL -> PolynomialReader.readings(sheet);
        };
    }

    private void attempt(Sheet sheet, TimeLayout layout, Supplier<Candidate> reading) {
        try {
            Candidate candidate = reading.get();
            Optional<String> fault = candidate.fault();
            if (fault.isPresent()) {
                ofNumbers.putIfAbsent(layout, fault.get());
            } else {
                sheet.ignored(candidate.used()).forEach(candidate::ignoring);
                if (candidate.used().contains(Role.NONE) && sheet.has(Role.NONE)) {
                    sheet.remarkInTable()
                            .ifPresent(line -> candidate.doubting("line " + line + " is text between rows of numbers"));
                }
                methods.add(candidate);
            }
        } catch (InvalidInputException misfit) {
            ofShape.putIfAbsent(layout, misfit.getMessage());
        }
    }

    private static boolean isOneList(Sheet sheet) {
        return sheet.blocks().size() == 1 && sheet.blocks().get(0).isVector();
    }

    private String fault(Sheet sheet, Set<TimeLayout> layouts) {
        Map<TimeLayout, String> faults = new EnumMap<>(ofNumbers);
        // A table is most often meant as Butcher's, so that fault is told even if the shape of another layout fits.
        ofShape.forEach((layout, fault) -> {
            if (faults.isEmpty() || layout == TimeLayout.BUTCHER || isOneList(sheet)) {
                faults.putIfAbsent(layout, fault);
            }
        });
        if (faults.isEmpty()) {
            String labels = sheet.blocks().stream()
                    .filter(block -> block.label().isKnown())
                    .map(block -> Suggestions.quote(block.label().text()))
                    .distinct()
                    .collect(Collectors.joining(", "));
            String wanted = layouts.size() == 1 ? layouts.iterator().next().prose() : "a method";
            return labels.isEmpty()
                    ? "the rows do not have the shape of " + wanted
                    : "the numbers under " + labels + " do not make " + wanted + "; the labels are A and b, alpha and"
                            + " beta, A and B, gamma1 to gamma3 with beta and delta, or polynomial";
        }
        return faults.entrySet().stream()
                .map(fault -> "as " + fault.getKey().prose() + ", " + fault.getValue())
                .collect(Collectors.joining("; "));
    }
}
