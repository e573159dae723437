package downwind.cli;

import downwind.reports.FourierOptions;
import downwind.reports.Report;
import downwind.symbolic.Suggestions;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.fourier.LinearScheme;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        sortOptions = false,
        description = "Derive the series of a scheme's physical eigenvalues.",
        footer = {
            "",
            "Examples:",
            "  downwind fourier --scheme lwdg --degree 2 --matrices",
            "  downwind fourier --scheme dg --theta theta --degree 1",
            "  downwind fourier --scheme sipg --degree 2 --set sigma=sigma",
            "  downwind fourier --scheme dg --shape triangles --degree 2 --direction 3/5,4/5",
            "  downwind fourier --form \"int(u_t*v) = int(u*v_x) + avg(u)*jump(v)\" --degree 1",
            "  downwind fourier --operator \"-Dm + nu*Dp*Dm\" --degree 2 --set nu=1/100"
        })
final class FourierCommand implements Action {
    @Mixin
    private SchemeOptions scheme = new SchemeOptions();

    @Option(
            names = "--direction",
            paramLabel = "X,Y",
            description = "In the plane, the wave is exp(i xi (X x + Y y)). Numbers or symbols; default 1,0.",
            parameterConsumer = SchemeOptions.Verbatim.class)
    private @Nullable String direction;

    @Option(
            names = "--assume",
            paramLabel = "SIGNS",
            description = "Where symbols stand in abs, the region to derive for, as in \"b>a>0\".",
            parameterConsumer = SchemeOptions.Verbatim.class)
    private @Nullable String assumed;

    @Option(
            names = "--through",
            paramLabel = "N",
            description = "The last power of xi. By default, that of the leading spatial terms.")
    private @Nullable Integer through;

    @Option(names = "--matrices", description = "Show the stencil blocks, and the symbol or the amplification matrix.")
    private boolean matrices;

    @Option(names = "--eigenvectors", description = "Show the series of the physical mode's eigenvectors.")
    private boolean eigenvectors;

    @Option(names = "--monic", description = "Show those in the basis 1, y, y^2 - 1/12, ... of y = (x - x_j)/dx.")
    private boolean monic;

    @Option(names = "--factor", description = "Factor the eigenvalue's coefficients; takes some seconds.")
    private boolean factor;

    @Option(
            names = "--error",
            paramLabel = "E",
            description = "Give the points per wavelength for this relative error; default 0.01.")
    private String error = "0.01";

    @Option(names = "--angles", description = "In the plane, tabulate the errors against the wave's angle, in CSV too.")
    private boolean angles;

    @Option(
            names = "--wavelength",
            paramLabel = "CELLS",
            description = "The length of those waves; by default that of 8 points.")
    private @Nullable String wavelength;

    @Mixin
    private Output output = new Output();

    @Override
    public int run(Streams streams) {
        output.check(true, scheme.inputs());
        FourierOptions options =
                FourierOptions.DEFAULT.digits(output.digits()).error(Arguments.number("--error", error));
        options = through == null ? options : options.through(through);
        options = matrices ? options.with(FourierOptions.Extra.MATRICES) : options;
        options = eigenvectors ? options.with(FourierOptions.Extra.EIGENVECTORS) : options;
        options = monic ? options.with(FourierOptions.Extra.MONIC_BASIS) : options;
        options = factor ? options.with(FourierOptions.Extra.FACTORS) : options;
        options = angles ? options.with(FourierOptions.Extra.ANGLES) : options;
        options = wavelength == null ? options : options.wavelength(Arguments.number("--wavelength", wavelength));
        List<LinearScheme> schemes = scheme.schemes(streams).stream()
                .map(each -> with("--direction", direction, each, FourierCommand::along))
                .map(each -> with("--assume", assumed, each, LinearScheme::assuming))
                .toList();
        return output.write(Report.fourier(schemes, options), streams);
    }

    private static LinearScheme with(
            String option,
            @Nullable String text,
            LinearScheme start,
            BiFunction<LinearScheme, String, LinearScheme> change) {
        return text == null ? start : Arguments.of(option, () -> change.apply(start, text));
    }

    private static LinearScheme along(LinearScheme start, String text) {
        List<String> components = List.of(text.split(",", -1));
        Arguments.refuseIf(components.size() != 2, Suggestions.quote(text) + " is not two components, such as 3/5,4/5");
        return start.along(
                Formula.parseWithParameters(components.get(0)), Formula.parseWithParameters(components.get(1)));
    }
}
