package org.mlstab.krylov;

import static com.google.common.util.concurrent.Uninterruptibles.sleepUninterruptibly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mlstab.krylov.Systems.REAL;
import static org.mlstab.krylov.Systems.plain;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.decimal.RationalField;
import org.mlstab.solve.NotConvergedException;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.SparseMatrix;

/** The ways in which a healthy solve ends: tolerances, limits, cancellation and interruption. */
class LimitsTest {
  private final SparseMatrix<Double> a = Systems.line(REAL, 60);
  private final Vector<Double> b = Systems.scaled(Systems.rough(a.space()), 20);
  private final Problem<Double> problem = Problem.of(a, b);

  @ParameterizedTest
  @EnumSource(Method.class)
  void stopsAtTheFirstStepWithinTheLargerTolerance(Method method) {
    Solver solver = plain(method, 3);
    double absolute = 1e-3 * b.norm().toDouble();
    for (Solver loose :
        List.of(
            solver.tolerance(1e-3),
            solver.tolerance(1e-9).absoluteTolerance(absolute),
            solver.tolerance(1e-3).absoluteTolerance(1e-9))) {
      Solution<Double> solution = loose.solve(problem);
      assertThat(Systems.residual(a, b, solution.orThrow()))
          .isLessThanOrEqualTo(1e-3)
          .isCloseTo(solution.residual().toDouble(), withinPercentage(1e-6))
          .isCloseTo(solution.recurrenceResidual().toDouble(), withinPercentage(1e-6));
      assertThat(solution.history().subList(0, solution.iterations()))
          .allMatch(step -> step.residual().toDouble() > 1e-3);
    }
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void stopsAtTheStepLimit(Method method) {
    for (int steps : new int[] {0, 1, 3, 7}) {
      Solution<Double> solution = plain(method, 3).maxIterations(steps).solve(problem);
      assertThat(solution.status()).isEqualTo(Status.LIMIT);
      assertThat(solution.iterations()).isEqualTo(steps);
      String count = steps == 1 ? "1 step " : steps + " steps ";
      assertThat(solution.reason()).contains(count);
      assertThatThrownBy(solution::orThrow)
          .isInstanceOfSatisfying(
              NotConvergedException.class, e -> assertThat(e.status()).isEqualTo(Status.LIMIT))
          .hasMessageStartingWith("limit after " + count);
    }
  }

  @Test
  void convergingOnTheLastStepAllowedIsSuccess() {
    Solver solver = plain(Method.SECOND, 3);
    int needed = solver.solve(problem).iterations();
    assertThat(solver.maxIterations(needed).solve(problem).converged()).isTrue();
    Problem<Double> cancelled = problem.monitor(progress -> progress.iteration() < needed);
    assertThat(solver.solve(cancelled).converged()).isTrue();
  }

  @Test
  void stopsAtTheTimeLimit() {
    Solver solver = plain(Method.SECOND, 3);
    Solution<Double> atOnce = solver.maxTime(Duration.ZERO).solve(problem);
    assertThat(atOnce.status()).isEqualTo(Status.LIMIT);
    assertThat(atOnce.reason()).contains("time");
    assertThat(atOnce.iterations()).isZero();
    Monitor<Double> slow =
        progress -> {
          sleepUninterruptibly(Duration.ofMillis(20));
          return true;
        };
    Solution<Double> later = solver.maxTime(Duration.ofMillis(20)).solve(problem.monitor(slow));
    assertThat(later.status()).isEqualTo(Status.LIMIT);
    assertThat(later.iterations()).isLessThanOrEqualTo(1);
    assertThat(solver.maxTime(Duration.ofMinutes(5)).solve(problem).converged()).isTrue();
    assertThat(solver.maxTime(Duration.ofDays(200_000)).solve(problem).converged()).isTrue();
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void monitorCancelsAndTheWorkSoFarIsKept(Method method) {
    Solution<Double> solution =
        plain(method, 3).solve(problem.monitor(progress -> progress.iteration() < 8));
    assertThat(solution.status()).isEqualTo(Status.CANCELLED);
    assertThat(solution.iterations()).isEqualTo(8);
    assertThat(Systems.residual(a, b, solution.x())).isLessThan(0.5);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void interruptionCancelsAndLeavesTheFlagSet(Method method) {
    Monitor<Double> interrupter =
        progress -> {
          if (progress.iteration() == 2) {
            Thread.currentThread().interrupt();
          }
          return true;
        };
    Solution<Double> during = plain(method, 3).solve(problem.monitor(interrupter));
    Solution<Double> before = plain(method, 3).solve(problem);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(List.of(during.status(), before.status())).containsOnly(Status.CANCELLED);
    assertThat(List.of(during.iterations(), before.iterations())).containsExactly(2, 0);
  }

  @Test
  void toleranceMayLieBeyondTheRangeOfADouble() {
    SparseMatrix<BigDecimal> wide = Systems.line(BigDecimalField.of(500), 5);
    Magnitude tolerance = Magnitude.parse("1e-400");
    Solution<BigDecimal> solution =
        plain(Method.SECOND, 2).tolerance(tolerance).solve(wide, wide.space().ones());
    Vector<BigDecimal> r = wide.times(solution.orThrow());
    r.subtractScaled(BigDecimal.ONE, wide.space().ones());
    assertThat(r.norm()).isLessThan(tolerance);
  }

  @Test
  void rationalsStopAtTheirSizeLimit() {
    SparseMatrix<BigFraction> exact = Systems.line(RationalField.get().withSizeLimit(100), 12);
    assertThatThrownBy(() -> plain(Method.SECOND, 1).solve(exact, exact.space().ones()))
        .isInstanceOf(ArithmeticException.class)
        .hasMessageContaining("size limit of 100 digits");
  }

  @Test
  void emptySystemIsSolved() {
    SparseMatrix<Double> empty = SparseMatrix.builder(REAL, 0, 0).build();
    assertThat(Solver.defaults().solve(empty, REAL.vector()).orThrow().size()).isZero();
  }

  @Test
  void labelsAreTheCommandLinesSpellings() {
    assertThat(Stream.of(Status.values()).map(Status::label))
        .containsExactly(
            "converged",
            "residual-gap",
            "breakdown",
            "stagnated",
            "diverged",
            "limit",
            "cancelled");
    assertThat(Stream.of(Method.values()).map(Method::label))
        .containsExactly("first", "second", "third", "ml-bicg", "bicgstab", "gmres", "fom");
  }
}
