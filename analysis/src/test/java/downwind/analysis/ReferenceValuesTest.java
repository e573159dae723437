package downwind.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** The values come from an independent implementation. */
class ReferenceValuesTest {
    @ParameterizedTest
    @CsvFileSource(resources = "/reference.csv", numLinesToSkip = 1, delimiter = '|')
    void errorsAgree(String study, String measures, String values, int digits) {
        StudyResult result = Studies.run(study + "; measures=['" + measures.replace(" ", "','") + "']");
        String[] expected = values.split(" ");
        assertThat(result.results()).hasSameSizeAs(expected);
        for (int i = 0; i < expected.length; i++) {
            double value = Double.parseDouble(expected[i]);
            assertThat(result.results().get(i).error())
                    .as(result.results().get(i).measure())
                    .isCloseTo(value, within(1e-27 + value * Math.pow(10, -digits)));
        }
    }
}
