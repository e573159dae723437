package downwind.analysis.compare;

import downwind.analysis.MeasuredSolutions;
import downwind.analysis.measure.Numbers;
import downwind.analysis.plan.Plan;
import downwind.analysis.solution.Account;
import downwind.analysis.solution.Choices;
import downwind.analysis.solution.Domain;
import downwind.analysis.solution.SolutionReader;
import downwind.analysis.solution.UserSolution;
import downwind.numeric.array.Fields;
import downwind.numeric.array.Real;
import downwind.numeric.array.Vec;
import downwind.numeric.mesh.Mesh;
import downwind.numeric.operator.LastStep;
import downwind.numeric.operator.Scheme;
import downwind.numeric.problem.Problem;
import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Suggestions;
import downwind.symbolic.form.Modes;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Reads a user's solutions on the meshes of a study, and refuses those that do not fit it. */
public final class SolutionFiles {
    // Past this size the squares in a norm overflow.
    private static final double LARGEST = 1e100;
    // A header may print its time with four digits.
    private static final double SAME_TIME = 1e-3;

    /** @param path empty for a stream, which cannot be read again */
    record Given(String name, Optional<Path> path, UserSolution solution) {
        int cells() {
            return solution.mesh().axis(0).cells();
        }
    }

    private final Plan plan;
    private final Scheme scheme;
    private final Choices choices;
    private final Map<String, Choices> otherReadings;
    private final List<String> fields;
    private final Map<Integer, Given> byCells = new TreeMap<>();

    /** @param otherReadings those to try if a solution is not the study's, by the option that gives each */
    public SolutionFiles(Plan plan, Scheme scheme, Choices choices, Map<String, Choices> otherReadings) {
        this.plan = plan;
        this.scheme = scheme;
        this.choices = choices;
        this.otherReadings = otherReadings;
        List<String> unknowns = scheme.discretisation().unknowns();
        fields = namesUnknowns() ? unknowns.stream().filter(named()::contains).toList() : unknowns;
    }

    private List<String> named() {
        return choices.variable().stream()
                .flatMap(names -> Arrays.stream(names.split(",", -1)))
                .map(String::strip)
                .toList();
    }

    /** Other names stand for the unknowns in their order, and must then be as many. */
    private boolean namesUnknowns() {
        return !named().isEmpty() && scheme.discretisation().unknowns().containsAll(named());
    }

    Scheme scheme() {
        return scheme;
    }

    /** The unknowns that the files give, in the scheme's order. */
    List<String> fields() {
        return fields;
    }

    /** From coarse to fine. */
    List<Given> all() {
        return List.copyOf(byCells.values());
    }

    public void add(Path file) {
        add(new Given(file.toString(), Optional.of(file), reader(choices).read(file, pieces())));
    }

    public void add(InputStream in, String name) {
        add(new Given(name, Optional.empty(), reader(choices).read(in, name, pieces())));
    }

    private void add(Given given) {
        if (!(Fields.maxAbs(given.solution.field()) < LARGEST)) {
            throw new InvalidInputException("it has numbers above 1e100, as from a run that blew up").at(given.name);
        }
        Given other = byCells.put(given.cells(), given);
        if (other != null) {
            throw new InvalidInputException(other.name + " and " + given.name + " both have " + given.cells()
                    + " cells; give one file for each mesh");
        }
    }

    /** The two triangles of a square are read as two fields. */
    private List<String> pieces() {
        return fields.stream()
                .flatMap(field -> scheme.basis().pieces(field).stream())
                .toList();
    }

    private SolutionReader reader(Choices given) {
        Problem problem = plan.problem();
        Domain domain = Domain.of(
                problem.domain().stream().map(side -> Real.from(side.from())).toList(),
                problem.domain().stream().map(side -> Real.from(side.to())).toList(),
                this::mesh,
                scheme.isOnTriangles() ? Domain.Grid.TRIANGLES : Domain.Grid.SQUARE);
        Modes modes = scheme.isOnTriangles() ? Modes.of(2, scheme.degree(), true) : scheme.modes();
        return new SolutionReader(
                modes, domain, namesUnknowns() ? given.withVariable(String.join(",", pieces())) : given);
    }

    private Mesh mesh(List<Integer> cells) {
        int count = cells.get(0);
        int blocks = plan.meshes().widths().size();
        if (cells.stream().anyMatch(other -> other != count)) {
            throw new InvalidInputException("it has " + count + " by " + cells.get(1)
                    + " cells, and the meshes of a study have as many along x as along y");
        }
        if (count % blocks != 0) {
            throw new InvalidInputException(
                    "its " + count + " cells cannot be shared equally among the study's " + blocks + " blocks");
        }
        return plan.meshes().of(count);
    }

    /** The options that might read a file otherwise. */
    Set<String> otherReadings() {
        return otherReadings.keySet();
    }

    /** The coefficients under such an option, if the file can be read so, and on the same mesh. */
    Optional<List<Vec>> reread(Given given, String option) {
        try {
            return given.path
                    .filter(Files::isRegularFile)
                    .map(file -> reader(Objects.requireNonNull(otherReadings.get(option)))
                            .read(file, pieces()))
                    .filter(other ->
                            other.mesh().cells() == given.solution.mesh().cells())
                    .map(UserSolution::coefficients);
        } catch (InvalidInputException doesNotFit) {
            return Optional.empty();
        }
    }

    /** The time at which the study's scheme ends on a mesh. */
    Real time(Mesh mesh) {
        Real end = Real.from(plan.problem().finalTime());
        if (scheme.isExactInTime() || scheme.lastStep() != LastStep.OVERSHOOT) {
            return end;
        }
        Real dt = scheme.step(mesh);
        return dt.multiply((double) LastStep.OVERSHOOT.wholeSteps(end, dt));
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (Given given : all()) {
            given.solution.warnings().forEach(warning -> warnings.add(given.name + ": " + warning));
            double time = time(given.solution.mesh()).hi();
            given.solution.time().stream()
                    .filter(stated -> Math.abs(stated - time) > SAME_TIME * time)
                    .forEach(stated -> warnings.add(given.name + ": it states the time " + Numbers.plain(stated)
                            + ", but is measured at the study's final time, " + Numbers.plain(time)));
        }
        return warnings;
    }

    List<MeasuredSolutions.File> accounts() {
        return all().stream()
                .map(given -> {
                    Account account = given.solution.account();
                    return new MeasuredSolutions.File(
                            given.name,
                            given.cells(),
                            Suggestions.word(account.layout()),
                            account.basis(),
                            account.variables(),
                            given.solution.digits(),
                            account.sentences());
                })
                .toList();
    }
}
