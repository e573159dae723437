package downwind.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import downwind.symbolic.Internal;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Shows that the comparisons of {@link ReleaseTest} find each kind of break, and let additions pass. */
public class ReleaseGuardTest {
    private static final String STUDY = """
            {"results": [{"degree": 1, "cells": 10, "error": 2.5e-20, "order": 3.0, "flag": null},
                         {"degree": 1, "cells": 20, "error": 4e-16, "order": 0.7, "flag": "round-off"}],
             "verdicts": [{"observed_constant": 0.125, "verdict": "agrees", "remark": "As it was."}],
             "expansions": [{"closed_form": "1/8"}],
             "runs": [{"degree": 1, "cells": 10, "precision": "double-double"},
                      {"degree": 1, "cells": 20, "precision": "double"}],
             "warnings": [], "failures": []}
            """;

    /** A released library. */
    public interface Before {
        class Box implements Serializable {
            public static final int SIZE = 1;

            public void kept() {}

            public void removed() {}

            public void hidden() {}

            public static void unbound() {}

            public void throwing() {}

            public void fixed() {}

            public void generic(List<String> names) {}

            @Internal
            public void internal() {}
        }

        class Open {}

        enum Side {
            LEFT,
            RIGHT
        }

        interface Listener {
            void first();
        }

        interface Observer {
            void first();
        }

        record Row(int cells) {}
    }

    /** Its next version. */
    public interface After {
        class Box {
            public static final int SIZE = 2;

            public void kept() {}

            public void added() {}

            @Internal
            public void hidden() {}

            public void unbound() {}

            public void throwing() throws IOException {}

            public final void fixed() {}

            public void generic(List<Integer> names) {}
        }

        final class Open {}

        enum Side {
            LEFT,
            BOTH
        }

        interface Listener {
            void first();

            void second();
        }

        interface Observer {
            void first();

            default void second() {}
        }

        record Row(int cells, double error) {}
    }

    private static List<String> signatures(Class<?> library) {
        return Signatures.of(new ClassFileImporter().importClasses(ReleaseGuardTest.class.getNestMembers())).stream()
                .filter(fact -> fact.startsWith(library.getName() + "$"))
                .map(fact -> fact.replace(library.getName() + "$", ""))
                .toList();
    }

    @Test
    void eachBreakOfTheApiLosesAFactAndNoAdditionDoes() {
        Set<String> after = Set.copyOf(signatures(After.class));
        assertThat(signatures(Before.class).stream().filter(fact -> !after.contains(fact)))
                .containsExactlyInAnyOrder(
                        "Box: is a java.io.Serializable",
                        "Box: public static final int SIZE = 1",
                        "Box: public void removed()",
                        "Box: can override public void removed()",
                        "Box: public void hidden()",
                        "Box: can override public void hidden()",
                        "Box: public static void unbound()",
                        "Box: public void throwing()",
                        "Box: can override public void throwing()",
                        "Box: can override public void fixed()",
                        "Box: public void generic(List<String>)",
                        "Box: can override public void generic(List<String>)",
                        "Open: can be extended by writing []",
                        "Side: public static final Side RIGHT",
                        "Listener: can be extended by writing [public void first()]");
    }

    private static List<String> options(OptionSpec.Builder option) {
        return CommandOptions.of(
                new CommandLine(CommandSpec.create().name("run").addOption(option.build())));
    }

    @Test
    void anOptionThatIsRenamedOrNarrowedLosesAFact() {
        List<String> before = options(OptionSpec.builder("--set").type(List.class));
        assertThat(options(OptionSpec.builder("--set", "-s").type(List.class))).containsAll(before);
        assertThat(List.of(
                        OptionSpec.builder("--let").type(List.class),
                        OptionSpec.builder("--set").type(List.class).required(true),
                        OptionSpec.builder("--set").type(String.class)))
                .noneMatch(changed -> options(changed).containsAll(before));
    }

    private static JsonNode study(String text, String replacement) {
        assertThat(STUDY).containsOnlyOnce(text);
        return Release.parse(STUDY.replace(text, replacement));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2.5e-20           | 2.5000001e-20                                 | /results/0/error
            4e-16             | 4e-12                                         | /results/1/error
            3.0               | 3.0001                                        | /results/0/order
            3.0               | "3.0"                                         | /results/0/order
            "flag": null      | "flags": null                                 | /results/0/flag
            "flag": null      | "flag": "transient"                           | /results/0/flag
            10, "error"       | 10.0, "error"                                 | /results/0/cells
            0.125             | 0.126                                         | /verdicts/0/observed_constant
            0.125             | 0.126, "observed_constant_uncertainty": 5e-4  | /verdicts/0/observed_constant
            "As it was."      | null                                          | /verdicts/0/remark
            1/8               | 1/9                                           | /expansions/0/closed_form
            "failures": []    | "failures": ["blew up"]                       | /failures
            """)
    void aBreakOfTheJsonIsFound(String text, String replacement, String path) {
        assertThat(JsonChanges.between(Release.parse(STUDY), study(text, replacement)))
                .extracting(JsonChanges.Change::path)
                .containsExactly(path);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2.5e-20           | 2.5000000001e-20
            4e-16             | 9e-16
            0.7               | -0.2
            "flag": null      | "flag": null, "new": 1
            0.125             | 0.126, "observed_constant_uncertainty": 2e-3
            As it was.        | In other words.
            "warnings": []    | "warnings": ["take care"]
            """)
    void roundOffProseAndNewKeysPass(String text, String replacement) {
        assertThat(JsonChanges.between(Release.parse(STUDY), study(text, replacement)))
                .isEmpty();
    }

    private static List<String> faults(JsonNode today, String path, String value) {
        Correction correction = new Correction("a", path, Release.parse(value), "It was wrong.");
        return Correction.faults("a", Release.parse(STUDY), today, List.of(correction));
    }

    @Test
    void aCorrectionHoldsItsOwnValueAndFailsWhenStale() {
        String path = "/expansions/0/closed_form";
        assertThat(faults(study("1/8", "1/9"), path, "\"1/9\"")).isEmpty();
        assertThat(faults(study("1/8", "1/9"), "/expansions/0", "{\"closed_form\": \"1/9\"}"))
                .isEmpty();
        assertThat(faults(study("1/8", "1/7"), path, "\"1/9\""))
                .containsExactly("a | " + path + " | \"1/7\" | was \"1/9\"");
        assertThat(faults(Release.parse(STUDY), path, "\"1/9\"")).containsExactly("stale correction: a | " + path);
        assertThat(faults(Release.parse(STUDY), "/nowhere", "1")).containsExactly("stale correction: a | /nowhere");
    }
}
