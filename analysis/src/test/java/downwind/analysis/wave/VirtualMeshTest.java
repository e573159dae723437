package downwind.analysis.wave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import downwind.analysis.Studies;
import downwind.analysis.Study;
import downwind.analysis.plan.Plan;
import downwind.symbolic.algebra.Decimal;
import downwind.symbolic.algebra.Rational;
import java.util.List;
import org.junit.jupiter.api.Test;

class VirtualMeshTest {
    /** A ratio that is rounded to 32 digits turns the diagonal, and that error would outweigh the fast modes. */
    @Test
    void theCellsKeepTheirExactRatio() {
        Plan plan = Study.parse(Studies.text("flux=; exact=; initial='sin(x + y)'; method='central'; shape='triangles';"
                        + " domain=[[0, '6pi'], [0, '2pi']]; cells=[7]"))
                .plan();
        List<Decimal> widths = VirtualMesh.of(
                        plan.problem(), plan.schemes().get(0), plan.meshes().of(7), 16)
                .widths(Arithmetic.decimal(200));
        assertThat(widths.get(0).subtract(widths.get(1).scale(Rational.of(3))).isZero())
                .isTrue();
        assertThat(widths.get(1).doubleValue()).isCloseTo(2e-16 * Math.PI, withinPercentage(1e-12));
    }
}
