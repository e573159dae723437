package downwind.cli;

import downwind.analysis.StudyResult;
import downwind.reports.Report;
import picocli.CommandLine.Option;

/** The options that make a verdict fail the command, as a test in a user's CI needs. */
final class ExitStatus {
    @Option(names = "--strict", description = "Exit with 1 if a verdict is differs.")
    private boolean strict;

    @Option(names = "--require-agreement", description = "Exit with 1 unless every verdict is agrees or better.")
    private boolean requireAgreement;

    boolean needsTheory() {
        return strict || requireAgreement;
    }

    /** Writes the report and any failures, and returns the status that they call for. */
    int report(StudyResult result, Output output, Streams streams) {
        if (!result.runs().isEmpty() || result.failures().isEmpty()) {
            output.write(Report.of(result, output.digits()), streams);
        }
        result.failures().forEach(streams::say);
        if (!result.failures().isEmpty()) {
            return Downwind.FAILED;
        }
        return of(result);
    }

    /** By the verdicts alone. */
    int of(StudyResult result) {
        boolean isMet = requireAgreement ? result.agrees() : !(strict && result.differs());
        return isMet ? 0 : Downwind.DIFFERS;
    }
}
