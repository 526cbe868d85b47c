package org.mlstab.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mlstab.precond.Matrices.error;
import static org.mlstab.precond.Matrices.grid;
import static org.mlstab.precond.Matrices.ramp;
import static org.mlstab.precond.Matrices.scrambled;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexField;
import org.mlstab.decimal.RationalField;
import org.mlstab.precond.Preconditioner;
import org.mlstab.real.DoubleField;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;

/** Adjoint solves and many right-hand sides. */
class PreparedSolverTest {
  private static final ComplexField COMPLEX = ComplexField.get();

  @Test
  void everyOrientationUsesTheSameFactors() {
    SparseMatrix<Complex> a = scrambled(COMPLEX, 30, 1);
    Vector<Complex> b = a.times(ramp(a.space()));
    int[] builds = {0};
    Preconditioner counted =
        new Preconditioner() {
          @Override
          public String name() {
            return "counted";
          }

          @Override
          public <T> LinearOperator<T> build(SparseMatrix<T> matrix) {
            builds[0]++;
            return Preconditioner.lu().inPrecision(COMPLEX).build(matrix);
          }
        };
    PreparedSolver<Complex> solver = Solver.defaults().preconditioner(counted).prepare(a);
    solves(solver.adjoint(), a.adjoint(), b);
    solves(solver.transpose(), a.transpose(), b);
    solves(solver.adjoint().transpose(), a.adjoint().transpose(), b);
    solves(solver.adjoint().adjoint(), a, b);
    assertThat(builds[0]).isEqualTo(1);
  }

  private static void solves(
      PreparedSolver<Complex> solver, SparseMatrix<Complex> a, Vector<Complex> b) {
    Solution<Complex> solution = solver.solve(b);
    assertThat(solution.iterations()).as("the factors are those of this matrix").isEqualTo(1);
    assertThat(error(a.times(solution.orThrow()), b)).isLessThan(1e-12);
  }

  @Test
  void theAutomaticChoiceAndOperatorsHaveAdjointsToo() {
    SparseMatrix<Complex> a = scrambled(COMPLEX, 30, 2);
    Vector<Complex> b = ramp(a.space());
    assertThat(
            error(a.adjoint().times(Solver.defaults().prepare(a).adjoint().solve(b).orThrow()), b))
        .isLessThan(1e-7);
    LinearOperator<Complex> free = LinearOperator.withAdjoint(a::apply, a::applyAdjoint);
    assertThat(
            error(
                a.transpose()
                    .times(
                        Solver.defaults().prepare(free, a.space()).transpose().solve(b).orThrow()),
                b))
        .isLessThan(1e-7);
    assertThatThrownBy(() -> Solver.defaults().prepare(a::apply, a.space()).adjoint())
        .hasMessageContaining("no adjoint");
  }

  @Test
  void manySourcesGoStraightToWhatWorkedAndLeaveSingleSolvesAlone() {
    SparseMatrix<Double> a = grid(30, 1.3);
    List<Vector<Double>> sources =
        IntStream.range(0, 40)
            .mapToObj(j -> a.space().vector(i -> i == 20 * j && j != 7 ? 1.0 : 0.0))
            .toList();
    PreparedSolver<Double> prepared = Solver.defaults().prepare(a);
    List<Solution<Double>> all = prepared.solveAll(sources);
    assertThat(all.get(0).attempts()).hasSizeGreaterThan(1);
    for (int j = 1; j < sources.size(); j++) {
      Solution<Double> solution = EscalationTest.checked(all.get(j));
      assertThat(solution.attempts()).extracting(Attempt::preconditioner).containsExactly("lu");
      assertThat(solution.iterations()).isZero();
      Vector<Double> residual = a.space().zeros();
      a.residual(sources.get(j), solution.orThrow(), residual);
      assertThat(residual.norm().toDouble()).isLessThan(1e-7);
    }
    assertThat(prepared.solve(sources.get(3)).x().toList())
        .isEqualTo(Solver.defaults().solve(a, sources.get(3)).x().toList());
    assertThatThrownBy(
            () -> prepared.solveAll(List.of(sources.get(0), a.space().vector(i -> Double.NaN))))
        .hasMessageContaining("right-hand side 2");
  }

