package downwind.analysis.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import downwind.symbolic.InvalidInputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArrayFilesTest {
    private static void assertCounts(StoredArray stored, String shape) {
        NumberArray array = stored.read();
        assertThat(array.shape()).as(stored.name()).isEqualTo(stored.shape()).hasToString(shape);
        for (int i = 0; i < array.size(); i++) {
            assertThat(array.get(i).toBigDecimal()).as(stored.name()).isEqualByComparingTo(BigDecimal.valueOf(i + 1));
        }
    }

    @Test
    void everyRealTypeOfNumpyIsReadInEitherOrderOfBytesAndAxes() throws IOException {
        try (Input input = Samples.open("types.npz")) {
            assertThat(input.arrays())
                    .hasSize(24)
                    .allSatisfy(array -> assertCounts(array, array.name().startsWith("big") ? "[2, 3, 2]" : "[2, 3]"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            version-3.npy    | ''          | [3, 2]          | 16
            mixed.npz        | five        | [2, 1, 2, 1, 2] | 16
            mixed.npz        | scalar      | []              | 16
            mixed.npz        | records.n   | [2]             | 16
            mixed.npz        | records.u   | [2, 3]          | 16
            scipy-4.mat      | u           | [4, 3]          | 16
            scipy-4.mat      | whole       | [2, 2]          | 16
            scipy-5.mat      | u           | [4, 3]          | 16
            scipy-5.mat      | whole       | [2, 2]          | 16
            scipy-5.mat      | single      | [2, 3, 2]       | 7
            scipy-5.mat      | run.inner.u | [2, 2]          | 16
            octave-7.mat     | u           | [4, 3]          | 16
            octave-7.mat     | cube        | [2, 3, 2]       | 7
            octave-7.mat     | list{1}     | [1, 3]          | 16
            octave.txt       | u           | [4, 3]          | 16
            octave.txt       | cube        | [2, 3, 2]       | 7
            octave.txt       | run.u       | [2, 2]          | 16
            octave.txt       | list{1}     | [1, 3]          | 16
            octave.h5        | u           | [4, 3]          | 16
            octave.h5        | run.u       | [2, 2]          | 16
            imitated-7.3.mat | u           | [4, 3]          | 16
            imitated-7.3.mat | run.u       | [2, 3, 2]       | 16
            imitated-7.3.mat | list{1}     | [1, 3]          | 16
            plain.h5         | run/u       | [4, 3]          | 16
            plain.h5         | whole       | [2, 2]          | 16
            plain.h5         | extended    | [3]             | 19
            plain.h5         | gzip        | [5, 3]          | 7
            latest.h5        | lzf         | [9, 5]          | 16
            latest.h5        | summed      | [4]             | 16
            latest.h5        | growing     | [5, 3]          | 16
            latest.h5        | roomy       | [5, 3]          | 16
            """)
    void anArrayIsReadAsItsWriterSawIt(String file, String name, String shape, int digits) throws IOException {
        try (Input input = Samples.open(Samples.gzip(Samples.bytes(file)))) {
            assertCounts(Samples.array(input, name), shape);
            assertThat(Samples.array(input, name).read().digits()).isEqualTo(digits);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "quad, 0, -0.33333333333333333333333333333333333, 1e-32",
        "quad, 1, 0, 0",
        "quad, 2, 1, 0",
        "extended, 0, -0.33333333333333333333333, 2e-20",
        "half, 0, -0.333251953125, 0",
        "half, 1, 5.9604644775390625e-8, 0",
        "unsigned, 0, 18446744073709551615, 0",
        "signed, 0, -9223372036854775807, 0"
    })
    void noDigitIsLost(String name, int index, BigDecimal value, BigDecimal error) throws IOException {
        try (Input input = Samples.open("digits.npz")) {
            assertThat(Samples.array(input, name).read().get(index).toBigDecimal())
                    .isCloseTo(value, Offset.offset(error));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "mixed.npz, complex, complex numbers",
        "mixed.npz, objects, Python objects",
        "mixed.npz, text, holds text",
        "mixed.npz, records.label, holds text",
        "mixed.npz, empty, is empty",
        "scipy-4.mat, z, complex numbers",
        "scipy-4.mat, sparse, is sparse",
        "scipy-5.mat, sparse, is sparse",
        "scipy-5.mat, title, holds text",
        "octave-7.mat, z, complex numbers",
        "octave-7.mat, list{2}, holds text",
        "octave.txt, z, complex numbers",
        "octave.h5, title, holds text",
        "imitated-7.3.mat, title, holds text",
        "plain.h5, z, complex numbers",
        "plain.h5, soft, is a link to '/run/u'",
        "plain.h5, link, is a link to the file 'latest.h5'",
        "plain.h5, outside, in another file",
        "plain.h5, huge, the limit of 1 MiB",
        "plain.h5, unwritten, never written",
        "latest.h5, partial, not written in full",
        "latest.h5, scaled, h5repack",
        "latest.h5, swollen, a chunk unpacks to more",
        "latest.h5, packed, scale_factor"
    })
    void anArrayThatCannotBeReadIsListedAndSaysWhy(String file, String name, String cause) throws IOException {
        try (Input input = Samples.open(file)) {
            assertThatThrownBy(Samples.array(input, name)::read)
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContainingAll("'" + name + "'", cause);
        }
    }

    @Test
    void aValueThatNetCdfMarksAsUnwrittenIsNoNumber() throws IOException {
        try (Input input = Samples.open("filled.h5")) {
            for (String name : List.of("usual", "marked")) {
                NumberArray array = Samples.array(input, name).read();
                assertThat(array.get(0).hi()).isEqualTo(1);
                assertThat(array.get(1).hi()).isNaN();
            }
        }
    }

    @Test
    void aLoneMatrixOfOctaveStaysText() throws IOException {
        try (Input input = Samples.open("octave-matrix.txt")) {
            assertThat(input.lines()).contains(" 4 5 6");
        }
    }

    @Test
    void longDoublesThatArePairsOfDoublesAreNotTakenForQuads() {
        ByteBuffer pairs = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
        pairs.putDouble(1.0 / 3).putDouble(1.85e-17).putDouble(0.1).putDouble(-5.55e-18);
        assertThat(NumberType.wide(pairs, 2, i -> 16 * i)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"mixed.npz, five", "latest.h5, summed"})
    void aChecksumShowsOneWrongBit(String file, String name) throws IOException {
        byte[] bytes = Samples.bytes(file);
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        // The doubles 3 and 4, wherever they stand together.
        String values = "\0\0\0\0\0\0\u0008@\0\0\0\0\0\0\u0010@";
        try (Input input = Samples.open(Samples.latin(text.replace(values, "\1" + values.substring(1))))) {
            assertThatThrownBy(Samples.array(input, name)::read).hasMessageContaining("damaged");
        }
    }

    /** A cut between two variables of a MAT file leaves a sound file, so these fall inside one. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "version-3.npy",
                "mixed.npz",
                "scipy-4.mat",
                "scipy-5.mat",
                "octave-7.mat",
                "plain.h5",
                "imitated-7.3.mat"
            })
    void aFileThatIsCutShortIsRefusedInOneLine(String file) throws IOException {
        byte[] whole = Samples.bytes(file);
        for (int length : new int[] {whole.length / 3, whole.length - 3}) {
            assertThatThrownBy(() -> {
                        try (Input input = Samples.open(Arrays.copyOf(whole, length))) {
                            input.arrays().get(0).read();
                        }
                    })
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("damaged or cut short")
                    .hasMessageNotContaining("\n");
        }
    }
}
