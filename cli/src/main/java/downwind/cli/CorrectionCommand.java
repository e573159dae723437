package downwind.cli;

import downwind.reports.Report;
import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import downwind.symbolic.polynomial.CorrectionFunction;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        sortOptions = false,
        description = "Derive the correction functions of superconvergent initial data.",
        footer = {
            "",
            "Examples:",
            "  downwind correction hyperbolic --degree 3",
            "  downwind correction parabolic --degree 4 --format latex"
        })
final class CorrectionCommand implements Action {
    private enum Kind {
        HYPERBOLIC,
        PARABOLIC
    }

    @Parameters(paramLabel = "hyperbolic|parabolic", description = "For advection, or for the heat equation.")
    private String kind = "";

    @Option(
            names = "--degree",
            required = true,
            paramLabel = "K",
            description = "The polynomial degree, or a range such as 1..4.")
    private String degrees = "";

    @Mixin
    private Output output = new Output();

    @Override
    public int run(Streams streams) {
        output.check(true, List.of());
        boolean hyperbolic = Suggestions.choose("kind", kind, List.of(Kind.values())) == Kind.HYPERBOLIC;
        return output.write(
                Report.corrections(
                        Arguments.degrees(degrees, Limits.CORRECTION_DEGREE).stream()
                                .map(degree -> hyperbolic
                                        ? CorrectionFunction.hyperbolic(degree)
                                        : CorrectionFunction.parabolic(degree))
                                .toList(),
                        output.digits()),
                streams);
    }
}
