package downwind.analysis.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import downwind.analysis.Studies;
import downwind.analysis.StudyResult;
import downwind.analysis.Verdict;
import downwind.numeric.array.Fields;
import downwind.numeric.array.Precision;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Quadrature;
import downwind.numeric.mesh.Space;
import downwind.numeric.operator.Forcing;
import downwind.numeric.operator.RightSide;
import downwind.numeric.operator.Scheme;
import downwind.symbolic.InvalidInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** u is given at both ends. */
class DirichletTest {
    private static final String HEAT =
            "boundary='dirichlet'; flux=; diffusion=1; exact='exp(-t) sin(x + 1)'; domain=[0, 2]; final_time=0.5; ";

    private static Plan plan(String changes) {
        return Plan.read(Studies.text(HEAT + changes), Path.of("."));
    }

    private static double error(String changes) {
        return Studies.run(HEAT + changes).results().get(0).error();
    }

    /** A random field of degree 3 on uneven cells, with zero data. */
    private static final class Energy {
        private static final int CELLS = 5;

        private final Space space;
        private final Vec[] u;
        private final Vec[] q;
        private final Vec[] rate;

        Energy(String changes) {
            Plan plan = plan("exact=0; degrees=3; perturb=0.3; " + changes);
            Scheme scheme = plan.schemes().get(0);
            space = new Space(plan.meshes().of(CELLS), scheme.basis(), Precision.DOUBLE, false);
            Forcing forcing = new Forcing(plan.problem(), scheme, space, 0);
            RightSide right = new RightSide(plan.problem(), scheme, space, forcing);
            Random random = new Random(1);
            u = Stream.generate(() -> Precision.DOUBLE.tabulate(CELLS, j -> Real.of(random.nextDouble() - 0.5)))
                    .limit(4)
                    .toArray(Vec[]::new);
            q = Fields.blank(u);
            rate = Fields.blank(u);
            right.auxiliaries().apply(u, forcing.values()[0], q);
            right.whole().apply(u, forcing.values()[0], rate);
        }

        double width(int cell) {
            return space.mesh().axis(0).width(cell).hi();
        }

        double integral(Vec[] f, Vec[] g) {
            return sum(CELLS, j -> width(j) * sum(4, n -> f[n].hi(j) * g[n].hi(j) / (2 * n + 1)));
        }

        /** A derivative of u at a point of a cell; 0 outside. */
        double at(int cell, double s, int derivative) {
            return cell < 0 || cell == CELLS
                    ? 0
                    : space.evaluate(u, List.of(Real.of(s)), 0, derivative).hi(cell);
        }

        double jump(int node) {
            return at(node, -1, 0) - at(node - 1, 1, 0);
        }

        static double sum(int count, IntToDoubleFunction term) {
            return IntStream.range(0, count).mapToDouble(term).sum();
        }
    }

    /** (u, u_t) = -|q|^2 - (k/h) u^2 at the penalised end - |a|/2 times the squared jumps, with 0 outside. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "traces='-+' | 0 | 5",
                "traces='+-' | 0 | 0",
                "flux='2*u' | 2 | 5",
                "flux='-2*u' | 2 | 0",
                "flux='-2*u'; traces='-+' | 2 | 5",
                "method='ldg'; theta=0.25 | 0 | 0"
            })
    void ldgHasItsEnergyIdentity(String changes, double speed, int penalised) {
        Energy e = new Energy(changes);
        double loss = e.integral(e.q, e.q)
                + 3 / e.width(Math.min(penalised, 4)) * Math.pow(e.jump(penalised), 2)
                + speed / 2 * Energy.sum(6, node -> Math.pow(e.jump(node), 2));
        assertThat(e.integral(e.u, e.rate)).isCloseTo(-loss, withinPercentage(1e-10));
    }

    @ParameterizedTest
    @ValueSource(strings = {"u", "-u"})
    void aCentralFluxIsUpwindAtTheEnds(String flux) {
        Energy central = new Energy("method='central'; flux='" + flux + "'");
        Energy upwind = new Energy("flux='" + flux + "'");
        assertThat(central.integral(central.u, central.rate) - upwind.integral(upwind.u, upwind.rate))
                .isCloseTo(Energy.sum(4, j -> Math.pow(upwind.jump(j + 1), 2)) / 2, withinPercentage(1e-8));
    }

    /** At an end the mean of u_x is its inner value, both in the flux and in the term that makes the form symmetric. */
    @Test
    void interiorPenaltyHasItsUsualBoundaryTerms() {
        Energy e = new Energy("method='sipg'");
        Quadrature gauss = Quadrature.gauss(3);
        double volume = Energy.sum(
                5,
                j -> e.width(j)
                        / 2
                        * Energy.sum(
                                3,
                                i -> gauss.weights().get(i).hi()
                                        * Math.pow(e.at(j, gauss.points().get(i).hi(), 1), 2)));
        double faces = Energy.sum(6, node -> {
            double slope = (e.at(node - 1, 1, 1) + e.at(node, -1, 1)) / (node % 5 == 0 ? 1 : 2);
            double h = (e.width(Math.max(0, node - 1)) + e.width(Math.min(4, node))) / 2;
            return e.jump(node) * (2 * slope + 16 / h * e.jump(node));
        });
        assertThat(e.integral(e.u, e.rate)).isCloseTo(-volume - faces, withinPercentage(1e-10));
    }

