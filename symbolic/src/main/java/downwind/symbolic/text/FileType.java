package downwind.symbolic.text;

import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** What a file is, by its content, and what to do with it where that is not wanted. */
@Internal
public enum FileType {
    TEXT("text", ""),
    NUMPY("a NumPy array", "numpy.savetxt writes it as text", "\u0093NUMPY"),
    ZIP("a zip archive, such as a spreadsheet or a .npz file", "unpack it, or save it as CSV", "PK\3\4", "PK\5\6"),
    GZIP("a gzip file", "unpack it with gunzip", "\u001f\u008b\b"),
    MATLAB("a MATLAB file", "writematrix writes an array as text"),
    MATLAB_4("a MATLAB file of version 4", "writematrix writes an array as text"),
    HDF5("an HDF5 file", "h5py and numpy.savetxt write a data set as text"),
    OCTAVE_BINARY("a file in Octave's binary format", "save it with save -v7 or save -ascii", "Octave-1-"),
    VTK("a legacy VTK file", Advice.MESH_FILE, "# vtk DataFile"),
    VTK_XML("a VTK XML file", Advice.MESH_FILE),
    XDMF("an XDMF file", "its numbers are as a rule in the HDF5 file that it names; give that one"),
    NETCDF(
            "a classic NetCDF or Exodus file",
            "convert it to NetCDF-4 with nccopy -k nc4, or export it as text",
            "CDF\1",
            "CDF\2",
            "CDF\5"),
    GMSH("a Gmsh file", "export the numbers as text or .npy, as with meshio and numpy.save", "$MeshFormat"),
    TECPLOT("a binary Tecplot file", "export the numbers from Tecplot as CSV", "#!TDV", "#!SZPLT"),
    CGNS("a CGNS file in the ADF format", "convert it to HDF5 with adf2hdf", "\u00c0\u00a8\u00a3\u00a9ADF", "@(#)ADF"),
    PICKLE("a Python pickle", "load it in Python, and export the array with numpy.save or numpy.savetxt"),
    PARQUET("a Parquet file", "export it as CSV, as with pandas' read_parquet and to_csv", "PAR1\u0015"),
    ARROW(
            "an Arrow or Feather file",
            "export it as CSV, as with pandas' read_feather and to_csv",
            "ARROW1\0",
            "FEA1\0"),
    OLD_OFFICE(
            "an old Office file such as .xls, or one with a password",
            "save it as .xlsx without a password, or as CSV",
            "\u00d0\u00cf\u0011\u00e0"),
    PDF("a PDF or PostScript document", Advice.DOCUMENT, "%PDF-", "%!PS-"),
    RTF("an RTF document", "save it as plain text", "{\\rtf"),
    HTML("an HTML page", Advice.DOCUMENT),
    XML("an XML file", "export the numbers as CSV"),
    JSON("a JSON file", "export the numbers as CSV, as with pandas' read_json and to_csv"),
    IMAGE(
            "an image",
            "export the numbers behind it as text",
            "\u0089PNG",
            "\u00ff\u00d8\u00ff",
            "GIF87a",
            "GIF89a",
            "II*\0\b\0",
            "MM\0*\0"),
    XZ("an xz file", "unpack it with unxz", "\u00fd7zXZ"),
    BZIP2("a bzip2 file", "unpack it with bunzip2"),
    ZSTD("a Zstandard file", "unpack it with unzstd", "(\u00b5/\u00fd"),
    TAR("a tar archive", "unpack it with tar -xf, and give one of its files"),
    OTHER_ARCHIVE("a 7z or RAR archive", "unpack it, and give one of its files", "7z\u00bc\u00af", "Rar!\u001a"),
    GIT_LFS("a Git LFS pointer", "fetch the file itself with git lfs pull", "version https://git-lfs"),
    FORTRAN(
            "an unformatted Fortran file, by the look of it",
            "write it with a format such as '(*(es25.16e3))', or convert it with scipy.io.FortranFile"),
    RAW(
            "raw floating-point numbers, by the look of it",
            "they tell no shape, so convert them with numpy.fromfile, reshape and numpy.save"),
    BINARY("not a text file, and of no format that Downwind knows", "export the numbers as text");

    private static final class Advice {
        static final String MESH_FILE = "export the values at the nodes as CSV (in ParaView, File > Save Data),"
                + " or write the coefficients as text or .npy";
        static final String DOCUMENT = "copy the table into a text file";
    }

    private static final int HEAD = 4096;

    private final String description;
    private final String advice;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<String> signatures;

    FileType(String description, String advice, String... signatures) {
        this.description = description;
        this.advice = advice;
        this.signatures = List.of(signatures);
    }

    /** Such as "a NumPy array". */
    public String description() {
        return description;
    }

    /** Names the format, and says how to export from it. */
    public InvalidInputException refusal() {
        return new InvalidInputException("this is " + description + "; " + advice);
    }

