package downwind.analysis.error;

import downwind.analysis.measure.CrossSection;
import downwind.analysis.measure.Measure;
import downwind.numeric.array.Real;
import downwind.numeric.mesh.Mesh;
import downwind.symbolic.polynomial.Side;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** The errors that the error equation predicts on one mesh. Local terms are taken at the centres of its cells. */
public final class MeshErrors {
    // Q and W jump at a node and must be taken from one side, so a node is this share of a half cell inside.
    private static final double INSIDE = 1e-9;

    private static final double GAUSS = 1 / Math.sqrt(3);

    private final ErrorModel model;
    private final Mesh mesh;
    private final double h;
    private final BitSet kept;
    private final Function<Measure, Terms> terms;

    MeshErrors(ErrorModel model, Mesh mesh, double h, Function<Measure, Terms> terms) {
        this.model = model;
        this.mesh = mesh;
        this.h = h;
        this.terms = terms;
        kept = model.plan().conventions().kept(mesh);
    }

    /** Without the terms above an order. */
    public double upTo(Measure measure, double order) {
        return of(measure, byCell(measure, order));
    }

    /** By how much a maximum on a line exceeds that in the pulses; infinite if none is in a measured cell. */
    public double peakAbovePulses(Measure measure) {
        DoublePredicate inPulse = model.remnants().inPulse(mesh.cells());
        IntFunction<List<Term>> byCell = byCell(measure, Double.POSITIVE_INFINITY);
        List<CellError> reached = kept.stream()
                .filter(cell -> inPulse.test(mesh.axis(0).point(cell, Real.ZERO).hi()))
                .mapToObj(cell -> in(cell, own(measure), measure, byCell.apply(cell)))
                .toList();
        return reached.isEmpty() ? Double.POSITIVE_INFINITY : of(measure, byCell) - model.largest(measure, reached);
    }

    private IntFunction<List<Term>> byCell(Measure measure, double highestOrder) {
        Terms all = terms.apply(measure);
        int end = model.scheme().sides().get(0) == Side.MINUS ? mesh.cells() - 1 : 0;
        List<Term> inside = all.upTo(highestOrder, false);
        List<Term> atEnd = all.upTo(highestOrder, true);
        return cell -> cell == end ? atEnd : inside;
    }

    private double of(Measure measure, IntFunction<List<Term>> byCell) {
        double own = own(measure);
        if (measure.isMaximum()) {
            return model.largest(
                    measure,
                    kept.stream()
                            .mapToObj(cell -> in(cell, own, measure, byCell.apply(cell)))
                            .toList());
        }
        // On a random mesh E has a kink in each cell, so a mean over the cells is taken as the integral with dx/w.
        boolean integrates = model.plan().meshes().isRandom() && mesh.dimension() == 1 && !measure.isNorm();
        List<Double> points = integrates ? List.of(-GAUSS, GAUSS) : List.of(own);
        Reduction reduction = new Reduction(measure);
        double sum = 0;
        double size = 0;
        for (int cell : kept.stream().toArray()) {
            double weight = reduction.countsCells() ? 1 : volume(cell);
            for (double point : points) {
                sum += weight / points.size() * reduction.inCell(in(cell, point, measure, byCell.apply(cell)));
            }
            size += weight;
        }
        return reduction.result(sum, size, model.plan().conventions(), mesh.size());
    }

    /** The signed error in the cells of a section. */
    public List<Double> along(CrossSection section) {
        Measure measure = section.measure();
        IntFunction<List<Term>> byCell = byCell(measure, Double.POSITIVE_INFINITY);
        return section.cells().stream()
                .map(cell -> in(cell, own(measure), measure, byCell.apply(cell))
                        .at(section.point().get(0).hi()))
                .toList();
    }

    private double volume(int cell) {
        return width(cell, 0) * (mesh.dimension() == 1 ? 1 : width(cell, 1));
    }

    private double width(int cell, int axis) {
        return mesh.axis(axis).width(mesh.index(cell, axis)).hi();
    }

    /** Where in a cell its terms are taken: at the centre, or at the end that gives the trace. */
    private static double own(Measure measure) {
        return measure.place() == Measure.Place.NODES ? 1 - INSIDE : 0;
    }

    /** @param point where the sizes of the terms are taken, from -1 to 1 at the end that gives the trace */
    private CellError in(int cell, double point, Measure measure, List<Term> terms) {
        List<Side> sides = measure.sides(model.scheme());
        IntToDoubleFunction coordinate = axis -> mesh.axis(axis)
                .point(mesh.index(cell, axis), Real.of(point * sides.get(axis).end()))
                .hi();
        Position position =
                new Position(coordinate.applyAsDouble(0), mesh.dimension() == 1 ? 0 : coordinate.applyAsDouble(1));
        CellError error = new CellError(model.degree() + 3);
        for (Term term : terms) {
            double length = term.source() == Term.Source.LOCAL ? width(cell, term.axis()) : h;
            error.add(term.axis(), Math.pow(length, term.order()) * term.size().applyAsDouble(position), term.shape());
        }
        return error;
    }
}
