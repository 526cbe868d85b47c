package org.mlstab.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mlstab.accuracy.Pitfall.REAL;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.core.DD;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexField;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Monitor;
import org.mlstab.krylov.Progress;
import org.mlstab.krylov.Status;
import org.mlstab.precond.Preconditioner;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.real.DoubleDoubleField;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Refinement;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;
import org.mlstab.testkit.internal.IllPosed;
import org.mlstab.testkit.internal.SolverLaws;

/** The status, the reason and the figures are those of the x that the caller gets. */
class HonestStatusTest {
  private static final Solver AUTO = Solver.defaults();
  private static final Solver PLAIN = AUTO.preconditioner(Preconditioner.none());
  private static final int SYSTEMS = Integer.getInteger("mlstab.illPosedSystems", 2000);

  private final SparseMatrix<Double> a = ModelProblems.convdiff(5, "0.5").matrix(REAL);
  private final Vector<Double> b = a.space().vector(i -> 1.0 + i * i % 7);

  @Test
  void noIllPosedSystemGivesAFalseSuccess() {
    List<Field<?>> fields =
        List.of(REAL, REAL, REAL, ComplexField.get(), BinaryFloatField.single());
    Random random = new Random(13);
    int converged = 0;
    for (int k = 0; k < SYSTEMS; k++) {
      Solver solver = (k % 3 == 0 ? PLAIN : AUTO).maxIterations(40).seed(k);
      solver = k % 7 == 0 ? solver.asPublished() : solver;
      converged += isHonestSuccess(fields.get(k % fields.size()), solver, random) ? 1 : 0;
    }
    assertThat(converged).isBetween(SYSTEMS / 10, 9 * SYSTEMS / 10);
  }

  private static <T> boolean isHonestSuccess(Field<T> field, Solver solver, Random random) {
    IllPosed<T> system = IllPosed.draw(field, random, random.nextBoolean() ? 0 : 25);
    Solution<T> solution = solver.solve(system.a(), system.b());
    SolverLaws.assertHonest(system.a(), system.b(), solver.toleranceIn(field), solution);
    return solution.converged();
  }

  @Test
  void aHugeGuessThatHidesBIsNoSolution() {
    Pitfall<Double> system = Pitfall.read("no_solution", REAL);
    Problem<Double> problem =
        Problem.of(system.a(), system.b()).initialGuess(system.a().space().vector(i -> -2.4e34));
    Solution<Double> solution = PLAIN.maxIterations(0).solve(problem);
    assertThat(solution.converged()).isFalse();
    assertThat(solution.residual().toDouble()).isCloseTo(1, withinPercentage(1e-10));
  }

  @Test
  void aResidualThatUnderflowsIsNotZero() {
    SparseMatrix<Double> tiny = SparseMatrix.builder(REAL, 1, 1).add(0, 0, 0.3).build();
    Vector<Double> least = REAL.vector(Double.MIN_VALUE);
    SolverLaws.assertHonest(tiny, least, AUTO.toleranceIn(REAL), AUTO.solve(tiny, least));
  }

  @Test
  void theStatusIsThatOfXAsTheCallersVectorHoldsIt() {
    SparseMatrix<BigDecimal> wide = ModelProblems.convdiff(3, "0.3").matrix(BigDecimalField.of(50));
    Vector<BigDecimal> x = BigDecimalField.of(16).space(wide.rows()).zeros();
    Solution<BigDecimal> solution =
        AUTO.tolerance(1e-40).prepare(wide).solveInPlace(wide.space().ones(), x);
    assertThat(solution.status()).isEqualTo(Status.RESIDUAL_GAP);
    assertThat(solution.reason()).contains("rounded", "decimal:16");
    assertThat(solution.residual().toDouble()).isBetween(1e-17, 1e-14);
    assertThat(AUTO.tolerance(1e-10).prepare(wide).solveInPlace(wide.space().ones(), x).converged())
        .isTrue();
  }

