package downwind.analysis.format;

import downwind.symbolic.Suggestions;
import io.jhdf.Constants;
import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.ObjectHeader;
import io.jhdf.SymbolTableEntry;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.SymbolTableMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The members of an HDF5 group, unopened. The library's own list opens them all, and fails as a whole if one does. */
final class Hdf5Links {
    private static final int SOFT_LINK = 2;

    /** A member of a group. */
    sealed interface Link {
        String name();
    }

    /** An object in this file. */
    record Hard(String name, long address) implements Link {}

    /** Another name for an object here or in another file. It is not followed. */
    record Symbolic(String name, String target) implements Link {}

    private Hdf5Links() {}

    static List<Link> of(HdfBackingStorage storage, ObjectHeader group) {
        if (group.hasMessageOfType(SymbolTableMessage.class)) {
            return fromSymbolTable(storage, group.getMessageOfType(SymbolTableMessage.class));
        }
        return messages(storage, group).stream()
                .<Link>map(link -> switch (link.getLinkType()) {
                    case HARD -> new Hard(link.getLinkName(), link.getHardLinkAddress());
                    case SOFT -> new Symbolic(link.getLinkName(), Suggestions.quote(link.getSoftLink()));
                    case EXTERNAL ->
                        new Symbolic(link.getLinkName(), "the file " + Suggestions.quote(link.getExternalFile()));
                })
                .toList();
    }

    /** A few links stand in the group's header, and many in a heap, in the order of their hashes. */
    private static List<LinkMessage> messages(HdfBackingStorage storage, ObjectHeader group) {
        if (!group.hasMessageOfType(LinkInfoMessage.class)) {
            return group.getMessagesOfType(LinkMessage.class);
        }
        LinkInfoMessage info = group.getMessageOfType(LinkInfoMessage.class);
        if (info.getBTreeNameIndexAddress() == Constants.UNDEFINED_ADDRESS) {
            return group.getMessagesOfType(LinkMessage.class);
        }
        FractalHeap heap = new FractalHeap(storage, info.getFractalHeapAddress());
        return new BTreeV2<LinkNameForIndexedGroupRecord>(storage, info.getBTreeNameIndexAddress())
                .getRecords().stream()
                        .map(entry -> LinkMessage.fromBuffer(heap.getId(entry.getId()), storage.getSuperblock()))
                        .sorted(Comparator.comparing(LinkMessage::getLinkName))
                        .toList();
    }

    /** The older form of a group, which is still the default. */
    private static List<Link> fromSymbolTable(HdfBackingStorage storage, SymbolTableMessage table) {
        ByteBuffer names = new LocalHeap(storage, table.getLocalHeapAddress()).getDataBuffer();
        List<Link> links = new ArrayList<>();
        for (long node :
                BTreeV1.createGroupBTree(storage, table.getBTreeAddress()).getChildAddresses()) {
            for (SymbolTableEntry entry : new GroupSymbolTableNode(storage, node).getSymbolTableEntries()) {
                String name = Utils.readUntilNull(names.position(entry.getLinkNameOffset()));
                links.add(
                        entry.getCacheType() == SOFT_LINK
                                ? new Symbolic(
                                        name,
                                        Suggestions.quote(
                                                Utils.readUntilNull(names.position(entry.getLinkValueOffset()))))
                                : new Hard(name, entry.getObjectHeaderAddress()));
            }
        }
        return links;
    }
}
