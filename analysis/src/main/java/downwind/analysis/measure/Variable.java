package downwind.analysis.measure;

import downwind.numeric.operator.Scheme;
import downwind.symbolic.form.Discretisation;
import downwind.symbolic.form.Form;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a measure can be taken of: an unknown or an auxiliary of the scheme.
 *
 * @param fields the real fields that hold it: one, or its real and its imaginary part
 * @param order how often the scheme differentiates the unknowns to get it: 1 for LDG's q
 */
public record Variable(String name, List<String> fields, boolean isAuxiliary, int order) {
    /**
     * The unknowns come first. Auxiliaries are measured if they belong to one time. Those of a named
     * one-step scheme change with its order and its flux, and are left out.
     */
    public static List<Variable> of(Scheme scheme) {
        Discretisation discretisation = scheme.discretisation();
        Form form = discretisation.form();
        boolean measuresAuxiliaries = scheme.words().isEmpty() && !form.hasPredictor();
        return Stream.concat(
                        form.unknowns().stream(), form.auxiliaries().stream().filter(any -> measuresAuxiliaries))
                .map(name -> {
                    List<String> fields = discretisation.components(name);
                    return new Variable(
                            name, fields, !form.unknowns().contains(name), discretisation.order(fields.get(0)));
                })
                .toList();
    }
}
