package downwind.benchmarks;

import downwind.analysis.Progress;
import downwind.analysis.Study;
import downwind.analysis.plan.Plan;
import downwind.analysis.run.Experiment;
import downwind.analysis.run.Workers;
import downwind.numeric.array.Precision;
import downwind.symbolic.Suggestions;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.fourier.Schemes;
import downwind.symbolic.fourier.Term;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.openjdk.jmh.runner.RunnerException;

/** Prints each benchmark beside its baseline. A pair that does not compute the same thing stops the run. */
public final class Ratios {
    private static final Path WORK = Path.of("benchmarks", "target", "quick");
    // Each side of a comparison runs in turn and keeps its best time, so that a busy moment favours neither.
    private static final int ROUNDS = 3;
    private static final String HEAT = """
            [problem]
            diffusion = 1
            exact = "exp(-t)*sin(x)"
            domain = [0, "2*pi"]
            final_time = 1
            [mesh]
            cells = 128
            widths = [3, 5]
            [report]
            measures = ["projection", "nodes", "q.nodes", "cell-average"]
            [scheme]
            degrees = 4
            projection = "corrected"
            precision = "double-double"
            """;

    private static final String STIFF = """
            [problem]
            initial = "sin(x + 1)"
            domain = [0, "2*pi"]
            boundary = "%s"
            final_time = 1
            [scheme]
            method = "%s"
            degrees = 3
            precision = "double-double"
            [mesh]
            cells = 160
            %s
            [report]
            measures = ["l2"]
            """;

    private interface Section {
        void run() throws IOException, InterruptedException, RunnerException;
    }

    private Ratios() {}

