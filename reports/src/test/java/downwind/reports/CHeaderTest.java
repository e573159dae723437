package downwind.reports;

import static org.assertj.core.api.Assertions.assertThat;

import downwind.symbolic.formula.Formula;
import downwind.symbolic.kernel.SiacKernel;
import downwind.symbolic.polynomial.Family;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CHeaderTest {
    private static final String COMPILE = "cc -std=c99 -pedantic -Wall -Wextra -Werror ";

    private Programs programs;

    @BeforeEach
    void writeHeaders(@TempDir Path folder) {
        programs = new Programs(folder);
        kernel(SiacKernel.symmetric(1)).save(folder.resolve("one.h"));
        kernel(SiacKernel.symmetric(2)).save(folder.resolve("two.h"));
        kernel(SiacKernel.symmetric(1).shifted(Formula.variable("s"))).save(folder.resolve("shifted.h"));
        Report.polynomials(Family.LOBATTO, List.of(3), 17).save(folder.resolve("lobatto.h"));
    }

    private static Report kernel(SiacKernel kernel) {
        return Report.kernels(List.of(kernel), 0, 0);
    }

    private static String includes(String... headers) {
        return "#include \"" + String.join("\"\n#include \"", headers) + "\"\n";
    }

    private static String printing(String... values) {
        return "#include <stdio.h>\nint main(void) { printf(\"" + "%g ".repeat(values.length) + "\", "
                + String.join(", ", values) + "); return 0; }\n";
    }

    /** The first weights of the kernels are -1/12 and 37/1920, and Simpson's middle weight is 4/3. */
    @Test
    void headersMayBeIncludedTwiceTogetherAndInManyUnits() throws Exception {
        String shifted = includes("shifted.h", "shifted.h")
                + "double %s(void) { double v[3]; kernel_values(0, v); return 12*v[0]; }\n";
        programs.write("a.c", includes("one.h") + "double a(void) { return 12*kernel_values[0]; }\n");
        programs.write("b.c", includes("two.h") + "double b(void) { return 1920*kernel_values[0]; }\n");
        programs.write("c.c", shifted.formatted("c"));
        programs.write("d.c", shifted.formatted("d"));
        programs.write(
                "main.c",
                includes("one.h", "lobatto.h", "one.h") + "double a(void), b(void), c(void), d(void);\n"
                        + printing("12*kernel_values[0]", "3*weights[1]", "a()", "b()", "c()", "d()"));
        assertThat(programs.buildAndRun(COMPILE + "main.c a.c b.c c.c d.c -lm")).isEqualTo("-1 4 -1 37 -1 -1 ");
    }

    @Test
    void twoTablesOfOneNameClashAloudUntilOneIsRenamed() throws Exception {
        programs.write("clash.c", includes("one.h", "two.h"));
        Programs.Exit clash = programs.attempt("cc", "-c", "clash.c");
        assertThat(clash.status()).isNotZero();
        assertThat(clash.output()).contains("kernel_values");
        programs.write(
                "main.c",
                "#define kernel_centres first_centres\n#define kernel_values first_values\n" + includes("one.h")
                        + "#undef kernel_centres\n#undef kernel_values\n" + includes("two.h")
                        + printing("12*first_values[0]", "1920*kernel_values[0]"));
        assertThat(programs.buildAndRun(COMPILE + "main.c")).isEqualTo("-1 37 ");
    }

    @Test
    void aFileCompiledOnItsOwnExportsItsTables() throws Exception {
        kernel(SiacKernel.symmetric(2)).save(programs.folder().resolve("two.c"));
        programs.write("main.c", "extern const double kernel_values[5];\n" + printing("1920*kernel_values[0]"));
        assertThat(programs.buildAndRun(COMPILE + "main.c two.c")).isEqualTo("37 ");
    }
}
