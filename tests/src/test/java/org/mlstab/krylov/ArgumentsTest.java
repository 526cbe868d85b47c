package org.mlstab.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.mlstab.krylov.Systems.REAL;
import static org.mlstab.krylov.Systems.plain;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.decimal.RationalField;
import org.mlstab.precond.Preconditioner;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.SparseMatrix;

/** Settings and problems: defaults, immutability, and refusals that name their cause. */
class ArgumentsTest {
  private final SparseMatrix<Double> a = Systems.line(REAL, 12);
  private final Vector<Double> b = a.space().ones();
  private final Problem<Double> problem = Problem.of(a, b);
  private final Solver solver = Solver.defaults();

  @Test
  void badSettingsAreRefusedAtOnce() {
    refuses(() -> solver.n(0), "n must be at least 1, but is 0");
    refuses(() -> solver.kappa(1.5), "kappa", "1.5");
    refuses(() -> solver.kappa(-0.1), "kappa", "-0.1");
    refuses(() -> solver.kappa(Double.NaN), "kappa", "NaN");
    refuses(() -> solver.tolerance(-1), "tolerance", "-1");
    refuses(() -> solver.tolerance(Double.NaN), "tolerance", "NaN");
    refuses(() -> solver.tolerance(Double.POSITIVE_INFINITY), "tolerance", "finite");
    refuses(() -> solver.absoluteTolerance(-1), "tolerance", "-1");
    refuses(() -> solver.absoluteTolerance(Double.POSITIVE_INFINITY), "tolerance", "finite");
    refuses(() -> solver.maxIterations(-1), "step limit", "-1");
    refuses(() -> solver.maxTime(Duration.ofSeconds(-1)), "time limit");
    refuses(() -> solver.maxRestarts(-1), "restart limit", "-1");
  }

  @Test
  void problemsThatDoNotFitAreRefused() {
    Vector<Double> wrong = REAL.vector(1, 2);
    refuses(() -> Problem.of(a, wrong), "order 12", "2 entries");
    refuses(() -> Problem.of(SparseMatrix.builder(REAL, 2, 3).build(), wrong), "square", "2×3");
    refuses(() -> solver.solve(problem.initialGuess(wrong)), "initial guess", "2 entries");
    refuses(() -> problem.preconditionerMatrix(Systems.line(REAL, 2)), "preconditioner's matrix");
    refuses(() -> problem.shadows(List.of()), "at least one shadow");
    refuses(() -> problem.shadows(List.of(wrong)), "shadow vector", "2 entries");
    refuses(() -> solver.n(2).solve(problem.shadows(List.of(b))), "n is 2", "only 1");
    refuses(() -> solver.prepare(a).solve(wrong), "right-hand side", "2 entries");
    refuses(() -> solver.prepare(a).solveInPlace(b, b), "different vectors");
    LinearOperator<Double> free = a::apply;
    refuses(() -> solver.preconditioner(Preconditioner.ilu0()).solve(free, b), "matrix-free");
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void missingAdjointIsAnErrorThatNamesTheAlternatives(Method method) {
    LinearOperator<Double> forwardOnly = a::apply;
    Problem<Double> preconditioned = problem.preconditioner((x, y) -> y.copyFrom(x));
    Solver chosen = plain(method, 4);
    if (method == Method.THIRD || method == Method.ML_BICG) {
      refuses(() -> chosen.solve(forwardOnly, b), "of the operator", "first, second, bicgstab");
      refuses(() -> chosen.solve(preconditioned), "of the preconditioner", method.label());
    } else {
      assertThat(chosen.solve(forwardOnly, b).converged()).isTrue();
      assertThat(chosen.solve(preconditioned).converged()).isTrue();
    }
  }

  @Test
  void settingsAndProblemsAreImmutable() {
    Solver three = plain(Method.FIRST, 3);
    List<Double> before = three.solve(problem).x().toList();
    three.n(5).kappa(0).seed(9).maxIterations(1).asPublished();
    problem.initialGuess(b).monitor(progress -> false);
    assertThat(three.solve(problem).x().toList()).isEqualTo(before);
  }

  @Test
  void asPublishedMeansTheChainGaussianShadowsAndNoSafeguard() {
    Solver published = plain(Method.SECOND, 3).asPublished().maxIterations(8);
    Solver spelt = published.sweep(Sweep.CHAIN).shadows(Shadows.GAUSSIAN).kappa(0);
    List<Double> x = published.solve(problem).x().toList();
    assertThat(spelt.solve(problem).x().toList()).isEqualTo(x);
    assertThat(published.sweep(Sweep.BLOCK).solve(problem).x().toList()).isNotEqualTo(x);
    assertThat(published.kappa(1).solve(problem).x().toList()).isNotEqualTo(x);
  }

  @Test
  void defaultToleranceFollowsTheField() {
    assertThat(solver.toleranceIn(REAL)).isEqualTo(Magnitude.of(1e-7));
    assertThat(solver.toleranceIn(BigDecimalField.of(50))).isEqualTo(Magnitude.of(1e-22));
    assertThat(solver.toleranceIn(RationalField.get())).isEqualTo(Magnitude.ZERO);
  }

  @Test
  void solveInPlaceStartsFromXAndOverwritesIt() {
    Vector<Double> x = Systems.rough(a.space());
    Solver chosen = plain(Method.SECOND, 2);
    List<Double> expected = chosen.solve(problem.initialGuess(x)).x().toList();
    assertThat(chosen.prepare(a).solveInPlace(b, x).orThrow()).isSameAs(x);
    assertThat(x.toList()).isEqualTo(expected);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void vectorsOfAnotherStorageAreAccepted(Method method) {
    VectorSpace<Double> other = VectorSpace.reference(REAL, 12);
    Vector<Double> q = Systems.rough(other);
    Problem<Double> mixed = Problem.of(a, other.ones()).initialGuess(q).shadows(List.of(q));
    assertThat(Systems.residual(a, b, plain(method, 1).solve(mixed).orThrow())).isLessThan(1e-7);
  }

  private static void refuses(Runnable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContainingAll(words);
  }
}
