package downwind.analysis.solution;

import static downwind.analysis.solution.Parabola.CELLS;
import static downwind.analysis.solution.Parabola.EQUAL;
import static downwind.analysis.solution.Parabola.assertRight;
import static downwind.analysis.solution.Parabola.cellRows;
import static downwind.analysis.solution.Parabola.mode;
import static downwind.analysis.solution.Parabola.onLine;
import static downwind.analysis.solution.Parabola.point;
import static downwind.analysis.solution.Parabola.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.text.TableOptions;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Finding a solution's numbers in a text. */
class SolutionTextTest {
    private static final Choices NONE = Choices.NONE;
    private static final Choices LIST = NONE.withLayout(Layout.CELL_ROWS);

    private static void assertRefused(String text, String message) {
        assertThatThrownBy(() -> onLine(text, NONE))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$Fields/8 2 legendre 1",
                "8 2",
                "NCELLS 8/time 0.5",
                "2024-01-05",
                "Nelem degree time/8 2 0.5/a b c"
            })
    void aHeaderIsLeftOutAndListed(String header) {
        UserSolution solution = onLine(header.replace('/', '\n') + "\n" + cellRows(1) + "$EndFields\n", NONE);
        assertRight(solution);
        assertThat(solution.account().leftOut()).hasSizeGreaterThan(1).anyMatch(part -> part.contains("EndFields"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2 8 1.0", "0.25 2 8", "9 3 0.5", "8.0e+00 2.0e+00 5.0e-01"})
    void aLineOfCountsAsWideAsTheRowsNeedsTheUsersWord(String counts) {
        assertRefused(counts + "\n" + cellRows(1), "--header");
        assertRight(onLine(counts + "\n" + cellRows(1), NONE.withText(new TableOptions(null, true))));
        assertThat(onLine(counts + "\n" + cellRows(1), NONE.withText(new TableOptions(null, false)))
                        .mesh()
                        .cells())
                .isEqualTo(CELLS + 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"12 2", "12 2 legendre 1", "# cells = 12", "# degree = 3"})
    void aHeaderThatDisagreesDrawsAWarning(String header) {
        assertThat(onLine(header + "\n" + cellRows(1), NONE).warnings())
                .singleElement()
                .asString()
                .startsWith("line 1");
    }

    @Test
    void aDamagedRowIsNoHeaderAndNoFooter() {
        assertRefused("nan nan nan\n" + cellRows(1), "line 1");
        assertRefused("N/A 0.5 0.25\n" + cellRows(1), "line 1");
        assertRefused(cellRows(1) + "None None None\n", "line 9");
        assertRefused(cellRows(1) + "0.5 oops 0.25\n", "line 9");
        assertRefused(cellRows(1) + "oops\n0.5 0.5 0.25\n", "2 blocks");
    }

    @Test
    void printedArraysAreRead() {
        List<String> rows = cellRows(1).lines().toList();
        String nested = rows.stream()
                .map(row ->
                        "[" + row.replaceFirst(" ", ",\n ").replace(" -", ", -").replace("\n,", "\n") + "]")
                .collect(Collectors.joining(",\n ", "[", "]"));
        assertRight(onLine("array(" + nested + ",\n dtype=float64)\n", NONE));
        assertRight(onLine("u = [" + String.join("; ", rows) + "];\n", NONE));
        assertRight(onLine("u = [" + cellRows(1).replaceAll("(?m)^(\\S+)", "$1 ...\n") + "];\n", NONE));
        assertRight(onLine("8×3 Matrix{Float64}:\n" + cellRows(1), NONE));
        assertRight(onLine("u =\n\n   1.0e-03 *\n\n" + cellRows(1000), NONE));
        assertRight(onLine(
                "u =\n\n Columns 1 through 5\n\n" + table(3, 5, (n, cell) -> mode(EQUAL, cell, n))
                        + "\n Columns 6 through 8\n\n" + table(3, 3, (n, cell) -> mode(EQUAL, 5 + cell, n)),
                NONE));
        assertRefused("[[1.5 2.5 3.5]\n ...\n [1.5 2.5 3.5]]\n", "line 2: the dots");
        assertRefused("u = [1.5 2.5 3.5 ...\n 1.5 2.5 3.5]\n", "the dots");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 6, 24})
    void aFlatListIsReadAlongTheRowsOfItsLayout(int toALine) {
        Function<IntToDoubleFunction, String> list = entry -> IntStream.range(0, 24)
                .mapToObj(n -> entry.applyAsDouble(n) + ((n + 1) % toALine == 0 ? "\n" : " "))
                .collect(Collectors.joining());
        String byCells = list.apply(n -> mode(EQUAL, n / 3, n % 3));
        assertRefused(byCells, "--layout");
        assertRight(onLine(byCells, LIST));
        assertRight(onLine(list.apply(n -> mode(EQUAL, n % CELLS, n / CELLS)), NONE.withLayout(Layout.CELL_COLUMNS)));
    }

    @Test
    void aLineMayBeVeryLong() {
        assertThat(onLine("0.333333333333333333333333333333 0.0 0.0 ".repeat(6000), LIST)
                        .mesh()
                        .cells())
                .isEqualTo(6000);
    }

    @Test
    void aSecondSnapshotMustBeChosen() {
        Parabola.Entry twice = (row, n) -> mode(EQUAL, row % CELLS, Math.max(0, n - 1)) * (row < CELLS ? 5 : 1);
        for (String text : List.of(
                "# t = 0\n" + cellRows(5) + "\n\n# t = 1\n" + cellRows(1),
                "0.0\n" + cellRows(5) + "0.5\n" + cellRows(1),
                table(2 * CELLS, 4, (row, n) -> n > 0 ? twice.at(row, n) : row < CELLS ? 0 : 0.5),
                table(2 * CELLS, 4, (row, n) -> n > 0 ? twice.at(row, n) : point(EQUAL, row % CELLS, 0)))) {
            assertRefused(text, "--snapshot");
            assertRight(onLine(text, NONE.withSnapshot(2)));
            assertRight(onLine(text, NONE.withSnapshot(-1)));
        }
    }

    @Test
    void blankLinesMayPartSnapshotsButNotIfTheyPartCells() {
        String two = cellRows(5) + "\n" + cellRows(1);
        assertThat(onLine(two, NONE).warnings()).singleElement().asString().contains("--snapshot");
        assertRight(onLine(two, NONE.withSnapshot(2)));
        assertRight(onLine(cellRows(1).replace("\n", "\n\n"), NONE));
        assertRight(onLine(cellRows(1).replace("\n", "\n\n").replace(' ', '\n'), NONE.withLayout(Layout.NODE_ROWS)));
    }

    @Test
    void rowsAreCountedBeforeAnyIsKept() {
        Supplier<Stream<String>> endless = () -> Stream.generate(() -> "1");
        assertThatThrownBy(() -> TextScan.read(endless, TableOptions.DETECT, 1, new Notes(), scan -> scan))
                .hasMessageContaining("limit of 10000000");
        assertThatThrownBy(() -> Heap.holding(1L << 40, () -> 0)).hasMessageContaining("JAVA_OPTS=-Xmx");
    }

    @Test
    void aLongRowOfValuesIsNoLineOfCountsThoughOneOfThemIsTheNumberOfRows() {
        String waves = table(4, 16, (node, cell) -> 2 + Math.sin((cell + node / 3.0) * Math.PI / 8));
        assertThat(Parabola.read(Parabola.reader(1, 3, NONE), waves, "").mesh().cells())
                .isEqualTo(16);
    }

    @Test
    void aHeaderThatCallsTheCellsUnequalAsksForTheirNodes() {
        assertThat(onLine("# Mesh: 8 unequal cells, with the nodes in nodes.txt.\n" + cellRows(1), NONE)
                        .warnings())
                .singleElement()
                .asString()
                .contains("--mesh");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cell N: R", "N: R", "[INFO] R", "u[N] = [R]", "12:00:0N [rank 0] dg: R"})
    void aLabelBeforeEachRowIsLeftOut(String form) {
        List<String> rows = cellRows(1).lines().toList();
        IntFunction<String> row =
                cell -> form.replaceFirst("N(?!FO)", String.valueOf(cell)).replace("R", rows.get(cell)) + "\n";
        String text = IntStream.range(0, CELLS).mapToObj(row).collect(Collectors.joining("", "A run\ncells: 8\n", ""));
        assertRight(onLine(text, NONE));
        assertRefused(text.replace(rows.get(CELLS - 1), "nan nan nan"), "line 10");
        assertRefused(text + "rho: 1.5 2.5 3.5\n", "another label");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Solution at final time", "DG solution final time", "DG solution degree two"})
    void aTitleWithAWordForEachColumnGivesNoRoles(String title) {
        String numbered = table(CELLS, 4, (cell, n) -> n == 0 ? cell : mode(EQUAL, cell, n - 1));
        assertRight(onLine(title + "\n" + numbered.replaceAll("(?m)^(\\d)\\.0", "$1"), NONE));
    }
}
