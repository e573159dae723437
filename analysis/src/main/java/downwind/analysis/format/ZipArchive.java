package downwind.analysis.format;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** A zip file: NumPy's .npz, a workbook, or something else, which is named. */
final class ZipArchive {
    private static final String SUBJECT = "this zip archive";
    private static final String NUMPY = ".npy";

    private final ZipFile zip;
    private final List<ZipArchiveEntry> entries;
    private final Map<String, ByteBuffer> unpackedArrays = new HashMap<>();

    ZipArchive(ByteBuffer content) {
        zip = Damage.guard(
                SUBJECT,
                () -> ZipFile.builder()
                        .setSeekableByteChannel(new BufferChannel(content))
                        .get());
        // The Finder of macOS adds a file of its own for each one that it packs.
        entries = Collections.list(zip.getEntries()).stream()
                .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("__MACOSX/"))
                .toList();
        StoredArray.requireFew(entries.size());
        if (!entries.stream()
                        .allMatch(entry -> entry.getMethod() == ZipArchiveEntry.STORED
                                || entry.getMethod() == ZipArchiveEntry.DEFLATED)
                || !entries.stream().allMatch(zip::canReadEntryData)) {
            throw new InvalidInputException("this zip archive has a password or an unusual compression; unpack it");
        }
        if (!isWorkbook() && !has(name -> name.endsWith(NUMPY))) {
            throw new InvalidInputException("this is " + otherContent());
        }
    }

    boolean isWorkbook() {
        return has(name -> name.startsWith("xl/workbook") && name.endsWith(".xml"));
    }

    private boolean has(Predicate<String> name) {
        return entries.stream().anyMatch(entry -> name.test(entry.getName().toLowerCase(Locale.ROOT)));
    }

    private String otherContent() {
        if (has("xl/workbook.bin"::equals)) {
            return "a binary Excel workbook (.xlsb); save it as .xlsx or CSV";
        }
        if (has("content.xml"::equals)) {
            return "an OpenDocument file, such as .ods; save it as .xlsx or CSV";
        }
        if (has(name -> name.startsWith("word/") || name.startsWith("ppt/"))) {
            return "a Word or PowerPoint document (.docx, .pptx); copy the table into a text file";
        }
        if (has(name -> name.endsWith(".iwa"))) {
            return "a document of Apple's Numbers or Pages; export it as .xlsx or CSV";
        }
        if (has(name -> name.endsWith("/data.pkl"))) {
            return "a PyTorch file; export the tensor with numpy.save";
        }
        return entries.isEmpty()
                ? "an empty zip archive"
                : "a zip archive, but neither .npz nor .xlsx; unpack it, and give one of its files, such as "
                        + Suggestions.quote(entries.get(0).getName());
    }

    /** The arrays of a .npz file, of which only the headers are unpacked yet. */
    List<StoredArray> arrays(Spool spool) {
        if (has("indptr.npy"::equals) && has("format.npy"::equals)) {
            throw new InvalidInputException("this is a sparse matrix of SciPy; save its toarray() with numpy.save");
        }
        return entries.stream()
                .filter(entry -> entry.getName().toLowerCase(Locale.ROOT).endsWith(NUMPY))
                .flatMap(entry -> arrays(entry, spool).stream())
                .toList();
    }

    private List<StoredArray> arrays(ZipArchiveEntry entry, Spool spool) {
        String name = entry.getName().substring(0, entry.getName().length() - NUMPY.length());
        try (InputStream in = zip.getInputStream(entry)) {
            return new NumpyFile(name, in).arrays(spool, () -> unpackOnce(entry, spool));
        } catch (IOException | RuntimeException e) {
            return List.of(StoredArray.unreadable(name, List.of(), StoredArray.DAMAGED));
        }
    }

    /** The fields of a structured array share one entry. */
    private ByteBuffer unpackOnce(ZipArchiveEntry entry, Spool spool) {
        return unpackedArrays.computeIfAbsent(entry.getName(), any -> unpack(entry, spool));
    }

    /** Each entry in turn, counted against the limit and checked against its sum. */
    Stream<ByteBuffer> parts(Spool spool) {
        return entries.stream().map(entry -> unpack(entry, spool));
    }

    private ByteBuffer unpack(ZipArchiveEntry entry, Spool spool) {
        return Damage.guard(SUBJECT, () -> {
            try (InputStream in = zip.getInputStream(entry)) {
                ByteBuffer content = spool.unpack(in);
                CRC32 sum = new CRC32();
                sum.update(content.duplicate());
                Damage.require(sum.getValue() == entry.getCrc());
                return content;
            }
        });
    }
}
