package downwind.analysis.check;

import downwind.analysis.measure.Measure;
import downwind.analysis.plan.Plan;
import downwind.analysis.predict.Limit;
import downwind.analysis.predict.Predictor;
import downwind.analysis.predict.Theory;
import downwind.analysis.run.Forecast;
import downwind.analysis.verdict.Noise;
import downwind.numeric.operator.Scheme;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** What the theory of a study expects of one measure at one degree, on the meshes of a table. */
final class Expectation implements Predictions {
    private final Plan plan;
    private final Scheme scheme;
    private final Measure measure;
    private final Predictor predictor;
    private final Limit limit;
    private final Map<Integer, Forecast> forecasts;

    /** @param meshes the cells of the rows that get a prediction */
    Expectation(Plan plan, Scheme scheme, Measure measure, List<Integer> meshes) {
        this.plan = plan;
        this.scheme = scheme;
        this.measure = measure;
        predictor = new Predictor(plan, scheme);
        limit = predictor.limits().getOrDefault(measure, new Limit(Theory.NONE, Optional.empty()));
        forecasts = meshes.stream()
                .distinct()
                .collect(Collectors.toMap(cells -> cells, cells -> new Forecast(plan, scheme, predictor, cells)));
    }

    Limit limit() {
        return limit;
    }

    private Optional<Forecast> on(int cells) {
        return Optional.ofNullable(forecasts.get(cells));
    }

    @Override
    public OptionalDouble error(int cells) {
        return on(cells).map(forecast -> forecast.error(measure)).orElse(OptionalDouble.empty());
    }

    @Override
    public boolean isTransient(int cells) {
        return on(cells).filter(forecast -> forecast.isTransient(measure)).isPresent();
    }

    @Override
    public Noise noise(int cells, double error, double roundOff) {
        return on(cells)
                .map(forecast -> forecast.noise(measure, limit.theory(), error, roundOff, timeError(cells)))
                .orElse(Noise.ofRoundOff(roundOff));
    }

    private double timeError(int cells) {
        boolean periodic = plan.problem().isPeriodic();
        return predictor.timeError(measure, cells)
                * plan.conventions().amplification(measure, plan.meshes().of(cells), scheme.degree(), periodic);
    }
}
