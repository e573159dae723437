package downwind.analysis.solution;

import static downwind.analysis.solution.Parabola.CELLS;
import static downwind.analysis.solution.Parabola.EQUAL;
import static downwind.analysis.solution.Parabola.GAUSS;
import static downwind.analysis.solution.Parabola.LOBATTO;
import static downwind.analysis.solution.Parabola.UNEQUAL;
import static downwind.analysis.solution.Parabola.assertIs;
import static downwind.analysis.solution.Parabola.assertIsInPlane;
import static downwind.analysis.solution.Parabola.assertRight;
import static downwind.analysis.solution.Parabola.cellRows;
import static downwind.analysis.solution.Parabola.inPlane;
import static downwind.analysis.solution.Parabola.mode;
import static downwind.analysis.solution.Parabola.onLine;
import static downwind.analysis.solution.Parabola.point;
import static downwind.analysis.solution.Parabola.shuffled;
import static downwind.analysis.solution.Parabola.table;
import static downwind.analysis.solution.Parabola.u;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import downwind.numeric.array.Vec;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The roles of columns and axes, and the places of cells and nodes. */
class SolutionLayoutTest {
    private static final Choices NONE = Choices.NONE;
    private static final Choices NODES = NONE.withLayout(Layout.NODE_ROWS);
    private static final Choices EIGHT = NONE.withCellsAlongX(CELLS);

    /** Rows of x and u. */
    private static Parabola.Entry nodeRows(double[] nodes, double[] points) {
        return (row, column) -> {
            double x = point(nodes, row / 3, points[row % 3]);
            return column == 0 ? x : u(x);
        };
    }

    /** Rows of these places in a cell, and then its coefficients. */
    private static Parabola.Entry placed(double[] nodes, double... marks) {
        return (cell, n) -> n < marks.length ? point(nodes, cell, marks[n]) : mode(nodes, cell, n - marks.length);
    }

    /** As NumPy prints an array of this shape. */
    private static String array(List<Integer> shape, List<Integer> index, ToDoubleFunction<List<Integer>> entry) {
        return index.size() == shape.size()
                ? String.valueOf(entry.applyAsDouble(index))
                : IntStream.range(0, shape.get(index.size()))
                        .mapToObj(i -> array(
                                shape,
                                Stream.concat(index.stream(), Stream.of(i)).toList(),
                                entry))
                        .collect(Collectors.joining(", ", "[", "]"));
    }

    @Test
    void aColumnForEachCellIsToldByTheShape() {
        UserSolution solution = onLine(table(3, CELLS, (n, cell) -> mode(EQUAL, cell, n)), NONE);
        assertRight(solution);
        assertThat(solution.account().layout()).isEqualTo(Layout.CELL_COLUMNS);
        assertThat(onLine(table(3, 3, (row, n) -> mode(EQUAL, row, n)), NONE).warnings())
                .anyMatch(warning -> warning.contains("square"));
        assertThatThrownBy(() -> onLine(table(6, 12, (row, n) -> row + 0.1 * n + 7), NONE.withVariable("1")))
                .hasMessageContaining("--layout");
    }

    @Test
    void rowsOfNodesArePlacedByTheirCoordinates() {
        for (double[] points : List.of(GAUSS, LOBATTO)) {
            String text = table(24, 2, nodeRows(EQUAL, points));
            assertThatThrownBy(() -> onLine(text, NONE)).hasMessageContaining("--layout node-rows");
            assertRight(onLine(text, NODES));
            assertRight(onLine(text, NODES.withVariable("2")));
            assertRight(onLine(shuffled(24, 2, nodeRows(EQUAL, points)), NODES));
            assertIs(onLine(shuffled(24, 2, nodeRows(UNEQUAL, points)), NODES), UNEQUAL);
        }
        assertRight(onLine(table(17, 2, (row, column) -> column == 0 ? row / 8.0 : u(row / 8.0)), NODES));
        assertThatThrownBy(() -> onLine(table(24, 2, nodeRows(EQUAL, GAUSS)), NODES.withBasis(Representation.LOBATTO)))
                .hasMessageContaining("contradicts --basis lobatto");
    }

