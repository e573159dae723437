package downwind.analysis.run;

import downwind.analysis.Part;
import downwind.analysis.Run;
import downwind.analysis.measure.Measure;
import downwind.analysis.plan.Plan;
import downwind.analysis.predict.MeshPrediction;
import downwind.analysis.predict.Predictor;
import downwind.analysis.wave.Transients;
import downwind.numeric.array.Real;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** The predictions for one degree on one mesh. */
public record Forecast(
        Map<Measure, MeshPrediction.Value> values, List<Run.Curve> histories, OptionalDouble growthTime) {

    public static Forecast of(Plan plan, Predictor predictor, int degree, int cells) {
        Map<Measure, MeshPrediction.Value> values = new HashMap<>();
        List<Run.Curve> histories = new ArrayList<>();
        try {
            MeshPrediction waves = predictor.on(cells).orElse(null);
            for (Measure measure : plan.measures(degree)) {
                predictor
                        .leading(measure, cells)
                        .ifPresent(error -> values.put(measure, new MeshPrediction.Value(error, error, Map.of())));
                if (waves != null && predictor.covers(measure)) {
                    MeshPrediction.Value value = waves.of(measure);
                    values.put(
                            measure,
                            predictor.separatesModes()
                                    ? value
                                    : new MeshPrediction.Value(value.error(), value.error(), Map.of()));
                    if (!plan.history().isEmpty()) {
                        histories.add(new Run.Curve(
                                measure.name(),
                                true,
                                plan.history().stream().map(Real::hi).toList(),
                                plan.history().stream()
                                        .map(time -> waves.error(measure, time))
                                        .toList()));
                    }
                }
            }
            return new Forecast(
                    values,
                    histories,
                    waves == null || !predictor.separatesModes() ? OptionalDouble.empty() : waves.growthTime());
        } catch (ArithmeticException | NumberFormatException overflow) {
            return new Forecast(Map.of(), List.of(), OptionalDouble.empty());
        }
    }

    public OptionalDouble error(Measure measure) {
        MeshPrediction.Value value = values.get(measure);
        return value == null ? OptionalDouble.empty() : Judge.known(value.error());
    }

    public Map<Part, Double> parts(Measure measure) {
        MeshPrediction.Value value = values.get(measure);
        return value == null || !Double.isFinite(value.error()) ? Map.of() : value.parts();
    }

    public boolean isTransient(Measure measure) {
        MeshPrediction.Value value = values.get(measure);
        return value != null && Math.abs(value.error() - value.settled()) > Transients.SHARE * value.settled();
    }
}
