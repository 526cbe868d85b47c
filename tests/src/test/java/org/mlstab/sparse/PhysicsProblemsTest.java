package org.mlstab.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Field;
import org.mlstab.complex.ComplexField;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.io.MatrixFiles;
import org.mlstab.real.DoubleField;
import org.mlstab.support.SharedData;

/** The generators against instances that were assembled independently, with SciPy. */
class PhysicsProblemsTest {
  private static final DoubleField REAL = DoubleField.get();
  private static final ComplexField COMPLEX = ComplexField.get();

  @Test
  void theyMatchTheirFiles() throws IOException {
    String folder = "src/test/resources/problems/";
    assertMatches(ModelProblems.waves(2, 26, "10"), folder + "waves_2_26_10");
    assertMatches(ModelProblems.lattice(2, 12, "0.5", "0.01"), folder + "lattice_2_12_0.5_0.01");
    assertMatches(ModelProblems.diffusion(3, 9, "100"), folder + "diffusion_3_9_100");
    assertMatches(ModelProblems.vortex(12, "100"), folder + "vortex_12_100");
    assertMatches(ModelProblems.stokes(6), folder + "stokes_6");
  }

  @Test
  void maxwellMatchesItsFile() throws IOException {
    Path folder = SharedData.path("problems");
    assertMatches(ModelProblems.maxwell(14, "12"), folder.resolve("maxwell_14_12").toString());
  }

  @Test
  void blocksOfRowsMakeUpTheSystem() {
    for (ModelProblem problem :
        List.of(
            ModelProblems.waves(3, 3, "7"),
            ModelProblems.waves(1, 1, "7"),
            ModelProblems.maxwell(1, "5"),
            ModelProblems.maxwell(3, "5"),
            ModelProblems.lattice(1, 9, "0.1", "0"),
            ModelProblems.diffusion(2, 5, "3"),
            ModelProblems.vortex(4, "-30"),
            ModelProblems.stokes(2),
            ModelProblems.stokes(4),
            ModelProblems.convdiff(3, "0.5"))) {
      SparseMatrix<Complex> whole = problem.matrix(COMPLEX);
      List<Complex> b = problem.rightHandSide(COMPLEX).toList();
      for (int from = 0; from < problem.order(); from++) {
        int to = Math.min(from + 4, problem.order());
        SparseMatrix<Complex> block = problem.rows(COMPLEX, from, to);
        int offset = whole.rowStart(from);
        assertThat(block.entries()).isEqualTo(whole.rowStart(to) - offset);
        assertThat(IntStream.range(0, block.entries()))
            .allMatch(
                p ->
                    block.columnAt(p) == whole.columnAt(offset + p)
                        && block.valueAt(p).equals(whole.valueAt(offset + p)));
        assertThat(problem.rightHandSide(COMPLEX, from, to).toList())
            .isEqualTo(b.subList(from, to));
      }
    }
  }

  @Test
  void aProblemWithoutASourceHasOnesAsItsSolution() {
    ModelProblem problem = ModelProblems.helmholtz(2, "0.5", "0");
    assertThat(problem.hasOwnRightHandSide()).isFalse();
    assertThat(problem.rightHandSide(REAL).toList()).containsExactly(1.75, 1.75, 1.75, 1.75);
  }

  @Test
  void theHarmonicMeanHasAllDigitsOfTheField() {
    Field<BigDecimal> field = BigDecimalField.of(40);
    assertThat(ModelProblems.diffusion(1, 8, "2").matrix(field).get(0, 1).toString())
        .startsWith("-1." + "3".repeat(38));
  }

  @Test
  void badParametersAreNamed() {
    assertRefused(() -> ModelProblems.waves(4, 5, "10"), "dims must be 1, 2 or 3");
    assertRefused(() -> ModelProblems.waves(2, 5, "0.0"), "ppw must be positive");
    assertRefused(() -> ModelProblems.waves(2, 5, "1e-200").matrix(COMPLEX), "too large");
    assertRefused(() -> ModelProblems.maxwell(900, "10"), "m must be from 1 to 894");
    assertRefused(() -> ModelProblems.diffusion(2, 5, "-1"), "contrast must be positive");
    assertRefused(() -> ModelProblems.lattice(2, 5, "x", "0"), "energy must be a decimal");
    assertRefused(() -> ModelProblems.lattice(2, 5, "0", "1").matrix(REAL), "is complex");
    assertRefused(() -> ModelProblems.stokes(1), "m must be at least 2");
    assertRefused(() -> ModelProblems.stokes(2).rightHandSide(REAL, 0, 8), "not within the 7 rows");
  }

  private static void assertRefused(Runnable action, String message) {
    assertThatThrownBy(action::run)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(message);
  }

  private static void assertMatches(ModelProblem problem, String stem) throws IOException {
    SparseMatrix<Complex> expected = MatrixFiles.read(Path.of(stem + ".mtx.gz"), COMPLEX);
    SparseMatrix<Complex> a = problem.matrix(COMPLEX);
    assertThat(a.rows()).isEqualTo(expected.rows());
    assertThat(a.entries()).isEqualTo(expected.entries());
    assertThat(IntStream.rangeClosed(0, a.rows()))
        .allMatch(i -> a.rowStart(i) == expected.rowStart(i));
    assertThat(IntStream.range(0, a.entries()))
        .as(stem)
        .allMatch(
            p ->
                a.columnAt(p) == expected.columnAt(p)
                    && a.valueAt(p).subtract(expected.valueAt(p)).abs()
                        <= 1e-13 * (1 + expected.valueAt(p).abs()));
    SparseMatrix<Complex> b = MatrixFiles.read(Path.of(stem + "_b.mtx.gz"), COMPLEX);
    List<Complex> source = problem.rightHandSide(COMPLEX).toList();
    assertThat(IntStream.range(0, b.rows()))
        .allMatch(i -> source.get(i).subtract(b.get(i, 0)).abs() == 0);
  }
}