    public static void main(String[] arguments) throws IOException, InterruptedException, RunnerException {
        Map<String, Section> sections = new LinkedHashMap<>();
        sections.put("operator", Ratios::operator);
        sections.put("scaling", Ratios::scaling);
        sections.put("threads", Ratios::threads);
        sections.put("exact", Ratios::exact);
        sections.put("stiff", Ratios::stiff);
        sections.put("series", Ratios::series);
        sections.put("filter", Ratios::filter);
        sections.put("limits", Ratios::limits);
        sections.put("startup", Ratios::startup);
        for (String name : arguments.length == 0 ? sections.keySet() : List.of(arguments)) {
            print("%n%s", name);
            Optional.ofNullable(sections.get(name))
                    .orElseThrow(() -> Suggestions.unknown("benchmark", name, sections.keySet()))
                    .run();
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation would be one more dependency
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }

    private static void requireSame(double ours, double theirs, double share) {
        if (!(Math.abs(ours - theirs) <= share * Math.abs(theirs))) {
            throw new IllegalStateException("the results differ: " + ours + " and " + theirs);
        }
    }

    private static void operator() throws IOException, InterruptedException, RunnerException {
        for (List<Integer> size : List.of(List.of(4096, 1), List.of(64, 1), List.of(64, 2))) {
            for (Precision precision : Precision.values()) {
                operator(precision, size.get(0), size.get(1));
            }
        }
    }

    private static void operator(Precision precision, int cells, int dimension)
            throws IOException, InterruptedException, RunnerException {
        Kernels kernels = new Kernels();
        kernels.precision = precision;
        kernels.cells = cells;
        kernels.dimension = dimension;
        List<String> names = precision == Precision.DOUBLE
                ? List.of("double")
                : List.of("float128", "qd-scalar", "qd", "double-double");
        double ours = Double.POSITIVE_INFINITY;
        Map<String, Double> theirs = new LinkedHashMap<>();
        for (int round = 0; round < ROUNDS; round++) {
            ours = Math.min(ours, Timers.jmh("operator", precision, cells, dimension, "ssprk3"));
            for (String name : names) {
                if (Files.isExecutable(WORK.resolve(name))) {
                    Timers.Timed baseline = Timers.program(
                            "", WORK.resolve(name).toString(), String.valueOf(cells), String.valueOf(dimension));
                    requireSame(kernels.check(), Double.parseDouble(baseline.word(1)), 1e-12);
                    theirs.merge(name, Double.parseDouble(baseline.word(0)), Math::min);
                }
            }
        }
        print("  %d cells in %d-D, %s: %.0f ns", cells, dimension, Suggestions.word(precision), ours);
        for (String name : names) {
            Double time = theirs.get(name);
            if (time == null) {
                print("    %-14s was not built", name);
            } else {
                print(
                        "    %-14s %12.0f ns; Downwind is %.2f times %s",
                        name, time, Math.max(time / ours, ours / time), time > ours ? "faster" : "slower");
            }
        }
    }

    /** Steps of ssprk3 are taken in windows that fit the cache. Those of the multistep method are not. */
    private static void scaling() throws RunnerException {
        int[] cells = {400, 4_000, 40_000, 400_000};
        for (String time : List.of("ssprk3", "ssp-multistep4")) {
            for (Precision precision : Precision.values()) {
                double[] step = new double[cells.length];
                Arrays.fill(step, Double.POSITIVE_INFINITY);
                for (int run = 0; run < ROUNDS * cells.length; run++) {
                    int i = run % cells.length;
                    step[i] = Math.min(step[i], Timers.jmh("step", precision, cells[i], 1, time));
                }
                for (int i = 0; i < cells.length; i++) {
                    print(
                            "  %s, %s, %d cells: %.1f us a step%s",
                            time,
                            Suggestions.word(precision),
                            cells[i],
                            step[i] / 1e3,
                            i == 0 ? "" : String.format(Locale.ROOT, ", %.1f times the last", step[i] / step[i - 1]));
                }
            }
        }
    }

    /** With one thread, the JIT still has the second core to itself. Pinned to one core, it does not. */
    private static void threads() throws IOException, InterruptedException {
        Path file = Files.writeString(
                WORK.resolve("threads.toml"),
                Files.readString(Path.of("examples", "advection-2d.toml"))
                        .replaceFirst("degrees = .*", "degrees = [2, 3, 4]")
                        .replaceFirst("cells = .*", "cells = [100, 120, 140, 160]"));
        Timers.Timed one = Timers.downwind(1, "-XX:ActiveProcessorCount=1", "study " + file + " --format csv");
        Timers.Timed two = Timers.downwind(1, "-XX:ActiveProcessorCount=2", "study " + file + " --format csv");
        if (!one.output().equals(two.output())) {
            throw new IllegalStateException("the digits depend on the number of threads");
        }
        print(
                "  one thread %.1f s, two %.1f s: %.2f times faster, with the same digits",
                one.seconds(), two.seconds(), one.seconds() / two.seconds());
        if (Files.isExecutable(Path.of("/usr/bin/taskset"))) {
            double pinned = Timers.program(
                            "", "taskset", "-c", "0", "target/launcher/bin/downwind", "study", file.toString())
                    .seconds();
            print("  one core %.1f s: %.2f times faster on two", pinned, pinned / two.seconds());
        }
    }

    /** The finest mesh of Table 5.2 of Cao and Zhang: the run and its measures, in a warm JVM. */
    private static void exact() {
        List<List<Double>> errors = new ArrayList<>();
        double[] seconds = new double[3];
        for (int run = 0; run < seconds.length; run++) {
            Plan plan = Study.parse(HEAT + (run < 2 ? "" : "time = 'linear-ssp9'\nstep = '0.001*hmin^2'\n"))
                    .plan();
            Workers workers = new Workers();
            Supplier<Experiment.Outcome> outcome =
                    Experiment.schedule(workers, plan, plan.schemes().get(0), 128, 10, measure -> false);
            long start = System.nanoTime();
            workers.run(Progress.NONE);
            seconds[run] = (System.nanoTime() - start) / 1e9;
            errors.add(List.copyOf(outcome.get().errors().values()));
        }
        double apart = IntStream.range(0, errors.get(1).size())
                .mapToDouble(i -> Math.abs(errors.get(1).get(i) / errors.get(2).get(i) - 1))
                .max()
                .orElseThrow();
        requireSame(1 + apart, 1, 1e-5);
        print(
                "  exact %.2f s (%.2f s cold), the paper's steps %.1f s: %.0f times faster; the errors agree to %.0e",
                seconds[1], seconds[0], seconds[2], seconds[2] / seconds[1], apart);
    }

    /** Forms of higher order without time error: the run and its measures, by the processor time of the JVM. */
    private static void stiff() {
        var system = (com.sun.management.OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        for (String method : List.of("sipg", "ldg-fourth", "ldg-third", "ultra-weak-third", "ldg-schroedinger")) {
            for (boolean isPlain : List.of(true, false)) {
                Plan plan = Study.parse(
                                STIFF.formatted(isPlain ? "periodic" : "exact", method, isPlain ? "" : "perturb = 0.2"))
                        .plan();
                Workers workers = new Workers();
                Supplier<Experiment.Outcome> outcome =
                        Experiment.schedule(workers, plan, plan.schemes().get(0), 160, 10, measure -> false);
                long start = system.getProcessCpuTime();
                workers.run(Progress.NONE);
                print(
                        "  %s, %s: %.1f s, with the error %.3e",
                        method,
                        isPlain ? "uniform and periodic" : "random, with ends",
                        (system.getProcessCpuTime() - start) / 1e9,
                        outcome.get().errors().values().iterator().next());
            }
        }
    }

    private static void series() throws IOException, InterruptedException {
        Timers.Timed command = Timers.downwind(2, "", "fourier --scheme lwdg --degree 7 --through 17 --format csv");
        long start = System.nanoTime();
        List<Term> terms = Schemes.laxWendroff(7).physicalEigenvalue(17);
        double ours = (System.nanoTime() - start) / 1e9;
        Timers.Timed pari = Timers.program("", "gp", "--quiet", "--stacksize", "2G", "benchmarks/baselines/series.gp");
        if (!terms.get(terms.size() - 1)
                .im()
                .substitute("beta", Formula.parse("1/20"))
                .toString()
                .equals(pari.word(1))) {
            throw new IllegalStateException("the series differ");
        }
        double theirs = Double.parseDouble(pari.word(0)) / 1e3;
        print(
                "  Downwind %.2f s (the whole command %.2f s), PARI/GP %.1f s: %.1f (%.1f) times faster",
                ours, command.seconds(), theirs, theirs / ours, theirs / command.seconds());
    }

    private static void filter() throws IOException, InterruptedException {
        Path data = WORK.resolve("data.csv");
        for (int cells : new int[] {10_000, 100_000, 1_000_000}) {
            Files.write(
                    data,
                    () -> IntStream.range(0, cells)
                            .<CharSequence>mapToObj(j -> Math.sin(j) + "," + Math.cos(j) + "," + Math.sin(2.0 * j))
                            .iterator());
            int heap = 32 + cells / 2000;
            Timers.Timed run = Timers.downwind(
                    1,
                    "-Xmx" + heap + "m",
                    "filter " + data + " --degree 2 --domain 0,1 --boundary one-sided --output "
                            + WORK.resolve("filtered.csv"));
            print("  %d cells: %.1f s, in a heap of %d MB", cells, run.seconds(), heap);
        }
    }

    private static void limits() throws IOException, InterruptedException {
        String triangles = " --shape triangles --degree 4";
        for (String options : List.of(
                "--scheme dg --set b=1/2 --time ck54" + triangles,
                "--scheme dg --time ck54 --worst-direction" + triangles,
                "--scheme ader --set b=1/2" + triangles,
                "--scheme lwdg --set b=1/2" + triangles,
                "--scheme maxwell --time ck54" + triangles,
                "--scheme dg --degree 2 --time symbolic/src/test/resources/feagin10.txt")) {
            print(
                    "  cfl %s: %.1f s",
                    options, Timers.downwind(1, "", "cfl " + options).seconds());
        }
    }

    private static void startup() throws IOException, InterruptedException {
        print(
                "  java -version: %.2f s",
                Timers.program(
                                "",
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-version")
                        .seconds());
        for (String command : List.of(
                "--help",
                "kernel --degree 2",
                "fourier --scheme lwdg --degree 4",
                "cfl --scheme dg --degree 4 --time rk4",
                "study examples/advection.toml")) {
            print("  %s: %.2f s", command, Timers.downwind(3, "", command).seconds());
        }
    }
}
