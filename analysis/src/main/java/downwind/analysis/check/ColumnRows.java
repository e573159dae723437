package downwind.analysis.check;

import downwind.analysis.Result;
import downwind.analysis.verdict.Floor;
import downwind.analysis.verdict.Sample;
import downwind.analysis.verdict.Slopes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * A column as the rows of a report, with their orders, predictions and flags.
 *
 * @param samples the rows to judge, with their noise
 */
record ColumnRows(List<Result> rows, List<Sample> samples) {
    // Errors this near to their prediction are explained by it, even if they level off.
    private static final double AS_PREDICTED = 0.1;

    static ColumnRows of(ErrorColumn column, OptionalInt degree, MeshSizes meshes, Predictions predictions) {
        List<Integer> judged = meshes.judged();
        Slopes slopes = new Slopes(
                judged.stream().map(meshes.h()::get).toList(),
                judged.stream().map(column.errors()::get).toList());
        Floor floor = floor(slopes, meshes, predictions);
        List<Result> rows = new ArrayList<>();
        for (int i = 0, place = -1; i < meshes.h().size(); i++) {
            // A row between two judged ones has the flag of the coarser.
            place += judged.get(place + 1) == i ? 1 : 0;
            int cells = meshes.cells().get(i);
            rows.add(new Result(
                    degree,
                    cells > 0 ? OptionalInt.of(cells) : OptionalInt.empty(),
                    meshes.h().get(i),
                    column.name(),
                    column.errors().get(i),
                    OptionalDouble.empty(),
                    predictions.error(cells),
                    floor.flag(Math.max(0, place))
                            .or(() ->
                                    Optional.of(Result.Flag.TRANSIENT).filter(flag -> predictions.isTransient(cells))),
                    Map.of()));
        }
        List<Result> ordered = Slopes.withOrders(rows);
        PrintedDigits digits = PrintedDigits.of(column.errors());
        boolean widthsAreRounded = meshes.kind() == SizeKind.WIDTHS && !PrintedDigits.areExact(column.sizes());
        PrintedDigits ofWidths = PrintedDigits.of(widthsAreRounded ? column.sizes() : List.of());
        List<Sample> samples = new ArrayList<>();
        for (int place = 0; place < judged.size(); place++) {
            Result row = ordered.get(judged.get(place));
            double roundOff = digits.rounding(row.error()) + floor.under(row.error());
            if (widthsAreRounded && row.cells().isEmpty()) {
                // A rounded width moves the error that belongs to it, by the slope.
                double slope = Math.abs(slopes.slope(Math.max(1, place)));
                roundOff += Double.isFinite(slope) ? slope * row.error() * ofWidths.rounding(row.h()) / row.h() : 0;
            }
            samples.add(new Sample(row, predictions.noise(row.cells().orElse(0), row.error(), roundOff)));
        }
        return new ColumnRows(ordered, samples);
    }

    /** A plateau that the study predicts, as that of a fixed time step, is no floor. */
    private static Floor floor(Slopes slopes, MeshSizes meshes, Predictions predictions) {
        Floor floor = Floor.of(slopes);
        if (floor.isRoundOff()) {
            return floor;
        }
        int rows = slopes.errors().size();
        double predicted =
                predictions.error(meshes.cells().get(meshes.cells().size() - 1)).orElse(Double.NaN);
        return Math.abs(slopes.errors().get(rows - 1) / predicted - 1) < AS_PREDICTED ? Floor.none(rows) : floor;
    }
}
