package downwind.symbolic.fourier;

import downwind.symbolic.form.Form;
import downwind.symbolic.form.Modes;
import downwind.symbolic.form.Pde;
import downwind.symbolic.form.TensorCell;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.scheme.NamedScheme;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/**
 * What {@link Schemes#catalogue()} says of a scheme that has a name.
 *
 * @param equations the right side of the PDE for each unknown, with the parameters as symbols and i for the imaginary
 *     unit
 * @param parameters each with its default, if it has one. That may hold the degree k and other parameters
 * @param timeOrder of a one-step scheme, whose form grows with it; empty for a semi-discrete one
 * @param form its weak form
 */
public record CatalogueEntry(
        String name,
        String title,
        String source,
        Map<String, Formula> equations,
        Map<String, Optional<Formula>> parameters,
        LinearScheme.Quadrature quadrature,
        OptionalInt timeOrder,
        String form) {
    static CatalogueEntry of(NamedScheme named, int degree, Cells cells) {
        NamedScheme scheme = named.on(cells.cell(degree, LinearScheme.Quadrature.EXACT));
        Form form = scheme.form(degree);
        // The PDE is the same at every degree, and no scheme is singular at this one.
        Pde pde = form.on(new TensorCell(Modes.of(form.dimension(), 2, false), scheme.lobatto()))
                .pde();
        Map<String, Formula> equations = new LinkedHashMap<>();
        form.unknowns().forEach(unknown -> equations.put(unknown, pde.formula(unknown)));
        Map<String, Optional<Formula>> parameters = new LinkedHashMap<>();
        form.parameters()
                .forEach(name -> parameters.put(
                        name, Optional.ofNullable(scheme.defaults().get(name))));
        return new CatalogueEntry(
                scheme.name(),
                scheme.title(),
                scheme.source(),
                Collections.unmodifiableMap(equations),
                Collections.unmodifiableMap(parameters),
                scheme.lobatto() ? LinearScheme.Quadrature.LOBATTO : LinearScheme.Quadrature.EXACT,
                named.taylorTerms().isPresent() ? OptionalInt.of(degree + 1) : OptionalInt.empty(),
                form.text());
    }

    /** Such as {@code p_t = -u_x, u_t = -p_x}. */
    public String pde() {
        return equations.entrySet().stream()
                .map(row -> row.getKey() + "_t = " + row.getValue())
                .collect(Collectors.joining(", "));
    }

    /** The form below comments that say what it is. {@link Schemes#form} and the option --form read it. */
    public String file() {
        List<String> options = new ArrayList<>();
        parameters.forEach((parameter, value) ->
                value.ifPresent(given -> options.add("--set \"" + parameter + "=" + given + "\"")));
        if (quadrature == LinearScheme.Quadrature.LOBATTO) {
            options.add("--quadrature lobatto");
        }
        List<String> comments = new ArrayList<>(List.of(name + ": " + title, "Source: " + source, "PDE: " + pde()));
        timeOrder.ifPresent(order -> comments.add("One step of time order " + order + ", the default at degree "
                + (order - 1) + ": u_t stands for (u^(n+1) - u^n)/dt"));
        if (!options.isEmpty()) {
            comments.add("--scheme " + name + " is this form with " + String.join(" ", options));
        }
        return comments.stream().map(line -> "# " + line + "\n").collect(Collectors.joining()) + form + "\n";
    }
}