  @Test
  void theStatusIsAgainstTheCallersOwnB() {
    SparseMatrix<Double> one =
        SparseMatrix.builder(BinaryFloatField.half(), 1, 1).add(0, 0, 1.0).build();
    Vector<Double> single = BinaryFloatField.single().space(1).vector(i -> (double) 1.0001f);
    Solution<Double> solution = AUTO.tolerance(1e-6).solve(one, single);
    assertThat(solution.converged()).isFalse();
    assertThat(solution.residual().toDouble()).isGreaterThan(9e-5);

    SparseMatrix<BigDecimal> narrow =
        SparseMatrix.builder(BigDecimalField.of(16), 1, 1).add(0, 0, BigDecimal.ONE).build();
    Vector<BigDecimal> wide =
        BigDecimalField.of(50).space(1).vector(i -> new BigDecimal("1.00000000000000000001"));
    assertThat(AUTO.tolerance(1e-30).solve(narrow, wide).residual().toDouble())
        .isCloseTo(1e-20, withinPercentage(1));
  }

  @Test
  void anOperatorIsNotTrustedBelowItsOwnRoundoff() {
    LinearOperator<Double> third = (x, y) -> y.set(0, 3 * x.get(0));
    Solution<Double> solution = AUTO.tolerance(1e-18).solve(third, REAL.vector(1));
    assertThat(3 * solution.x().get(0)).as("as computed, though not exactly").isEqualTo(1);
    assertThat(solution.converged()).isFalse();
    assertThat(solution.reason()).contains("operator's own round-off");
    assertThat(solution.backwardError()).isEmpty();
    assertThat(AUTO.tolerance(1e-14).solve(third, REAL.vector(1)).converged()).isTrue();
  }

  @Test
  void anOperatorThatIsNotLinearIsNamed() {
    LinearOperator<Double> adding = (x, y) -> y.addScaled(1.0, a.times(x));
    assertThat(AUTO.solve(adding, b).reason()).contains("not linear", "adds to its output");
    LinearOperator<Double> affine =
        (x, y) -> {
          a.apply(x, y);
          y.addScaled(0.5, b);
        };
    assertThat(AUTO.method(Method.GMRES).solve(affine, b).reason()).contains("not linear");
  }

  @Test
  void aVaryingPreconditionerIsNamed() {
    LinearOperator<Double> inner = (x, y) -> y.copyFrom(PLAIN.maxIterations(3).solve(a, x).x());
    Solution<Double> solution =
        AUTO.method(Method.GMRES).solve(Problem.of(a, b).preconditioner(inner));
    assertThat(solution.converged()).isFalse();
    assertThat(solution.reason()).contains("preconditioner varies", "fgmres");
  }

  /** Without an adjoint there is no least-squares solve: the x must be one that the run passed. */
  @Test
  void theBestIterateIsKeptBeforeAHugeOneReplacesIt() {
    Pitfall<Double> system = Pitfall.read("nearly_consistent", REAL);
    LinearOperator<Double> unsymmetric =
        (x, y) -> {
          system.a().apply(x, y);
          y.set(1, 2 * y.get(1));
        };
    Vector<Double> right = system.b().copy();
    right.set(1, 2 * right.get(1));
    for (int seed = 0; seed < 5; seed++) {
      List<Magnitude> passed = new ArrayList<>();
      Monitor<Double> watch =
          step -> {
            Vector<Double> r = right.copy();
            unsymmetric.residual(right, step.x(), r);
            return passed.add(r.norm().dividedBy(right.norm()));
          };
      Solution<Double> solution =
          AUTO.seed(seed)
              .preconditioner(Preconditioner.ilu0())
              .solve(
                  Problem.of(unsymmetric, right).preconditionerMatrix(system.a()).monitor(watch));
      assertThat(solution.residual()).isLessThan(Collections.min(passed).times(2));
      assertThat(solution.x().norm().toDouble()).as("it goes on to 1e12").isLessThan(1e8);
    }
  }

