package org.mlstab.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mlstab.krylov.Systems.REAL;
import static org.mlstab.krylov.Systems.plain;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;

/** What the driver does when a recurrence fails, and what it leaves undone as published. */
class RepairsTest {
  private final SparseMatrix<Double> a = Systems.line(REAL, 60);
  private final Vector<Double> b = Systems.scaled(Systems.rough(a.space()), 10);

  @ParameterizedTest
  @EnumSource(Method.class)
  void failureReturnsTheBestIterateButAsPublishedTheLast(Method method) {
    SparseMatrix<Double> indefinite = diagonal(20, i -> i % 3 == 0 ? -1.5 - i : 1.0 + i);
    Problem<Double> problem = Problem.of(indefinite, Systems.rough(indefinite.space()));
    Vector<Double> right = Systems.rough(indefinite.space());
    for (int steps = 1; steps <= 12; steps++) {
      Solver solver = plain(method, 2).maxIterations(steps);
      Solution<Double> best = solver.solve(problem);
      // GMRES and FOM form x only at the end of a cycle.
      int stride = Systems.WITH_SHADOWS.contains(method) ? 1 : 2;
      double least =
          best.history().stream()
              .filter(
                  step -> step.iteration() % stride == 0 || step.iteration() == best.iterations())
              .mapToDouble(step -> step.residual().toDouble())
              .min()
              .orElseThrow();
      assertThat(Systems.residual(indefinite, right, best.x()))
          .isCloseTo(least, withinPercentage(1e-6))
          .isCloseTo(best.residual().toDouble(), withinPercentage(1e-6));
      Solution<Double> last = solver.asPublished().solve(problem);
      assertThat(Systems.residual(indefinite, right, last.x()))
          .isCloseTo(last.recurrenceResidual().toDouble(), withinPercentage(1e-6));
    }
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void driftIsRepairedButAsPublishedOnlyReported(Method method) {
    Solver solver = plain(method, Systems.WITH_SHADOWS.contains(method) ? 3 : 60).tolerance(1e-6);
    LinearOperator<Double> drifting = withProductsOffBy(1e-3);
    Solution<Double> published = solver.asPublished().solve(drifting, b);
    assertThat(published.status()).isEqualTo(Status.RESIDUAL_GAP);
    assertThat(published.recurrenceResidual().toDouble()).isLessThanOrEqualTo(1e-6);
    assertThat(published.residual().toDouble()).isCloseTo(1e-3, withinPercentage(1));
    Solution<Double> repaired = solver.solve(drifting, b);
    assertThat(Systems.residual(a, b, repaired.orThrow())).isLessThan(1.01e-6);
    assertThat(repaired.restarts()).isZero();
  }

  /** The true residual is recomputed each time that the norm has fallen by u^¼, about 1e-4. */
  @ParameterizedTest
  @EnumSource(names = {"FIRST", "SECOND", "THIRD", "BICGSTAB"})
  void residualIsReplacedInFlightWithoutDisturbingTheRecurrence(Method method) {
    Solver solver =
        plain(method, 3).tolerance(1e-13).kappa(0).shadows(Shadows.SIGNS).sweep(Sweep.BLOCK);
    SpyOperator<Double> spy = new SpyOperator<>(withProductsOffBy(1e-11));
    List<Integer> checks = new ArrayList<>();
    Solution<Double> repaired =
        solver.solve(Problem.of(spy, b).monitor(progress -> checks.add(spy.checks)));
    assertThat(repaired.converged()).isTrue();
    assertThat(spy.checks).as("two replacements and the final check").isEqualTo(3);
    int replacedAfter = checks.indexOf(1);
    assertThat(replacedAfter % repaired.n()).as("at the end of a cycle").isZero();
    assertThat(repaired.history().get(replacedAfter).residual().toDouble()).isBetween(1e-6, 1e-3);
    Solution<Double> undisturbed = solver.asPublished().solve(a, b);
    assertThat(repaired.history().get(replacedAfter + 4).residual().toDouble())
        .isCloseTo(
            undisturbed.history().get(replacedAfter + 4).residual().toDouble(),
            withinPercentage(1));
  }

  @ParameterizedTest
  @EnumSource(names = {"FIRST", "SECOND", "THIRD"})
  void residualIsReplacedOnlyBetweenCycles(Method method) {
    for (int n = 2; n <= 6; n++) {
      SpyOperator<Double> spy = new SpyOperator<>(a);
      Problem<Double> untilReplaced = Problem.of(spy, b).monitor(progress -> spy.checks == 0);
      int replacedAfter = plain(method, n).tolerance(1e-13).solve(untilReplaced).iterations() - 1;
      assertThat(replacedAfter % n).as("at n = %s", n).isZero();
    }
  }

  @Test
  void recurrenceThatLostTouchStartsAfreshAtOnce() {
    Solution<Double> solution =
        plain(Method.SECOND, 3).tolerance(1e-13).solve(withProductsOffBy(0.01), b);
    List<Step> history = solution.history();
    int jump =
        IntStream.range(1, history.size())
            .filter(k -> history.get(k - 1).residual().times(20).isBelow(history.get(k).residual()))
            .findFirst()
            .orElseThrow();
    assertThat(history.get(jump - 1).residual().toDouble()).isBetween(1e-6, 1e-3);
    assertThat(solution.converged()).isTrue();
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void unattainableToleranceEndsSoonWithTheAttainable(Method method) {
    for (double tolerance : new double[] {1e-20, 0}) {
      Solution<Double> solution = plain(method, 4).tolerance(tolerance).solve(a, b);
      assertThat(solution.status()).isIn(Status.RESIDUAL_GAP, Status.STAGNATED);
      assertThat(solution.residual().toDouble()).isLessThan(1e-15);
      assertThat(solution.iterations()).isLessThan(2000);
    }
  }

  /** Each restart solves 2·x = r in one step, and is then told a residual from the script. */
  @Test
  void fourRestartsInARowThatFailToHalveTheResidualEndTheSolve() {
    double[] script = {0.5, 0.3, 0.26, 0.12, 0.11, 0.1, 0.2, 0.09};
    AtomicInteger checks = new AtomicInteger();
    LinearOperator<Double> twice =
        withResidual(
            (x, y) -> y.combine(null, List.of(2.0), List.of(x)),
            (x, r) -> r.fill(script[Math.min(7, checks.getAndIncrement())]));
    Solution<Double> solution = plain(Method.GMRES, 1).solve(twice, REAL.vector(1));
    assertThat(solution.status()).isEqualTo(Status.RESIDUAL_GAP);
    assertThat(solution.iterations()).isEqualTo(8);
    assertThat(solution.residual().toDouble()).isEqualTo(0.09);
  }

  @Test
  void eachFruitlessPassAimsTwiceAsLow() {
    Vector<Double> stuck = b.copy();
    stuck.scale(1.5e-3);
    LinearOperator<Double> floored = withResidual(a, (x, r) -> r.copyFrom(stuck));
    Solution<Double> solution = plain(Method.GMRES, 60).tolerance(1e-3).solve(floored, b);
    assertThat(solution.status()).isEqualTo(Status.RESIDUAL_GAP);
    assertThat(solution.recurrenceResidual().toDouble()).isBetween(1e-3 / 16, 1e-3 / 8);
  }

  /** Every second vector that M⁻¹ is given is a u, which must be orthogonal to the shadow. */
  @ParameterizedTest
  @EnumSource(names = {"FIRST", "SECOND", "THIRD", "BICGSTAB"})
  void stepAfterAReplacementUsesTheNewResidual(Method method) {
    List<Double> cosines = new ArrayList<>();
    LinearOperator<Double> identity =
        (x, y) -> {
          cosines.add(Math.abs(b.dot(x)) / b.norm().times(x.norm()).toDouble());
          y.copyFrom(x);
        };
    SpyOperator<Double> spy = new SpyOperator<>(withProductsOffBy(1e-6));
    Problem<Double> problem =
        Problem.of(spy, b)
            .shadows(List.of(b))
            .preconditioner(LinearOperator.withAdjoint(identity, identity))
            .monitor(progress -> spy.checks == 0);
    assertThat(plain(method, 1).tolerance(1e-13).solve(problem).status())
        .isEqualTo(Status.CANCELLED);
    assertThat(cosines.get(cosines.size() - 1)).isLessThan(1e-12);
  }

  @Test
  void asPublishedChecksOnlyItsLastIterate() {
    SpyOperator<Double> spy = new SpyOperator<>(diagonal(60, i -> i % 3 == 0 ? -1.5 - i : 1.0 + i));
    for (int steps = 1; steps <= 12; steps++) {
      plain(Method.SECOND, 2).asPublished().maxIterations(steps).solve(spy, b);
      assertThat(spy.checks).isEqualTo(steps);
    }
  }

  /** The first sparse shadow does not see the second row, so the step itself succeeds. */
  @Test
  void residualThatIsNotFiniteEndsThePassAtOnce() {
    LinearOperator<Double> spoilt = (x, y) -> y.copyFrom(REAL.vector(x.get(0), Double.NaN));
    Solver solver = plain(Method.SECOND, 2).shadows(Shadows.SPARSE).maxRestarts(0);
    Solution<Double> solution = solver.solve(spoilt, REAL.vector(1, 1));
    assertThat(solution.reason()).isEqualTo("the residual became infinite or NaN");
    assertThat(solution.iterations()).isEqualTo(1);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void restartsAreBounded(Method method) {
    LinearOperator<Double> zero = (x, y) -> y.fill(0.0);
    for (int allowed : new int[] {0, 1, 4}) {
      Solver solver = plain(method, 2).maxRestarts(allowed);
      Solution<Double> solution = solver.solve(LinearOperator.withAdjoint(zero, zero), b);
      assertThat(solution.status()).isEqualTo(Status.BREAKDOWN);
      assertThat(solution.restarts()).isEqualTo(allowed);
      assertThat(solution.x().norm().isZero()).isTrue();
    }
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void passingNanCostsOneRestartFromTheBestIterate(Method method) {
    Solver solver = plain(method, 3);
    Solution<Double> recovered = solver.solve(failingOnceAt(14), b);
    assertThat(recovered.converged()).isTrue();
    assertThat(recovered.restarts()).isEqualTo(1);
    assertThat(recovered.history().subList(13, recovered.iterations()))
        .noneMatch(step -> step.residual().toDouble() > 0.5);
    Solution<Double> published = solver.asPublished().solve(failingOnceAt(14), b);
    assertThat(published.status()).isEqualTo(Status.DIVERGED);
    assertThat(Systems.residual(a, b, published.x())).isLessThan(0.5);
  }

  /** The shadow is all but orthogonal to A·r, so that the first step is 2⁷⁰ long. */
  @Test
  void growthThatLosesEveryDigitIsDivergence() {
    Problem<Double> problem =
        Problem.of(Systems.matrix(REAL, "0 1; 1 0"), REAL.vector(1, 0))
            .shadows(List.of(REAL.vector(1, 0x1p-70)));
    Solver solver = plain(Method.ML_BICG, 1);
    Solution<Double> stopped = solver.maxRestarts(0).solve(problem);
    assertThat(stopped.status()).isEqualTo(Status.DIVERGED);
    assertThat(stopped.reason()).contains("grew");
    assertThat(stopped.residual()).isEqualTo(Magnitude.ONE);
    assertThat(solver.solve(problem).converged()).isTrue();
    assertThat(solver.asPublished().maxIterations(1).solve(problem).status())
        .isEqualTo(Status.LIMIT);
  }

  /** GMRES(1) gains 1/(2·10⁶) per step here, so it needs 20,000 steps for one per cent. */
  @Test
  void slowProgressIsStagnationButAsPublishedRunsToTheLimit() {
    Problem<Double> nearlySkew =
        Problem.of(Systems.matrix(REAL, "0.001 1; -1 0.001"), REAL.vector(1, 0));
    Solver solver = plain(Method.GMRES, 1).maxIterations(400);
    Solution<Double> solution = solver.solve(nearlySkew);
    assertThat(solution.status()).isEqualTo(Status.STAGNATED);
    assertThat(solution.reason()).contains("304 steps");
    assertThat(solution.iterations()).isEqualTo(304);
    assertThat(solver.asPublished().solve(nearlySkew).status()).isEqualTo(Status.LIMIT);
    Problem<Double> faster = Problem.of(Systems.matrix(REAL, "0.01 1; -1 0.01"), REAL.vector(1, 0));
    assertThat(solver.maxIterations(700).solve(faster).status()).isEqualTo(Status.LIMIT);
  }

  /** The empty column hides x₂ from the residual, and only the preconditioner spoils it. */
  @Test
  void infiniteEntryThatTheResidualCannotSeeIsNoAnswer() {
    LinearOperator<Double> inverse =
        (x, y) -> y.copyFrom(REAL.vector(x.get(0), Double.POSITIVE_INFINITY));
    Problem<Double> problem =
        Problem.of(Systems.matrix(REAL, "1 0; 1 0"), REAL.vector(1, 1)).preconditioner(inverse);
    for (Solver solver :
        List.of(plain(Method.BICGSTAB, 1), plain(Method.BICGSTAB, 1).asPublished())) {
      Solution<Double> solution = solver.solve(problem);
      assertThat(solution.status()).isEqualTo(Status.DIVERGED);
      assertThat(solution.x().toList()).containsExactly(0.0, 0.0);
    }
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void solutionBeyondTheRangeIsDivergence(Method method) {
    Solution<Double> solution =
        plain(method, 1)
            .solve(Systems.matrix(REAL, "1e-200 0; 0 2e-200"), REAL.vector(1e200, 1e200));
    assertThat(solution.reason()).startsWith("x or its true residual");
    assertThat(solution.status()).isEqualTo(Status.DIVERGED);
    assertThat(solution.x().toList()).containsExactly(0.0, 0.0);
  }

  @Test
  void guessSurvivesWhenNothingBetterIsFound() {
    Vector<Double> guess = plain(Method.GMRES, 5).maxIterations(5).solve(a, b).x();
    LinearOperator<Double> hopeless = (x, y) -> y.fill(Double.NaN);
    Problem<Double> problem = Problem.of(a, b).preconditioner(hopeless).initialGuess(guess);
    Solver solver = plain(Method.SECOND, 2);
    assertThat(solver.solve(problem).x().toList()).isEqualTo(guess.toList());
    assertThat(solver.prepare(problem).solveInPlace(b, guess.copy()).x().toList())
        .isEqualTo(guess.toList());
  }

  private static SparseMatrix<Double> diagonal(int order, IntFunction<Double> entry) {
    SparseMatrixBuilder<Double> builder = SparseMatrix.builder(REAL, order, order);
    IntStream.range(0, order).forEach(i -> builder.add(i, i, entry.apply(i)));
    return builder.build();
  }

  /** Returns A with exact residuals but inexact products: round-off, magnified. */
  private LinearOperator<Double> withProductsOffBy(double error) {
    LinearOperator<Double> inexact =
        (x, y) -> {
          a.apply(x, y);
          y.scale(1 + error);
        };
    return withResidual(inexact, (x, r) -> a.residual(b, x, r));
  }

  private LinearOperator<Double> failingOnceAt(int product) {
    AtomicInteger products = new AtomicInteger();
    LinearOperator<Double> flaky =
        (x, y) -> {
          a.apply(x, y);
          y.scale(products.incrementAndGet() == product ? Double.NaN : 1);
        };
    return withResidual(flaky, (x, r) -> a.residual(b, x, r));
  }

  private LinearOperator<Double> withResidual(
      LinearOperator<Double> product, LinearOperator<Double> residual) {
    return new LinearOperator<>() {
      @Override
      public void apply(Vector<Double> x, Vector<Double> y) {
        product.apply(x, y);
      }

      @Override
      public boolean hasAdjoint() {
        return true;
      }

      @Override
      public void applyAdjoint(Vector<Double> x, Vector<Double> y) {
        (x.size() == a.rows() ? (LinearOperator<Double>) a::applyAdjoint : product).apply(x, y);
      }

      @Override
      public void residual(Vector<Double> right, Vector<Double> x, Vector<Double> r) {
        residual.apply(x, r);
      }
    };
  }
}
