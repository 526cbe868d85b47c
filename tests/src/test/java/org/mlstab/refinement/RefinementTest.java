package org.mlstab.refinement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexExtension;
import org.mlstab.complex.ComplexField;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.decimal.RationalField;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Monitor;
import org.mlstab.krylov.Progress;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.Step;
import org.mlstab.precond.Preconditioner;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.real.DoubleField;
import org.mlstab.solve.Attempt;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Refinement;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;

class RefinementTest {
  private static final BigDecimalField WIDE = BigDecimalField.of(60);
  private static final Solver SOLVER = Solver.defaults().tolerance(1e-40);
  private static final Refinement IN_DOUBLE = Refinement.of(SOLVER, DoubleField.get());
  private static final SparseMatrix<BigDecimal> A = ModelProblems.convdiff(4, "0.3").matrix(WIDE);
  private static final Vector<BigDecimal> B =
      A.space().vector(i -> BigDecimal.valueOf(i % 7 - 2, 1));

  /** Recomputes the relative residual without the library's own residual kernel. */
  private static <T> Magnitude residual(SparseMatrix<T> a, Vector<T> b, Vector<T> x) {
    Vector<T> r = a.times(x);
    r.subtractScaled(a.field().one(), b);
    return r.norm().dividedBy(b.norm());
  }

  private static void assertCountsAddUp(Solution<?> solution) {
    assertThat(solution.attempts().stream().mapToInt(Attempt::iterations).sum())
        .isEqualTo(solution.iterations());
    assertThat(solution.attempts().stream().mapToLong(Attempt::products).sum())
        .isEqualTo(solution.products());
    assertThat(solution.history().stream().map(Step::iteration).toList())
        .isEqualTo(IntStream.rangeClosed(0, solution.iterations()).boxed().toList());
    assertThat(solution.history().stream().map(Step::products).toList()).isSorted();
  }

  private static SparseMatrix<BigDecimal> matrix(String... entries) {
    SparseMatrixBuilder<BigDecimal> builder = SparseMatrix.builder(WIDE, 2, 2);
    for (int i = 0; i < 4; i++) {
      builder.add(i / 2, i % 2, WIDE.parse(entries[i]));
    }
    return builder.build();
  }

  @Test
  void buildsOnePreconditionerAndOnlyInTheFastField() {
    List<String> built = new ArrayList<>();
    Preconditioner counted =
        new Preconditioner() {
          @Override
          public String name() {
            return "counted";
          }

          @Override
          public <T> LinearOperator<T> build(SparseMatrix<T> matrix) {
            built.add(matrix.field().name());
            return Preconditioner.ilu0().build(matrix);
          }
        };
    List<BigDecimal> before = B.toList();
    Solution<BigDecimal> solution =
        Refinement.of(SOLVER.preconditioner(counted), DoubleField.get()).solve(A, B);
    assertThat(residual(A, B, solution.orThrow())).isLessThan(Magnitude.of(1e-40));
    assertThat(built).containsExactly("double");
    assertThat(B.toList()).isEqualTo(before);
    assertCountsAddUp(solution);
  }

  @Test
  void goesBelowTheRangeOfDoubleOnASystemBeyondIt() {
    BigDecimalField field = BigDecimalField.of(420);
    SparseMatrix<BigDecimal> a =
        A.withValues(field.space(A.entries()).vector(p -> A.valueAt(p).scaleByPowerOfTen(500)));
    Vector<BigDecimal> b = a.space().vector(i -> B.get(i).scaleByPowerOfTen(-700));
    Magnitude tolerance = Magnitude.parse("1e-400");
    Solution<BigDecimal> solution =
        Refinement.of(SOLVER.tolerance(tolerance), DoubleField.get()).solve(a, b);
    assertThat(residual(a, b, solution.orThrow())).isLessThan(tolerance);
    assertThat(solution.attempts()).hasSize(1);
    assertThat(solution.recurrenceResidual()).isLessThan(tolerance).isGreaterThan(Magnitude.ZERO);
  }

  @Test
  void refinesComplexSystemsAndRefusesARealFastFieldForThem() {
    var a = ModelProblems.helmholtz(5, "0.5", "0.1").matrix(ComplexExtension.of(WIDE));
    var b = a.space().ones();
    var solution = Refinement.of(SOLVER, ComplexField.get()).solve(a, b);
    assertThat(residual(a, b, solution.orThrow())).isLessThan(Magnitude.of(1e-40));
    assertThat(solution.attempts()).hasSize(1);
    assertThatThrownBy(() -> IN_DOUBLE.solve(a, b)).hasMessageContaining("must be complex");
  }

  @Test
  void halfPrecisionCorrectionsReachDoubleAccuracy() {
    SparseMatrix<Double> a = A.convertTo(DoubleField.get());
    Vector<Double> b = a.space().convert(B);
    Solution<Double> solution =
        Refinement.of(SOLVER.tolerance(1e-13), BinaryFloatField.half()).solve(a, b);
    assertThat(residual(a, b, solution.orThrow())).isLessThan(Magnitude.of(1.1e-13));
    assertThat(solution.attempts()).hasSize(1);
  }

  @Test
  void fallsBackWhenTheRoundedMatrixIsSingular() {
    SparseMatrix<BigDecimal> a = matrix("1", "1", "1", "1.00000000000000000001");
    Vector<BigDecimal> b = a.space().vector(List.of(BigDecimal.ONE, BigDecimal.ZERO));
    for (Solver solver : List.of(SOLVER, SOLVER.preconditioner(Preconditioner.ilu0()))) {
      Solution<BigDecimal> solution =
          Refinement.of(solver.tolerance(1e-30), DoubleField.get()).solve(a, b);
      assertThat(residual(a, b, solution.orThrow())).isLessThan(Magnitude.of(1e-30));
      assertThat(solution.attempts())
          .anyMatch(
              attempt ->
                  attempt.description().contains("in double")
                      && attempt.status().orElseThrow() != Status.CONVERGED);
      assertCountsAddUp(solution);
    }
  }

