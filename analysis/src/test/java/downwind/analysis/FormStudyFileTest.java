package downwind.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import downwind.analysis.plan.Plan;
import downwind.analysis.predict.Predictor;
import downwind.analysis.predict.Theory;
import downwind.numeric.problem.Problem;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.formula.Formula;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys by which a study file gives a scheme of its own. */
class FormStudyFileTest {
    private static final String BIASED = "int(u_t*v) = int(u*v_x) + avg(u, theta)*jump(v)";
    private static final String FROM_DATA = "flux=; exact=; initial='sin(x)'; ";

    @TempDir
    Path folder;

    private static Plan plan(String changes) {
        return Study.parse(Studies.text(changes)).plan();
    }

    private static Discretisation scheme(String changes) {
        return plan(changes).schemes().get(0).discretisation();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "theta='3/4' | flux=; operator='-D(3/4)'",
                "flux=; method='dg'; parameters={ theta = 0.75 } | form='" + BIASED + "'; theta='(k + 1)/4'",
                "flux='-2u'; exact='sin(x + 2t)'; theta=0.75 | flux=; exact='sin(x + 2t)'; operator='2*D(1/4)'",
                "method='dgsem' | method='g2'",
                "method='ader'; step='h/20' | method='lwdg-original'; higher_terms='upwind'; step='h/20'",
                "diffusion=0.1 | flux=; method='ldg-convection-diffusion'; parameters={ nu = 0.1 }",
                "flux=; diffusion=1; traces='+-' | flux=; method='ldg'; theta=0",
                "flux='pi*u' | flux=; operator='-a*Dm'; parameters={ a = 'pi' }"
            })
    void twoWaysToWriteAStudyGiveOneScheme(String first, String second) {
        assertThat(scheme(first).isSameAs(scheme(second))).isTrue();
        assertThat(scheme(first).isSameAs(scheme("method='central'"))).isFalse();
    }

    @Test
    void aFormMayStandInAFileBesideTheStudy() throws IOException {
        Files.writeString(folder.resolve("biased.form"), "# The biased flux\r\n" + BIASED + "\r\n");
        Path study = Files.writeString(folder.resolve("study.toml"), Studies.text("form='biased.form'; theta=2"));
        assertThat(Study.read(study).plan().schemes().get(0).discretisation().isSameAs(scheme("theta=2")))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "perturb=0.2 | true",
                "perturb=0.2; form='int(u_t*v) = -int(u_x*v) - jump(u)*plus(v)' | true",
                "perturb=0.2; theta='3/4' | false",
                "perturb=0.2; method='dgsem' | false",
                "perturb=0.2; flux=; exact='exp(-t) sin(x)'; operator='Dm*Dp' | true",
                "perturb=0.2; flux=; exact='exp(-t) sin(x)'; method='ldg'; parameters={ sigma = 1 } | false",
                "perturb=0.2; flux=; exact='exp(-t) sin(x)'; method='sipg' | false"
            })
    void aTheoremHoldsForItsFormHoweverThatIsWritten(String changes, boolean holds) {
        Plan plan = plan(changes);
        Theory theory = new Predictor(plan, plan.schemes().get(0))
                .limits()
                .get(plan.measures().get(0))
                .theory();
        assertThat(theory.strength() != Theory.Strength.NONE).isEqualTo(holds);
    }

    @Test
    void theDataOfASystemGoByNameOrByOrder() {
        String system = "flux=; exact=; method='acoustics'; measures='P.l2'; ";
        Plan named = plan(system + "initial={ u = 0, p = 'sin(x)' }");
        assertThat(named).isEqualTo(plan(system + "initial=['sin(x)', 0]"));
        assertThat(named.measures().get(0).name()).isEqualTo("p.l2");
        Formula dAlembert = Formula.parse("(sin(x - t) + sin(x + t))/2", "x", "t");
        assertThat(named.problem().probe().largest(named.problem().data().get(0).subtract(dAlembert)))
                .isLessThan(1e-30);
    }

    @Test
    void aComplexSolutionNeedsNoSource() {
        Problem problem = plan("flux=; method='ldg-schroedinger'; exact='(1 + I)^2*exp(I*(2x - 4t))'")
                .problem();
        assertThat(problem.equation().hasSource()).isFalse();
        assertThat(problem.probe().largest(problem.initial().get(0).add(Formula.parse("2 sin(2x)", "x"))))
                .isLessThan(1e-30);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "flux=; operator='Dp' | 'exact' does not solve u_t + (-u)_x = 0",
                "flux=; method='dg' | nothing moves",
                "operator='-h*Dm'; parameters={ h = 1 } | h is a parameter like any other"
            })
    void whatMayBeASlipDrawsAWarning(String changes, String warning) {
        assertThat(plan(changes).warnings()).anyMatch(text -> text.contains(warning));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "form='" + BIASED + "' | form: the parameter theta needs a value, as in parameters = { theta = 1 }",
                "method='fr' | the parameter c needs a value",
                "method='sipgg' | did you mean 'sipg'?",
                "method='dg'; operator='-Dm' | give one of method, form, operator and update",
                "flux=; method='sipg'; parameters={ sigm = 3 } | did you mean 'sigma'?",
                "flux=; method='sipg'; theta=1 | theta: unknown parameter 'theta'",
                "theta=1; parameters={ theta = 2 } | is given in 'parameters' too",
                "parameters={ 'θ' = 1, theta = 2 } | gives theta twice",
                "parameters=3 | must be a table",
                "method='g2'; degrees=0 | division by zero",
                "method='dgsem'; degrees=0 | needs a degree above 0",
                "method='fr'; parameters={ c = '-2/45' } | the mass of u is singular at degree 2",
                "form='int(u_t*v) = int(u*u)' | form: line 1 of the form: in 'int(u*u)', character 7",
                "form='missing.form' | no such file",
                "form='int(u_t*v) = int(u*v_y)' | is for two dimensions",
                "operator='-2*Dm' | the scheme is for u_t + (2*u)_x = 0, but [problem] states u_t + u_x = 0",
                "flux=; degrees=[1, 2]; operator='-a*Dm'; parameters={ a = 'k' } | a study has one PDE",
                "method='sipg' | is for diffusion, but [problem] has none",
                "flux=; diffusion=1; method='central' | is for convection",
                "diffusion=1; method='sd' | has a mass of its own",
                "flux='u^2/2'; theta=0.75 | a nonlinear flux takes upwind DG",
                "shape='squares' | flux: has one formula",
                "theta=0.75; projection='corrected' | this scheme has no corrected projection",
                "theta=0.75; measures='interpolant' | this scheme has no corrected projection",
                "theta=0.75; numerical_flux='godunov' | has its own fluxes",
                "update='1 - beta*Dm' | need 'step'",
                "update='1 - beta*Dm'; step='h/99'; time='rk4' | have their own time stepping",
                "update='1 - beta*Dm'; step='h/99'; exact='sin(x)' | has no rule for a source",
                "operator='-beta*Dm' | give this one as 'update'",
                FROM_DATA + "method='acoustics' | needs 2 entries, as in [p, u] or { p = ..., u = ... }",
                FROM_DATA + "method='acoustics'; initial={ p = 1 } | lacks u",
                FROM_DATA + "method='acoustics'; initial={ p = 1, u = 0, w = 0 } | unknown name 'w'",
                FROM_DATA + "method='ldg-third'; initial='exp(sin(x))' | needs the exact solution",
                FROM_DATA + "method='ldg-third'; initial='sin(x/2)' | that are periodic on the domain",
                "flux=; method='ldg-schroedinger'; exact='t*sin(x)'; source='sin(x)' | for im(u); leave it out",
                FROM_DATA + "method='ldg-third'; initial='abs(x - 1)' | jumps, kinks and deltas are for",
                FROM_DATA + "method='ldg-third'; boundary='inflow' | choose periodic or exact",
                FROM_DATA + "method='ldg-third'; time='rk4'; tvb=1 | the limiter is for a scalar conservation law",
                FROM_DATA + "method='sipg'; initial='I*sin(x)' | unknown",
                FROM_DATA + "method='ldg-schroedinger'; initial='sin(I*x)' | the imaginary unit may stand only in",
                FROM_DATA + "method='sipg'; boundary='dirichlet-neumann' | is for alternating LDG",
                FROM_DATA + "method='sipg'; measures='q.l2' | this scheme has u"
            })
    void aFaultGetsOneLineWithThePlaceAndTheCause(String changes, String cause) {
        assertThatThrownBy(() -> plan(changes))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause)
                .hasMessageMatching("(line \\d+|\\[\\w+]): [^\\n]*");
    }
}
