package downwind.analysis.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** The verdicts on random studies. -Dstudies=1000 takes a large sample, and -DfirstSeed another one. */
class SoundnessTest {
    /**
     * Steep data on close meshes; a layer at a boundary; the scatter of a maximum on random meshes; a final time before
     * the wind has crossed a cell; corrected data under a small diffusion; a pulse at the peak of a maximum; and a
     * large next term that the scatter of random meshes hides from one row to the next.
     */
    @ParameterizedTest
    @CsvFileSource(resources = "/studies/hardest.txt", delimiter = '|', quoteCharacter = '"')
    void theHardestStudiesFoundSoFarAreJudgedRight(String keys) {
        Audit audit = new Audit();
        audit.check(keys, false);

        assertThat(audit.faults()).isEmpty();
    }

    @Test
    void noVerdictIsWrongAndMostAreConclusive() {
        long first = Long.getLong("firstSeed", 0);
        Audit audit = new Audit();
        LongStream.range(first, first + Long.getLong("studies", 20))
                .mapToObj(RandomStudy::of)
                .forEach(audit::check);
        audit.counts().forEach((what, count) -> System.out.println(what + " = " + count));
        assertThat(audit.faults()).isEmpty();
        assertThat(audit.count("constants checked")).isPositive();
        assertThat(audit.count("wrong, constant off by 10%: differs")).isPositive();
        assertThat(5 * audit.count("well resolved and covered: studies conclusive"))
                .isPositive()
                .isGreaterThanOrEqualTo(4 * audit.count("well resolved and covered: studies"));
    }
}
