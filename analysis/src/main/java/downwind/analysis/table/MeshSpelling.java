package downwind.analysis.table;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Reads a column of meshes that are written as products or powers. */
final class MeshSpelling {
    private MeshSpelling() {}

    /**
     * The cells per direction: 20 for 20x20, 20^2, 20x40 and 2x20x20, and 16 for the 2^4 among other powers of 2. None
     * if the cells are of another kind, or if the directions are not refined alike.
     */
    static Optional<List<Double>> counts(List<String> cells) {
        if (!cells.stream()
                .allMatch(cell ->
                        CellText.isBlank(cell) || !CellText.factors(cell).isEmpty())) {
            return Optional.empty();
        }
        List<List<Long>> meshes = cells.stream().map(CellText::factors).toList();
        List<List<Long>> filled =
                meshes.stream().filter(mesh -> !mesh.isEmpty()).toList();
        if (filled.isEmpty()) {
            return Optional.empty();
        }
        List<Long> first = filled.get(0);
        if (filled.stream().anyMatch(mesh -> mesh.size() != first.size())) {
            boolean isOneBase = filled.stream().flatMap(List::stream).distinct().count() == 1;
            return isOneBase ? each(meshes, mesh -> Math.pow(mesh.get(0), mesh.size())) : Optional.empty();
        }
        List<Integer> refined = IntStream.range(0, first.size())
                .filter(d -> filled.stream().anyMatch(mesh -> !mesh.get(d).equals(first.get(d))))
                .boxed()
                .toList();
        int lead = refined.isEmpty() ? 0 : refined.get(0);
        boolean areAlike = filled.stream()
                .allMatch(mesh ->
                        refined.stream().allMatch(d -> mesh.get(d) * first.get(lead) == first.get(d) * mesh.get(lead)));
        return areAlike ? each(meshes, mesh -> mesh.get(lead).doubleValue()) : Optional.empty();
    }

    private static Optional<List<Double>> each(List<List<Long>> meshes, Function<List<Long>, Double> count) {
        return Optional.of(meshes.stream()
                .map(mesh -> mesh.isEmpty() ? Double.valueOf(Double.NaN) : count.apply(mesh))
                .toList());
    }
}