  @Test
  void anInconsistentSystemFailsWithItsTrueResidual() {
    SparseMatrix<BigDecimal> a = matrix("1", "1", "1", "1");
    Vector<BigDecimal> b = a.space().vector(List.of(BigDecimal.ONE, BigDecimal.ZERO));
    Solution<BigDecimal> solution = IN_DOUBLE.solve(a, b);
    assertThat(solution.converged()).isFalse();
    assertThat(solution.residual().toDouble()).isBetween(0.7, 1.0);
  }

  @Test
  void anExactAnswerIsLeftToTheExactField() {
    var a = matrix("4", "1", "2", "3").convertTo(RationalField.get());
    var solution = Refinement.of(Solver.defaults(), DoubleField.get()).solve(a, a.space().ones());
    assertThat(residual(a, a.space().ones(), solution.orThrow())).isEqualTo(Magnitude.ZERO);
  }

  @Test
  void limitsCoverAllCorrectionsTogether() {
    int limit = IN_DOUBLE.solve(A, B).iterations() - 5;
    Solution<BigDecimal> solution =
        Refinement.of(SOLVER.maxIterations(limit), DoubleField.get()).solve(A, B);
    assertThat(solution.status()).isEqualTo(Status.LIMIT);
    assertThat(solution.iterations()).isEqualTo(limit);
    assertThat(solution.reason()).contains(limit + " steps");
    assertThat(Refinement.of(SOLVER.maxTime(Duration.ZERO), DoubleField.get()).solve(A, B).status())
        .isEqualTo(Status.LIMIT);
  }

  @Test
  void theMonitorSeesTheWideIterateAndMayCancel() {
    List<Integer> seen = new ArrayList<>();
    Monitor<BigDecimal> monitor =
        progress -> {
          seen.add(progress.iteration());
          // Near the end of a correction, the recurrence in double drifts below the true residual.
          assertThat(residual(A, B, progress.x()).dividedBy(progress.residual()).toDouble())
              .isBetween(0.5, 100.0);
          assertThat(
                  progress
                      .residualVector()
                      .orElseThrow()
                      .norm()
                      .dividedBy(B.norm())
                      .dividedBy(progress.residual())
                      .toDouble())
              .isBetween(0.99, 1.01);
          return progress.residual().toDouble() > 1e-22;
        };
    Solution<BigDecimal> solution = IN_DOUBLE.solve(Problem.of(A, B).monitor(monitor));
    assertThat(solution.status()).isEqualTo(Status.CANCELLED);
    assertThat(solution.residual()).isLessThan(Magnitude.of(1e-20));
    assertThat(seen).isEqualTo(IntStream.rangeClosed(1, solution.iterations()).boxed().toList());
  }

  @Test
  void takesTheGuessTheShadowsAndTheCallersPreconditioner() {
    Vector<BigDecimal> x = IN_DOUBLE.solve(A, B).orThrow();
    assertThat(IN_DOUBLE.solve(Problem.of(A, B).initialGuess(x)).iterations()).isZero();
    assertThat(IN_DOUBLE.solve(Problem.of(A, A.space().zeros()).initialGuess(x)).orThrow().norm())
        .isEqualTo(Magnitude.ZERO);

    Problem<BigDecimal> own =
        Problem.of(A, B)
            .preconditioner(Preconditioner.ilu0().build(A))
            .shadows(List.of(B, A.space().ones()));
    Solution<BigDecimal> solution =
        Refinement.of(SOLVER.method(Method.THIRD), DoubleField.get()).solve(own);
    assertThat(solution.converged()).isTrue();
    assertThat(solution.attempts()).hasSize(1);
    assertThat(solution.preconditioner()).isEqualTo("user");
    assertThat(solution.n()).isEqualTo(2);
  }

  @Test
  void refusesAnOperatorWithoutEntries() {
    assertThatThrownBy(() -> IN_DOUBLE.solve(Problem.of(A::apply, B)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("SparseMatrix");
  }

  /** All eigenvalues are 1, so only solves with the adjoint find the singular values 1e±4. */
  @Test
  void theConditionEstimateSeesThatAMatrixIsFarFromNormal() {
    int order = 400;
    SparseMatrixBuilder<BigDecimal> builder = SparseMatrix.builder(WIDE, order, order);
    IntStream.range(0, order).forEach(i -> builder.add(i, i, BigDecimal.ONE));
    SparseMatrix<BigDecimal> a = builder.add(0, 1, BigDecimal.valueOf(10_000)).build();
    Solution<BigDecimal> solution =
        Refinement.of(SOLVER.estimateAccuracy(), DoubleField.get()).solve(a, a.space().ones());
    assertThat(solution.conditionEstimate().orElseThrow().toDouble()).isBetween(0.9e8, 1.01e8);
    assertCountsAddUp(solution);
  }

  @Test
  void theMonitorHearsOfTheSetUp() {
    List<String> phases = new ArrayList<>();
    Monitor<BigDecimal> monitor =
        new Monitor<>() {
          @Override
          public boolean afterStep(Progress<BigDecimal> progress) {
            return true;
          }

          @Override
          public void duringPhase(String phase, double done) {
            phases.add(phase);
          }
        };
    Refinement.of(SOLVER.preconditioner(Preconditioner.lu()), DoubleField.get())
        .solve(Problem.of(A, B).monitor(monitor))
        .orThrow();
    assertThat(phases).contains("factorisation");
  }
}
