package downwind.symbolic.text;

import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Opens files with a plain message for each way to fail, and reads the small ones: studies, forms and tableaux. */
@Internal
public final class TextFile {
    private static final int NAMES_COMPARED = 4096;

    private TextFile() {}

    public static Path resolve(Path folder, String name) {
        try {
            return folder.resolve(name);
        } catch (InvalidPathException e) {
            throw new InvalidInputException(Suggestions.quote(name) + " is not a file name", e);
        }
    }

    /**
     * What a parser makes of a file. Every fault gets the file's name in front.
     *
     * @param parser takes the text, and the warnings about its decoding
     */
    public static <T> T parse(
            Path file, int maxBytes, Optional<Charset> codePage, BiFunction<String, List<String>, T> parser) {
        ByteBuffer content = ByteBuffer.wrap(bytes(file, maxBytes));
        try {
            DecodedText text = text(content, codePage);
            List<String> warnings = text.doubt().stream()
                    .map(doubt -> file.getFileName() + ": " + doubt)
                    .toList();
            try {
                return parser.apply(text.whole(), warnings);
            } catch (InvalidInputException e) {
                throw text.explain(e);
            }
        } catch (InvalidInputException e) {
            throw e.at(file.toString());
        }
    }

    /** JSON is left to the parser, since a tableau may be written so. */
    private static DecodedText text(ByteBuffer content, Optional<Charset> codePage) {
        FileType type = FileType.of(content);
        if (type == FileType.BINARY) {
            throw new InvalidInputException("this is not a text file");
        }
        if (type != FileType.TEXT && type != FileType.JSON) {
            throw new InvalidInputException("this is " + type.description() + ", where plain text is needed");
        }
        return DecodedText.of(content, codePage);
    }

    private static byte[] bytes(Path file, int maxBytes) {
        try (InputStream in = new BufferedInputStream(open(file, maxBytes))) {
            byte[] bytes = in.readNBytes(maxBytes);
            if (in.read() >= 0) {
                throw tooLarge(maxBytes).at(file.toString());
            }
            return bytes;
        } catch (IOException e) {
            throw unreadable(file.toString(), e);
        }
    }

    /** A pipe or a device tells no size, so the caller must also count what it reads. */
    public static InputStream open(Path file, int maxBytes) {
        if (Files.isDirectory(file)) {
            throw new InvalidInputException(file + ": this is a folder, not a file");
        }
        try {
            if (Files.size(file) > maxBytes) {
                throw tooLarge(maxBytes).at(file.toString());
            }
            return Files.newInputStream(file);
        } catch (NoSuchFileException e) {
            throw new InvalidInputException(file + ": no such file" + similarName(file), e);
        } catch (AccessDeniedException e) {
            throw new InvalidInputException(file + ": no permission to read it", e);
        } catch (IOException e) {
            throw unreadable(file.toString(), e);
        }
    }

    public static InvalidInputException unreadable(String name, IOException cause) {
        return new InvalidInputException(name + ": cannot be read (" + cause.getMessage() + ")", cause);
    }

    public static InvalidInputException tooLarge(int maxBytes) {
        return new InvalidInputException("larger than the limit of " + (maxBytes >> 20) + " MiB");
    }

    private static String similarName(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null) {
            return "";
        }
        try (Stream<Path> others = Files.list(folder)) {
            List<String> names = others.limit(NAMES_COMPARED)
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
}