  @Test
  void aGoodGuessIsReportedAlikeWhateverWasSolvedBefore() {
    SparseMatrix<Double> a = grid(120, 4);
    Vector<Double> x = a.space().ones();
    Vector<Double> b = a.times(x);
    PreparedSolver<Double> prepared = Solver.defaults().prepare(a);
    assertThat(prepared.solve(b, x).preconditioner()).isEqualTo("none");
    assertThat(prepared.solve(b).preconditioner()).isNotEqualTo("none");
    assertThat(prepared.solve(b, x).preconditioner()).isEqualTo("none");
  }

  @Test
  void anExactSolveWithNoBudgetStillHasIlu0() {
    assertThat(withoutBudget(RationalField.get()).preconditioner()).isEqualTo("ilu0");
  }

  private static <T> Solution<T> withoutBudget(Field<T> field) {
    SparseMatrixBuilder<T> bidiagonal = SparseMatrix.builder(field, 20, 20);
    for (int i = 0; i < 20; i++) {
      bidiagonal.add(i, i, field.fromDouble(i + 1));
      bidiagonal.add(i, Math.max(0, i - 1), field.one());
    }
    SparseMatrix<T> a = bidiagonal.build();
    return Solver.defaults().memoryBudget(0).maxIterations(3).solve(a, a.space().ones());
  }

  @Test
  void aSolveDoesNotDependOnOtherMatricesWithItsPattern() {
    SparseMatrix<Double> a = withoutDiagonal();
    Random random = new Random(2);
    Vector<Double> b = a.space().ones();
    Solver.defaults()
        .solve(a.withValues(a.field().space(a.entries()).vector(p -> random.nextGaussian())), b);
    assertThat(Solver.defaults().solve(a, b).x().toList())
        .isEqualTo(Solver.defaults().solve(withoutDiagonal(), b).x().toList());
  }

  private static SparseMatrix<Double> withoutDiagonal() {
    Random random = new Random(1);
    SparseMatrixBuilder<Double> builder = SparseMatrix.builder(DoubleField.get(), 40, 40);
    for (int i = 0; i < 40; i++) {
      for (int k = 1; k < 6; k++) {
        builder.add(i, (i + k * k) % 40, random.nextGaussian());
      }
    }
    return builder.build();
  }

  @Test
  void solveInPlaceAllocatesNoVectorWhenTransposedOrAfterASlowAttempt() {
    SparseMatrix<Double> waves = grid(120, 3.3);
    // A five-point stencil would go straight to LU.
    SparseMatrix<Complex> a =
        waves.plus(0.01, waves.product(waves)).convertTo(COMPLEX.withKernels(Kernels.SCALAR));
    PreparedSolver<Complex> solver = Solver.defaults().prepare(a).transpose();
    Vector<Complex> b = a.space().ones();
    assertThat(solver.solveInPlace(b, a.space().zeros()).attempts()).hasSize(2);
    Vector<Complex> x = a.space().zeros();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    solver.solveInPlace(b, x);
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(16L * a.rows());
  }

  @Test
  void manySourcesJustifyAFactorisationThatOneDoesNot() {
    SparseMatrix<Complex> a = ModelProblems.helmholtz(40, "0.7", "0.7").matrix(ComplexField.get());
    Vector<Complex> b = ramp(a.space());
    assertThat(Solver.defaults().solve(a, b).preconditioner()).isEqualTo("ilu0");
    assertThat(Solver.defaults().prepare(a).solveAll(Collections.nCopies(100, b)))
        .allMatch(s -> s.converged() && s.preconditioner().equals("lu"));
  }
}
