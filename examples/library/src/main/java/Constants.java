import downwind.analysis.Study;
import downwind.reports.Report;
import downwind.symbolic.kernel.SiacKernel;

/** Prints a kernel and the report of a small study. */
public final class Constants {
    private Constants() {}

    public static void main(String[] arguments) {
        SiacKernel.symmetric(2).coefficients().forEach(System.out::println);
        Study study = Study.parse("""
                [problem]
                flux = "u"
                exact = "sin(x - t)"
                domain = [0, "2*pi"]
                final_time = 1
                [scheme]
                degrees = [1]
                [mesh]
                cells = [20, 40, 80]
                """);
        System.out.print(Report.of(study.run()));
    }
}
