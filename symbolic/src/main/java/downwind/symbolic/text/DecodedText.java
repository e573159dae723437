package downwind.symbolic.text;

import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * The one place where bytes become text: UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, and otherwise the
 * code page that the user names. With none named it guesses Windows-1252, and has a doubt to report. All code pages
 * agree on digits and signs, so that guess can change words only.
 */
@Internal
public final class DecodedText {
    private static final int SNIFFED = 4096;
    private static final int LINES_NAMED = 3;
    /** No text holds this character, so it can stand for bytes that are none. */
    private static final char UNDECODED = '\uFFFF';

    /** How well a charset fits: the characters beyond ASCII, the faults, and the first lines with faults. */
    private static final class Fit {
        private long decoded;
        private long faults;
        private final List<Integer> faultyLines = new ArrayList<>();

        Fit(ByteBuffer content, Charset charset) {
            Lines lines = new Lines(new InputStreamReader(
                    new BufferStream(content),
                    charset.newDecoder()
                            .onMalformedInput(CodingErrorAction.REPLACE)
                            .onUnmappableCharacter(CodingErrorAction.REPLACE)
                            .replaceWith(String.valueOf(UNDECODED))));
            lines.forEachRemaining(line -> count(line, lines.number()));
        }

        private void count(String line, int number) {
            if (line.indexOf('\0') >= 0) {
                throw new InvalidInputException("this is not a text file: line " + number + " holds a zero byte");
            }
            long before = faults;
            for (int i = 0; i < line.length(); i++) {
                char c = line.charAt(i);
                faults += c == UNDECODED ? 1 : 0;
                decoded += c > 0x7f && c != UNDECODED ? 1 : 0;
            }
            if (faults > before && faultyLines.size() <= LINES_NAMED) {
                faultyLines.add(number);
            }
        }
    }

    private final ByteBuffer content;
    private final Charset charset;
    private final List<Integer> guessedLines;

    private DecodedText(ByteBuffer content, Charset charset, List<Integer> guessedLines) {
        this.content = content;
        this.charset = charset;
        this.guessedLines = guessedLines;
    }

    /** @param codePage counts only if the content is not Unicode, so that one option serves several files */
    public static DecodedText of(ByteBuffer content, Optional<Charset> codePage) {
        if (isAscii(content)) {
            return new DecodedText(content, StandardCharsets.ISO_8859_1, List.of());
        }
        Charset unicode = unicodeForm(content);
        Fit fit = new Fit(content, unicode);
        if (fit.faults == 0) {
            return new DecodedText(content, unicode, List.of());
        }
        if (!unicode.equals(StandardCharsets.UTF_8)) {
            return new DecodedText(content, unicode, fit.faultyLines);
        }
        if (codePage.isPresent()) {
            Fit named = new Fit(content, codePage.get());
            if (named.faults > 0) {
                throw new InvalidInputException("line " + named.faultyLines.get(0) + " is not in the encoding "
                        + codePage.get().name());
            }
            return new DecodedText(content, codePage.get(), List.of());
        }
        // Text in a code page seldom forms a UTF-8 sequence, so one stray byte does not outweigh several of those.
        return new DecodedText(
                content, fit.decoded > fit.faults ? unicode : Charset.forName("windows-1252"), fit.faultyLines);
    }

