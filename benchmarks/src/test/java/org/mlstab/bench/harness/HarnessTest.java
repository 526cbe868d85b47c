package org.mlstab.bench.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class HarnessTest {
  /** The real system diag(2, 4)·x = (6, 8). */
  private static final PlainSystem DIAGONAL =
      new PlainSystem(
          1, new int[] {0, 1, 2}, new int[] {0, 1}, new double[] {2, 4}, new double[] {6, 8});

  @Test
  void theResidualIsRelative() {
    assertThat(DIAGONAL.residual(new double[] {3, 2})).isZero();
    assertThat(DIAGONAL.residual(new double[] {3, 1})).isEqualTo(0.4);
  }

  @Test
  void theComplexResidualMultipliesWithoutConjugating() {
    // (1 + 2i)·(3 + 4i) = −5 + 10i
    PlainSystem system =
        new PlainSystem(
            2, new int[] {0, 1}, new int[] {0}, new double[] {1, 2}, new double[] {-5, 10});
    assertThat(system.residual(new double[] {3, 4})).isZero();
    assertThat(system.residual(new double[] {3, -4})).isCloseTo(1.6, within(1e-15));
  }

  @Test
  void aFastButWrongAnswerFromPetscDoesNotWin(@TempDir Path folder) throws IOException {
    writeAnswer(folder.resolve("x.wrong"), 3, 2.001);
    writeAnswer(folder.resolve("x.broken"), Double.NaN, 2);
    writeAnswer(folder.resolve("x.slow"), 3, 2);
    writeAnswer(folder.resolve("x.right"), 3, 2);
    String output =
        "result wrong 0.1 1\nresult broken 0.1 1\nresult slow 0.5 9\nresult right 0.25 7\n";
    assertThat(new Petsc().fastestSolved(output, DIAGONAL, folder))
        .isEqualTo(new Measurement("right", 0.25, 7, 0));
  }

  @Test
  void aGeneratedSystemTakesTheSuitesParametersUnlessNamed() throws IOException {
    LinearSystem<?> system = Systems.load(new Data(), "helmholtz:m=2,kh=0.5");
    assertThat(system.name()).isEqualTo("helmholtz(2, 0.5, 0.05)");
    assertThat(PlainSystem.of(system).residual(new double[] {1, 0, 1, 0, 1, 0, 1, 0}))
        .isLessThan(1e-15);
    assertThatThrownBy(() -> Systems.load(new Data(), "convdiff:kh=1"))
        .hasMessageContaining("peclet");
  }

  @Test
  void variedCoefficientsDifferButHardlyChangeTheSystem() throws IOException {
    double[] constant = PlainSystem.of(Systems.load(new Data(), "convdiff:m=3")).values();
    double[] varied = PlainSystem.of(Systems.load(new Data(), "convdiff:m=3,varied=1")).values();
    assertThat(varied).doesNotHaveDuplicates().containsExactly(constant, within(1e-8));
  }

  @Test
  void heldOutSystemsAreVariedAndInNoOtherSet() throws IOException {
    assertThat(Systems.expand(List.of("held-out"), new Data()))
        .hasSize(12)
        .allMatch(name -> Systems.isGenerated(name) && name.endsWith(",varied=1"))
        .doesNotContainAnyElementsOf(Systems.PHYSICS.stream().map(Systems::varied).toList())
        .doesNotContainAnyElementsOf(Systems.SUITE);
  }

  @Test
  void onlyGeneratedSystemsAreVaried() {
    assertThat(Stream.of("stokes", "stokes:m=4", "stokes:varied=0", "utm300").map(Systems::varied))
        .containsExactly("stokes:varied=1", "stokes:m=4,varied=1", "stokes:varied=0", "utm300");
  }

  @Test
  void savedTimesBelongToOneBuild(@TempDir Path folder) throws IOException {
    Measurement slow = new Measurement("ILU(0), bcgs", 2, 10, 1e-8);
    Measurement fast = new Measurement("ILU(0), bcgs", 1, 10, 1e-8);
    SavedPetscTimes written = new SavedPetscTimes(folder.resolve("times"));
    written.put("generic -O2", "a", slow);
    written.put("tuned -O3", "a", fast);
    written.put("tuned -O3", "ab", new Measurement("KLU", 0.5, 1, 0));
    SavedPetscTimes read = new SavedPetscTimes(folder.resolve("times"));
    assertThat(read.get("generic -O2", "a")).contains(slow);
    assertThat(read.get("generic -O2", "ab")).isEmpty();
    assertThat(read.byAnyBuild("a")).isEqualTo(fast);
  }

  @Test
  void aBuildIsNamedByItsFlags(@TempDir Path folder) throws IOException {
    Path variables =
        Files.createDirectories(folder.resolve("lib/petsc/conf")).resolve("petscvariables");
    Files.writeString(variables, "CC_FLAGS = -g -O2 -fPIC\n");
    assertThat(Petsc.build(folder)).isEqualTo(folder + ", -O2 for no particular processor");
    Files.writeString(variables, "CC_FLAGS = -fPIC -O3 -march=native -fcx-limited-range\n");
    assertThat(Petsc.build(folder)).isEqualTo(folder + ", -O3 -march=native -fcx-limited-range");
  }

  @Test
  void missingDataNamesTheOption(@TempDir Path folder) {
    Data data = CommandLine.populateCommand(new Data(), "--data", folder.toString());
    assertThatThrownBy(() -> data.matrix("utm5940")).hasMessageContaining("--data");
  }

  @Test
  void jobsRunInTurn() {
    Timing timing = CommandLine.populateCommand(new Timing(), "--repeats", "2", "--seconds", "0");
    StringBuilder order = new StringBuilder();
    timing.bestInTurn(List.of(() -> order.append('a'), () -> order.append('b')));
    assertThat(order).hasToString("abab");
  }

  @Test
  void tablesAreMarkdownWithThreeDigits() {
    assertThat(
            new Table("Name", "ms")
                .row("a", 1234.5)
                .row("b", 2.0)
                .row("c", 3e-8)
                .row("d", Double.NaN))
        .hasToString(
            """
            | Name |      ms |
            | ---- | ------: |
            | a    |   1,230 |
            | b    |    2.00 |
            | c    | 3.0e-08 |
            | d    |       - |
            """);
  }

  private static void writeAnswer(Path file, double first, double second) throws IOException {
    Files.write(
        file,
        ByteBuffer.allocate(16)
            .order(ByteOrder.nativeOrder())
            .putDouble(first)
            .putDouble(second)
            .array());
  }
}
