package downwind.cli;

import downwind.symbolic.Limits;
import downwind.symbolic.form.Form;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.fourier.Cells;
import downwind.symbolic.fourier.LinearScheme;
import downwind.symbolic.fourier.Schemes;
import downwind.symbolic.scheme.NamedScheme;
import downwind.symbolic.text.TextFile;
import downwind.symbolic.text.TimeLayout;
import downwind.symbolic.time.Tableau;
import downwind.symbolic.time.TimeMethod;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that name a linear scheme. */
final class SchemeOptions {

    private enum Space {
        P,
        Q
    }

    @Option(
            names = "--degree",
            required = true,
            paramLabel = "K",
            description = "The polynomial degree, or a range such as 1..8.")
    private String degrees = "";

    @Option(
            names = "--scheme",
            paramLabel = "NAME",
            description = "dg, ldg, lwdg, sipg, or another that `downwind schemes` lists.")
    private @Nullable String scheme;

    @Option(
            names = "--theta",
            paramLabel = "T",
            description = "dg: the trace T u^- + (1-T) u^+. A number or a symbol; default 1.")
    private @Nullable String theta;

    @Option(
            names = "--order",
            paramLabel = "P",
            description = "lwdg, lwdg-original, ader: the time order; default K+1.")
    private @Nullable Integer order;

    @Option(
            names = "--traces",
            paramLabel = "WORDS",
            description = "lwdg: a word for each Taylor term, as in --traces=-,-+,-++.")
    private @Nullable String traces;

    @Option(
            names = "--form",
            paramLabel = "TEXT|FILE",
            description = "Your own scheme, by its weak form.",
            parameterConsumer = Verbatim.class)
    private @Nullable String form;

    @Option(
            names = "--operator",
            paramLabel = "L",
            description = "Your own scheme u_t = L u, in Dm, Dp, Dc, D(T) and Dx.",
            parameterConsumer = Verbatim.class)
    private @Nullable String operator;

    @Option(
            names = "--update",
            paramLabel = "G",
            description = "Your own one-step scheme, with the step beta.",
            parameterConsumer = Verbatim.class)
    private @Nullable String update;

    @Option(
            names = "--quadrature",
            paramLabel = "RULE",
            description = "exact or lobatto. By default exact, but for dgsem.")
    private @Nullable String quadrature;

    @Option(
            names = "--shape",
            paramLabel = "SHAPE",
            description = "line, squares or triangles. By default line, or squares for a form that uses y.")
    private @Nullable String shape;

    @Option(
            names = "--space",
            paramLabel = "P|Q",
            description = "On squares, the total degree K (P) or K in each variable (Q, the default).")
    private @Nullable String space;

    @Option(
            names = "--time",
            paramLabel = "NAME|FILE",
            description = "ssprk3, rk4, imex-ars or another that `downwind schemes` lists, or a file of coefficients.")
    private @Nullable String time;

    @Option(
            names = "--time-layout",
            paramLabel = "LAYOUT",
            description = "butcher, shu-osher, 2n, 3s or polynomial, where the file of --time leaves doubt.")
    private @Nullable String timeLayout;