    public static FileType of(ByteBuffer content) {
        String head = start(content, 0, HEAD);
        for (FileType type : values()) {
            for (String signature : type.signatures) {
                if (head.startsWith(signature)) {
                    return type;
                }
            }
        }
        if (isHdf5(content)) {
            return HDF5;
        }
        if (head.startsWith("MATLAB 5.0 MAT-file")
                || head.startsWith("\0\1IM", 124)
                || head.startsWith("\1\0MI", 124)) {
            return MATLAB;
        }
        if (head.startsWith("MATLAB 7.3 MAT-file")) {
            return HDF5;
        }
        if (head.startsWith("BZh") && head.startsWith("1AY&SY", 4)) {
            return BZIP2;
        }
        if (head.startsWith("ustar", 257) && head.indexOf('\0') >= 0) {
            return TAR;
        }
        FileType markup = markup(head.replace("\u00ef\u00bb\u00bf", "").stripLeading(), content);
        return markup == TEXT && !DecodedText.startsAsText(content) ? unmarked(content, head) : markup;
    }

    /** Each byte as the character of its number. */
    public static String start(ByteBuffer content, int from, int length) {
        byte[] bytes = new byte[Math.min(length, content.limit() - from)];
        content.get(from, bytes);
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    /** A block of the writer's own may come first, of 512 bytes times a power of two. */
    private static boolean isHdf5(ByteBuffer content) {
        for (long at = 0; at < content.limit(); at = Math.max(512, 2 * at)) {
            if (start(content, (int) at, 8).equals("\u0089HDF\r\n\u001a\n")) {
                return true;
            }
        }
        return false;
    }

    /** A JSON list of lists is left as text, since it is also how Python prints an array. */
    private static FileType markup(String head, ByteBuffer content) {
        if (head.startsWith("<")) {
            String tags = head.toLowerCase(Locale.ROOT);
            if (tags.contains("<vtkfile")) {
                return VTK_XML;
            }
            if (tags.contains("<xdmf")) {
                return XDMF;
            }
            if (tags.contains("<html") || tags.startsWith("<!doctype html") || tags.startsWith("<table")) {
                return HTML;
            }
            return tags.contains("<svg") ? IMAGE : tags.startsWith("<?xml") ? XML : TEXT;
        }
        // A line of JSON may also be the title of a table, which then does not end in a bracket.
        String tail = start(content, Math.max(0, content.limit() - HEAD), HEAD).strip();
        boolean enclosed = (head.startsWith("{") && tail.endsWith("}")) || (head.startsWith("[") && tail.endsWith("]"));
        return enclosed && head.matches("(?s)(\\[\\s*)?\\{\\s*\"[^\"]*\"\\s*:.*") ? JSON : TEXT;
    }

    /** Binary formats without a signature of their own. */
    private static FileType unmarked(ByteBuffer content, String head) {
        List<ByteBuffer> views = List.of(
                content.duplicate().order(ByteOrder.LITTLE_ENDIAN),
                content.duplicate().order(ByteOrder.BIG_ENDIAN));
        if (views.stream().anyMatch(FileType::isMatlab4)) {
            return MATLAB_4;
        }
        if (views.stream().anyMatch(FileType::isFortran)) {
            return FORTRAN;
        }
        if (head.matches("(?s)\u0080[\2-\5].*") && content.get(content.limit() - 1) == '.') {
            return PICKLE;
        }
        return views.stream().anyMatch(view -> isRaw(view, Double.BYTES) || isRaw(view, Float.BYTES)) ? RAW : BINARY;
    }

    /** The header is a code of the type, the rows, the columns, 0 or 1 for complex, and a name with its length. */
    private static boolean isMatlab4(ByteBuffer view) {
        int nameLength = view.limit() < 22 ? 0 : view.getInt(16);
        return nameLength > 1
                && nameLength <= 64
                && Integer.compareUnsigned(view.getInt(0), 1052) <= 0
                && view.getInt(12) >>> 1 == 0
                && start(view, 20, nameLength).matches("[A-Za-z_]\\w*\0");
    }

    /** A record has its length before and after it. */
    private static boolean isFortran(ByteBuffer view) {
        int length = view.limit() < 12 ? 0 : view.getInt(0);
        return length > 0 && length <= view.limit() - 8 && view.getInt(4 + length) == length;
    }

    /** Random bits would spread over all exponents. */
    private static boolean isRaw(ByteBuffer view, int size) {
        double[] values = IntStream.range(0, Math.min(view.limit(), HEAD) / size)
                .mapToDouble(i -> Math.abs(size == Double.BYTES ? view.getDouble(i * size) : view.getFloat(i * size)))
                .filter(value -> value != 0)
                .toArray();
        long ordinary = Arrays.stream(values)
                .filter(value -> value > 1e-20 && value < 1e10)
                .count();
        return view.limit() % size == 0 && values.length > 2 && ordinary >= 0.9 * values.length;
    }
}
