package downwind.cli;

import downwind.reports.Report;
import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import downwind.symbolic.polynomial.Family;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        sortOptions = false,
        description = "Give a Legendre or Radau polynomial, its recurrence and its quadrature rule.",
        footer = {
            "",
            "Examples:",
            "  downwind polynomial legendre --degree 4",
            "  downwind polynomial radau-right --degree 3 --digits 40"
        })
final class PolynomialCommand implements Action {
    @Parameters(paramLabel = "FAMILY", description = "legendre, radau-left, radau-right or lobatto.")
    private String family = "";

    @Option(
            names = "--degree",
            required = true,
            paramLabel = "K",
            description = "The degree, which is the number of nodes; or a range such as 1..4.")
    private String degrees = "";

    @Mixin
    private Output output = new Output();

    @Override
    public int run(Streams streams) {
        output.check(true, List.of());
        return output.write(
                Report.polynomials(
                        Suggestions.choose("family", family, List.of(Family.values())),
                        Arguments.degrees(degrees, Limits.POLYNOMIAL_DEGREE),
                        output.digits()),
                streams);
    }
}
