package downwind.cli;

import downwind.symbolic.text.TableOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that settle ambiguous text. */
final class Reading {
    private enum Mark {
        POINT,
        COMMA
    }

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark, where the file leaves doubt.")
    private @Nullable String decimal;

    @Option(names = "--header", negatable = true, description = "Whether the first row of numbers names the columns.")
    private @Nullable Boolean header;

    @Mixin
    private Encoding encoding = new Encoding();

    Encoding encoding() {
        return encoding;
    }

    TableOptions options() {
        return new TableOptions(
                decimal == null ? null : Arguments.choice("--decimal", decimal, Mark.values()) == Mark.COMMA,
                header,
                encoding.codePage());
    }
}
