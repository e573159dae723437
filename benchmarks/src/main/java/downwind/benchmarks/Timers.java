package downwind.benchmarks;

import downwind.numeric.array.Precision;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The ways in which a time is taken. */
final class Timers {
    /** What a program printed, and how long it took in seconds. */
    record Timed(double seconds, String output) {
        String word(int index) {
            return List.of(output.strip().split("\\s+", -1)).get(index);
        }
    }

    private Timers() {}

    /** The nanoseconds of a method of {@link Kernels}: the best of its iterations, as for the baselines. */
    static double jmh(String method, Precision precision, int cells, int dimension, String time)
            throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include("Kernels." + method + "$")
                        .param("precision", precision.name())
                        .param("cells", String.valueOf(cells))
                        .param("dimension", String.valueOf(dimension))
                        .param("time", time)
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.NANOSECONDS)
                        .forks(1)
                        .warmupIterations(3)
                        .warmupTime(TimeValue.milliseconds(500))
                        .measurementIterations(5)
                        .measurementTime(TimeValue.milliseconds(200))
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle()
                .getPrimaryResult()
                .getStatistics()
                .getMin();
    }

    static Timed program(String javaOptions, String... command) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().put("JAVA_OPTS", javaOptions);
        long start = System.nanoTime();
        Process process = builder.start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(String.join(" ", command) + " failed: " + output);
        }
        return new Timed((System.nanoTime() - start) / 1e9, output);
    }

    /** The whole command, start-up included: the best of some runs. */
    static Timed downwind(int runs, String javaOptions, String arguments) throws IOException, InterruptedException {
        List<Timed> all = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            all.add(program(javaOptions, ("target/launcher/bin/downwind " + arguments).split(" ", -1)));
        }
        return Collections.min(all, Comparator.comparingDouble(Timed::seconds));
    }
}
