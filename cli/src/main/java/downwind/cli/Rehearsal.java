package downwind.cli;

import downwind.analysis.Study;
import downwind.reports.Format;
import downwind.reports.Report;
import downwind.symbolic.Internal;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Runs small commands and drops their output, so that the launcher learns which classes to put in its archive. */
@Internal
public final class Rehearsal {
    private static final String STUDY = """
            [problem]
            flux = "u"
            exact = "sin(x - t)"
            domain = [0, "2*pi"]
            final_time = 0.1
            [scheme]
            degrees = 1
            [mesh]
            cells = [4, 8, 16]
            """;

    private static final String TABLE = "A title\nN L2 error order\n10 1.6e-2\n20 4.0e-3 2.00\n40 1.0e-3 2.00\n";
    private static final String SOLUTION = "# u0 u1\n0.64 0.61\n0.64 -0.61\n-0.64 -0.61\n-0.64 0.61\n";

    private Rehearsal() {}

    public static void main(String[] arguments) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        for (String command : List.of(
                "--help",
                "kernel --degree 1",
                "polynomial legendre --degree 2 --format csv",
                "correction hyperbolic --degree 2 --format json",
                "fourier --scheme lwdg --degree 1",
                "fourier --scheme dg --theta theta --degree 1",
                "fourier --scheme dg --degree 2",
                "cfl --scheme dg --degree 1 --time ssprk3",
                "cfl --scheme lwdg --degree 0",
                "check - --order 2",
                "filter - --degree 1 --domain 0,1 --boundary periodic")) {
            String text = command.startsWith("check") ? TABLE : SOLUTION;
            InputStream table = new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
            Downwind.run(new Streams(table, nowhere, nowhere, false), command.split(" "));
        }
        Report.of(Study.parse(STUDY).run()).write(Format.TEXT, nowhere);
    }
}