    @ParameterizedTest
    @ValueSource(strings = {"br1", "br2"})
    void theSchemesOfBassiAndRebayTreatAnEndAsAnOddReflection(String method) {
        String odd = "method='" + method + "'; exact='exp(-t) sin(x)'; normalise=true; ";
        assertThat(error(odd + "domain=[0, 'pi']; cells=4"))
                .isCloseTo(error(odd + "domain=[0, '2pi']; cells=8; boundary='periodic'"), withinPercentage(1e-7));
    }

    /** The figures are from a separate LDG code with dense matrices and their exponential. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "degrees=0 | 7.0423812e-2 | 1.1349332e-1 | 2.8868172e-2 | 8.4099187e-2",
                "degrees=1; flux='u'; exact='exp(-t) sin(x - t + 1)' | 7.7301971e-3 | 5.9484703e-3 | 2.4207204e-4"
                        + " | 1.2583364e-3",
                "flux='-u'; traces='-+'; exact='exp(-t) sin(x + t + 1)' | 1.1350746e-4 | 5.8102279e-4 | 3.2737272e-6"
                        + " | 1.5487006e-4"
            })
    void theErrorsAreThoseOfAnotherCode(String changes, double l2, double ofQ, double nodes, double nodesOfQ) {
        StudyResult result = Studies.run(
                HEAT + "uniform_in='exp(x)'; cells=8; measures=['l2', 'q.l2', 'nodes', 'q.nodes']; " + changes);
        Map<String, Double> expected = Map.of("l2", l2, "q.l2", ofQ, "nodes", nodes, "q.nodes", nodesOfQ);
        assertThat(result.results())
                .hasSize(4)
                .allSatisfy(
                        row -> assertThat(row.error()).isCloseTo(expected.get(row.measure()), withinPercentage(1e-5)));
    }

    @Test
    void theRadauExpansionHoldsUpToThePenalisedEnd() {
        StudyResult result = Studies.run(HEAT
                + "exact='exp(t + x)'; degrees=1; cells=[10, 20, 40, 80]; measures=['l2', 'max', 'q.l2', 'q.max']");
        assertThat(result.verdicts()).hasSize(4).allMatch(verdict -> verdict.outcome() == Verdict.Outcome.AGREES);
    }

    /** One cell has no inner node, so the flux between cells is never used. */
    @Test
    void aNonlinearFluxIsUpwindAtTheEnds() {
        String burgers = "flux='u^2/2'; cells=1; time='rk4'; step=0.01; numerical_flux=";
        assertThat(error(burgers + "'lax-friedrichs'"))
                .isCloseTo(error(burgers + "'godunov'"), withinPercentage(1e-10));
    }

    @ParameterizedTest
    @ValueSource(strings = {"time='ssprk3'", "time='ssprk3'; precision='double-double'", "time='radau3'; step='h/20'"})
    void timeStepsKeepTheError(String time) {
        String study = "flux='u'; degrees=1; cells=6; ";
        assertThat(error(study + time)).isCloseTo(error(study), withinPercentage(0.01));
    }

    /** The separate code finds the spectral radius of degree 3 larger than on a periodic mesh, by 2.25%. */
    @Test
    void thePenaltyShortensTheStableStep() {
        ToDoubleFunction<String> limit = changes -> {
            Plan plan = plan("degrees=3; time='euler'; exact='sin(pi x)'; " + changes);
            Scheme scheme = plan.schemes().get(0);
            return SafeStep.stability(plan.problem(), scheme, plan.meshes().of(10))
                    .estimatedLimit(scheme.time(), 0);
        };
        assertThat(limit.applyAsDouble("boundary='periodic'") / limit.applyAsDouble(""))
                .isCloseTo(1.0225, withinPercentage(0.02));
    }

    /** At degree 2, interior penalty needs sigma = 3 between cells, and more at an end. */
    @Test
    void aPenaltyThatIsTooWeakForTheEndsGetsAWarning() {
        String sipg = HEAT + "method='sipg'; cells=6; final_time=0.01; parameters=";
        assertThat(Studies.run(sipg + "{ sigma = 3.5 }").warnings())
                .singleElement()
                .asString()
                .contains("unstable at the Dirichlet ends");
        assertThat(Studies.run(sipg + "{ sigma = 6 }").warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "flux='u'; diffusion= | choose periodic or inflow",
                "exact='exp(-t) sin(y)' | one dimension only",
                "exact=; initial='x (2 - x)' | needs the key 'exact'",
                "diffusion=; form='int(u_t*v) = -int(u_x*v_x) - avg(u_x)*jump(v) - jump(mode(u, k))*jump(v)/h' | a mode"
            })
    void whatHasNoRuleIsRefused(String changes, String cause) {
        assertThatThrownBy(() -> plan(changes))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }
}
