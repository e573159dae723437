package downwind.reports.page;

import downwind.reports.document.Block;
import downwind.reports.document.Cell;
import downwind.reports.document.Document;
import downwind.reports.document.Rounding;
import downwind.symbolic.fourier.WorstDirection;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the page of CFL limits says about the worst direction of the velocity. */
final class DirectionSection {
    // The limits at the other angles come from fewer waves.
    private static final int SAMPLE_DIGITS = 6;

    private DirectionSection() {}

    static List<Cell> header(WorstDirection worst) {
        return Cell.texts("angle", worst.components().get(0), worst.components().get(1));
    }

    static List<Cell> cells(WorstDirection worst) {
        return List.of(angle(worst.angle()), component(worst, 0), component(worst, 1));
    }

    private static Cell angle(double degrees) {
        return new Cell.Decimal(BigDecimal.valueOf(degrees)
                .setScale(3, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString());
    }

    /** With all its digits, so that setting it gives the same limit. */
    private static Cell component(WorstDirection worst, int axis) {
        return number(worst.velocity().get(axis), MathContext.DECIMAL64);
    }

    private static Cell number(double value, MathContext digits) {
        return new Cell.Decimal(
                BigDecimal.valueOf(value).round(digits).stripTrailingZeros().toPlainString());
    }

    private static Cell limit(WorstDirection.Sample sample, Rounding rounding) {
        int digits = rounding.digits() == 0 ? SAMPLE_DIGITS : Math.min(SAMPLE_DIGITS, rounding.digits());
        return CflPage.step(sample.limit(), new Rounding(digits));
    }

    static Map<String, Object> data(WorstDirection worst, Rounding rounding) {
        return Document.object(
                "angle", angle(worst.angle()),
                "speed", number(worst.speed(), new MathContext(CflPage.DIGITS)),
                "velocity", List.of(component(worst, 0), component(worst, 1)),
                "limits",
                        worst.samples().stream()
                                .map(each ->
                                        Document.object("angle", angle(each.angle()), "limit", limit(each, rounding)))
                                .toList());
    }

    /** @param degrees one result for each */
    static List<Block> of(List<WorstDirection> degrees, Rounding rounding) {
        WorstDirection first = degrees.get(0);
        List<Block> blocks = new ArrayList<>(List.of(
                new Block.Heading(1, "The direction of the velocity"),
                Block.Paragraph.sentence("The velocity `(" + String.join(", ", first.components())
                        + ")` was turned at the speed "
                        + number(first.speed(), new MathContext(CflPage.DIGITS)).plain()
                        + ". The limit above is the least of all directions. An angle is in degrees from the x axis;"
                        + " of several that are equally bad, the first is given.")));
        if (degrees.stream().anyMatch(worst -> worst.limit().limit() == 0)) {
            blocks.add(Block.Paragraph.sentence("The search ends at the first angle whose limit is 0,"
                    + " and any practical limit is for that angle alone."
                    + " With `--growth` it compares the directions of a weakly unstable scheme."));
        }
        List<WorstDirection> whole =
                degrees.stream().filter(worst -> worst.limit().limit() > 0).toList();
        if (!whole.isEmpty()) {
            blocks.add(table(whole, rounding));
            blocks.add(new Block.Later(() -> List.of(plot(whole))));
        }
        return blocks;
    }

    private static Block table(List<WorstDirection> degrees, Rounding rounding) {
        List<Cell> header = new ArrayList<>(Cell.texts("angle"));
        degrees.forEach(worst -> header.add(Cell.of(name(worst))));
        List<WorstDirection.Sample> samples = degrees.get(0).samples();
        List<List<Cell>> rows = IntStream.range(0, samples.size())
                .mapToObj(i -> Stream.concat(
                                Stream.of(angle(samples.get(i).angle())),
                                degrees.stream()
                                        .map(worst -> limit(worst.samples().get(i), rounding)))
                        .toList())
                .toList();
        return new Block.Table("The limit at each angle", header, rows);
    }

    private static Block.Plot plot(List<WorstDirection> degrees) {
        List<Block.Series> series = new ArrayList<>();
        for (int i = 0; i < degrees.size(); i++) {
            WorstDirection worst = degrees.get(i);
            WorstDirection.Sample least =
                    new WorstDirection.Sample(worst.angle(), worst.limit().limit());
            WorstDirection.Sample closing =
                    new WorstDirection.Sample(360, worst.samples().get(0).limit());
            List<WorstDirection.Sample> points =
                    Stream.concat(worst.samples().stream(), Stream.of(closing)).toList();
            series.add(curve(name(worst), Block.Style.LINE, i, points));
            series.add(curve("", Block.Style.POINTS, i, List.of(least)));
        }
        return new Block.Plot(
                "The limit against the direction of the velocity",
                new Block.Scale("angle in degrees", false),
                new Block.Scale("limit", false),
                series);
    }

    private static Block.Series curve(String name, Block.Style style, int colour, List<WorstDirection.Sample> points) {
        return new Block.Series(
                name,
                style,
                colour,
                points.stream().map(WorstDirection.Sample::angle).toList(),
                points.stream().map(WorstDirection.Sample::limit).toList());
    }

    private static String name(WorstDirection worst) {
        return "degree " + worst.scheme().degree();
    }
}