    @Test
    void twoValuesAtANodeNeedTheirCells() {
        Parabola.Entry steps =
                (row, column) -> column == 1 ? nodeRows(EQUAL, LOBATTO).at(row, 0) : Math.floor(row / 3.0);
        assertThatThrownBy(() -> onLine(shuffled(24, 2, (row, column) -> steps.at(row, column + 1)), NODES))
                .hasMessageContaining("cell numbers");
        Vec means = onLine(shuffled(24, 3, steps), NODES).coefficients().get(0);
        assertThat(IntStream.range(0, CELLS).mapToObj(cell -> Math.round(means.hi(cell))))
                .containsExactly(0L, 1L, 2L, 3L, 4L, 5L, 6L, 7L);
    }

    @Test
    void aColumnOfXIsCheckedOrUsed() {
        for (double[] marks : List.of(new double[] {0}, new double[] {-1}, new double[] {-1, 1}, GAUSS)) {
            assertRight(onLine(shuffled(CELLS, marks.length + 3, placed(EQUAL, marks)), NONE));
            UserSolution moved = onLine(table(CELLS, marks.length + 3, placed(UNEQUAL, marks)), NONE);
            assertIs(moved, UNEQUAL);
            assertThat(moved.warnings()).singleElement().asString().contains("the mesh is taken from it");
        }
        Parabola.Entry centres = placed(EQUAL, 0);
        assertRight(onLine(
                table(
                        CELLS,
                        4,
                        (cell, n) -> n > 0 ? centres.at(cell, n) : Math.round(100 * centres.at(cell, 0)) / 100.0),
                NONE));
        assertThatThrownBy(() -> onLine("x a b c\n" + table(CELLS, 4, (cell, n) -> 0.5 * centres.at(cell, n)), NONE))
                .hasMessageContaining("contradicts the mesh");
        UserSolution apart = onLine(
                "x = [" + table(1, 9, (row, j) -> UNEQUAL[j]) + "]\nu =\n" + table(CELLS, 3, placed(UNEQUAL)), NONE);
        assertIs(apart, UNEQUAL);
    }

    @Test
    void aHeaderOrdersTheModesAndMayNameAnEmptyColumn() {
        String rows = table(CELLS, 4, (cell, n) -> placed(EQUAL, 0).at(cell, 3 - n));
        assertRight(onLine("u_2,u_1,u_0,x,remark\n" + rows.replace(' ', ',').replace("\n", ",\n"), NONE));
    }

    @Test
    void oneOfSeveralVariablesMustBeChosen() {
        String groups = table(CELLS, 6, (cell, n) -> mode(EQUAL, cell, n % 3) * (n < 3 ? 5 : 1));
        String named = "rho_0 rho_1 rho_2 m_0 m_1 m_2\n" + groups;
        assertThatThrownBy(() -> onLine(named, NONE)).hasMessageContaining("(rho, m); choose one with --variable");
        assertThatThrownBy(() -> onLine(named, NONE.withVariable("p"))).hasMessageContaining("choose from rho, m");
        assertRight(onLine(named, NONE.withVariable("m")));
        assertRight(onLine(groups, NONE.withVariable("2")));
        assertRight(Parabola.read(Parabola.reader(1, 2, NONE), named, "m", "rho"));
        assertRight(onLine("rho =\n" + cellRows(5) + "m =\n" + cellRows(1), NONE.withVariable("m")));
        Parabola.Entry nodes = nodeRows(EQUAL, GAUSS);
        assertRight(onLine(
                "x rho u\n" + table(24, 3, (row, column) -> column == 1 ? 7.5 : nodes.at(row, column)),
                NODES.withVariable("u")));
    }

