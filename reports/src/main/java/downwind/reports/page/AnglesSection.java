package downwind.reports.page;

import downwind.reports.document.Block;
import downwind.reports.document.Cell;
import downwind.reports.document.Document;
import downwind.symbolic.fourier.Dispersion;
import downwind.symbolic.fourier.LinearScheme;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The part of a Fourier page that gives the errors of plane waves of one wavelength against their angle. */
final class AnglesSection {
    // Per wavelength. At every degree, the errors are then small, and yet far above round-off.
    private static final int USUAL_POINTS = 8;
    private static final int DIGITS = 6;

    /** The two errors, each a part of a mode. */
    private enum Kind {
        DISSIPATION,
        DISPERSION;

        double of(Dispersion.Mode error) {
            return this == DISSIPATION ? error.growth() : error.frequency();
        }

        String quantity() {
            return this == DISSIPATION ? "growth rate" : "frequency";
        }

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final LinearScheme scheme;
    private final boolean showsTable;
    private final double wavelength;
    private final double points;
    private final List<Dispersion.AtAngle> angles;
    // The same under the other time methods that a rounded tableau allows.
    private final List<List<Dispersion.AtAngle>> around;

    AnglesSection(LinearScheme scheme, List<LinearScheme> neighbours, FourierContents contents) {
        this.scheme = scheme;
        showsTable = contents.angles();
        Dispersion dispersion = scheme.dispersion();
        wavelength = contents.wavelength().orElse(USUAL_POINTS / dispersion.pointsPerLength());
        points = wavelength * dispersion.pointsPerLength();
        angles = dispersion.overAngles(wavelength);
        around = neighbours.stream()
                .filter(any -> !stepTendsToZero())
                .map(other -> other.dispersion().overAngles(wavelength))
                .toList();
    }

    private boolean stepTendsToZero() {
        return scheme.parameters().contains(scheme.stepName());
    }

    private IntStream waves() {
        return IntStream.range(0, angles.get(0).errors().size());
    }

    private List<Cell> column(int wave, Kind kind) {
        return IntStream.range(0, angles.size())
                .mapToObj(n -> cell(n, wave, kind, DIGITS))
                .toList();
    }

    private double value(int angle, int wave, Kind kind) {
        Dispersion.AtAngle at = angles.get(angle);
        double error = kind.of(at.errors().get(wave));
        return Math.abs(error) <= at.roundOff() ? 0 : error;
    }

    /** To the digits that round-off and a rounded tableau leave. */
    private Cell cell(int angle, int wave, Kind kind, int digits) {
        double error = value(angle, wave, kind);
        double roundOff = angles.get(angle).roundOff();
        DoubleStream others = around.stream()
                .mapToDouble(other -> kind.of(other.get(angle).errors().get(wave)));
        return error == 0
                ? Cell.of(0)
                : KnownDigits.cell(
                        error,
                        digits,
                        DoubleStream.concat(others, DoubleStream.of(error - roundOff, error + roundOff)));
    }

    Map<String, Object> data() {
        return Document.object(
                "wavelength",
                Cell.of("%.10g", wavelength),
                "degrees",
                angles.stream().map(Dispersion.AtAngle::degrees).toList(),
                "waves",
                waves().mapToObj(wave -> Document.object(
                                Kind.DISSIPATION.word(),
                                column(wave, Kind.DISSIPATION),
                                Kind.DISPERSION.word(),
                                column(wave, Kind.DISPERSION)))
                        .toList());
    }

    /** Only a system numbers its waves. */
    Block.Table table() {
        List<Cell> header = new ArrayList<>(Cell.texts("angle"));
        List<List<Cell>> columns = new ArrayList<>(
                List.of(angles.stream().map(at -> Cell.of(at.degrees())).toList()));
        waves().forEach(wave -> List.of(Kind.values()).forEach(kind -> {
            header.add(Cell.of(kind.word() + (waves().count() == 1 ? "" : "_" + (wave + 1))));
            columns.add(column(wave, kind));
        }));
        return new Block.Table(
                "",
                header,
                IntStream.range(0, angles.size())
                        .mapToObj(n ->
                                columns.stream().map(column -> column.get(n)).toList())
                        .toList());
    }

    List<Block> blocks() {
        List<Block> blocks = new ArrayList<>();
        blocks.add(new Block.Heading(1, "The errors against the wave's angle"));
        blocks.add(Block.Paragraph.of(
                "A plane wave is " + Cell.of("%.4g", wavelength).plain() + " cells long, which is "
                        + Cell.of("%.4g", points).plain() + " points, and runs at an angle to the x axis. Its errors"
                        + (stepTendsToZero() ? ", as the step tends to 0," : "")
                        + " are the growth rate and the frequency of the scheme's nearest mode, less the PDE's."
                        + (waves().count() == 1 ? "" : " The PDE's waves are numbered by falling frequency.")));
        if (showsTable) {
            blocks.add(table());
        } else {
            waves().forEach(wave ->
                    blocks.add(Block.Paragraph.of((waves().count() == 1 ? "The" : "For wave " + (wave + 1) + ", the")
                            + largest(wave, Kind.DISSIPATION) + ", and the" + largest(wave, Kind.DISPERSION) + ".")));
        }
        blocks.add(new Block.Later(() -> List.of(plot(Kind.DISSIPATION), plot(Kind.DISPERSION))));
        return blocks;
    }

    /** At the first of the angles that round-off cannot tell from the worst. */
    private String largest(int wave, Kind kind) {
        double most = IntStream.range(0, angles.size())
                .mapToDouble(n -> Math.abs(value(n, wave, kind)))
                .max()
                .orElseThrow();
        int at = IntStream.range(0, angles.size())
                .filter(n ->
                        Math.abs(value(n, wave, kind)) >= most - angles.get(n).roundOff())
                .findFirst()
                .orElseThrow();
        return " " + kind.word() + " error "
                + (most == 0
                        ? "is within round-off"
                        : "reaches " + cell(at, wave, kind, 4).plain() + " at "
                                + angles.get(at).degrees() + " degrees");
    }

    private Block.Plot plot(Kind kind) {
        List<Double> degrees = angles.stream().map(at -> (double) at.degrees()).toList();
        return new Block.Plot(
                "Error of " + kind.word() + ", wavelength "
                        + Cell.of("%.4g", wavelength).plain() + ", degree " + scheme.degree(),
                new Block.Scale("angle to the x axis, in degrees", false),
                new Block.Scale(kind.quantity() + " less the PDE's", false),
                waves().mapToObj(wave -> new Block.Series(
                                waves().count() == 1 ? "" : "wave " + (wave + 1),
                                wave % 2 == 0 && wave > 0 ? Block.Style.DASHED : Block.Style.LINE,
                                wave,
                                degrees,
                                IntStream.range(0, angles.size())
                                        .mapToObj(n -> value(n, wave, kind))
                                        .toList()))
                        .toList());
    }
}
