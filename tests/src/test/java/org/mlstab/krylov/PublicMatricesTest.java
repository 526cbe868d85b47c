package org.mlstab.krylov;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.io.MatrixFiles;
import org.mlstab.precond.Preconditioner;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.DenseMatrix;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.support.SharedData;

/** The paper's sample run, and the budgets on public matrices. */
@Tag("slow")
class PublicMatricesTest {
  private static final List<Method> ALGORITHMS = List.of(Method.FIRST, Method.SECOND, Method.THIRD);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void sampleRunOfThePaperConverges(int seed) {
    Random random = new Random(seed);
    VectorSpace<Double> space = Systems.REAL.space(100);
    Supplier<Vector<Double>> gaussian = () -> space.vector(i -> random.nextGaussian());
    DenseMatrix<Double> a = DenseMatrix.ofColumns(Stream.generate(gaussian).limit(100).toList());
    DenseMatrix<Double> m = DenseMatrix.ofColumns(Stream.generate(gaussian).limit(100).toList());
    Vector<Double> b = gaussian.get();
    // On a full pattern, ILU(0) is the whole LU factorisation of M.
    Solver solver =
        Solver.mlBiCGStab(10)
            .method(Method.THIRD)
            .kappa(0.7)
            .shadows(Shadows.SIGNS)
            .preconditioner(Preconditioner.ilu0())
            .maxIterations(300);
    for (Solver run : List.of(solver, solver.asPublished())) {
      Solution<Double> solution = run.solve(Problem.of(a, b).preconditionerMatrix(m));
      assertThat(Systems.residual(a.localBlock(), b, solution.orThrow())).isLessThan(1.001e-7);
    }
  }

  @Test
  void utm300ReachesFortyDigitsAtSixty() throws IOException {
    BigDecimalField field = BigDecimalField.of(60);
    SparseMatrix<BigDecimal> a = MatrixFiles.read(path("utm300"), field);
    Vector<BigDecimal> b = MatrixFiles.readVector(path("utm300_b"), field);
    Vector<BigDecimal> x = Solver.defaults().tolerance(1e-40).solve(a, b).orThrow();
    Field<BigDecimal> wide = BigDecimalField.of(150).withKernels(Kernels.REFERENCE);
    VectorSpace<BigDecimal> space = wide.space(300);
    assertThat(Systems.residual(a.convertTo(wide), space.convert(b), space.convert(x)))
        .isLessThanOrEqualTo(1e-40);
  }

  @Test
  void utm5940KeepsItsBudget() throws IOException {
    SparseMatrix<Double> a = MatrixFiles.read(path("utm5940"), Systems.REAL);
    assertBudget(a, MatrixFiles.readVector(path("utm5940_b"), Systems.REAL), 340);
  }

  @Test
  void wedge4KeepsItsBudget() throws IOException {
    SparseMatrix<Complex> a = MatrixFiles.read(path("wedge4"), Systems.COMPLEX);
    assertBudget(a, MatrixFiles.readVector(path("wedge4_b"), Systems.COMPLEX), 310);
  }

  @Test
  void floquet2534KeepsItsBudget() {
    SparseMatrix<Complex> a = ModelProblems.floquet().matrix(Systems.COMPLEX);
    assertBudget(a, a.times(a.space().ones()), 370);
  }

  @Test
  void jpwh991BreaksDownAsPublishedAndIsRecovered() throws IOException {
    SparseMatrix<Double> a = MatrixFiles.read(path("jpwh_991"), Systems.REAL);
    Vector<Double> b = a.times(a.space().ones());
    Solver solver =
        Solver.mlBiCGStab(1).shadows(Shadows.GAUSSIAN).preconditioner(Preconditioner.ilu0());
    assertThat(solver.asPublished().solve(a, b).status()).isEqualTo(Status.BREAKDOWN);
    Solution<Double> recovered = solver.solve(a, b);
    assertThat(recovered.status()).isEqualTo(Status.CONVERGED);
    assertThat(recovered.restarts()).isEqualTo(1);
  }

  private static <T> void assertBudget(SparseMatrix<T> a, Vector<T> b, int products) {
    LinearOperator<T> inverse = Preconditioner.ilu0().build(a);
    for (Method method : ALGORITHMS) {
      Solution<T> solution =
          Solver.mlBiCGStab(8).method(method).solve(Problem.of(a, b).preconditioner(inverse));
      assertThat(Systems.residual(a, b, solution.orThrow())).isLessThan(1.001e-7);
      assertThat(solution.products()).as(method.label()).isLessThanOrEqualTo(products);
    }
  }

  private static Path path(String name) {
    return SharedData.path("matrices/" + name + ".mtx.gz");
  }
}
