package downwind.cli;

import downwind.reports.Format;
import downwind.reports.OutputFile;
import downwind.reports.Report;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where a report goes, and in which format. */
final class Output {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            completionCandidates = Formats.class,
            description = "text (default), markdown, latex, latex-body, csv, json, html or svg. "
                    + "Coefficients also come as c, fortran, java, python, julia, matlab or mathematica.")
    private @Nullable String format;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write to this file. Its extension picks the format.")
    private @Nullable Path file;

    @Option(names = "--plots", paramLabel = "FOLDER", description = "Also save each plot there, as SVG.")
    private @Nullable Path plots;

    @Option(names = "--digits", paramLabel = "N", description = "Correctly rounded decimals in place of fractions.")
    private @Nullable Integer digits;

    @Option(names = "--debug", description = "Show the stack trace of a failure.")
    boolean debug;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    /** For shell completion. */
    static final class Formats implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(Format.values()).map(Suggestions::word).iterator();
        }
    }

    Format format() {
        return format != null
                ? Arguments.choice("--format", format, Format.values())
                : file == null ? Format.TEXT : Format.of(file);
    }

    /** For a result whose text is a file that Downwind reads, and may have any name. */
    void takeOtherExtensionsAsText() {
        try {
            format();
        } catch (InvalidInputException unknown) {
            format = Objects.requireNonNullElse(format, "text");
        }
    }

    /** 0 keeps the fractions. */
    int digits() {
        return digits == null ? 0 : Limits.require("--digits", digits, 1, Limits.DIGITS);
    }

    boolean wantsPlots() {
        return plots != null || format().hasPlots();
    }

    /** Refuses before the work what could not be written after it, or would overwrite an input. */
    void check(boolean coefficients, List<Path> inputs) {
        Arguments.refuseIf(
                format().isSource() && !coefficients,
                "only tables of coefficients come as " + Suggestions.word(format()) + " source");
        digits();
        if (file != null) {
            OutputFile.requireWritable(file);
            for (Path input : inputs) {
                Arguments.refuseIf(
                        OutputFile.isSame(file, input), file + ": this is an input, and would be overwritten");
            }
        }
        if (plots != null) {
            OutputFile.requireFolder(plots);
        }
    }

    /** Refuses to write the report where another option writes. */
    void checkApartFrom(List<Path> outputs, String option) {
        for (Path other : outputs) {
            Arguments.refuseIf(
                    file != null && OutputFile.isSame(file, other), file + ": " + option + " writes this too");
        }
    }

    int write(Report report, Streams streams) {
        Report whole = plots == null ? report : report.withPlotsIn(plots);
        if (file == null) {
            whole.write(format(), streams.out());
        } else {
            whole.save(file, format());
        }
        report.warning(format()).ifPresent(streams::warn);
        return 0;
    }

    /** Text as it stands, whatever the format. */
    int write(String text, Streams streams) {
        return write(text, file, streams);
    }

    static int write(String text, @Nullable Path file, Streams streams) {
        if (file == null) {
            streams.out().print(text);
        } else {
            OutputFile.write(file, out -> out.print(text));
        }
        return 0;
    }
}
