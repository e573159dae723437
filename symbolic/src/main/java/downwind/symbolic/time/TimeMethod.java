package downwind.symbolic.time;

import downwind.symbolic.Internal;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.form.Amplifier;
import downwind.symbolic.text.TableOptions;
import downwind.symbolic.text.TextFile;
import downwind.symbolic.text.TimeLayout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A way to step a scheme in time. */
@Internal
public sealed interface TimeMethod extends Amplifier permits ExactInTime, Tableau, Multistep, Imex, OneStep {
    String name();

    /** The order on nonlinear problems. */
    int order();

    /** The order on linear problems with constant coefficients. */
    default int linearOrder() {
        return order();
    }

    /**
     * How often a step evaluates the right side. An implicit stage counts once. A stage that nothing uses does not
     * count, nor does a last one that is the first of the next step.
     */
    int evaluations();

    /** Whether a step solves no equations, whatever the scheme. */
    default boolean isExplicit() {
        return true;
    }

    /** The methods that have names, and their families. */
    static List<NamedMethod> catalogue() {
        return Catalogue.ENTRIES;
    }

    /** The entry of the method that has this name, or that of its family. */
    static Optional<NamedMethod> entry(String name) {
        return Catalogue.entry(name.toLowerCase(Locale.ROOT));
    }

    /** The method of the catalogue that has this name, if any. */
    static Optional<TimeMethod> named(String name) {
        return Catalogue.find(name.toLowerCase(Locale.ROOT));
    }

    /** A method from the catalogue, or a tableau from a file, which is looked for in the given folder. */
    static TimeMethod find(String nameOrFile, Path folder, TableOptions options) {
        String name = nameOrFile.toLowerCase(Locale.ROOT);
        Optional<TimeMethod> known = Catalogue.find(name);
        if (known.isPresent()) {
            return known.get();
        }
        Path file = TextFile.resolve(folder, nameOrFile);
        if (Files.exists(file) || nameOrFile.matches(".*[./\\\\].*")) {
            return Tableau.read(file, options);
        }
        throw Catalogue.unknown(nameOrFile);
    }

    /** The same, but with a layout it is a file that has that one. */
    static TimeMethod find(String nameOrFile, Path folder, TableOptions options, Optional<TimeLayout> layout) {
        if (layout.isEmpty()) {
            return find(nameOrFile, folder, options);
        }
        Path file = TextFile.resolve(folder, nameOrFile);
        if (!Files.exists(file) && named(nameOrFile).isPresent()) {
            throw new InvalidInputException(nameOrFile + " is a named method, and a layout is for a file only");
        }
        return Tableau.read(file, options, layout.get());
    }
}