    /** Three variables of three modes leave only continuity to tell their axes apart. */
    @ParameterizedTest
    @ValueSource(strings = {"vcn", "cvn", "cnv", "vnc"})
    void anArrayMayHaveAnAxisOfVariables(String axes) {
        String text = array(
                axes.chars().mapToObj(axis -> axis == 'c' ? CELLS : 3).toList(),
                List.of(),
                at -> mode(EQUAL, at.get(axes.indexOf('c')), at.get(axes.indexOf('n')))
                        * (2 * at.get(axes.indexOf('v')) - 1));
        assertThatThrownBy(() -> onLine(text, NONE)).hasMessageContaining("--variable");
        assertRight(onLine(text, NONE.withVariable("2")));
    }

    @Test
    void cellsAndModesHaveTheirOwnOrders() {
        String mixed = table(32, 9, (row, n) -> mode(row % CELLS, row / CELLS, n / 3, n % 3));
        assertRight(inPlane(mixed, EIGHT.withModeOrder(ModeOrder.Y_FASTEST)));
        assertThat(inPlane(mixed, EIGHT).warnings()).singleElement().asString().contains("--mode-order y-fastest");
        String byY = table(32, 9, (row, n) -> mode(row / 4, row % 4, n / 3, n % 3));
        assertRight(inPlane(byY, EIGHT.withXFastest(false)));
        assertThat(inPlane("# nx = 8, ny = 4\n" + byY, NONE).warnings())
                .singleElement()
                .asString()
                .contains("--fastest y");
        assertThat(inPlane(byY, EIGHT).warnings()).singleElement().asString().contains("--fastest y");
        assertRight(inPlane(
                array(List.of(3, 3, CELLS, 4), List.of(), at -> mode(at.get(2), at.get(3), at.get(0), at.get(1))),
                NONE.withXFastest(false)));
    }

    @Test
    void modesOfTotalDegreeAreFilledUp() {
        int[] p = {0, 1, 0, 2, 1, 0};
        int[] q = {0, 0, 1, 0, 1, 2};
        String text = table(32, 6, (row, n) -> mode(row % CELLS, row / CELLS, p[n], q[n]));
        assertIsInPlane(inPlane(text, EIGHT.withModeOrder(ModeOrder.DEGREE_X_FIRST)), 2);
        assertIsInPlane(inPlane("u00 u10 u01 u20 u11 u02\n" + text, EIGHT), 2);
    }

    @Test
    void inThePlaneIndicesOrCoordinatesPlaceTheRows() {
        Parabola.Entry indices = (row, n) -> n == 0
                ? row % CELLS
                : n == 1 ? Math.floorDiv(row, CELLS) : mode(row % CELLS, row / CELLS, (n - 2) % 3, (n - 2) / 3);
        assertRight(inPlane(shuffled(32, 11, indices), NONE));
        assertRight(inPlane(
                shuffled(32, 11, (row, n) -> n < 2 ? (indices.at(row, n) + 0.5) * (n + 1) / 4 : indices.at(row, n)),
                NONE));
        for (double[] points : List.of(GAUSS, LOBATTO)) {
            Parabola.Entry nodes = (row, column) -> {
                double x = point(EQUAL, row / 9 % CELLS, points[row % 3]);
                double y = 2 * point(EQUAL, row / 9 / CELLS, points[row / 3 % 3]);
                return column == 0 ? x : column == 1 ? y : u(x) * (1 + y);
            };
            assertRight(inPlane(table(288, 3, nodes), NODES));
            assertRight(inPlane(shuffled(288, 3, nodes), NODES));
        }
    }