    @Option(names = "--literal", description = "Take the decimals of a tableau as exact, not as rounded.")
    private boolean literal;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            split = ",",
            description = "Give a parameter, or beta, a value. It may hold the degree k, or be a symbol.")
    private List<String> settings = new ArrayList<>();

    @Mixin
    private Reading reading = new Reading();

    /** Takes the next argument as it stands, even if it starts like an option, as -h*Dm does. */
    static final class Verbatim implements CommandLine.IParameterConsumer {
        @Override
        @SuppressWarnings("JdkObsolete") // picocli's signature
        public void consumeParameters(
                java.util.Stack<String> arguments,
                CommandLine.Model.ArgSpec option,
                CommandLine.Model.CommandSpec command) {
            if (arguments.isEmpty()) {
                throw new CommandLine.ParameterException(
                        command.commandLine(),
                        "a formula must follow " + ((CommandLine.Model.OptionSpec) option).longestName());
            }
            option.setValue(arguments.pop());
        }
    }

    List<LinearScheme> schemes(Streams streams) {
        Arguments.refuseIf(
                Stream.of(scheme, form, operator, update)
                                .filter(Objects::nonNull)
                                .count()
                        != 1,
                "give one of --scheme, --form, --operator and --update");

        Optional<NamedScheme> named =
                Optional.ofNullable(scheme).map(name -> Arguments.of("--scheme", () -> NamedScheme.find(name)));
        String name = named.map(NamedScheme::name).orElse("");
        Arguments.refuseIf(theta != null && !name.equals("dg"), "--theta is for --scheme dg only");
        Arguments.refuseIf(traces != null && !name.equals("lwdg"), "--traces is for --scheme lwdg only");
        Arguments.refuseIf(
                order != null && named.flatMap(NamedScheme::taylorTerms).isEmpty(),
                "--order is for the Lax-Wendroff schemes and ader only");
        Arguments.refuseIf(timeLayout != null && time == null, "--time-layout needs a file in --time");
        Optional<TimeMethod> method = Optional.ofNullable(time).map(given -> method(given, streams));
        IntFunction<LinearScheme> inSpace = named.isPresent() ? degree -> named(name, degree) : own(streams);
        List<LinearScheme> schemes = Arguments.degrees(degrees, Limits.SCHEME_DEGREE).stream()
                .map(inSpace::apply)
                .map(this::withQuadrature)
                .map(this::withCells)
                .map(spatial -> method.map(spatial::steppedBy).orElse(spatial))
                .map(this::withSettings)
                .toList();
        schemes.get(0).warning().ifPresent(streams::warn);
        return schemes;
    }

    private TimeMethod method(String given, Streams streams) {
        Optional<TimeLayout> layout = Optional.ofNullable(timeLayout)
                .map(word -> Arguments.of("--time-layout", () -> TimeLayout.named(word)));
        TimeMethod found = Arguments.of("--time", () -> TimeMethod.find(given, Path.of(""), reading.options(), layout));
        if (found instanceof Tableau typed) {
            Tableau tableau = literal ? typed.literal() : typed;
            tableau.warning().ifPresent(streams::warn);
            return tableau;
        }
        return found;
    }

    private IntFunction<LinearScheme> own(Streams streams) {
        if (form != null) {
            Form read = Arguments.of(
                    "--form",
                    () -> Form.find(
                            Objects.requireNonNull(form),
                            Path.of(""),
                            reading.encoding().codePage(),
                            streams::warn));
            return degree -> Schemes.form(degree, read);
        }
        return degree -> operator != null
                ? Arguments.of("--operator", () -> Schemes.operator(degree, Objects.requireNonNull(operator)))
                : Arguments.of("--update", () -> Schemes.update(degree, Objects.requireNonNull(update)));
    }

    private LinearScheme named(String name, int degree) {
        if (traces != null) {
            return Schemes.laxWendroff(degree, order, traces);
        }
        if (order != null) {
            return Schemes.named(degree, name, order);
        }
        if (theta != null) {
            return Arguments.of(
                    "--theta",
                    () -> Schemes.biased(degree, Formula.parseWithParameters(Objects.requireNonNull(theta))));
        }
        boolean setsTheta = settings.stream()
                .anyMatch(setting -> assignment(setting).getKey().equals("theta"));
        return name.equals("dg") && !setsTheta ? Schemes.upwind(degree) : Schemes.named(degree, name);
    }

    private LinearScheme withCells(LinearScheme start) {
        Shape usual = start.cells() == Cells.LINE ? Shape.LINE : Shape.SQUARES;
        Optional<Space> given =
                Optional.ofNullable(space).map(word -> Arguments.choice("--space", word, Space.values()));
        Shape chosen = shape == null ? usual : Shape.of(shape);
        Arguments.refuseIf(
                chosen == Shape.TRIANGLES && given.equals(Optional.of(Space.Q)), "--space: triangles take P, not Q");
        return start.on(chosen.cells(given.equals(Optional.of(Space.P))));
    }

    private LinearScheme withQuadrature(LinearScheme start) {
        return quadrature == null
                ? start
                : start.withQuadrature(Arguments.choice("--quadrature", quadrature, LinearScheme.Quadrature.values()));
    }

    private LinearScheme withSettings(LinearScheme start) {
        LinearScheme result = start;
        for (String setting : settings) {
            Map.Entry<String, String> pair = assignment(setting);
            LinearScheme before = result;
            result = Arguments.of(
                    "--set", () -> before.withValue(pair.getKey(), Formula.parseWithParameters(pair.getValue())));
        }
        return result;
    }

    private static Map.Entry<String, String> assignment(String setting) {
        Map.Entry<String, String> typed = Arguments.pair("--set", setting);
        return Map.entry(Formula.spelling(typed.getKey()), typed.getValue());
    }

    /** The files that the options may name. */
    List<Path> inputs() {
        return Stream.concat(Stream.ofNullable(time), Stream.ofNullable(form).filter(given -> !Form.isText(given)))
                .map(file -> TextFile.resolve(Path.of(""), file))
                .toList();
    }
}
