package downwind.reports.page;

import downwind.reports.document.Block;
import downwind.reports.document.Cell;
import downwind.reports.document.Document;
import downwind.symbolic.algebra.Rational;
import downwind.symbolic.fourier.LinearScheme;
import downwind.symbolic.stability.StabilityRegion;
import downwind.symbolic.time.FileReading;
import downwind.symbolic.time.Imex;
import downwind.symbolic.time.Multistep;
import downwind.symbolic.time.Tableau;
import downwind.symbolic.time.TimeMethod;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** What the pages of {@code fourier} and {@code cfl} say of the time method. */
final class TableauSection {
    private TableauSection() {}

    /** Empty for a scheme without a time method. */
    static Optional<Block> paragraph(LinearScheme scheme) {
        TimeMethod time = scheme.time();
        String order = time.name() + " has order " + time.order();
        if (time instanceof Imex) {
            return Optional.of(Block.Paragraph.sentence(order
                    + (scheme.discretisation().hasStiffPart()
                            ? ". It takes the terms of order `1/h^2` or more implicitly, and the others explicitly."
                            : ". No term is of order `1/h^2` or more, so only its explicit tableau acts.")));
        }
        if (time instanceof Multistep multistep) {
            return Optional.of(paragraph(multistep));
        }
        return scheme.timeMethod().map(TableauSection::paragraph);
    }

    private static Block paragraph(Multistep time) {
        String text = time.name() + (time.isExplicit() ? " has" : " is implicit. It has") + " order " + time.order()
                + ". All roots of this multistep method count.";
        if (time.rho().at(Rational.of(-1)).isZero()) {
            text += " Its spurious root -1 lies on the unit circle, and grows in each wave that the scheme damps.";
        }
        if (StabilityRegion.of(time).orElseThrow().hasGapNearOrigin()) {
            text += " It is stable far from the origin, but not all along the imaginary axis, so steps above a limit"
                    + " may be stable again.";
        }
        return Block.Paragraph.of(text);
    }

    static Optional<Map<String, Object>> data(LinearScheme scheme) {
        TimeMethod time = scheme.time();
        return time instanceof Imex || time instanceof Multistep
                ? Optional.of(
                        Document.object("name", time.name(), "implicit", !time.isExplicit(), "order", time.order()))
                : scheme.timeMethod().map(TableauSection::data);
    }

    static Map<String, Object> data(Tableau time) {
        return Document.object(
                "name",
                time.name(),
                "stages",
                time.stages(),
                "implicit",
                !time.isExplicit(),
                "order",
                time.isPolynomial() ? Cell.empty() : time.order(),
                "linear_order",
                time.linearOrder(),
                "layout",
                time.reading().map(read -> read.layout().word()),
                "conventions",
                time.reading().map(FileReading::conventions).orElse(List.of()),
                "ignored",
                time.reading().map(FileReading::ignored).orElse(List.of()),
                "embedded_order",
                time.reading().map(FileReading::embeddedOrder).orElse(OptionalInt.empty()),
                "warning",
                time.warning(),
                "rounding",
                time.meant()
                        .rounded()
                        .map(rounded -> Document.object(
                                "digits",
                                rounded.digits() == 0 ? Cell.empty() : rounded.digits(),
                                "defect",
                                Cell.of("%.1e", rounded.defect()),
                                "error_floor",
                                Cell.of("%.1e", rounded.weightDefect()),
                                "note",
                                time.roundingNote())));
    }

    static Block paragraph(Tableau time) {
        String note = time.roundingNote()
                .map(text -> " " + text + " --literal takes the numbers as exact.")
                .orElse("");
        return Block.Paragraph.of(time.summary() + note);
    }
}
