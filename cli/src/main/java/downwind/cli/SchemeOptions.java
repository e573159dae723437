package downwind.cli;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.Limits;
import downwind.symbolic.Suggestions;
import downwind.symbolic.formula.Formula;
import downwind.symbolic.fourier.LinearScheme;
import downwind.symbolic.fourier.Schemes;
import downwind.symbolic.text.TextFile;
import downwind.symbolic.time.Tableau;
import downwind.symbolic.time.TimeMethod;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that name a linear scheme. */
final class SchemeOptions {
    private enum Name {
        DG,
        LDG,
        LWDG,
        LWDG_ORIGINAL
    }

    @Option(
            names = "--degree",
            required = true,
            paramLabel = "K",
            description = "The polynomial degree, or a range such as 1..8.")
    private String degrees = "";

    @Option(names = "--scheme", paramLabel = "NAME", description = "dg, ldg, lwdg or lwdg-original.")
    private @Nullable String scheme;

    @Option(
            names = "--theta",
            paramLabel = "T",
            description = "dg: the trace T u^- + (1-T) u^+. A number or a symbol; default 1.")
    private @Nullable String theta;

    @Option(names = "--order", paramLabel = "P", description = "lwdg, lwdg-original: the time order; default K+1.")
    private @Nullable Integer order;

    @Option(
            names = "--traces",
            paramLabel = "WORDS",
            description = "lwdg: a word for each Taylor term, as in --traces=-,-+,-++.")
    private @Nullable String traces;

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
            names = "--time",
            paramLabel = "NAME|FILE",
            description = "euler, ssprk2, ssprk3, ssprk43, ssprk104, rk4, taylorN, linear-sspN, backward-euler, "
                    + "trapezoid, or a file with a Butcher tableau.")
    private @Nullable String time;

    @Option(names = "--literal", description = "Take the decimals of a tableau as exact, not as rounded.")
    private boolean literal;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            split = ",",
            description = "Give a parameter, or beta, a value.")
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
                        command.commandLine(), "a formula must follow --operator or --update");
            }
            option.setValue(arguments.pop());
        }
    }

    List<LinearScheme> schemes(Streams streams) {
        Arguments.refuseIf(
                Stream.of(scheme, operator, update).filter(Objects::nonNull).count() != 1,
                "give one of --scheme, --operator and --update");
        Name name = scheme == null ? null : Arguments.choice("--scheme", scheme, Name.values());
        Arguments.refuseIf(theta != null && name != Name.DG, "--theta is for --scheme dg only");
        Arguments.refuseIf(traces != null && name != Name.LWDG, "--traces is for --scheme lwdg only");
        Arguments.refuseIf(
                order != null && name != Name.LWDG && name != Name.LWDG_ORIGINAL,
                "--order is for the Lax-Wendroff schemes only");
        Optional<Tableau> method = Optional.ofNullable(time)
                .map(given -> Arguments.of(
                        "--time", () -> Tableau.require(TimeMethod.find(given, Path.of(""), reading.options()))))
                .map(typed -> literal ? typed.literal() : typed);
        method.flatMap(Tableau::warning).ifPresent(streams::warn);
        return Arguments.degrees(degrees, Limits.SCHEME_DEGREE).stream()
                .map(degree -> named(name, degree))
                .map(spatial -> method.map(spatial::withTime).orElse(spatial))
                .map(this::withSettings)
                .toList();
    }

    private LinearScheme named(@Nullable Name name, int degree) {
        if (name == null) {
            return operator != null
                    ? Arguments.of("--operator", () -> Schemes.operator(degree, Objects.requireNonNull(operator)))
                    : Arguments.of("--update", () -> Schemes.update(degree, Objects.requireNonNull(update)));
        }
        return switch (name) {
            case DG ->
                Arguments.of(
                        "--theta",
                        () -> Schemes.biased(
                                degree, Formula.parseWithParameters(Objects.requireNonNullElse(theta, "1"))));
            case LDG -> Schemes.ldg(degree);
            case LWDG -> Schemes.laxWendroff(degree, order, traces);
            case LWDG_ORIGINAL -> Schemes.laxWendroffOriginal(degree, Objects.requireNonNullElse(order, degree + 1));
        };
    }

    private LinearScheme withSettings(LinearScheme start) {
        LinearScheme result = start;
        for (String setting : settings) {
            Map.Entry<String, String> pair = Arguments.pair("--set", setting);
            LinearScheme before = result;
            result = Arguments.of(
                    "--set",
                    () -> before.with(
                            pair.getKey(),
                            Formula.parse(pair.getValue())
                                    .rational()
                                    .orElseThrow(() -> new InvalidInputException(
                                            Suggestions.quote(pair.getValue()) + " is not a fraction or a decimal"))));
        }
        return result;
    }

    List<Path> inputs() {
        return time == null ? List.of() : List.of(TextFile.resolve(Path.of(""), time));
    }
}
