package downwind.analysis.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import downwind.symbolic.text.TableOptions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputTest {
    private static final String PAST_THE_LIMIT = "unpacks to more than the limit of 1 MiB";

    @ParameterizedTest
    @CsvSource({"raw.bin, numpy.fromfile", "fortran.bin, unformatted Fortran", "pickle.bin, Python pickle"})
    void aBinaryFileWithoutASignatureIsNamed(String file, String words) {
        assertThatThrownBy(() -> Samples.open(file))
                .hasMessageStartingWith("sample: this is")
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource({"content.xml, .ods", "word/document.xml, .docx", "xl/workbook.bin, .xlsb", "u.csv, such as 'u.csv'"})
    void anotherZipFileIsNamed(String entry, String words) {
        assertThatThrownBy(() -> Samples.open(Samples.zip(Map.of(entry, new byte[1]))))
                .hasMessageContaining(words);
    }

    @Test
    void textTooLongForTheHeapGivesItsLinesAgainAndAgain(@TempDir Path folder) throws IOException {
        String line = "1.5 ".repeat(1000);
        int count = Spool.ON_HEAP / line.length() + 1;
        byte[] text = Samples.latin((line + "\r\n").repeat(count));
        Path file = Files.write(folder.resolve("long.txt"), text);
        int limit = 2 * Spool.ON_HEAP;
        try (Input mapped = Input.open(file, limit, TableOptions.DETECT);
                Input spooled = Input.open(new ByteArrayInputStream(text), "stream", limit, TableOptions.DETECT)) {
            for (Input input : List.of(mapped, spooled, spooled)) {
                assertThat(input.lines().filter(line::equals).count()).isEqualTo(count);
            }
        }
    }

    @Test
    void anEndlessStreamNamesTheLimit() {
        InputStream endless = new InputStream() {
            @Override
            public int read() {
                return '1';
            }

            @Override
            public int read(byte[] target, int offset, int length) {
                Arrays.fill(target, offset, offset + length, (byte) '1');
                return length;
            }
        };
        assertThatThrownBy(() -> Input.open(endless, "standard input", 5 << 20, TableOptions.DETECT))
                .hasMessage("standard input: larger than the limit of 5 MiB");
    }

    @Test
    void theLimitHoldsForWhatGzipUnpacksTo() throws IOException {
        byte[] most = Samples.latin("1\n".repeat(Samples.LIMIT / 2));
        try (Input input = Samples.open(Samples.gzip(most))) {
            assertThat(input.lines().findFirst()).contains("1");
        }
        assertThatThrownBy(() -> Samples.open(Samples.gzip(Arrays.copyOf(most, most.length + 1))))
                .hasMessageContaining(PAST_THE_LIMIT);
    }

    @Test
    void theLimitHoldsForAnArrayOfAnArchiveWhateverItsHeaderSays() throws IOException {
        byte[] small = Samples.bytes("version-3.npy");
        byte[] declared = Samples.latin(
                new String(small, StandardCharsets.ISO_8859_1).replace("(3, 2), }         ", "(9999999999, 2), }"));
        byte[] hidden = Arrays.copyOf(small, 2 * Samples.LIMIT);
        try (Input input = Samples.open(Samples.zip(Map.of("a.npy", declared, "b.npy", hidden, "c.npy", small)))) {
            assertThat(Samples.array(input, "a").obstacle()).contains(PAST_THE_LIMIT);
            assertThatThrownBy(Samples.array(input, "b")::read).hasMessageContaining(PAST_THE_LIMIT);
            assertThat(Samples.array(input, "c").read().size()).isEqualTo(6);
        }
    }

    @Test
    void theLimitHoldsForACompressedVariableOfMatlab() throws IOException {
        byte[] plain = Samples.bytes("scipy-5.mat");
        int header = 128;
        int end = header
                + 8
                + ByteBuffer.wrap(plain).order(ByteOrder.LITTLE_ENDIAN).getInt(header + 4);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(plain, header, end - header);
            out.write(new byte[Samples.LIMIT]);
        }
        ByteBuffer file = ByteBuffer.allocate(header + 8 + packed.size()).order(ByteOrder.LITTLE_ENDIAN);
        file.put(plain, 0, header).putInt(15).putInt(packed.size()).put(packed.toByteArray());
        try (Input input = Samples.open(file.array())) {
            assertThatThrownBy(Samples.array(input, "u")::read).hasMessageContaining(PAST_THE_LIMIT);
        }
    }

    @Test
    void eachLibraryIsLoadedWithTheFirstFileThatNeedsIt() throws Exception {
        List<URL> path = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            path.add(Path.of(entry).toUri().toURL());
        }
        Set<String> libraries = new TreeSet<>();
        try (URLClassLoader fresh = new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                Stream.of("jhdf", "hebi", "fastexcel", "compress", "slf4j")
                        .filter(name::contains)
                        .forEach(libraries::add);
                return super.findClass(name);
            }
        }) {
            read(fresh, "octave-matrix.txt", "lines");
            read(fresh, "version-3.npy", "arrays");
            assertThat(libraries).isEmpty();
            read(fresh, "scipy-5.mat", "arrays");
            assertThat(libraries).containsExactly("hebi");
        }
    }

    private static void read(ClassLoader loader, String file, String method) throws Exception {
        Class<?> options = loader.loadClass(TableOptions.class.getName());
        Class<?> input = loader.loadClass(Input.class.getName());
        Object detect = options.getField("DETECT").get(null);
        try (AutoCloseable opened =
                (AutoCloseable) input.getMethod("open", InputStream.class, String.class, int.class, options)
                        .invoke(null, new ByteArrayInputStream(Samples.bytes(file)), file, Samples.LIMIT, detect)) {
            input.getMethod(method).invoke(opened);
        }
    }
}
