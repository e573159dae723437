package downwind.cli;

import downwind.analysis.data.DataFilter;
import downwind.analysis.data.FilteredData;
import downwind.analysis.data.Points;
import downwind.reports.Format;
import downwind.reports.Report;
import downwind.symbolic.formula.Formula;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        sortOptions = false,
        description = "Apply the SIAC filter to DG data from your own code.",
        footer = {
            "",
            "Examples:",
            "  downwind filter examples/data/solution.csv --degree 2 --domain 0,2pi \\",
            "      --boundary periodic --exact \"sin(x - 1)\"",
            "  downwind filter u.npy --degree 3 --mesh nodes.txt --boundary one-sided \\",
            "      --basis lobatto --derivative 1 --output du.csv"
        })
final class FilterCommand implements Action {
    private enum Ends {
        PERIODIC,
        ONE_SIDED
    }

    @Parameters(paramLabel = "DATA", description = "Text, .xlsx, .npy, .npz, .mat or HDF5; - for standard input.")
    private Path data = Path.of("");

    @Option(names = "--degree", required = true, paramLabel = "K", description = "The polynomial degree of the data.")
    private int degree;

    @Option(
            names = "--boundary",
            required = true,
            paramLabel = "periodic|one-sided",
            description = "Whether the kernel wraps, or shifts near the ends.")
    private String boundary = "";

    @Option(names = "--domain", paramLabel = "A,B", description = "The ends; A,B,C,D in two dimensions.")
    private @Nullable String domain;

    @Option(
            names = "--mesh",
            paramLabel = "FILE",
            description = "The nodes of a non-uniform mesh; once for each direction.")
    private List<Path> meshes = new ArrayList<>();

    @Mixin
    private SolutionOptions solution = new SolutionOptions();

    @Option(
            names = "--points",
            paramLabel = "KIND:N",
            description = "gauss:N, lobatto:N or uniform:N in each cell; default gauss:K+1.")
    private @Nullable String points;

    @Option(names = "--derivative", paramLabel = "D", description = "Filter for this derivative in x.")
    private int derivative;

    @Option(
            names = "--exact",
            paramLabel = "FORMULA",
            description = "Report the errors against this function of x and y.")
    private @Nullable String exact;

    @Option(names = "--splines", paramLabel = "R", description = "The number of B-splines; default 2K+1.")
    private @Nullable Integer splines;

    @Option(names = "--spline-order", paramLabel = "L", description = "Their order, before D is added; default K+1.")
    private @Nullable Integer order;

    @Option(
            names = "--scale",
            paramLabel = "FORMULA",
            description = "The kernel's unit, in h and hmin; default h, the widest cell.")
    private String scale = "h";

    @Mixin
    private Output output = new Output();

    @Override
    public int run(Streams streams) {
        output.check(false, Stream.concat(Stream.of(data), meshes.stream()).toList());
        DataFilter filter = (Arguments.choice("--boundary", boundary, Ends.values()) == Ends.PERIODIC
                        ? DataFilter.periodic(degree)
                        : DataFilter.oneSided(degree))
                .format(solution.format())
                .derivative(derivative)
                .kernel(
                        Objects.requireNonNullElse(splines, 2 * degree + 1),
                        Objects.requireNonNullElse(order, degree + 1),
                        Arguments.of("--scale", () -> Formula.parse(scale, "h", "hmin")));
        addDirections(filter);
        Optional.ofNullable(points)
                .ifPresent(text -> filter.points(Arguments.of("--points", () -> Points.parse(text))));
        Optional.ofNullable(exact)
                .ifPresent(text -> filter.exact(Arguments.of("--exact", () -> Formula.parse(text, "x", "y"))));
        FilteredData result =
                data.toString().equals("-") ? filter.apply(streams.in(), "standard input") : filter.apply(data);
        result.warnings().forEach(streams::warn);
        // CSV has no place for them.
        result.errors()
                .filter(errors -> output.format() == Format.CSV)
                .ifPresent(errors -> streams.say(String.format(
                        Locale.ROOT,
                        "l2 error %.6e before and %.6e after; max error %.6e before and %.6e after",
                        errors.l2Before(),
                        errors.l2After(),
                        errors.maxBefore(),
                        errors.maxAfter())));
        return output.write(Report.of(result, output.digits()), streams);
    }

    private void addDirections(DataFilter filter) {
        Arguments.refuseIf(domain == null && meshes.isEmpty(), "give --domain A,B or --mesh FILE");
        List<Formula> ends = domain == null
                ? List.of()
                : Arrays.stream(domain.split(",", -1))
                        .map(end -> Arguments.of("--domain", () -> Formula.parse(end)))
                        .toList();
        Arguments.refuseIf(
                domain != null && ends.size() != 2 && ends.size() != 4,
                "--domain needs A,B, or A,B,C,D in two dimensions, with decimal points");
        meshes.forEach(filter::mesh);
        for (int i = 0; i < ends.size() && meshes.isEmpty(); i += 2) {
            filter.domain(ends.get(i), ends.get(i + 1));
        }
        if (domain != null) {
            filter.spanning(ends);
        }
    }
}
