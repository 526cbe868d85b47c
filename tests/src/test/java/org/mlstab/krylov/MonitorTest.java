package org.mlstab.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mlstab.krylov.Systems.REAL;
import static org.mlstab.krylov.Systems.plain;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.precond.Preconditioner;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solution;
import org.mlstab.sparse.SparseMatrix;

/** What a solve reports: to its monitor, in its history, and in its counts. */
class MonitorTest {
  private final SparseMatrix<Double> a = Systems.line(REAL, 40);
  private final Vector<Double> b = Systems.scaled(Systems.rough(a.space()), 30);

  @ParameterizedTest
  @EnumSource(Method.class)
  void monitorSeesEachStepInTheUsersScale(Method method) {
    List<String> seen = new ArrayList<>();
    Monitor<Double> monitor =
        progress -> {
          Vector<Double> r = b.copy();
          r.subtractScaled(1.0, a.times(progress.x()));
          assertThat(progress.residual().toDouble())
              .isCloseTo(r.norm().dividedBy(b.norm()).toDouble(), withinPercentage(1e-3));
          assertThat(progress.residualVector().isPresent())
              .isEqualTo(Systems.WITH_SHADOWS.contains(method));
          progress
              .residualVector()
              .ifPresent(v -> assertThat(Systems.error(r, v)).isLessThan(1e-5));
          return seen.add(describe(progress));
        };
    Solution<Double> solution =
        plain(method, 3).tolerance(1e-5).solve(Problem.of(a, b).monitor(monitor));
    List<String> history = solution.history().stream().map(MonitorTest::describe).toList();
    assertThat(history.get(0)).isEqualTo("0 0 " + Magnitude.ONE.toString(17));
    assertThat(history.subList(1, history.size())).isEqualTo(seen).hasSizeGreaterThan(9);
    assertThat(solution.history()).map(Step::iteration).isSorted().endsWith(seen.size());
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void watchingChangesNoBitAndNoCount(Method method) {
    Monitor<Double> vandal =
        progress -> {
          progress.x().fill(Double.NaN);
          progress.residualVector().ifPresent(r -> r.fill(Double.NaN));
          return true;
        };
    Solution<Double> watched = plain(method, 3).solve(Problem.of(a, b).monitor(vandal));
    Solution<Double> alone = plain(method, 3).solve(a, b);
    assertThat(watched.x().toList()).isEqualTo(alone.orThrow().toList());
    assertThat(watched.products()).isEqualTo(alone.products());
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void countsAreTheCallsThatWereMade(Method method) {
    SpyOperator<Double> matrix = new SpyOperator<>(a);
    SpyOperator<Double> inverse = new SpyOperator<>(Preconditioner.jacobi().build(a));
    Problem<Double> problem = Problem.of(matrix, b).preconditioner(inverse);
    Solution<Double> solution = plain(method, 30).solve(problem.initialGuess(a.space().ones()));
    assertThat(solution.products()).isEqualTo(matrix.total());
    assertThat(solution.preconditionerSolves()).isEqualTo(inverse.total());
    assertThat(solution.history().get(0).products()).isEqualTo(1);
    assertThat(matrix.checks).as("true residuals: of x₀ and of the answer").isEqualTo(2);
    assertThat(solution.restarts()).isZero();
  }

  @ParameterizedTest
  @EnumSource(names = {"FIRST", "SECOND", "THIRD", "BICGSTAB"})
  void minimisingStepIsSkippedOnceTheAimIsMet(Method method) {
    SpyOperator<Double> twice = new SpyOperator<>(Systems.matrix(REAL, "2 0; 0 2"));
    assertThat(plain(method, 1).solve(twice, REAL.vector(1, 2)).converged()).isTrue();
    assertThat(twice.forward).as("the step, and the probe of round-off").isEqualTo(2);
  }

  private static String describe(Step step) {
    return step.iteration() + " " + step.products() + " " + step.residual().toString(17);
  }
}
