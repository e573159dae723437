package downwind.reports.page;

import downwind.reports.document.Block;
import downwind.reports.document.Cell;
import downwind.reports.document.Document;
import downwind.symbolic.fourier.CatalogueEntry;
import downwind.symbolic.fourier.Schemes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The list of all that has a name, and the page of a named scheme. */
public final class CataloguePage {
    private CataloguePage() {}

    public static Document all() {
        List<CatalogueEntry> schemes = Schemes.catalogue();
        List<Block> blocks = new ArrayList<>(List.of(
                Block.Paragraph.of(
                        "Each is a name for --scheme or --time. The command 'downwind schemes NAME' prints one, "
                                + "as a start for your own. In a default, k is the degree."),
                new Block.Heading(1, "Schemes")));
        blocks.add(new Block.Table(
                "",
                Cell.texts("name", "PDE", "parameters"),
                schemes.stream()
                        .map(entry ->
                                List.<Cell>of(Cell.of(entry.name()), new Cell.Inline(entry.pde()), parameters(entry)))
                        .toList()));
        blocks.add(new Block.Heading(1, "Their sources"));
        blocks.add(new Block.Table(
                "",
                Cell.texts("name", "scheme"),
                schemes.stream()
                        .map(entry -> Cell.texts(entry.name(), entry.title() + ": " + entry.source()))
                        .toList()));
        blocks.add(new Block.Heading(1, "Time methods"));
        blocks.addAll(TimeMethodPage.list());
        return new Document(
                "Named schemes and time methods",
                blocks,
                table(schemes),
                Document.object(
                        "schemes",
                        schemes.stream().map(CataloguePage::data).toList(),
                        "time_methods",
                        TimeMethodPage.data()),
                Map.of());
    }

    public static Document of(CatalogueEntry entry) {
        return new Document(
                entry.name() + ": " + entry.title(),
                List.of(
                        Block.Paragraph.sentence(
                                "It approximates `" + entry.pde() + "`. ", Cell.of("Source: " + entry.source() + ".")),
                        new Block.Listing("The weak form", entry.file())),
                table(List.of(entry)),
                data(entry),
                Map.of());
    }

    private static Cell parameters(CatalogueEntry entry) {
        String text = entry.parameters().entrySet().stream()
                .map(each -> each.getKey()
                        + each.getValue().map(value -> " = " + value).orElse(""))
                .collect(Collectors.joining(", "));
        return text.isEmpty() ? Cell.empty() : new Cell.Inline(text);
    }

    private static Block.Table table(List<CatalogueEntry> entries) {
        return new Block.Table(
                "",
                Cell.texts("name", "title", "pde", "parameters", "source"),
                entries.stream()
                        .map(entry -> Cell.texts(
                                entry.name(),
                                entry.title(),
                                entry.pde(),
                                parameters(entry).plain(),
                                entry.source()))
                        .toList());
    }

    private static Map<String, Object> data(CatalogueEntry entry) {
        Map<String, String> pde = new LinkedHashMap<>();
        entry.equations().forEach((unknown, right) -> pde.put(unknown, SeriesText.infix(right)));
        Map<String, Object> parameters = new LinkedHashMap<>();
        entry.parameters().forEach((name, value) -> parameters.put(name, value.map(SeriesText::infix)));
        return Document.object(
                "name", entry.name(),
                "title", entry.title(),
                "source", entry.source(),
                "pde", pde,
                "parameters", parameters,
                "quadrature", entry.quadrature(),
                "time_order", Cell.of(entry.timeOrder()),
                "form", entry.form());
    }
}