    @Test
    void aWrongBasisLayoutOrDegreeShowsInTheJumps() {
        Parabola.Entry gauss = (cell, n) -> u(point(EQUAL, cell, GAUSS[n]));
        assertThat(onLine(table(CELLS, 3, gauss), NONE).warnings())
                .singleElement()
                .asString()
                .endsWith("--basis gauss");
        assertThat(onLine(table(CELLS, 3, gauss), NONE.withBasis(Representation.LOBATTO))
                        .warnings())
                .singleElement()
                .asString()
                .endsWith("--basis gauss");
        assertThat(onLine(cellRows(1), NONE.withBasis(Representation.GAUSS)).warnings())
                .singleElement()
                .asString()
                .endsWith("--basis legendre");
        assertThat(onLine(table(CELLS, 3, (cell, n) -> mode(EQUAL, cell, n) / Math.sqrt(n + 0.5)), NONE)
                        .warnings())
                .singleElement()
                .asString()
                .contains("--basis orthonormal");
        String list = cellRows(1).replace(' ', '\n');
        assertThat(onLine(list, NONE.withLayout(Layout.CELL_COLUMNS)).warnings())
                .singleElement()
                .asString()
                .endsWith("--layout cell-rows");
        assertThat(Parabola.read(Parabola.reader(1, 1, NONE.withLayout(Layout.CELL_ROWS)), list, "")
                        .warnings())
                .singleElement()
                .asString()
                .endsWith("--degree 2");
    }

    @Test
    void roughDataDrawNoWarning() {
        Random random = new Random(3);
        for (Parabola.Entry entry : List.<Parabola.Entry>of(
                (cell, n) -> random.nextGaussian(),
                (cell, n) -> n > 0 ? 0 : 2.5,
                (cell, n) -> n > 0 ? 0 : cell < 10 ? 1 : 0.125,
                (cell, n) -> n > 0 ? 0 : Math.sin(cell / 4.0))) {
            assertThat(onLine(table(24, 3, entry), NONE).warnings()).isEmpty();
        }
    }

    @Test
    void coordinatesInTheShapeOfTheValuesGiveTheBasisAndTheOrder() {
        for (double[] points : List.of(GAUSS, LOBATTO)) {
            Parabola.Entry x = (n, cell) -> point(EQUAL, CELLS - 1 - cell, points[n]);
            String arrays = "x =\n" + table(3, CELLS, x) + "u =\n" + table(3, CELLS, (n, cell) -> u(x.at(n, cell)));
            assertRight(onLine(arrays, NONE));
            assertRight(onLine(
                    table(
                            CELLS,
                            6,
                            (cell, n) -> n < 3 ? point(EQUAL, cell, points[n]) : u(point(EQUAL, cell, points[n - 3]))),
                    NONE));
            // These are the quadrature points of a modal code.
            assertRight(onLine(
                    "x =\n" + table(CELLS, 3, (cell, n) -> point(EQUAL, cell, points[n])) + "u =\n" + cellRows(1),
                    NONE));
        }
        String endsBesideGauss =
                table(CELLS, 6, (cell, n) -> n < 3 ? point(EQUAL, cell, n - 1) : u(point(EQUAL, cell, GAUSS[n - 3])));
        assertRight(onLine(endsBesideGauss, NONE.withBasis(Representation.GAUSS)));
        assertThat(onLine(endsBesideGauss, NONE).warnings()).anyMatch(warning -> warning.contains("--basis gauss"));
        List<Integer> shape = List.of(3, 3, CELLS, 4);
        ToDoubleFunction<List<Integer>> x = at -> point(EQUAL, at.get(2), LOBATTO[at.get(1)]);
        ToDoubleFunction<List<Integer>> y = at -> 2 * point(EQUAL, at.get(3), LOBATTO[at.get(0)]);
        assertRight(inPlane(
                "x = " + array(shape, List.of(), x) + "\ny = " + array(shape, List.of(), y) + "\nu = "
                        + array(shape, List.of(), at -> u(x.applyAsDouble(at)) * (1 + y.applyAsDouble(at))),
                NONE));
    }

    @Test
    void listsOfCentresPlaceTheCellsOfThePlane() {
        String centres = "x =\n" + table(1, 32, (row, cell) -> point(EQUAL, cell / 4, 0)) + "y =\n"
                + table(1, 32, (row, cell) -> 2 * point(EQUAL, cell % 4, 0));
        assertRight(inPlane(
                centres + "u =\n" + table(32, 9, (cell, n) -> mode(cell / 4, cell % 4, n % 3, n / 3)),
                NONE.withVariable("u")));
    }
}
