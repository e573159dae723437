package downwind.analysis.data;

import static org.assertj.core.api.Assertions.catchThrowable;

import downwind.analysis.Mangler;
import downwind.symbolic.text.TableOptions;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MangledTableTest {
    private static ConvergenceTable table(String text) {
        return ConvergenceTable.read(
                new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
                "t",
                TableOptions.DETECT,
                ConvergenceTable.Sizes.DETECT);
    }

    @Property(seed = "8", tries = 2000)
    void aMangledTableGivesAResultOrAClearMessage(@ForAll long seed) {
        Throwable outcome = catchThrowable(() -> table(Mangler.mangle(
                        "k,N,l2,order,max\n1,10,8.1e-3,-,1e-2\n1,20,1.01e-3,3.0,2e-3\n1,40,1.26e-4,3.0,3e-4\n", seed))
                .expect(3, 1));
        Mangler.assertNothingOrAClearMessage(outcome);
    }
}
