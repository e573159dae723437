package downwind.cli;

import downwind.reports.Report;
import downwind.symbolic.Limits;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.kernel.SiacKernel;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        sortOptions = false,
        description = "Derive a SIAC kernel.",
        footer = {
            "",
            "Examples:",
            "  downwind kernel --degree 2",
            "  downwind kernel --degree 1 --shift S --format python",
            "  downwind kernel --splines 9 --spline-order 3 --digits 30"
        })
final class KernelCommand implements Action {
    @Option(
            names = "--degree",
            paramLabel = "K",
            description = "2K+1 splines of order K+1+D. May be a range such as 1..4.")
    private @Nullable String degrees;

    @Option(names = "--splines", paramLabel = "R", description = "The number of B-splines.")
    private @Nullable Integer splines;

    @Option(names = "--spline-order", paramLabel = "L", description = "Their order.")
    private @Nullable Integer order;

    @Option(
            names = "--shift",
            paramLabel = "S",
            description = "The middle of the centres: a number or a symbol; default 0.")
    private String shift = "0";

    @Option(names = "--derivative", paramLabel = "D", description = "The kernel for this derivative; default 0.")
    private int derivative;

    @Mixin
    private Output output = new Output();

    @Override
    public int run(Streams streams) {
        output.check(true, List.of());
        Arguments.refuseIf(
                degrees == null ? splines == null || order == null : splines != null || order != null,
                "give either --degree, or --splines and --spline-order");
        List<SiacKernel> kernels = degrees == null
                ? List.of(SiacKernel.of(Objects.requireNonNull(splines), Objects.requireNonNull(order)))
                : Arguments.degrees(degrees, Limits.SPLINES / 2).stream()
                        .map(degree -> SiacKernel.forDerivative(degree, derivative))
                        .toList();
        return output.write(
                Report.kernels(
                        kernels.stream()
                                .map(kernel -> Arguments.of(
                                        "--shift", () -> kernel.shifted(Formula.parseWithParameters(shift))))
                                .toList(),
                        derivative,
                        output.digits()),
                streams);
    }
}
