package downwind.analysis.solution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import downwind.numeric.array.Real;
import downwind.numeric.mesh.Axis;
import downwind.numeric.mesh.Mesh;
import downwind.symbolic.form.Modes;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Files that hold u = 3 - x^2 on [0, 2], or its product with 1 + y on [0, 2]^2, and what must be read from them. On a
 * cell with the centre c and the half width r, u = 3 - c^2 - r^2/3 - 2 c r P_1 - 2 r^2/3 P_2.
 */
final class Parabola {
    static final int CELLS = 8;
    static final double[] EQUAL =
            IntStream.rangeClosed(0, CELLS).mapToDouble(j -> j / 4.0).toArray();
    static final double[] UNEQUAL = {0, 0.2, 0.5, 0.7, 1.1, 1.25, 1.5, 1.8, 2};
    static final double[] GAUSS = {-Math.sqrt(0.6), 0, Math.sqrt(0.6)};
    static final double[] LOBATTO = {-1, 0, 1};

    private Parabola() {}

    static double u(double x) {
        return 3 - x * x;
    }

    static double point(double[] nodes, int cell, double s) {
        return nodes[cell] + (nodes[cell + 1] - nodes[cell]) * (s + 1) / 2;
    }

    static double mode(double[] nodes, int cell, int n) {
        double c = point(nodes, cell, 0);
        double r = nodes[cell + 1] - c;
        return n == 0 ? 3 - c * c - r * r / 3 : n == 1 ? -2 * c * r : -2 * r * r / 3;
    }

    /** Of cell (i, j) among 8 by 4, and P_p(x) P_q(y). */
    static double mode(int i, int j, int p, int q) {
        return mode(EQUAL, i, p) * (q == 0 ? 1.25 + j / 2.0 : q == 1 ? 0.25 : 0);
    }

    /** An entry of a table. */
    interface Entry {
        double at(int row, int column);
    }

    static List<String> lines(int rows, int columns, Entry entry) {
        return IntStream.range(0, rows)
                .mapToObj(row -> IntStream.range(0, columns)
                        .mapToObj(column -> String.valueOf(entry.at(row, column)))
                        .collect(Collectors.joining(" ", "", "\n")))
                .toList();
    }

    static String table(int rows, int columns, Entry entry) {
        return String.join("", lines(rows, columns, entry));
    }

    static String shuffled(int rows, int columns, Entry entry) {
        List<String> lines = new ArrayList<>(lines(rows, columns, entry));
        Collections.shuffle(lines, new Random(1));
        return String.join("", lines);
    }

    /** The coefficients, times a factor. */
    static String cellRows(double factor) {
        return table(CELLS, 3, (cell, n) -> factor * mode(EQUAL, cell, n));
    }

    static SolutionReader reader(int dimension, int degree, Choices choices) {
        Domain domain = new Domain(
                Collections.nCopies(dimension, new Domain.Span(Real.ZERO, Real.of(2), Optional.empty(), true)),
                cells -> new Mesh(cells.stream()
                        .map(count -> Axis.uniform(Real.ZERO, Real.of(2), count))
                        .toList()),
                Domain.Grid.RECTANGLES);
        return new SolutionReader(Modes.of(dimension, degree, false), domain, choices);
    }

    static UserSolution read(SolutionReader reader, String text, String... fields) {
        return reader.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "data", List.of(fields));
    }

    static UserSolution onLine(String text, Choices choices) {
        return read(reader(1, 2, choices), text, "");
    }

    static UserSolution inPlane(String text, Choices choices) {
        return read(reader(2, 2, choices), text, "");
    }

    static void assertIs(UserSolution solution, double[] nodes) {
        assertThat(solution.mesh().cells()).isEqualTo(CELLS);
        for (int cell = 0; cell < CELLS; cell++) {
            assertThat(solution.mesh().axis(0).node(cell).hi()).isCloseTo(nodes[cell], within(1e-13));
            for (int n = 0; n < 3; n++) {
                assertThat(solution.coefficients().get(n).hi(cell)).isCloseTo(mode(nodes, cell, n), within(1e-13));
            }
        }
    }

    /** On equal cells, and without a doubt. */
    static void assertRight(UserSolution solution) {
        assertThat(solution.warnings()).isEmpty();
        if (solution.mesh().dimension() == 1) {
            assertIs(solution, EQUAL);
        } else {
            assertIsInPlane(solution, 4);
        }
    }

    /** @param totalDegree above which the modes must be 0 */
    static void assertIsInPlane(UserSolution solution, int totalDegree) {
        assertThat(solution.account().cells()).containsExactly(CELLS, 4);
        for (int n = 0; n < 9 * 32; n++) {
            int p = n % 3;
            int q = n / 3 % 3;
            assertThat(solution.coefficients().get(n % 9).hi(n / 9))
                    .isCloseTo(p + q > totalDegree ? 0 : mode(n / 9 % CELLS, n / 9 / CELLS, p, q), within(1e-13));
        }
    }
}
