package org.mlstab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mlstab.cli.Invocation.assertHolds;
import static org.mlstab.cli.Invocation.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShiftsAndAdjointsTest {
  @TempDir Path folder;

  @BeforeEach
  void writeSystem() throws IOException {
    Files.writeString(folder.resolve("g.mtx"), Invocation.G);
    Files.writeString(
        folder.resolve("z.mtx"),
        "%%MatrixMarket matrix coordinate complex general\n2 2 3\n1 1 1 0\n1 2 0 1\n2 2 1 0\n");
    Files.writeString(folder.resolve("b.txt"), "6\n8\n");
  }

  @Test
  void theMatrixIsTransposedOrAlsoConjugated() throws IOException {
    run(folder, "solve @z.mtx --rhs @b.txt --transpose --json --out @x.mtx").json(0);
    assertHolds(folder.resolve("x.mtx"), 6, 0, 8, -6);
    run(folder, "solve @z.mtx --rhs @b.txt --adjoint --json --out @x.mtx").json(0);
    assertHolds(folder.resolve("x.mtx"), 6, 0, 8, 6);
    run(folder, "solve @g.mtx --adjoint --transpose").assertRefused("not both");
  }

  @Test
  void eachShiftIsASystem() throws IOException {
    Files.writeString(folder.resolve("s.txt"), "0\n1\n");
    run(folder, "sequence @g.mtx --rhs @b.txt --shifts @s.txt --json --out @x.mtx").json(0);
    assertHolds(folder.resolve("x.mtx"), 1, 2, 16.0 / 18, 28.0 / 18);
    run(folder, "sequence @g.mtx --rhs @b.txt --shifts @s.txt --mass @g.mtx --json --out @x.mtx")
        .json(0);
    assertHolds(folder.resolve("x.mtx"), 1, 2, 0.5, 1);
    run(folder, "sequence @g.mtx --shifts @s.txt --out @s.txt").assertRefused("s.txt");
    run(folder, "sequence @g.mtx --mass @g.mtx").assertRefused("needs --shifts");
  }

  @Test
  void twoNumbersToALineAreComplexEvenIfTheFirstCountsTheLines() throws IOException {
    Files.writeString(folder.resolve("s.txt"), "0 1\n1 0\n");
    run(folder, "sequence @g.mtx --rhs @b.txt --shifts @s.txt --mass @g.mtx --json --out @x.mtx")
        .json(0);
    assertHolds(folder.resolve("x.mtx"), 0.5, -0.5, 1, -1, 0.5, 0, 1, 0);
  }

  @Test
  void aSequenceThatSolvesNothingSaysWhyOnceAndKeepsEarlierFiles() throws IOException {
    Files.writeString(folder.resolve("g.mtx"), Invocation.G);
    Files.writeString(
        folder.resolve("two.mtx"), "%%MatrixMarket matrix array real general\n2 2\n1\n2\n3\n4\n");
    Files.writeString(folder.resolve("one.txt"), "1\n");
    Files.writeString(folder.resolve("h.csv"), "earlier");
    Invocation run =
        Invocation.run(
            folder,
            "sequence @g.mtx --rhs @two.mtx --shifts @one.txt --mass stokes:m=3 --history @h.csv");
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).containsOnlyOnce("but the matrix has order 2");
    assertThat(run.out()).contains("0 of 2 systems");
    assertThat(folder.resolve("h.csv")).hasContent("earlier");
  }

  @Test
  void optionsWithoutEffectAreWarnedOf() throws IOException {
    Files.writeString(folder.resolve("one.txt"), "1\n");
    String sequence = "sequence convdiff:m=2 --shifts @one.txt ";
    assertThat(Invocation.run(folder, sequence + "--adapt off").err()).isEmpty();
    assertThat(Invocation.run(folder, sequence + "--n-bounds 2..4").err())
        .contains("keeps n fixed");
    Invocation run =
        Invocation.run(folder, "solve convdiff:m=2 --precond none --precond-precision single");
    assertThat(run.code()).isZero();
    assertThat(run.err()).contains("--precond-precision has no effect");
    assertThat(Invocation.run(folder, "solve convdiff:m=2 --overlap 1").err())
        .contains("--overlap has no effect");
  }
}
