package downwind.cli;

import downwind.reports.Format;
import downwind.reports.Report;
import downwind.reports.page.TimeMethodPage;
import downwind.symbolic.fourier.CatalogueEntry;
import downwind.symbolic.fourier.Schemes;
import downwind.symbolic.time.TimeMethod;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        sortOptions = false,
        description = "List the named schemes and time methods, or print one.",
        footer = {
            "",
            "Examples:",
            "  downwind schemes",
            "  downwind schemes sipg",
            "  downwind schemes ader --degree 2",
            "  downwind schemes dg --shape triangles",
            "  downwind schemes ssprk3"
        })
final class SchemesCommand implements Action {
    @Parameters(
            arity = "0..1",
            paramLabel = "NAME",
            description = "Print this one, as a file for --form or --time. By default, list all.")
    private @Nullable String name;

    @Option(
            names = "--degree",
            paramLabel = "K",
            description = "A one-step scheme is printed with the time order K+1; default 1.")
    private int degree = 1;

    @Option(
            names = "--shape",
            paramLabel = "SHAPE",
            description = "Print a scheme's form for a line (the default), for squares or for triangles.")
    private String shape = "line";

    @Mixin
    private Output output = new Output();

    @Override
    public int run(Streams streams) {
        if (name != null) {
            output.takeOtherExtensionsAsText();
        }
        output.check(false, List.of());
        if (name == null) {
            return output.write(Report.schemes(), streams);
        }
        boolean asFile = output.format() == Format.TEXT;
        Optional<TimeMethod> method = TimeMethod.named(name);
        if (method.isPresent()) {
            return asFile
                    ? output.write(TimeMethodPage.file(method.get()), streams)
                    : output.write(Report.of(method.get()), streams);
        }
        CatalogueEntry entry = Schemes.entry(degree, name, Shape.of(shape).cells(false));
        return asFile ? output.write(entry.file(), streams) : output.write(Report.of(entry), streams);
    }
}