  @Test
  void aToleranceThatZeroMeetsIsWarnedOf() {
    assertThat(AUTO.tolerance(1e8).solve(a, b).warnings())
        .singleElement()
        .asString()
        .contains("x = 0");
    assertThat(AUTO.absoluteTolerance(1e8).solve(a, b).warnings()).hasSize(1);
    assertThat(AUTO.solve(a, a.space().zeros()).warnings()).isEmpty();
  }

  @Test
  void theBackwardErrorIsThatOfTheWorstRow() {
    Solution<Double> solution = PLAIN.maxIterations(4).solve(a, b);
    Vector<Double> x = solution.x();
    Vector<Double> image = a.times(x);
    double worst = 0;
    for (int i = 0; i < a.rows(); i++) {
      double terms = b.get(i);
      for (int p = a.rowStart(i); p < a.rowStart(i + 1); p++) {
        terms += Math.abs(a.valueAt(p) * x.get(a.columnAt(p)));
      }
      worst = Math.max(worst, Math.abs(b.get(i) - image.get(i)) / terms);
    }
    for (Field<?> field : List.of(REAL, ComplexField.get(), DoubleDoubleField.get())) {
      assertThat(backwardError(field, x)).isCloseTo(worst, withinPercentage(1e-8));
    }
  }

  private <T> double backwardError(Field<T> field, Vector<Double> x) {
    SparseMatrix<T> other = a.convertTo(field);
    return PLAIN
        .maxIterations(0)
        .solve(Problem.of(other, other.space().convert(b)).initialGuess(other.space().convert(x)))
        .backwardError()
        .orElseThrow()
        .toDouble();
  }

  @Test
  void estimatesAreNearTheTruthAndLeaveXAlone() {
    int order = 60;
    SparseMatrixBuilder<Double> line = SparseMatrix.builder(REAL, order, order).add(0, 0, 2.0);
    for (int i = 1; i < order; i++) {
      line.add(i, i, 2.0).add(i, i - 1, -1.0).add(i - 1, i, -1.0);
    }
    SparseMatrix<Double> matrix = line.build();
    Vector<Double> exact = matrix.space().vector(i -> 1.0 + i % 5);
    Pitfall<Double> system = new Pitfall<>(matrix, matrix.times(exact), exact);
    List<String> phases = new ArrayList<>();
    Monitor<Double> monitor =
        new Monitor<>() {
          @Override
          public boolean afterStep(Progress<Double> progress) {
            return true;
          }

          @Override
          public void duringPhase(String phase, double done) {
            phases.add(phase);
          }
        };
    Solver loose = PLAIN.tolerance(1e-2);
    Solution<Double> solution =
        loose.estimateAccuracy().solve(Problem.of(matrix, system.b()).monitor(monitor));
    double condition = Math.pow(Math.tan(Math.PI / (2 * (order + 1))), -2);
    assertThat(solution.conditionEstimate().orElseThrow().toDouble())
        .isBetween(condition / 3, condition);
    assertThat(solution.errorEstimate().orElseThrow().toDouble())
        .isCloseTo(system.error(solution.x()), withinPercentage(1));
    assertThat(solution.x().toList()).isEqualTo(loose.solve(matrix, system.b()).x().toList());
    assertThat(phases).contains("error estimate", "condition estimate");

    Pitfall<DD> wide = system.in(DoubleDoubleField.get());
    Solution<DD> refined =
        Refinement.of(loose.estimateAccuracy().errorTolerance(1e-20), REAL)
            .solve(wide.a(), wide.b());
    assertThat(wide.error(refined.orThrow())).isLessThan(1e-20);
    assertThat(refined.conditionEstimate()).isPresent();
  }

  @Test
  void anErrorToleranceOutOfReachIsNoSuccess() {
    Solution<Double> solution = AUTO.errorTolerance(1e-20).solve(a, b);
    assertThat(solution.status()).isEqualTo(Status.STAGNATED);
    assertThat(solution.errorEstimate().orElseThrow()).isLessThan(Magnitude.of(1e-15));
    assertThat(solution.attempts()).hasSize(1);
    assertThatThrownBy(() -> AUTO.errorTolerance(0)).hasMessageContaining("above 0");
  }
}
