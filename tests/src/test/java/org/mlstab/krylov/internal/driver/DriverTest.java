package org.mlstab.krylov.internal.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Deadline;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Shadows;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.Sweep;
import org.mlstab.krylov.internal.MethodSettings;
import org.mlstab.krylov.internal.Verdict;
import org.mlstab.krylov.internal.Workspace;
import org.mlstab.real.DoubleField;
import org.mlstab.solve.internal.accuracy.Checks;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;

/** What the driver offers the policies above it, beyond a single attempt. */
class DriverTest {
  private static final DoubleField REAL = DoubleField.get();
  private static final Goal GOAL =
      new Goal(Magnitude.of(1e-12), Magnitude.ZERO, true, 1000, Deadline.after(Long.MAX_VALUE));

  private final SparseMatrix<Double> a = ModelProblems.convdiff(4, "0.5").matrix(REAL);
  private final Vector<Double> b = a.space().vector(i -> 1.0 + i * i % 7);
  private final Workspace<Double> workspace = new Workspace<>(a.space());

  @Test
  void amplificationCostsOneProductAndKeepsNoVector() {
    Driver<Double> driver = driver(a, settings(Method.SECOND), null);
    int lent = workspace.lent();
    assertThat(driver.amplification()).isEqualTo(a.times(b).norm().dividedBy(b.norm()));
    assertThat(driver.products()).isEqualTo(1);
    assertThat(workspace.lent()).isEqualTo(lent);
  }

  @Test
  void guessIsDroppedOnlyIfWorseThanZero() {
    MethodSettings settings = settings(Method.SECOND);
    Driver<Double> poor = driver(a, settings, a.space().vector(i -> 100.0));
    assertThat(poor.bestResidual()).isGreaterThan(Magnitude.ONE);
    poor.dropGuessIfWorseThanZero();
    assertThat(poor.bestResidual()).isEqualTo(Magnitude.ONE);
    Vector<Double> x = a.space().ones();
    poor.finish(new Verdict(Status.LIMIT, "no steps"), x);
    assertThat(x.norm()).isEqualTo(Magnitude.ZERO);
    Driver<Double> fair = driver(a, settings, a.space().ones());
    fair.dropGuessIfWorseThanZero();
    assertThat(fair.bestResidual()).isLessThan(Magnitude.ONE);
  }

  @Test
  void workspaceDrawsAgainForAnotherSeed() {
    List<Double> first = signs(1);
    assertThat(signs(2)).isNotEqualTo(first);
    assertThat(signs(1)).isEqualTo(first);
  }

  /**
   * The products are 1% off, so an attempt claims norms far below the truth before it ends, at its
   * aim or at a NaN. The next attempt makes steady progress, and must not be held to those claims.
   */
  @ParameterizedTest
  @ValueSource(ints = {-1, 9, 11, 13, 15, 17})
  void stagnationIsMeasuredFromTheTrueResidual(int failingProduct) {
    LinearOperator<Double> drifting =
        new LinearOperator<>() {
          private int products;

          @Override
          public void apply(Vector<Double> x, Vector<Double> y) {
            a.apply(x, y);
            y.scale(++products == failingProduct ? Double.NaN : 1.01);
          }

          @Override
          public void residual(Vector<Double> right, Vector<Double> x, Vector<Double> r) {
            a.residual(right, x, r);
          }
        };
    MethodSettings settings = settings(Method.GMRES).withN(64);
    Driver<Double> driver = driver(drifting, settings, null);
    Verdict verdict =
        driver.attempt(settings, LinearOperator.identity(), List.of(), new StagnationRule(3, 0.99));
    assertThat(verdict.status()).isEqualTo(Status.CONVERGED);
    assertThat(driver.iterations())
        .isEqualTo(driver.finish(verdict, a.space().zeros()).history().size() - 1);
  }

  private List<Double> signs(long seed) {
    return Arrays.stream(workspace.randomShadows().signs(seed)).boxed().toList();
  }

  private Driver<Double> driver(
      LinearOperator<Double> matrix, MethodSettings settings, Vector<Double> guess) {
    return new Driver<>(
        workspace,
        Checks.of(matrix, a.space(), b, GOAL.deadline()),
        settings,
        GOAL,
        b,
        guess,
        null);
  }

  private static MethodSettings settings(Method method) {
    return new MethodSettings(method, 4, 0, Shadows.SPARSE, Sweep.BLOCK, 0, true, 5);
  }
}
