package downwind.symbolic.form;

import static downwind.symbolic.form.Blocks.on;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import downwind.symbolic.InvalidInputException;
import downwind.symbolic.scheme.NamedScheme;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MangledFormTest {
    private static final int TRIES = Integer.getInteger("downwind.mangled", 600);
    private static final List<String> CLEAN = NamedScheme.all().stream()
            .map(NamedScheme::text)
            .filter(text -> !text.isBlank())
            .toList();
    private static final List<String> PIECES = List.of(
            "", "", "0", "2", "-", "+", "*", "/", "^", ".", ",", ";", ":", ":=", "=", " ", "\n", "\r", "#", "(", ")",
            "[", "_", "_x", "_t", "_y", "u", "v", "q", "h", "k", "I", "dt", "nx", "/0", "/k", "^99", "^k", "^-1",
            "9e999", "/h", "*I", "*dt", "abs", "int", "jump(", "mode(", ", k)", "−", "σ", "²", "\\", "\0", "\ud83d");
    private static final Pattern TOKEN = Pattern.compile("\\w+|:=|[^\\s\\w]|\n");

    @Test
    void aDamagedFormIsReadOrRefusedInOneLine() {
        Random random = new Random(12);
        int read = 0;
        for (int i = 0; i < TRIES; i++) {
            StringBuilder text = new StringBuilder(CLEAN.get(random.nextInt(CLEAN.size())));
            for (int n = random.nextInt(2); n >= 0; n--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(3), PIECES.get(random.nextInt(PIECES.size())));
            }
            int degree = random.nextInt(3);
            Throwable refusal = catchThrowable(() -> {
                Discretisation scheme = on(text.toString(), degree);
                scheme.real().stiffness();
                scheme.stencil();
                scheme.unknowns().forEach(scheme.pde()::formula);
            });
            if (refusal == null) {
                read++;
            } else {
                assertThat(refusal).as(text.toString()).isInstanceOf(InvalidInputException.class);
                assertThat(refusal.getMessage())
                        .as(text.toString())
                        .hasLineCount(1)
                        .doesNotContain("#");
            }
        }
        assertThat(read).as("the forms that were read").isBetween(TRIES / 50, TRIES / 2);
    }

    /** Another spelling of a token, or the same with a line break or a mark that does not show. */
    private static String retyped(String token, Random random) {
        List<String> spellings = switch (token) {
            case "\n" -> List.of("\r\n", "\r", ";", ";\n", " # a = b; c -\n", "\n\n# note\n", "\u2028");
            case "-" -> List.of("−", "–", "-\n", "- # note\r\n");
            case "+" -> List.of("+\n", "\u00a0+\t");
            case "*" -> List.of("·", "×", " \\cdot ", "*\n");
            case "=" -> List.of("=\n", "\n=");
            case "^" -> List.of("**");
            case "(", ",", ":", ":=", "/" -> List.of(token + "\n");
            case "2" -> List.of("2.0", "2e0", "(2)");
            case "sigma" -> List.of("σ", "\\sigma", "sig\u200bma");
            case "theta" -> List.of("θ", "\\theta");
            default -> List.of(" " + token + " ", "\ufeff" + token);
        };
        return random.nextInt(3) == 0 ? spellings.get(random.nextInt(spellings.size())) : token;
    }

    @Test
    void anotherWayOfTypingGivesTheSameTerms() {
        Random random = new Random(13);
        for (int i = 0; i < TRIES / 4; i++) {
            String clean = CLEAN.get(i % CLEAN.size());
            String text =
                    TOKEN.matcher(clean).replaceAll(token -> Matcher.quoteReplacement(retyped(token.group(), random)));
            assertThat(terms(Form.parse(text))).as(text).isEqualTo(terms(Form.parse(clean)));
        }
    }

    private static List<List<Form.Term>> terms(Form form) {
        return form.equations().stream().map(Form.Equation::terms).toList();
    }

    @Test
    void aLineThatStartsWithASignGoesOnUnlessItIsAnEquation() {
        assertThat(terms(Form.parse("int(u_t*v)\n - int(u*v_x) = minus(u)*jump(v)\n # note\n - int(u*v)")))
                .isEqualTo(terms(Form.parse("int(u_t*v) - int(u*v_x) = minus(u)*jump(v) - int(u*v)")));
        assertThat(terms(Form.parse("a := 2\n-int(u_t*v) = a*int(u*v)")))
                .isEqualTo(terms(Form.parse("-int(u_t*v) = 2*int(u*v)")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE"})
    void aFileIsReadInAnyEncodingAndUnderAnyName(String encoding, @TempDir Path folder) throws IOException {
        Files.write(folder.resolve("sigma=2.txt"), "\ufeff# Strafe\r\nint(u_t*v) = −σ*int(u*v)\r\n".getBytes(encoding));
        assertThat(terms(Form.find("sigma=2.txt", folder, Optional.empty(), warning -> {})))
                .isEqualTo(terms(Form.parse("int(u_t*v) = -sigma*int(u*v)")));
    }

    @Test
    void aFaultInAFileNamesTheFile(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("long.txt"), "#".repeat(100_000));
        assertThatThrownBy(() -> Form.find("long.txt", folder, Optional.empty(), warning -> {}))
                .hasMessageContainingAll("long.txt: ", "the limit is 20000");
    }
}
