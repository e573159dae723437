package downwind.reports.page;

import downwind.analysis.TableColumn;
import downwind.reports.document.Block;
import downwind.reports.document.Cell;
import downwind.reports.document.Document;
import java.util.List;
import java.util.Map;

/** How each column of a checked table was read. A study has none. */
record ColumnsSection(List<TableColumn> columns) {
    List<Block> blocks() {
        List<List<Cell>> rows = columns.stream()
                .map(column -> Cell.texts(
                        column.name(),
                        column.role() == TableColumn.Role.IGNORED
                                ? "left out"
                                : column.role().word(),
                        column.evidence()))
                .toList();
        return rows.isEmpty()
                ? List.of()
                : List.of(new Block.Table("", Cell.texts("column", "read as", "evidence"), rows));
    }

    List<Map<String, Object>> data() {
        return columns.stream()
                .map(column -> Document.object(
                        "name", column.name(), "role", column.role().word(), "evidence", column.evidence()))
                .toList();
    }
}
