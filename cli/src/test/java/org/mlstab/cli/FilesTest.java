package org.mlstab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mlstab.cli.Invocation.G;
import static org.mlstab.cli.Invocation.assertHolds;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilesTest {
  @TempDir Path folder;

  @BeforeEach
  void writeTheSystem() throws IOException {
    Files.writeString(folder.resolve("g.mtx"), G);
    Files.writeString(folder.resolve("b.txt"), "6\n8\n");
  }

  private Invocation run(String line) {
    return Invocation.run(folder, line);
  }

  @ParameterizedTest
  @CsvSource({"npy, NUMPY", "npz, PK", "mat, MATLAB 5.0"})
  void theExtensionChoosesTheFormat(String extension, String mark) throws IOException {
    run("convert @g.mtx @a." + extension + " --json").json(0);
    Invocation solved = run("solve @a." + extension + " --rhs @b.txt --out @x." + extension);
    assertThat(solved.err()).isEmpty();
    assertThat(
            Files.readString(folder.resolve("x." + extension), StandardCharsets.ISO_8859_1)
                .substring(0, 10))
        .contains(mark);
    run("convert @x." + extension + " @x.mtx --array --json").json(0);
    assertHolds(folder.resolve("x.mtx"), 1, 2);
  }

  @ParameterizedTest
  @CsvSource({
    "0.1, decimal:10, true",
    "0.1, double-double, true",
    "0.1, rational, true",
    "0.5, decimal:10, false",
    "0.1, single, false"
  })
  void saysWhenWritingRounds(String value, String precision, boolean rounds) throws IOException {
    Files.writeString(folder.resolve("a.mtx"), G.replace("1 1 4", "1 1 " + value));
    Invocation converted = run("convert @a.mtx @a.npz --precision " + precision);
    assertThat(converted.code()).isZero();
    assertThat(converted.err().contains("rounded from " + precision + " to double"))
        .isEqualTo(rounds);
  }

  @Test
  void aColonNamesAnArrayAndItsFileIsStillProtected() throws IOException {
    run("convert @g.mtx @a.mat --json").json(0);
    assertThat(run("solve @a.mat:A --json").json(0).get("matrix").getAsString())
        .endsWith("a.mat (A)");
    run("solve @a.mat:K").assertRefused("the file holds A (2 x 2)");
    run("solve @a.mat:A --out @a.mat").assertRefused("would replace the input");
    run("sequence @g.mtx @a.mat:K --out @a.mat").assertRefused("would replace the input");
  }

  @Test
  void twoColumnsDrawAWarningThatAnOptionSettles() throws IOException {
    Files.writeString(folder.resolve("b.txt"), "6 5\n8 5\n");
    Invocation guessed = run("solve @g.mtx --rhs @b.txt --json");
    assertThat(guessed.json(0).get("complex").getAsBoolean()).isTrue();
    assertThat(guessed.err()).contains("makes this real system complex", "--columns separate");
    assertThat(run("solve @g.mtx --rhs @b.txt --columns complex").err()).isEmpty();
    run("sequence @g.mtx --rhs @b.txt --columns separate --out @x.mtx --json").json(0);
    assertHolds(folder.resolve("x.mtx"), 1, 2, 1, 1);
  }

  @ParameterizedTest
  @CsvSource({
    "solve helmholz:m=10, did you mean helmholtz:m=10?",
    "solve a.mtx b.mtx, did you mean --rhs b.mtx?",
    "solve @g.mtx --rtol 1e-8, did you mean --tol?",
    "solve @g.mtx -ksp_rtol 1e-8, did you mean --tol?",
    "solve @g.mtx --maxiter=5, did you mean --max-iterations?",
    "solve @g.mtx --percision half, did you mean --precision?",
    "solve @g.mtx -tol 1e-8, did you mean --tol?",
    "slove @g.mtx, did you mean solve?",
    "a.mtx, did you mean mlstab solve a.mtx?"
  })
  void suggestsWhatWasMeant(String line, String suggestion) {
    run(line).assertRefused(suggestion);
  }
}
