package org.mlstab.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mlstab.krylov.Systems.REAL;
import static org.mlstab.krylov.Systems.plain;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mlstab.algebra.Vector;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.SparseMatrix;

/** The choice of ω, and the exact scalings that keep every method in range. */
class SafeguardTest {
  /**
   * With A = diag(3, −1) and b = q = (1, 1), α = 1 and u = (−2, 2). Then t = (−6, −2), the
   * minimiser is 1/5 and the cosine is 1/√5, and x₁ = (1, 1) + ω·u.
   */
  @ParameterizedTest
  @EnumSource(names = {"FIRST", "SECOND", "THIRD", "BICGSTAB"})
  void kappaLengthensOnlyAStepWhoseCosineIsBelowIt(Method method) {
    for (double kappa : new double[] {0, 0.44, 0.45, 0.7, 1}) {
      Solver solver = plain(method, 1).kappa(kappa);
      assertThat(firstOmega(solver, "3 0; 0 -1", "1 1", 1, 2))
          .isCloseTo(0.2 * Math.max(1, kappa * Math.sqrt(5)), within(1e-7));
    }
  }

  /** With A = [0 2; −2 0], b = (1, 1) and q = (1, 0), α = 1/2 and u = (0, 2) ⊥ t = (4, 0). */
  @Test
  void zeroOmegaIsReplacedByThatOfACosineOfSevenTenths() {
    assertThat(firstOmega(plain(Method.SECOND, 1), "0 2; -2 0", "1 0", 0.5, 2))
        .isCloseTo(0.7 * 2 / 4, within(1e-7));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void scaleOfTheMatrixChangesNoIterate(Method method) {
    SparseMatrix<Double> a = Systems.line(REAL, 30);
    Vector<Double> b = Systems.rough(a.space());
    for (Shadows shadows : List.of(Shadows.SPARSE, Shadows.IMAGES)) {
      Solver solver = plain(method, 4).shadows(shadows).maxIterations(14);
      Vector<Double> usual = solver.solve(a, b).x();
      for (int power : new int[] {-900, -530, 530, 900}) {
        Vector<Double> x = solver.solve(Systems.scaled(a, power), b).x();
        assertThat(Systems.error(usual, Systems.scaled(x, power)))
            .as("2^%s", power)
            .isLessThan(1e-12);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GMRES", "FOM"})
  void longCycleStaysInRangeAndOrthogonal(Method method) {
    SparseMatrix<Double> a = Systems.line(BinaryFloatField.half(), 40);
    for (Sweep sweep : Sweep.values()) {
      Solver solver = plain(method, 40).sweep(sweep).tolerance(2e-3).maxRestarts(0);
      assertThat(solver.solve(a, Systems.rough(a.space())).status()).isEqualTo(Status.CONVERGED);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GMRES", "FOM"})
  void restartedMethodIsTwoCyclesInARow(Method method) {
    SparseMatrix<Double> a = Systems.line(REAL, 30);
    Problem<Double> problem = Problem.of(a, Systems.rough(a.space()));
    Solver cycle = plain(method, 20).asPublished().maxIterations(3);
    Vector<Double> chained = cycle.solve(problem.initialGuess(cycle.solve(problem).x())).x();
    Solution<Double> restarted = plain(method, 3).asPublished().maxIterations(6).solve(problem);
    assertThat(restarted.x().toList()).isEqualTo(chained.toList());
  }

  /** Returns ω from the second entry of x₁ = α·(1, 1) + ω·u. */
  private static double firstOmega(Solver solver, String a, String q, double alpha, double u) {
    Problem<Double> problem =
        Problem.of(Systems.matrix(REAL, a), REAL.vector(1, 1))
            .shadows(List.of(Systems.vector(REAL, q)));
    return (Systems.iterates(solver.maxIterations(1), problem).get(0).get(1) - alpha) / u;
  }
}
