package downwind.symbolic.text;

import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The one place where input is read and decoded: UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, and
 * otherwise Windows-1252. All code pages agree on digits and signs, so that last guess can change a title only.
 */
@Internal
public final class TextFile {
    private static final int SNIFFED = 4096;
    private static final char REPLACEMENT = '\uFFFD';

    private TextFile() {}

    public static Path resolve(Path folder, String name) {
        try {
            return folder.resolve(name);
        } catch (InvalidPathException e) {
            throw new InvalidInputException(Suggestions.quote(name) + " is not a file name", e);
        }
    }

    public static String read(Path file, int maxBytes) {
        byte[] bytes = bytes(file, maxBytes);
        try {
            return decode(bytes);
        } catch (InvalidInputException e) {
            throw e.at(file.toString());
        }
    }

    public static byte[] bytes(Path file, int maxBytes) {
        if (Files.isDirectory(file)) {
            throw new InvalidInputException(file + ": this is a folder, not a file");
        }
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            if (Files.size(file) > maxBytes) {
                throw tooLarge(file.toString(), maxBytes);
            }
            return bytes(in, file.toString(), maxBytes);
        } catch (NoSuchFileException e) {
            throw new InvalidInputException(file + ": no such file" + similarName(file), e);
        } catch (AccessDeniedException e) {
            throw new InvalidInputException(file + ": no permission to read it", e);
        } catch (IOException e) {
            throw new InvalidInputException(file + ": cannot be read (" + e.getMessage() + ")", e);
        }
    }

    public static byte[] bytes(InputStream in, String name, int maxBytes) {
        try {
            byte[] bytes = in.readNBytes(maxBytes);
            if (in.read() >= 0) {
                throw tooLarge(name, maxBytes);
            }
            return bytes;
        } catch (IOException e) {
            throw new InvalidInputException(name + ": cannot be read (" + e.getMessage() + ")", e);
        }
    }

    private static InvalidInputException tooLarge(String name, int maxBytes) {
        return new InvalidInputException(name + ": larger than the limit of " + (maxBytes >> 20) + " MiB");
    }

    private static String similarName(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null) {
            return "";
        }
        try (Stream<Path> others = Files.list(folder)) {
            List<String> names = others.limit(SNIFFED)
                    .map(other -> String.valueOf(other.getFileName()))
                    .sorted()
                    .toList();
            return Suggestions.nearest(String.valueOf(file.getFileName()), names)
                    .map(name -> "; did you mean '" + file.resolveSibling(name) + "'?")
                    .orElse("");
        } catch (IOException | UncheckedIOException e) {
            return "";
        }
    }

    /** A file that ships beside a class. */
    public static String resource(Class<?> owner, String name) {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The text, with \n for every line end and without byte-order marks. */
    public static String decode(byte[] bytes) {
        if (bytes.length > 3 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3) {
            throw new InvalidInputException("this is a spreadsheet or an archive, not text; save it as CSV");
        }
        String text = new String(bytes, charset(bytes));
        if (text.indexOf('\0') >= 0) {
            throw new InvalidInputException("this is not a text file");
        }
        return text.replace("\uFEFF", "")
                .replace("\u001a", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    private static Charset charset(byte[] bytes) {
        int[] zeros = new int[4];
        int length = Math.min(bytes.length, SNIFFED);
        for (int i = 0; i < length; i++) {
            zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
        }
        int most = length / 8;
        if (zeros[1] > most && zeros[2] > most) {
            return Charset.forName(zeros[3] > zeros[0] ? "UTF-32LE" : "UTF-32BE");
        }
        int mark = length < 2 ? 0 : ((bytes[0] & 0xff) << 8) | (bytes[1] & 0xff);
        if (mark == 0xfffe || (zeros[1] > most && zeros[3] > most)) {
            return StandardCharsets.UTF_16LE;
        }
        if (mark == 0xfeff || (zeros[0] > most && zeros[2] > most)) {
            return StandardCharsets.UTF_16BE;
        }
        return isUtf8(bytes) ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
    }

    /** Text in a code page seldom forms a UTF-8 sequence, so one stray byte does not outweigh several of those. */
    private static boolean isUtf8(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.UTF_8);
        if (text.indexOf(REPLACEMENT) < 0) {
            return true;
        }
        long malformed = text.chars().filter(c -> c == REPLACEMENT).count();
        return text.chars().filter(c -> c > 0x7f && c != REPLACEMENT).count() > malformed;
    }
}
