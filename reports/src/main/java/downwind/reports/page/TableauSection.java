package downwind.reports.page;

import downwind.reports.document.Block;
import downwind.reports.document.Cell;
import downwind.reports.document.Document;
import downwind.symbolic.time.Tableau;
import java.util.Map;

/** What the pages of {@code fourier} and {@code cfl} say of the Runge-Kutta method. */
final class TableauSection {
    private TableauSection() {}

    static Map<String, Object> data(Tableau time) {
        return Document.object(
                "name",
                time.name(),
                "stages",
                time.stages(),
                "implicit",
                !time.isExplicit(),
                "order",
                time.order(),
                "linear_order",
                time.linearOrder(),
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
        String stages = time.stages() + (time.stages() == 1 ? " stage" : " stages");
        String order = "order " + time.order() + (time.mayHaveHigherOrder() ? " or more" : "");
        String within = time.meant().rounded().isPresent() ? " to the digits given" : "";
        String linear =
                time.linearOrder() == time.order() ? "" : ", and order " + time.linearOrder() + " on linear problems";
        String note = time.roundingNote()
                .map(text -> " " + text + " --literal takes the numbers as exact.")
                .orElse("");
        return Block.Paragraph.of(time.name() + (time.isExplicit() ? " has " : " is implicit. It has ") + stages
                + " and " + order + within + linear + "." + note);
    }
}
