package downwind.reports.page;

import downwind.reports.document.Block;
import downwind.reports.document.Cell;
import downwind.reports.document.Document;
import downwind.symbolic.Limits;
import downwind.symbolic.formula.Formula;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Joins the documents of several degrees into one. */
public final class Degrees {
    private Degrees() {}

    /** Each document's data have its degree. */
    public static Document merge(List<Document> documents) {
        Limits.require("the number of degrees", documents.size(), 1, Limits.POLYNOMIAL_DEGREE + 1);
        Document first = documents.get(0);
        if (documents.size() == 1) {
            return first;
        }
        List<List<Cell>> rows = new ArrayList<>();
        List<Block> blocks = new ArrayList<>();
        Map<String, List<Formula>> arrays = new LinkedHashMap<>();
        for (Document document : documents) {
            int degree = (Integer) Objects.requireNonNull(document.data().get("degree"));
            document.table()
                    .rows()
                    .forEach(row -> rows.add(Stream.concat(Stream.of(Cell.of(degree)), row.stream())
                            .toList()));
            blocks.add(new Block.Heading(1, document.title()));
            document.blocks()
                    .forEach(block -> blocks.add(
                            block instanceof Block.Heading heading ? new Block.Heading(2, heading.text()) : block));
            document.arrays().forEach((name, values) -> arrays.put(name + "_k" + degree, values));
        }
        Block.Table table = new Block.Table(
                "",
                Stream.concat(Stream.of(Cell.of("degree")), first.table().header().stream())
                        .toList(),
                rows);
        blocks.add(0, table);
        String title = first.title().replaceFirst("( of|,) degree .*", "") + ", degrees "
                + documents.stream()
                        .map(document -> String.valueOf(document.data().get("degree")))
                        .collect(Collectors.joining(", "));
        return new Document(
                title,
                blocks,
                table,
                Document.object(
                        "degrees", documents.stream().map(Document::data).toList()),
                arrays);
    }
}
