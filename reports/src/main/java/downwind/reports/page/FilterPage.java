package downwind.reports.page;

import downwind.analysis.data.FilteredData;
import downwind.analysis.solution.Account;
import downwind.reports.document.Block;
import downwind.reports.document.Cell;
import downwind.reports.document.Document;
import downwind.reports.document.Rounding;
import downwind.symbolic.Suggestions;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The page of filtered data. */
public final class FilterPage {
    private static final int PLOTTED = 2000;

    private FilterPage() {}

    private static Block.Plot plot(FilteredData data) {
        List<Integer> shown = IntStream.iterate(0, i -> i < data.size(), i -> i + data.size() / PLOTTED + 1)
                .boxed()
                .toList();
        Function<IntFunction<BigDecimal>, List<Double>> sample =
                column -> shown.stream().map(i -> column.apply(i).doubleValue()).toList();
        List<Double> x = sample.apply(i -> data.coordinate(i, 0));
        Block.Series before = new Block.Series("value", Block.Style.DOTS, 0, x, sample.apply(data::value));
        Block.Series after = new Block.Series("filtered", Block.Style.LINE, 1, x, sample.apply(data::filtered));
        return new Block.Plot(
                "Before and after the filter",
                new Block.Scale("x", false),
                new Block.Scale("", false),
                List.of(before, after));
    }

    /** How a solution's file was read. */
    static Object json(Account account) {
        return Document.object(
                "layout", Suggestions.word(account.layout()),
                "cells", account.cells(),
                "basis", account.basis(),
                "variables", account.variables(),
                "steps", account.steps(),
                "left_out", account.leftOut());
    }

    public static Document of(FilteredData data, Rounding rounding) {
        List<String> names =
                data.dimension() == 1 ? List.of("x", "value", "filtered") : List.of("x", "y", "value", "filtered");
        MathContext digits = new MathContext(Math.min(rounding.digits(), data.digits()), RoundingMode.HALF_EVEN);
        Function<BigDecimal, Cell> cell = number -> new Cell.Decimal(Rounding.text(number.round(digits)));
        List<List<Cell>> rows = Document.onDemand(
                data.size(),
                i -> (data.dimension() == 1
                                ? Stream.of(data.coordinate(i, 0), data.value(i), data.filtered(i))
                                : Stream.of(
                                        data.coordinate(i, 0), data.coordinate(i, 1), data.value(i), data.filtered(i)))
                        .map(cell)
                        .toList());
        Block.Table table = new Block.Table("", names.stream().map(Cell::of).toList(), rows);
        List<Block> blocks = new ArrayList<>();
        blocks.add(Block.Paragraph.of(String.join(" ", data.reading())));
        data.errors()
                .ifPresent(errors -> blocks.add(new Block.Table(
                        "Errors: the L2 norm over the domain, and the maximum over the points",
                        Cell.texts("norm", "before", "after"),
                        List.of(
                                List.of(
                                        Cell.of("l2"),
                                        Cell.of("%.6e", errors.l2Before()),
                                        Cell.of("%.6e", errors.l2After())),
                                List.of(
                                        Cell.of("max"),
                                        Cell.of("%.6e", errors.maxBefore()),
                                        Cell.of("%.6e", errors.maxAfter()))))));
        if (data.dimension() == 1) {
            blocks.add(new Block.Later(() -> List.of(plot(data))));
        }
        blocks.add(table);
        return new Document(
                "Filtered data",
                blocks,
                table,
                Document.object(
                        "reading",
                        json(data.account()),
                        "errors",
                        data.errors()
                                .map(errors -> Document.object(
                                        "l2_before",
                                        errors.l2Before(),
                                        "l2_after",
                                        errors.l2After(),
                                        "max_before",
                                        errors.maxBefore(),
                                        "max_after",
                                        errors.maxAfter())),
                        "warnings",
                        data.warnings(),
                        "points",
                        Document.onDemand(data.size(), i -> {
                            List<Cell> row = rows.get(i);
                            return Document.object(IntStream.range(0, names.size())
                                    .boxed()
                                    .flatMap(c -> Stream.of(names.get(c), row.get(c)))
                                    .toArray());
                        })),
                Map.of());
    }
}
