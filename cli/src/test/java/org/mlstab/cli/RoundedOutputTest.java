package org.mlstab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The report is that of x as --out holds it. The system is 3·x = 1, unless a test says otherwise.
 */
class RoundedOutputTest {
  /** 1 − 3·x for the double nearest to 1/3. */
  private static final double RESIDUAL_OF_A_THIRD = 0x1p-54;

  @TempDir Path folder;

  @BeforeEach
  void writeSystem() throws IOException {
    write("a.mtx", "real", "1 1\n3");
    write("a_b.mtx", "real", "1 1\n1");
  }

  private void write(String name, String type, String body) throws IOException {
    Files.writeString(
        folder.resolve(name), "%%MatrixMarket matrix array " + type + " general\n" + body + "\n");
  }

  private Invocation run(String line) {
    return Invocation.run(folder, line + " --json");
  }

  private static void assertResidual(JsonObject json, double expected) {
    assertThat(json.get("residual").getAsDouble()).isCloseTo(expected, withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "double-double",
        "binary128",
        "decimal:40",
        "rational",
        "decimal:40 --refine-in double"
      })
  void anXThatRoundingSpoilsHasNotConverged(String precision) throws IOException {
    String solve = "solve @a.mtx --tol 1e-25 --precision " + precision;
    run(solve + " --out @x.mtx").json(0);
    Invocation rounded = run(solve + " --out @x.npy");
    JsonObject json = rounded.json(1);
    assertThat(json.get("status").getAsString()).isEqualTo("residual-gap");
    assertThat(json.get("reason").getAsString()).contains("rounded to double");
    assertResidual(json, RESIDUAL_OF_A_THIRD);
    assertThat(rounded.err()).contains("ends in .mtx").doesNotContain("more digits");
    assertThat(folder.resolve("x.npy")).exists();
  }

  @Test
  void anXThatStillMeetsTheToleranceHasItsNewResidual() throws IOException {
    assertResidual(
        run("solve @a.mtx --precision decimal:40 --tol 1e-15 --out @x.mat").json(0),
        RESIDUAL_OF_A_THIRD);
    run("solve @a.mtx --precision decimal:40 --tol 0 --atol 1e-15 --out @x.mat").json(0);
  }

  @Test
  void theErrorToleranceIsJudgedAfterRoundingToo() throws IOException {
    JsonObject json =
        run("solve @a.mtx --precision decimal:40 --tol 1e-10 --error-tol 1e-25 --out @x.npz")
            .json(1);
    assertThat(json.get("reason").getAsString()).contains("error tolerance");
    assertThat(json.get("errorEstimate").getAsDouble())
        .isCloseTo(RESIDUAL_OF_A_THIRD, withinPercentage(1));
  }

  @Test
  void aShortDecimalIsNotItsNearestDouble() throws IOException {
    String solve = "solve @a.mtx --precision decimal:10 --tol 0 --out @x.npy";
    write("a.mtx", "real", "1 1\n10");
    assertResidual(run(solve).json(1), 0x1p-54);
    write("a.mtx", "real", "1 1\n2");
    assertThat(run(solve).json(0).get("residual").getAsDouble()).isZero();
  }

  @Test
  void imaginaryPartsAndUnderflowCount() throws IOException {
    write("a_b.mtx", "complex", "1 1\n0 1");
    assertResidual(
        run("solve @a.mtx --precision decimal:40 --out @x.npy").json(1), RESIDUAL_OF_A_THIRD);
    write("a_b.mtx", "real", "1 1\n1e-400");
    assertResidual(run("solve @a.mtx --precision decimal:40 --tol 1e-3 --out @x.npy").json(1), 1);
  }

  @Test
  void eachSystemOfASequenceIsJudgedWithItsOwnMatrixAndColumn() throws IOException {
    String sequence = "sequence @a.mtx --precision binary128 --tol 1e-25 ";
    write("b.mtx", "real", "1 2\n6\n1");
    write("shifts.mtx", "real", "2 1\n1\n2");
    write("m.mtx", "real", "1 1\n2.5");
    assertThat(statuses(sequence + "--rhs @b.mtx --out @x%d.npy"))
        .containsExactly("converged", "residual-gap");
    assertThat(statuses(sequence + "--shifts @shifts.mtx --out @x.npy"))
        .containsExactly("converged", "residual-gap");
    assertThat(statuses(sequence + "--shifts @shifts.mtx --mass @m.mtx --out @x.npy"))
        .containsExactly("residual-gap", "converged");
  }

  private List<String> statuses(String line) throws IOException {
    return run(line).json(1).getAsJsonArray("systems").asList().stream()
        .map(system -> system.getAsJsonObject().get("status").getAsString())
        .toList();
  }

  @Test
  void roundingMayLandOnTheExactAnswer() throws IOException {
    write("a_b.mtx", "real", "1 1\n6");
    write("x0.mtx", "real", "1 1\n2.000000000000000000000000000001");
    JsonObject json =
        run("solve @a.mtx --precision decimal:40 --x0 @x0.mtx --accuracy --out @x.npy").json(0);
    assertThat(json.get("residual").getAsDouble()).isZero();
    assertThat(json.get("errorEstimate").getAsDouble()).isZero();
  }

  @Test
  void anXBeyondTheRangeOfDoubleLeavesTheFileAsItWas() throws IOException {
    write("a_b.mtx", "real", "1 1\n1e400");
    Files.writeString(folder.resolve("x.npy"), "earlier");
    run("solve @a.mtx --precision decimal:40 --out @x.npy")
        .assertRefused("x.npy: a value is too large for double");
    assertThat(folder.resolve("x.npy")).hasContent("earlier");
  }
}
