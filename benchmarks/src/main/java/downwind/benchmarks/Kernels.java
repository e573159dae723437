package downwind.benchmarks;

import downwind.analysis.Study;
import downwind.analysis.plan.Plan;
import downwind.numeric.array.Fields;
import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Space;
import downwind.numeric.operator.Forcing;
import downwind.numeric.operator.Rate;
import downwind.numeric.operator.RightSide;
import downwind.numeric.operator.Scheme;
import downwind.numeric.time.Stepper;
import downwind.numeric.time.Steppers;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Upwind DG of degree 3, set up as a study sets it up: one application of the operator, and one time step. */
@State(Scope.Thread)
public class Kernels {
    @Param("DOUBLE")
    public Precision precision = Precision.DOUBLE;

    @Param("4096")
    public int cells;

    @Param("1")
    public int dimension;

    @Param("ssprk3")
    public String time = "ssprk3";

    private Runnable operator = () -> {};
    private Runnable step = () -> {};
    private Vec[] out = {};

    @Setup
    public void setUp() {
        Plan plan = Study.parse("[problem]\n"
                        + (dimension == 1
                                ? "flux = 'u'\nexact = 'sin(x - t)'"
                                : "flux = ['u', 'u']\nexact = 'sin(x + y - 2t)'")
                        + "\ndomain = [0, '2pi']\nfinal_time = 1\n[scheme]\ndegrees = 3\ntime = '"
                        + time + "'\nstep = 'h/100'\n[mesh]\ncells = "
                        + cells)
                .plan();
        Scheme scheme = plan.schemes().get(0);
        Space space = new Space(plan.meshes().of(cells), scheme.basis(), precision, true);
        Forcing forcing = new Forcing(plan.problem(), scheme, space, 0);
        Rate rate = new RightSide(plan.problem(), scheme, space, forcing).whole();
        Vec[] u = IntStream.range(0, space.size())
                .mapToObj(mode ->
                        precision.tabulate(space.mesh().cells(), cell -> Real.of(Math.sin(cell + 0.5 * mode))))
                .toArray(Vec[]::new);
        out = Fields.blank(u);
        operator = () -> rate.apply(u, forcing.values()[0], out);
        Stepper stepper = new Steppers(plan.problem(), scheme, space, u)
                .of(space.mesh().widest().divide(100));
        Vec clock = Precision.DOUBLE_DOUBLE.zeros(1);
        step = () -> stepper.step(u, clock);
    }

    @Benchmark
    public void operator() {
        operator.run();
    }

    @Benchmark
    public void step() {
        step.run();
    }

    /** The sum of the operator's magnitudes, which each baseline prints too. */
    double check() {
        setUp();
        operator();
        return Arrays.stream(out)
                .flatMapToDouble(mode -> IntStream.range(0, mode.length())
                        .mapToDouble(i -> Math.abs(mode.get(i).hi())))
                .sum();
    }
}
