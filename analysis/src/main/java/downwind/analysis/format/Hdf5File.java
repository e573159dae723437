package downwind.analysis.format;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.text.FileType;
import io.jhdf.HdfFile;
import io.jhdf.ObjectHeader;
import io.jhdf.api.Attribute;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.Reference;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists the data sets of an HDF5 file, with the names and the axes that the user of the writing program knows. */
final class Hdf5File {
    private static final Pattern MATLAB_NUMBERS = Pattern.compile("double|single|u?int\\d+");

    /** All but the first store an array with its first axis fastest, and so declare its axes in reverse. */
    private enum Writer {
        OTHER,
        MATLAB,
        OCTAVE,
        JULIA
    }

    private final HdfFile file;
    private final HdfBackingStorage storage;
    private final Spool spool;
    private final List<StoredArray> arrays = new ArrayList<>();
    /** The groups on the way from the root, since a link may lead back to one. */
    private final Set<Long> ancestors = new HashSet<>();

    private int visited;

    private Hdf5File(ByteBuffer content, Spool spool) {
        file = HdfFile.fromByteBuffer(content.duplicate());
        storage = file.getHdfBackingStorage();
        this.spool = spool;
    }

    static List<StoredArray> arrays(ByteBuffer content, Spool spool) {
        String title = FileType.start(content, 0, 32);
        Writer writer = title.startsWith("MATLAB")
                ? Writer.MATLAB
                : title.startsWith("HDF5-based Julia") || title.startsWith("Julia data file")
                        ? Writer.JULIA
                        : Writer.OTHER;
        return Damage.guard("this HDF5 file", () -> {
            Hdf5File reader = new Hdf5File(content, spool);
            Damage.require(reader.storage.getSuperblock().getEndOfFileAddress() <= content.limit());
            reader.addMembers("", reader.file.getAddress(), writer);
            return List.copyOf(reader.arrays);
        });
    }

    private void addMembers(String group, long address, Writer writer) {
        for (Hdf5Links.Link link : Hdf5Links.of(storage, ObjectHeader.readObjectHeader(storage, address))) {
            String separator = writer == Writer.MATLAB || writer == Writer.OCTAVE ? "." : "/";
            String name = group.isEmpty() ? link.name() : group + separator + link.name();
            if (link instanceof Hdf5Links.Symbolic symbolic) {
                refuse(name, "is a link to " + symbolic.target() + ", which is not followed; give that itself");
            } else if (link instanceof Hdf5Links.Hard hard && !(writer == Writer.MATLAB && name.startsWith("#"))) {
                // MATLAB's #refs# and #subsystem# hold the contents of its cells and objects.
                add(name, hard.address(), writer);
            }
        }
    }

    private void add(String name, long address, Writer writer) {
        StoredArray.requireFew(++visited);
        if (address == file.getAddress() || !ancestors.add(address)) {
            return;
        }
        try {
            Node node = file.getNodeByAddress(address);
            if (node instanceof DatasetBase set) {
                addDataSet(name, set, writer);
            } else if (node.isGroup()) {
                addGroup(name, node, writer);
            }
        } catch (InvalidInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            refuse(name, cause(e));
        } finally {
            ancestors.remove(address);
        }
    }

    /** The library tells these causes in its messages only. */
    private String cause(Throwable fault) {
        String messages = Stream.iterate(fault, Objects::nonNull, Throwable::getCause)
                .map(Throwable::toString)
                .collect(Collectors.joining());
        if (messages.contains("External Data Files")) {
            return "keeps its values in another file, which is not followed; copy them into this one";
        }
        if (messages.contains("Could not convert to unsigned")) {
            return "declares a size past " + Spool.limit(spool.maxBytes());
        }
        return "is damaged, or stored in a way that is not read, such as a virtual data set; copy it to a plain one";
    }

    /** Octave wraps each variable in a group, as the name of its type and its value. */
    private void addOctaveVariable(String name, long address) {
        Map<String, Long> parts = new HashMap<>();
        for (Hdf5Links.Link link : Hdf5Links.of(storage, ObjectHeader.readObjectHeader(storage, address))) {
            if (link instanceof Hdf5Links.Hard hard) {
                parts.put(hard.name(), hard.address());
            }
        }
        Node label = file.getNodeByAddress(Objects.requireNonNull(parts.get("type")));
        String type = String.valueOf(((DatasetBase) label).getData());
        Optional<String> obstacle = type.equals("scalar struct") ? Optional.empty() : OctaveText.obstacle(type);
        obstacle.ifPresentOrElse(
                words -> refuse(name, words),
                () -> add(name, Objects.requireNonNull(parts.get("value")), Writer.OCTAVE));
    }

    private void addGroup(String name, Node group, Writer writer) {
        if (writer == Writer.MATLAB && group.getAttribute("MATLAB_sparse") != null) {
            refuse(name, StoredArray.SPARSE);
        } else if (group.getAttribute("OCTAVE_NEW_FORMAT") != null) {
            addOctaveVariable(name, group.getAddress());
        } else {
            addMembers(name, group.getAddress(), writer);
        }
    }

    private void addDataSet(String name, DatasetBase set, Writer writer) throws IOException {
        List<Integer> shape =
                new ArrayList<>(Arrays.stream(set.getDimensions()).boxed().toList());
        boolean reversed = writer != Writer.OTHER;
        if (reversed) {
            Collections.reverse(shape);
        }
        Hdf5Values values = new Hdf5Values(name, set, spool);
        if (writer == Writer.MATLAB && set.getDataType() instanceof Reference && !set.isEmpty()) {
            // A cell array holds the addresses of its members.
            StoredArray.requireFew(visited + set.getSize());
            ByteBuffer addresses = set.getDataBuffer().slice().order(ByteOrder.LITTLE_ENDIAN);
            for (int i = 0; i < set.getSize(); i++) {
                add(name + "{" + (i + 1) + "}", addresses.getLong(i * Long.BYTES), writer);
            }
            return;
        }
        arrays.add(StoredArray.of(
                name, shape, byAttributes(set).or(values::obstacle), () -> values.read(shape, reversed)));
    }

    /** Where the attributes say that the stored numbers stand for something else. */
    private static Optional<String> byAttributes(Node set) {
        Map<String, Attribute> attributes = set.getAttributes();
        if (attributes.containsKey("MATLAB_empty") || attributes.containsKey("OCTAVE_EMPTY_MATRIX")) {
            return Optional.of("is empty");
        }
        if (attributes.containsKey("scale_factor") || attributes.containsKey("add_offset")) {
            return Optional.of("is packed with a scale_factor or an add_offset; save it as plain doubles");
        }
        return Optional.ofNullable(attributes.get("MATLAB_class"))
                .map(kind -> String.valueOf(kind.getData()))
                .filter(kind -> !MATLAB_NUMBERS.matcher(kind).matches())
                .map(kind -> switch (kind) {
                    case "char" -> StoredArray.TEXT;
                    case "logical" -> StoredArray.TRUTH_VALUES;
                    default -> StoredArray.OTHER;
                });
    }

    private void refuse(String name, String obstacle) {
        arrays.add(StoredArray.unreadable(name, List.of(), obstacle));
    }
}
