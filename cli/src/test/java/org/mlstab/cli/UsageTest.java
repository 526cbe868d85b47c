package org.mlstab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlstab.cli.command.Failures;
import org.mlstab.cli.options.ValueList;
import org.mlstab.cli.output.Json;
import org.mlstab.cli.output.Terminal;

class UsageTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      slove @g.mtx | unknown command
      solve | MATRIX
      solve @g.mtx --tolerance 1 | did you mean --tol
      solve @g.mtx --tol -1 | --tol needs a number
      solve @g.mtx --max-seconds NaN | --max-seconds needs
      solve @g.mtx -n 0 | at least 1
      solve @g.mtx --kappa 2 | kappa must
      solve @g.mtx --method qmr | first, second, third, ml-bicg
      solve @g.mtx --method cg | needs a symmetric matrix
      solve @g.mtx --precision decimal | decimal:DIGITS
      solve @g.mtx --precision binary:1 | from 2 to 100000
      solve @g.mtx --rounding zero | simulated precision
      solve @g.mtx --shadows gauss | gaussian, signs
      solve @g.mtx --shadows @g.mtx -n 3 | only 2 shadow
      solve @g.mtx --threads 0 | --threads
      solve @g.mtx --repeat 0 | --repeat
      solve @missing.mtx | missing.mtx
      solve @bad.mtx --out @kept.mtx | bad.mtx, line 3
      solve @wide.mtx | square
      solve @g.mtx --rhs @three.txt | 3 entries
      solve @g.mtx --precond-matrix convdiff:m=2 | has order 8
      solve convdiff:n=4 | convdiff:m=100
      solve convdiff:m=x | whole number
      solve @g.mtx --out @g.mtx | replace the input
      solve @bad.mtx --out @no/x.mtx | cannot write
      solve @g.mtx --out @kept.mtx --history @kept.mtx | same file
      solve @g.mtx --plot @p.jpg | .png or .svg
      convert @bad.mtx @kept.mtx | bad.mtx, line 3
      convert @g.mtx @g.mtx | replace the input
      sequence @g.mtx --adapt fast | default, paper, off
      sequence @g.mtx convdiff:m=2 --out @kept.mtx | differ in order
      sequence @g.mtx @wide.mtx --out @wide.mtx | replace the input
      study @g.mtx -n 4..2 | empty
      study @g.mtx -n 1..2000000000 | at most
      study @bad.mtx --csv @kept.mtx | bad.mtx, line 3
      study @g.mtx --report @g.mtx | replace the input
      """)
  void aMistakeIsNamedAndDestroysNothing(String line, String cause) throws IOException {
    Map<String, String> files =
        Map.of(
            "g.mtx",
            Invocation.G,
            "bad.mtx",
            Invocation.G.replace("1 1 4", "1 1 4,5"),
            "wide.mtx",
            Invocation.G.replace("2 2 4", "2 3 4"),
            "three.txt",
            "1\n2\n3\n",
            "kept.mtx",
            "earlier result");
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    Invocation.run(folder, line).assertRefused(cause);
    files.forEach((name, text) -> assertThat(folder.resolve(name)).hasContent(text));
    assertThat(folder.toFile().list()).hasSize(files.size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve", "sequence", "study", "convert", "demo"})
  void everyCommandIsListedAndHasHelp(String command) {
    assertThat(Invocation.run(folder, "--help").out()).contains("  " + command + " ");
    Invocation help = Invocation.run(folder, command + " --help");
    assertThat(help.code()).isZero();
    assertThat(help.out()).startsWith("Usage: mlstab " + command);
    assertThat(Invocation.run(folder, command + " --version").out()).startsWith("mlstab ");
  }

  @Test
  void textSuitsTheLocaleAndCannotSteerTheTerminal() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new Terminal(new PrintStream(bytes), System.err, StandardCharsets.US_ASCII, false)
        .print("2×3 ‖b − A·x‖ ≤ κ ⟩ \u001b[2J");
    assertThat(bytes.toString(StandardCharsets.US_ASCII).strip())
        .isEqualTo("2x3 ||b - A*x|| <= kappa > ?[2J");
    assertThat(new Json().put("name", "é\"").toString()).contains("\\u00e9\\\"");
  }

  @Test
  void runningOutOfHeapSaysHowMuchToGive() {
    String message = Failures.describe(new IllegalStateException(new OutOfMemoryError()), 1L << 40);
    assertThat(message).contains("needs about 1024", "-Xmx");
  }

  @Test
  void listsTakeRanges() {
    assertThat(ValueList.words("-n", "1..3,8")).containsExactly("1", "2", "3", "8");
    assertThat(ValueList.words("--precision", "binary:8..9,double"))
        .containsExactly("binary:8", "binary:9", "double");
  }
}
