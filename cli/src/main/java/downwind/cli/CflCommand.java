package downwind.cli;

import downwind.reports.Report;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.fourier.LinearScheme;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        sortOptions = false,
        description = "Find the largest stable time step of a scheme.",
        footer = {
            "",
            "Examples:",
            "  downwind cfl --scheme dg --degree 1..4 --time ssprk3",
            "  downwind cfl --scheme sipg --set sigma=10 --degree 2 --time rk4",
            "  downwind cfl --scheme lwdg --degree 2 --traces=-,--,--+",
            "  downwind cfl --scheme dg --degree 2 --time ssprk2 --growth 1e-6",
            "  downwind cfl --scheme dg --shape triangles --degree 2 --time rk4 --worst-direction"
        })
final class CflCommand implements Action {
    @Mixin
    private SchemeOptions scheme = new SchemeOptions();

    @Option(names = "--growth", paramLabel = "G", description = "Let a wave grow by this share per step; default 0.")
    private String growth = "0";

    @Option(
            names = "--worst-direction",
            description = "Turn the velocity to where the limit is least. Its speed is 1 unless --set gives one.")
    private boolean worstDirection;

    @Option(
            names = "--velocity",
            paramLabel = "A,B",
            description = "The two parameters that --worst-direction turns; default a,b.")
    private @Nullable String velocity;

    @Mixin
    private Output output = new Output();

    @Override
    public int run(Streams streams) {
        output.check(true, scheme.inputs());
        Arguments.refuseIf(velocity != null && !worstDirection, "--velocity is for --worst-direction only");
        List<LinearScheme> schemes = scheme.schemes(streams);
        double share = Arguments.number("--growth", growth);
        Report report = worstDirection
                ? Report.cflInWorstDirection(schemes, components(), share, output.digits(), streams.progress())
                : Report.cfl(schemes, share, output.digits(), streams.progress());
        return output.write(report, streams);
    }

    private List<String> components() {
        List<String> names = List.of(Objects.requireNonNullElse(velocity, "a,b").split(",", -1));
        Arguments.refuseIf(
                names.size() != 2
                        || !names.stream().allMatch(name -> name.strip().matches("\\p{L}.*")),
                "--velocity takes the names of two parameters, as in a,b; --set gives them values");
        return names.stream().map(name -> Formula.spelling(name.strip())).toList();
    }
}
