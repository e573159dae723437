package downwind.reports.page;

import downwind.reports.document.Block;
import downwind.reports.document.Cell;
import downwind.reports.document.Document;
import downwind.reports.document.Rounding;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.fourier.Cells;
import downwind.symbolic.fourier.Dispersion;
import downwind.symbolic.fourier.LinearScheme;
import downwind.symbolic.stability.Scaling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The numerical part of a Fourier page: the points per wavelength, the other modes, and the plots of all modes.
 *
 * @param neighbours the scheme with the other time methods that a rounded tableau allows
 * @param blocks the page's, which this adds to, as it does to its data
 */
record ModesSection(
        LinearScheme scheme,
        List<LinearScheme> neighbours,
        FourierContents options,
        List<Block> blocks,
        Map<String, Object> data) {
    void add(boolean isConsistent) {
        Dispersion dispersion = scheme.dispersion();
        boolean stepTendsToZero = scheme.parameters().contains(scheme.stepName());
        String when = stepTendsToZero ? " as the step tends to 0" : "";
        List<Dispersion> around = stepTendsToZero
                ? List.of()
                : neighbours.stream().map(LinearScheme::dispersion).toList();
        if (scheme.isFullyDiscrete() && !stepTendsToZero) {
            growthAtStep(dispersion);
        }
        boolean hasDirection = scheme.directionSymbols().isEmpty();
        if (!hasDirection) {
            withoutPoints("The points per wavelength and the plots of all modes need a direction in numbers.");
        } else if (isConsistent) {
            pointsPerWavelength(dispersion, around, when);
        } else {
            withoutPoints("An inconsistent scheme has no number of points per wavelength.");
        }
        otherModes(
                dispersion.otherModes(),
                around.stream().map(Dispersion::otherModes).toList(),
                when);
        if (hasDirection) {
            blocks.add(new Block.Later(() -> plots(dispersion)));
        }
    }

    private List<Block.Plot> plots(Dispersion dispersion) {
        List<List<Dispersion.Mode>> branches = dispersion.branches();
        return List.of(
                plot("Dispersion", "frequency", dispersion, branches, Dispersion.Mode::frequency),
                plot("Dissipation", "growth rate", dispersion, branches, Dispersion.Mode::growth));
    }

    private void growthAtStep(Dispersion dispersion) {
        Optional<Dispersion.Growing> growing = dispersion.growingMode();
        data.put("growing_wave", growing.map(mode -> {
            Map<String, Object> object = new LinkedHashMap<>(waveNumbers(mode.wave()));
            object.put("growth", Cell.of("%.4g", mode.growth()));
            return object;
        }));
        growing.ifPresent(mode -> blocks.add(Block.Paragraph.sentence("At this step the wave "
                + (mode.wave().size() == 1 ? "" : "`exp(i (xi x + eta y))` ") + "with "
                + waveNumbers(mode.wave()).entrySet().stream()
                        .map(number -> "`" + number.getKey() + " = "
                                + number.getValue().plain() + "`")
                        .collect(Collectors.joining(" and "))
                + " grows like `exp(" + Cell.of("%.4g", mode.growth()).plain()
                + " t)`. The command cfl finds the largest stable step.")));
    }

    private static Map<String, Cell> waveNumbers(List<Double> wave) {
        Map<String, Cell> numbers = new LinkedHashMap<>();
        for (int axis = 0; axis < wave.size(); axis++) {
            numbers.put(axis == 0 ? "xi" : "eta", Cell.of("%.4f", wave.get(axis)));
        }
        return numbers;
    }

    private void pointsPerWavelength(Dispersion dispersion, List<Dispersion> around, String when) {
        double error = options.allowedError();
        double points = dispersion.pointsPerWavelength(error);
        if (Double.isInfinite(points)) {
            boolean standsStill = scheme.branches().stream()
                    .allMatch(branch -> branch.exact().filter(Formula::isZero).isPresent());
            withoutPoints(
                    standsStill
                            ? "The PDE leaves this wave as it is, so there is no relative error to count points for."
                            : "No number of points per wavelength gives a relative error of " + share(error) + when
                                    + ".");
            return;
        }
        double[] others = around.stream()
                .mapToDouble(other -> other.pointsPerWavelength(error))
                .toArray();
        blocks.add(Block.Paragraph.of("A relative error of " + share(error)
                + " in the wave's exponent takes "
                + KnownDigits.cell(points, 4, Arrays.stream(others)).plain()
                + " points per wavelength" + when + "." + pointsInPlane()));
        data.put(
                "points_per_wavelength",
                Document.object("error", error, "points", KnownDigits.cell(points, 6, Arrays.stream(others))));
    }

    private String pointsInPlane() {
        int unknowns = scheme.discretisation().cell().size();
        return scheme.cells() == Cells.LINE
                ? ""
                : " The side of a square counts as sqrt(" + unknowns
                        + ") points, the root of its unknowns for a field.";
    }

    private static String share(double error) {
        return Rounding.text(BigDecimal.valueOf(error).stripTrailingZeros());
    }

    private void withoutPoints(String reason) {
        blocks.add(Block.Paragraph.of(reason));
        data.put("points_per_wavelength", Document.object("error", options.allowedError(), "points", Cell.empty()));
    }

    private void otherModes(List<Dispersion.Mode> modes, List<List<Dispersion.Mode>> around, String when) {
        // A mode's growth and frequency, to this many digits.
        BiFunction<Integer, Integer, List<Cell>> cells = (n, digits) -> Stream.<ToDoubleFunction<Dispersion.Mode>>of(
                        Dispersion.Mode::growth, Dispersion.Mode::frequency)
                .map(part -> KnownDigits.cell(
                        part.applyAsDouble(modes.get(n)),
                        digits,
                        around.stream()
                                .filter(other -> n < other.size())
                                .map(other -> other.get(n))
                                .mapToDouble(part)))
                .toList();
        data.put(
                "other_modes",
                IntStream.range(0, modes.size())
                        .mapToObj(n -> cells.apply(n, 10))
                        .map(mode -> Document.object("growth", mode.get(0), "frequency", mode.get(1)))
                        .toList());
        if (modes.isEmpty()) {
            return;
        }
        blocks.add(new Block.Heading(1, "The other modes"));
        boolean decays = modes.get(0).growth() < 0;
        blocks.add(Block.Paragraph.sentence(
                "For long waves" + when + ", each is `exp((growth - i frequency) t)`, so the slowest "
                        + (decays ? "decays at the rate " : "does not decay"),
                decays ? new Cell.Decimal(cells.apply(0, 5).get(0).plain().replaceFirst("^-", "")) : Cell.empty(),
                ". " + onOtherCells()));
        blocks.add(new Block.Table(
                "",
                Cell.texts("growth", "frequency"),
                IntStream.range(0, modes.size())
                        .mapToObj(n -> cells.apply(n, 8))
                        .toList()));
    }

    private String onOtherCells() {
        Scaling scaling = Scaling.of(scheme.discretisation());
        if (scaling.isMixed()) {
            return "The terms scale with different powers of `h`, so this holds for cells of width 1.";
        }
        Formula width = Formula.variable("h").pow(Formula.of(scaling.power()));
        return "On cells of width `h`, read `" + Formula.variable("t").divide(width) + "` for `t`.";
    }

    private Block.Plot plot(
            String title,
            String label,
            Dispersion dispersion,
            List<List<Dispersion.Mode>> branches,
            Function<Dispersion.Mode, Double> value) {
        List<Double> xi = branches.get(0).stream().map(Dispersion.Mode::xi).toList();
        List<Block.Series> series = new ArrayList<>();
        int physical = scheme.equations().size();
        for (List<Dispersion.Mode> branch : branches) {
            series.add(new Block.Series(
                    series.isEmpty() ? "physical" : series.size() == physical ? "other modes" : "",
                    Block.Style.LINE,
                    series.size() < physical ? 0 : 1,
                    xi,
                    branch.stream().map(value).toList()));
        }
        List<List<Dispersion.Mode>> exact =
                xi.stream().map(dispersion::exactModes).toList();
        IntStream.range(0, physical)
                .forEach(n -> series.add(new Block.Series(
                        n == 0 ? "exact" : "",
                        Block.Style.DASHED,
                        -1,
                        xi,
                        exact.stream().map(modes -> value.apply(modes.get(n))).toList())));
        return new Block.Plot(
                title + ", degree " + scheme.degree(),
                new Block.Scale("ξ", false),
                new Block.Scale(label, false),
                series);
    }
}
