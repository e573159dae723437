package downwind.analysis.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import downwind.analysis.Mangler;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.formula.Formula;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DataFilterTest {
    private static final int CELLS = 12;
    private static final String CSV = "a,b\n1.5e-1,-2.25\n2.5e-1,1.75\n-3.5e-1,0.125\n4.5e-1,6.5\n5.5e-1,-7.25\n";

    @TempDir
    Path folder;

    private static DataFilter filter(int degree) {
        return DataFilter.oneSided(degree).domain(Formula.ZERO, Formula.of(2 * CELLS));
    }

    private static FilteredData apply(DataFilter filter, byte[] bytes) {
        return filter.apply(new ByteArrayInputStream(bytes), "data");
    }

    /** x^2/8 on cells of width 2 with the centres c: (c^2 + 1/3)/8 + c/4 P_1 + P_2/12. */
    private static double[][] parabola() {
        return IntStream.range(0, CELLS)
                .mapToObj(j -> new double[] {(Math.pow(2 * j + 1, 2) + 1 / 3.0) / 8, (2 * j + 1) / 4.0, 1 / 12.0})
                .toArray(double[][]::new);
    }

    private static String text(double[][] rows, String delimiter) {
        return Arrays.stream(rows)
                .map(row -> Arrays.stream(row)
                                .mapToObj(value -> String.format(Locale.ROOT, "%.16E", value))
                                .collect(Collectors.joining(delimiter))
                        + "\n")
                .collect(Collectors.joining());
    }

    private static void assertIs(FilteredData data, DoubleUnaryOperator function) {
        assertThat(data.size()).isPositive();
        for (int i = 0; i < data.size(); i++) {
            assertThat(data.filtered(i).doubleValue())
                    .isCloseTo(function.applyAsDouble(data.coordinate(i, 0).doubleValue()), within(1e-11));
        }
    }

    @ParameterizedTest
    @EnumSource(Basis.class)
    void everyBasisGivesTheSameFunction(Basis basis) {
        double edge = basis == Basis.GAUSS ? Math.sqrt(0.6) : 1;
        double[][] modal = parabola();
        double[][] rows = IntStream.range(0, CELLS)
                .mapToObj(j -> IntStream.range(0, 3)
                        .mapToDouble(n -> switch (basis) {
                            case LEGENDRE -> modal[j][n];
                            case ORTHONORMAL -> modal[j][n] / Math.sqrt(n + 0.5);
                            case UNIT_MEAN_SQUARE -> modal[j][n] / Math.sqrt(2 * n + 1);
                            default -> Math.pow(2 * j + 1 + (n - 1) * edge, 2) / 8;
                        })
                        .toArray())
                .toArray(double[][]::new);
        assertIs(filter(2).basis(basis).points(Points.parse("uniform:2")).apply(rows), x -> x * x / 8);
        assertIs(filter(2).basis(basis).derivative(1).apply(rows), x -> x / 4);
    }

    /** A box of width H turns one cell of width w into a trapezoid of height w/H, with ramps of width w. */
    @Test
    void theNormAfterTheFilterFollowsItsKinks() throws IOException {
        Path nodes = Files.writeString(folder.resolve("nodes.txt"), "0\n1\n1.3\n2.1\n3\n");
        FilteredData data =
                DataFilter.periodic(0).mesh(nodes).exact(Formula.ZERO).apply(new double[][] {{0}, {1}, {0}, {0}});
        assertThat(data.errors().orElseThrow().l2After()).isCloseTo(0.3 * Math.sqrt(1 - 0.3 / 3), within(1e-14));
    }

    @Test
    void filesAsPeopleSaveThemReadAsTheCleanOne() {
        String clean = text(parabola(), ",");
        int[] row = {0};
        for (String messy : List.of(
                "Solution at t = 1\n\nc0;c1;c2\n"
                        + text(parabola(), ";").replace('.', ',').replace("\n", "\r\n\r\n"),
                "! coefficients\n" + text(parabola(), "   ").replace('E', 'D').replace("-", "−"),
                "cell\ta\tb\tc\n"
                        + text(parabola(), "\t")
                                .lines()
                                .map(line -> ++row[0] + "\t" + line + "\n")
                                .collect(Collectors.joining()))) {
            assertIs(apply(filter(2), messy.getBytes(StandardCharsets.UTF_16)), x -> x * x / 8);
        }
        assertIs(apply(filter(2), clean.getBytes(StandardCharsets.UTF_8)), x -> x * x / 8);
    }

    private static byte[] numpy(String type, boolean fortran, String shape, double[] values) {
        String header = "{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': "
                + shape + ", }\n";
        ByteBuffer file =
                ByteBuffer.allocate(10 + header.length() + 8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        file.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) header.length())
                .put(header.getBytes(StandardCharsets.ISO_8859_1));
        file.order(type.startsWith("<") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        Arrays.stream(values).forEach(file::putDouble);
        return file.array();
    }

    @Test
    void numpyFilesAreReadInEitherOrder() {
        double[][] rows = parabola();
        assertIs(
                apply(
                        filter(2),
                        numpy(
                                "<f8",
                                false,
                                "(12, 3)",
                                IntStream.range(0, 36)
                                        .mapToDouble(i -> rows[i / 3][i % 3])
                                        .toArray())),
                x -> x * x / 8);
        assertIs(
                apply(
                        filter(2),
                        numpy(
                                ">f8",
                                true,
                                "(12, 3)",
                                IntStream.range(0, 36)
                                        .mapToDouble(i -> rows[i % CELLS][i / CELLS])
                                        .toArray())),
                x -> x * x / 8);
        assertThatThrownBy(() -> apply(filter(2), numpy("<c8", false, "(12, 3)", new double[36])))
                .hasMessageContaining("complex numbers");
        assertThatThrownBy(() -> apply(filter(2), numpy("<f8", false, "(12, 3)", new double[35])))
                .hasMessageContaining("does not fit");
    }

    /** x (y + 1) on 5 by 4 cells of width 2, as u[i, j, p, q]. */
    @Test
    void twoDimensionsNeedToKnowWhichIndexRunsFastest() {
        double[] values = IntStream.range(0, 80)
                .mapToDouble(n -> (n / 2 % 2 == 0 ? 2 * (n / 16) + 1 : 1) * (n % 2 == 0 ? 2 * (n / 4 % 4) + 2 : 1))
                .toArray();
        DataFilter filter = DataFilter.oneSided(1)
                .domain(Formula.ZERO, Formula.of(10))
                .domain(Formula.ZERO, Formula.of(8))
                .exact(Formula.parse("x (y + 1)", "x", "y"));
        byte[] file = numpy("<f8", false, "(5, 4, 2, 2)", values);
        assertThatThrownBy(() -> apply(filter, file)).hasMessageContaining("--fastest");
        FilteredData data = apply(filter.xFastest(false), file);
        assertThat(data.errors().orElseThrow().l2After()).isLessThan(1e-25);
        for (int i = 0; i < data.size(); i++) {
            assertThat(data.filtered(i).doubleValue())
                    .isCloseTo(
                            data.coordinate(i, 0).doubleValue()
                                    * (data.coordinate(i, 1).doubleValue() + 1),
                            within(1e-12));
        }
    }

    @Test
    void aMeshFileGivesUnequalCells() throws IOException {
        double[] nodes = IntStream.rangeClosed(0, CELLS)
                .mapToDouble(j -> j + 0.25 * (j % 3))
                .toArray();
        Path file = Files.writeString(folder.resolve("nodes.txt"), text(new double[][] {nodes}, " "));
        double[][] rows = IntStream.range(0, CELLS)
                .mapToObj(j -> new double[] {3 * nodes[j], 3 * nodes[j + 1]})
                .toArray(double[][]::new);
        assertIs(DataFilter.oneSided(1).mesh(file).basis(Basis.LOBATTO).apply(rows), x -> 3 * x);
        assertThatThrownBy(() -> DataFilter.oneSided(1).mesh(file).apply(Arrays.copyOf(rows, 9)))
                .hasMessageContaining("13 nodes");
    }

    @Test
    void quadrupleDigitsAreKeptAndFewDigitsAreReported() {
        FilteredData wide = apply(
                filter(1),
                "3.333333333333333333333333333333333Q-01 0.0Q+00\n"
                        .repeat(CELLS)
                        .getBytes(StandardCharsets.UTF_8));
        assertThat(wide.filtered(5).toPlainString()).startsWith("0." + "3".repeat(29));
        String rounded = Arrays.stream(parabola())
                .map(row -> String.format(Locale.ROOT, "%.4e %.4e %.4e%n", row[0], row[1], row[2]))
                .collect(Collectors.joining());
        assertThat(apply(filter(2).exact(Formula.parse("x^2/8", "x")), rounded.getBytes(StandardCharsets.UTF_8))
                        .warnings())
                .singleElement()
                .asString()
                .contains("5 significant digits");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0.5 2.5/1.5/2.5 1.5 | line 2: this row has 1 columns",
                "0.5 2.5/1.5 nan | line 2: column 2",
                "1.5 2*0.25/1.5 2*0.25 | line 1: column 2 holds '2*0.25'",
                "x u0/0.5 2.5/1.5 1.5/2.5 1.5 | cell numbers or centres",
                "3 1/0.5 2.5/1.5 1.5/2.5 1.5 | --header or --no-header",
                "u2 u0/0.5 2.5/1.5 1.5 | must rise from left to right",
                "# a/0.5 2.5 1.5/1.5 1.5 1.5 | line 2: the rows have 3 columns"
            })
    void aBadRowIsRefusedWithItsLine(String text, String message) {
        assertThatThrownBy(() -> apply(filter(1), text.replace('/', '\n').getBytes(StandardCharsets.UTF_8)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    private static DataFilter linear() {
        return DataFilter.periodic(1).domain(Formula.ZERO, Formula.ONE);
    }

    /** Cell by cell, the values before the filter at the two Gauss points must be those of the rows. */
    private static void assertHolds(FilteredData data, List<double[]> rows) {
        assertThat(data.size()).isEqualTo(2 * rows.size());
        for (int i = 0; i < data.size(); i++) {
            double[] row = rows.get(i / 2);
            assertThat(row).hasSize(2);
            double slope = (i % 2 == 0 ? -1 : 1) * row[1] / Math.sqrt(3);
            double size = Math.abs(row[0]) + Math.abs(slope);
            // Numbers below 1e-250 count as 0.
            assertThat(data.value(i).doubleValue()).isCloseTo(row[0] + slope, within(1e-14 * size + 1e-250));
        }
    }

    private static List<double[]> plainly(String text) {
        return PlainCsv.rows(text).stream()
                .map(row -> row.stream().mapToDouble(PlainCsv::number).toArray())
                .toList();
    }

    @Test
    void anotherStyleChangesNothing() {
        Random random = new Random(9);
        for (int i = 0; i < 100; i++) {
            assertHolds(
                    apply(linear(), Mangler.restyleTable(CSV, random).getBytes(StandardCharsets.UTF_8)), plainly(CSV));
        }
    }

    @Test
    void damagedTextIsRefusedOrReadAsItStands() {
        Mangler.assertRefusedOrReadRightly(
                CSV,
                600,
                text -> apply(linear(), text.getBytes(StandardCharsets.UTF_8)),
                (text, data) -> assertHolds(data, plainly(text)));
    }

    /** Whatever happens to the header, an accepted file ends in its eight doubles. */
    @Test
    void aDamagedNumpyFileIsRefusedOrReadAsItStands() {
        byte[] clean = numpy("<f8", false, "(4, 2)", new double[] {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8});
        Mangler.assertRefusedOrReadRightly(
                new String(clean, StandardCharsets.ISO_8859_1),
                400,
                text -> apply(linear(), text.getBytes(StandardCharsets.ISO_8859_1)),
                (text, data) -> {
                    ByteBuffer file = ByteBuffer.wrap(text.getBytes(StandardCharsets.ISO_8859_1))
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .position(text.length() - 8 * Double.BYTES);
                    assertHolds(
                            data,
                            Stream.generate(() -> new double[] {file.getDouble(), file.getDouble()})
                                    .limit(4)
                                    .toList());
                });
    }

    @Test
    void theExactSolutionShowsAFactorOrAnExchangeOfXAndY() {
        double[][] scaled = Arrays.stream(parabola())
                .map(row -> IntStream.range(0, 3)
                        .mapToDouble(n -> row[n] / Math.sqrt(n + 0.5))
                        .toArray())
                .toArray(double[][]::new);
        assertThat(filter(2)
                        .basis(Basis.UNIT_MEAN_SQUARE)
                        .exact(Formula.parse("x^2/8", "x"))
                        .apply(scaled)
                        .warnings())
                .anyMatch(warning -> warning.contains("1.41 times the exact solution"));
        double[][] risingInY = IntStream.range(0, 16)
                .mapToObj(cell -> new double[] {Math.floorDiv(cell, 4) + 0.5})
                .toArray(double[][]::new);
        DataFilter square = DataFilter.periodic(0)
                .domain(Formula.ZERO, Formula.of(4))
                .domain(Formula.ZERO, Formula.of(4))
                .cellsAlongX(4);
        assertThat(square.exact(Formula.parse("x", "x", "y")).apply(risingInY).warnings())
                .anyMatch(warning -> warning.contains("x and y exchanged"));
        assertThat(square.exact(Formula.parse("y", "x", "y")).apply(risingInY).warnings())
                .noneMatch(warning -> warning.contains("exchanged"));
    }

    @Test
    void snapshotsWithNothingBetweenThemDrawAWarning() {
        // Sixteen cells of sin(x - t) at t = 0, and then at another time.
        DoubleFunction<double[][]> until = t -> IntStream.range(0, 32)
                .mapToObj(cell -> DoubleStream.of(0, 1)
                        .map(end -> Math.sin((cell + end) * Math.PI / 8 - (cell < 16 ? 0 : t)))
                        .toArray())
                .toArray(double[][]::new);
        DataFilter filter = DataFilter.periodic(1).basis(Basis.LOBATTO).domain(Formula.ZERO, Formula.parse("2*pi"));
        assertThat(filter.apply(until.apply(1)).warnings())
                .singleElement()
                .asString()
                .contains("2 snapshots");
        assertThat(filter.exact(Formula.parse("sin(x)", "x"))
                        .apply(until.apply(0))
                        .warnings())
                .singleElement()
                .asString()
                .contains("2 snapshots");
        assertThat(filter.exact(Formula.parse("sin(2*x)", "x"))
                        .apply(until.apply(0))
                        .warnings())
                .isEmpty();
        double[][] shock = IntStream.range(0, 32)
                .mapToObj(cell -> cell < 16 ? new double[] {1, 1} : new double[] {0, 0})
                .toArray(double[][]::new);
        assertThat(filter.apply(shock).warnings()).isEmpty();
    }

    @Test
    void inputPastDoubleDoubleIsNotAskedForMoreDigits() {
        byte[] thirds = ("3." + "3".repeat(33) + "Q-01 0.0\n").repeat(5).getBytes(StandardCharsets.UTF_8);
        assertThat(apply(DataFilter.periodic(1).domain(Formula.ZERO, Formula.ONE), thirds)
                        .warnings())
                .singleElement()
                .asString()
                .startsWith("double-double limits the result");
    }
}
