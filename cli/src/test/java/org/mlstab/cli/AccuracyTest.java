package org.mlstab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccuracyTest {
  private static final String SOLVE = "solve convdiff:m=4,peclet=0.5 ";

  @TempDir Path folder;

  @Test
  void estimatesAreShownWhenAskedFor() {
    assertThat(Invocation.run(folder, SOLVE).out()).contains("Backward").doesNotContain("estimate");
    assertThat(Invocation.run(folder, SOLVE + "--accuracy --stop residual --json").out())
        .containsPattern("\"errorEstimate\": \\d")
        .containsPattern("\"conditionEstimate\": \\d");
    Invocation strict = Invocation.run(folder, SOLVE + "--tol 1e-2 --error-tol 1e-9");
    assertThat(strict.code()).isZero();
    assertThat(strict.out()).containsPattern("Error +(\\S+e-1\\d|0.00e\\+00) ");
    assertThat(Invocation.run(folder, SOLVE + "--error-tol 0").code()).isEqualTo(2);
  }

  @Test
  void aMeaninglessToleranceIsWarnedOf() {
    assertThat(Invocation.run(folder, SOLVE + "--tol 1e8").err()).contains("warning", "x = 0");
  }

  @Test
  void noLooserToleranceIsAdvisedForAUselessX() throws IOException {
    Path a =
        Files.writeString(
            folder.resolve("a.mtx"), "%%MatrixMarket matrix array real general\n2 2\n1\n1\n1\n1\n");
    Files.writeString(
        a.resolveSibling("a_b.mtx"), "%%MatrixMarket matrix array real general\n2 1\n1\n0\n");
    Invocation run = Invocation.run(folder, "solve " + a);
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out()).contains("singular");
    assertThat(run.err()).contains("boundary conditions").doesNotContain("--tol");
  }
}
