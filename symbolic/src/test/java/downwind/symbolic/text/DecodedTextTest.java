package downwind.symbolic.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecodedTextTest {
    private static ByteBuffer encoded(String text, String charset) {
        return Charset.forName(charset).encode(text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32LE", "X-UTF-32BE-BOM"})
    void unicodeIsReadWithoutDoubtWhateverCodePageIsNamed(String charset) {
        ByteBuffer bytes = encoded("# ошибка \uFFFD\r\n1 2\r\r3 4\n5 6", charset);
        assertThat(FileType.of(bytes)).isEqualTo(FileType.TEXT);
        for (Optional<Charset> named : List.of(Optional.<Charset>empty(), Optional.of(Charset.forName("GBK")))) {
            DecodedText text = DecodedText.of(bytes, named);
            assertThat(text.lines()).containsExactly("# ошибка \uFFFD", "1 2", "", "3 4", "5 6");
            assertThat(text.whole()).isEqualTo("# ошибка \uFFFD\n1 2\n\n3 4\n5 6");
            assertThat(text.doubt()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"windows-1251, Перенос", "windows-1253, Σφάλμα", "windows-1250, Błąd", "Shift_JIS, 誤差の表", "GBK, 误差分析"})
    void aGuessedCodePageIsReportedAndANamedOneIsUsed(String charset, String title) {
        ByteBuffer bytes = encoded("1 2\n" + title + "\n3 4\n", charset);
        assertThat(FileType.of(bytes)).isEqualTo(FileType.TEXT);
        assertThat(DecodedText.of(bytes, Optional.empty()).doubt().orElseThrow())
                .startsWith("line 2 is not UTF-8")
                .contains("save the file as UTF-8");
        DecodedText named = DecodedText.of(bytes, Optional.of(DecodedText.charset(charset)));
        assertThat(named.lines()).containsExactly("1 2", title, "3 4");
        assertThat(named.doubt()).isEmpty();
    }

    @Test
    void theDoubtNamesTheFirstLinesTheGuessAndTheOption() {
        assertThat(DecodedText.of(encoded("é\n1\nü\né\né", "windows-1252"), Optional.empty())
                        .doubt()
                        .orElseThrow())
                .contains("lines 1, 3, 4 and more are", "Windows-1252", "'é'", "--encoding");
    }

    @Test
    void aNamedCodePageThatDoesNotFitIsRefused() {
        assertThatThrownBy(
                        () -> DecodedText.of(encoded("1\ncafé\n", "windows-1252"), Optional.of(Charset.forName("GBK"))))
                .hasMessage("line 2 is not in the encoding GBK");
    }

    @Test
    void aLineThatWouldFillTheMemoryNamesALimit() {
        byte[] bytes = new byte[16_000_100];
        Arrays.fill(bytes, (byte) '1');
        bytes[1] = '\n';
        assertThatThrownBy(() -> DecodedText.of(ByteBuffer.wrap(bytes), Optional.empty())
                        .lines()
                        .toList())
                .hasMessage("line 2: longer than the limit of 16000000 characters");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            ignoreLeadingAndTrailingWhitespace = false,
            value = {
                "# vtk DataFile Version 3.0|VTK",
                "<?xml version=\"1.0\"?> <VTKFile type=\"PUnstructuredGrid\">|VTK_XML",
                "<?xml version=\"1.0\"?> <Xdmf Version=\"3.0\">|XDMF",
                "$MeshFormat|GMSH",
                "CDF\2\0\0|NETCDF",
                "#!TDV112|TECPLOT",
                "%PDF-1.5|PDF",
                "\u0089PNG|IMAGE",
                "\u00d0\u00cf\u0011\u00e0|OLD_OFFICE",
                "BZh91AY&SY|BZIP2",
                "{ \"u\": [1, 2]}|JSON",
                "[[1, 2], [3, 4]]|TEXT",
                "{\"degree\": 1} 1 2|TEXT",
                "CDF of the errors|TEXT",
                "<u> 1 2|TEXT",
                "\033[1m 1 2\b\b|TEXT",
                "a\0\1\2\3b|BINARY"
            })
    void aFormatIsToldByItsContent(String start, FileType type) {
        assertThat(FileType.of(encoded(start, "ISO-8859-1"))).isEqualTo(type);
    }
}