    /** The charset of a name such as windows-1251, cp1253, latin2, Shift_JIS or GBK. */
    public static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(
                    "unknown encoding " + Suggestions.quote(name)
                            + "; some are windows-1250, windows-1251, windows-1252, ISO-8859-7, Shift_JIS and GBK",
                    e);
        }
    }

    /** One byte in ten of a binary file is a control character that neither text nor a terminal's log has. */
    static boolean startsAsText(ByteBuffer content) {
        String head = unicodeForm(content)
                .decode(content.slice(0, Math.min(content.limit(), SNIFFED)))
                .toString();
        int controls = 0;
        for (int i = 0; i < head.length(); i++) {
            char c = head.charAt(i);
            controls += c < 7 || (c > '\r' && c < 0x1a) ? 1 : 0;
        }
        return head.indexOf('\0') < 0 && controls <= 1 + head.length() / 50;
    }

    private static boolean isAscii(ByteBuffer content) {
        for (int i = 0; i < content.limit(); i++) {
            if (content.get(i) <= 0) {
                return false;
            }
        }
        return true;
    }

    /** By the byte-order mark, or by where the zero bytes of digits and Latin letters stand. */
    private static Charset unicodeForm(ByteBuffer content) {
        int[] zeros = new int[4];
        int length = Math.min(content.limit(), SNIFFED);
        for (int i = 0; i < length; i++) {
            zeros[i % 4] += content.get(i) == 0 ? 1 : 0;
        }
        int most = length / 8;
        if (zeros[1] > most && zeros[2] > most) {
            return Charset.forName(zeros[3] > zeros[0] ? "UTF-32LE" : "UTF-32BE");
        }
        int mark = length < 2 ? 0 : ((content.get(0) & 0xff) << 8) | (content.get(1) & 0xff);
        if (mark == 0xfffe || (zeros[1] > most && zeros[3] > most)) {
            return StandardCharsets.UTF_16LE;
        }
        if (mark == 0xfeff || (zeros[0] > most && zeros[2] > most)) {
            return StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }

    /** Each call starts at the first line, and holds one at a time. */
    public Stream<String> lines() {
        return StreamSupport.stream(new Lines(new InputStreamReader(new BufferStream(content), charset)), false)
                .map(DecodedText::withoutMarks);
    }

    /** The whole text, with \n for every line end. */
    public String whole() {
        return withoutMarks(charset.decode(content.slice(0, content.limit())).toString())
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    /** Byte-order marks, and the end-of-file mark of DOS. */
    private static String withoutMarks(String text) {
        return text.indexOf('\uFEFF') < 0 && text.indexOf('\u001a') < 0
                ? text
                : text.replace("\uFEFF", "").replace("\u001a", "");
    }

    /** The lines that may be garbled, the guess, and the fix. */
    public Optional<String> doubt() {
        if (guessedLines.isEmpty()) {
            return Optional.empty();
        }
        String first = lines().skip(guessedLines.get(0) - 1L).findFirst().orElse("");
        int plain = (int) first.chars().takeWhile(c -> c < 0x80).count();
        String shown =
                Suggestions.quote(first.substring(plain < 20 ? 0 : plain - 10).strip());
        if (charset.name().startsWith("UTF")) {
            return Optional.of(guessedLines() + " not " + charset.name() + " as the rest is, which gives " + shown
                    + "; save the file as UTF-8");
        }
        return Optional.of(guessedLines() + " not UTF-8, so the encoding Windows-1252 was guessed, which gives " + shown
                + "; if that is garbled, save the file as UTF-8, or name its code page, as in --encoding windows-1251");
    }

    private String guessedLines() {
        List<String> numbers =
                new ArrayList<>(guessedLines.stream().map(String::valueOf).toList());
        String last = numbers.remove(numbers.size() - 1);
        return numbers.isEmpty()
                ? "line " + last + " is"
                : "lines " + String.join(", ", numbers) + " and " + (numbers.size() < LINES_NAMED ? last : "more")
                        + " are";
    }

    /** The same fault, with the doubt if that may be its cause: it is on a guessed line, or quotes guessed text. */
    public InvalidInputException explain(InvalidInputException fault) {
        String message = fault.getMessage();
        boolean related = message.chars().anyMatch(c -> c > 0x7f)
                || guessedLines.stream().anyMatch(line -> message.contains("line " + line + ":"));
        return doubt().filter(any -> related)
                .map(doubt -> new InvalidInputException(message + " (" + doubt + ")", fault))
                .orElse(fault);
    }
}
