package org.mlstab.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mlstab.krylov.Systems.plain;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.solve.PreparedSolver;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.SparseMatrix;

/** Faults that users have reported against established solvers, for one method in one field. */
record KnownCases<T>(Field<T> field, Method method) {
  private static final String G = "4 1; 2 3";

  void falseSuccess() {
    if (!reaches(1e20)) {
      return;
    }
    Problem<T> problem = problem(G, "6 8").initialGuess(vector("1e17 -1e17"));
    for (Solver solver : List.of(solver(), automatic(), leanest(), solver().asPublished())) {
      Solution<T> solution = solver.tolerance(1e-10).solve(problem);
      if (solution.converged()) {
        assertThat(Systems.error(vector("1 2"), solution.x())).isLessThan(1e-9);
      }
    }
    if (field.unitRoundoff().isBelow(Magnitude.of(1e-12))) {
      assertThat(solver().tolerance(1e-10).solve(problem).status()).isEqualTo(Status.CONVERGED);
    }
  }

  void exactConvergence() {
    for (int n : new int[] {1, 2, 50}) {
      for (Solver solver : List.of(plain(method, n), plain(method, n).asPublished())) {
        assertSolves(solver, problem("2", "6"), "3");
        assertSolves(solver, problem("1 0; 0 1", "3 5"), "3 5");
        assertSolves(solver.preconditioner(Preconditioner.ilu0()), problem(G, "6 8"), "1 2");
      }
    }
  }

  void zeroRightHandSide() {
    for (String guess : List.of("0 0", "5 -7")) {
      Solution<T> solution = solver().solve(problem(G, "0 0").initialGuess(vector(guess)));
      assertThat(solution.orThrow().norm()).isEqualTo(Magnitude.ZERO);
      assertThat(solution.residual()).isEqualTo(Magnitude.ZERO);
      assertThat(solution.iterations()).isZero();
    }
  }

  void exactInitialGuess() {
    Solution<T> solution = solver().solve(problem(G, "6 8").initialGuess(vector("1 2")));
    assertThat(solution.orThrow().toList()).isEqualTo(vector("1 2").toList());
    assertThat(solution.iterations()).isZero();
  }

  void initialGuessKept() {
    assertSolves(solver(), problem("2", "6").initialGuess(vector("1")), "3");
  }

  void absoluteThresholds() {

    for (Solver solver : List.of(solver(), automatic(), leanest().asPublished())) {
      IntStream.of(60, -60, 600, -600)
          .filter(k -> reaches(Math.scalb(1.0, Math.abs(k) + 40)))
          .forEach(k -> assertScaleFree(solver, k));
    }
  }

  void shadowBreakdown() {
    Problem<T> swap = problem("0 1; 1 0", "1 0");
    assertSolves(solver(), swap, "0 1");
    assertSolves(solver().shadows(Shadows.GAUSSIAN), swap, "0 1");
    if (Systems.WITH_SHADOWS.contains(method)) {
      assertBreaksDown(solver().asPublished().solve(swap), "pivot");
    } else {
      assertSolves(solver().asPublished(), swap, "0 1");
    }
  }

  void omegaAlwaysZero() {
    Problem<T> skew = problem("0 1; -1 0", "1 1");
    assertSolves(solver(), skew, "-1 1");
    if (Systems.WITH_SHADOWS.contains(method)) {
      assertSolves(plain(method, 1), skew, "-1 1");
      assertBreaksDown(solver().asPublished().solve(skew), "pivot");
    }
    if (Systems.STABILISED.contains(method)) {
      Problem<T> reachesOmega = skew.shadows(List.of(vector("1 0")));
      assertBreaksDown(plain(method, 1).asPublished().solve(reachesOmega), "omega");
    }
  }

  void conjugation() {
    if (field.isComplex()) {
      assertSolves(solver().asPublished(), problem("2 0; 0 2", "1 0,1"), "0.5 0,0.5");
      assertSolves(solver(), problem("2 0; 0 2", "1 0,1"), "0.5 0,0.5");
    }
  }

  /** With α = 1 − i and ω = (1 − i)/2, x₁ = α·b + ω·(i, −i). */
  void conjugatedArgument() {
    if (field.isComplex() && Systems.STABILISED.contains(method)) {
      Problem<T> problem = problem("1 0; 0 0,1", "1 1").shadows(List.of(vector("1 1")));
      Solution<T> step = plain(method, 1).asPublished().maxIterations(1).solve(problem);
      assertThat(Systems.error(vector("1.5,-0.5 0.5,-1.5"), step.x())).isLessThan(1e-15);
      assertThat(step.residual().toDouble()).isCloseTo(Math.sqrt(0.5), within(1e-15));
    }
  }

  void complexRotations() {
    if (field.isComplex()) {
      Solution<T> solution = assertSolves(solver(), problem("0,1 0; 1 1", "1 0"), "0,-1 0,1");
      if (method == Method.GMRES) {
        assertThat(solution.history().get(1).residual().toDouble())
            .isCloseTo(Math.sqrt(0.5), within(1e-15));
      }
    }
  }

  void silentStagnation() {
    if (method == Method.GMRES || method == Method.FOM) {
      Solution<T> solution = solver().solve(problem("0 0 1; 1 0 0; 0 1 0", "1 0 0"));
      assertThat(solution.status()).isEqualTo(Status.STAGNATED);
      assertThat(solution.reason()).contains("restart cycle");
      assertThat(solution.iterations()).isEqualTo(2);
    }
  }

  void inconsistentSystem() {
    for (Solver solver : List.of(solver(), automatic(), solver().asPublished())) {
      Solution<T> solution = solver.maxIterations(100).solve(problem("1 1; 1 1", "1 0"));
      assertThat(solution.converged()).isFalse();
      assertThat(solution.iterations()).isLessThanOrEqualTo(100);
      assertThat(solution.x().norm().isFinite()).isTrue();
      assertThat(solution.residual().toDouble()).isGreaterThan(0.7);
    }
  }

  void aliasing() {
    SparseMatrix<T> a = Systems.line(field, 4);
    Vector<T> b = Systems.rough(a.space());
    Vector<T> x0 = a.space().ones();
    Problem<T> problem =
        Problem.of(new SpyOperator<>(a), b)
            .initialGuess(x0)
            .preconditioner(new SpyOperator<>(Preconditioner.jacobi().build(a)));
    assertThat(plain(method, 4).solve(problem).status()).isEqualTo(Status.CONVERGED);
    assertThat(b.toList()).isEqualTo(Systems.rough(a.space()).toList());
    assertThat(x0.toList()).isEqualTo(a.space().ones().toList());
    assertThat(a.times(x0).toList()).isEqualTo(Systems.line(field, 4).times(x0).toList());
  }

  void staleState() {
    SparseMatrix<T> a = Systems.line(field, 4);
    Vector<T> b = Systems.rough(a.space());
    for (Shadows shadows : Shadows.values()) {
      Solver solver = plain(method, 3).shadows(shadows).maxIterations(4);
      PreparedSolver<T> used = solver.prepare(a);
      used.solve(a.space().ones(), b);
      assertThat(used.solve(b).x().toList()).isEqualTo(solver.solve(a, b).x().toList());
    }
    List<Vector<T>> seen = Systems.iterates(solver(), problem("1 0; 0 1", "4 -4"));
    assertThat(Systems.error(vector("4 -4"), seen.get(seen.size() - 1))).isZero();
  }

  void hiddenRandomness() {
    SparseMatrix<T> a = Systems.line(field, 4);
    Vector<T> b = Systems.rough(a.space());
    Solver solver = automatic().n(3).shadows(Shadows.GAUSSIAN).maxIterations(3);
    Supplier<List<T>> solve = () -> plain(method, 3).maxIterations(3).solve(a, b).x().toList();
    CompletableFuture<List<T>> other = CompletableFuture.supplyAsync(solve);
    assertThat(solve.get()).isEqualTo(other.join()).isEqualTo(solve.get());
    assertThat(solver.solve(a, b).x().toList()).isEqualTo(solver.solve(a, b).x().toList());
  }

  void zeroOrAbsentPivot() {
    Solver ilu = solver().preconditioner(Preconditioner.ilu0());
    for (String a : List.of("1 1 0; 1 1 1; 0 1 1", "1 1 0; 1 0 1; 0 1 1")) {
      assertThatThrownBy(() -> ilu.solve(problem(a, "3 6 5")))
          .isInstanceOf(PreconditionerException.class)
          .hasMessageContaining("row 2");
    }
    assertSolves(automatic(), problem("1 1 0; 1 1 1; 0 1 1", "3 6 5"), "1 2 3");
  }

  /** L·U with L₂₁ = 0.5 and U = [4 1; 0 2.5] is G itself, which M⁻¹ must therefore undo. */
  void unsortedOrRepeatedEntries() {
    SparseMatrix<T> a =
        SparseMatrix.fromTriplets(
            2, 2, new int[] {1, 1, 0, 0, 0}, new int[] {1, 0, 1, 0, 0}, vector("3 2 1 3 1"));
    assertThat(a.entries()).isEqualTo(4);
    assertThat(Systems.error(vector("4 1 2 3"), field.space(4).vector(a::valueAt))).isZero();
    Vector<T> x = a.space().zeros();
    Preconditioner.ilu0().build(a).apply(vector("6 8"), x);
    assertThat(Systems.error(vector("1 2"), x)).isLessThanOrEqualTo(4 * roundoff());
    assertSolves(solver(), Problem.of(a, vector("6 8")), "1 2");
  }

  void notFinite() {
    if (!hasInfinity()) {
      return;
    }
    for (T top : List.of(field.one(), field.zero())) {
      T bad = field.divide(top, field.zero());
      Vector<T> spoilt = field.space(2).vector(List.of(field.one(), bad));
      assertThatThrownBy(() -> SparseMatrix.builder(field, 2, 2).add(1, 0, bad).build())
          .hasMessageContaining("row 2, column 1");
      assertThatThrownBy(() -> solver().solve(matrix(G), spoilt))
          .hasMessageContainingAll("right-hand side", "row 2");
      assertThatThrownBy(() -> solver().solve(problem(G, "6 8").initialGuess(spoilt)))
          .hasMessageContainingAll("initial guess", "row 2");
      LinearOperator<T> broken = (x, y) -> y.copyFrom(spoilt);
      for (Solver solver : List.of(solver(), solver().asPublished())) {
        Solution<T> solution =
            solver.solve(LinearOperator.withAdjoint(broken, broken), vector("6 8"));
        assertThat(solution.status()).isEqualTo(Status.DIVERGED);
        assertThat(solution.x().norm().isFinite()).isTrue();
      }
    }
  }

  void fullPrecision() {
    Solver tight = solver().tolerance(field.unitRoundoff().times(4));
    Vector<T> third = field.space(1).vector(i -> field.divide(field.one(), field.parse("3")));
    assertThat(Systems.error(third, tight.solve(problem("3", "1")).orThrow()))
        .isLessThanOrEqualTo(5 * roundoff());
  }

  private void assertScaleFree(Solver solver, int k) {
    Solution<T> usual = solver.solve(problem(G, "6 8"));
    int power = field.radix() == 2 ? k : k * 3 / 10;
    for (int[] powers : new int[][] {{0, power}, {power, 0}, {power, power}}) {
      Solution<T> solution =
          solver.solve(
              Systems.scaled(matrix(G), powers[0]), Systems.scaled(vector("6 8"), powers[1]));
      assertThat(solution.iterations()).as("at 2^%s", k).isEqualTo(usual.iterations());
      Vector<T> x = Systems.scaled(solution.orThrow(), powers[0] - powers[1]);
      assertThat(Systems.error(usual.x(), x)).as("at 2^%s", k).isLessThanOrEqualTo(8 * roundoff());
    }
  }

  private Solution<T> assertSolves(Solver solver, Problem<T> problem, String expected) {
    Solution<T> solution = solver.solve(problem);
    assertThat(Systems.error(vector(expected), solution.orThrow()))
        .isLessThanOrEqualTo(6 * solver.toleranceIn(field).toDouble());
    return solution;
  }

  private void assertBreaksDown(Solution<T> solution, String quantity) {
    assertThat(solution.status()).isEqualTo(Status.BREAKDOWN);
    assertThat(solution.reason()).contains(quantity, "is zero");
    assertThat(solution.x().norm().isFinite()).isTrue();
    assertThat(solution.restarts()).isZero();
  }

  private boolean reaches(double size) {
    return field.isFinite(field.fromDouble(size));
  }

  private boolean hasInfinity() {
    try {
      return !field.isFinite(field.divide(field.one(), field.zero()));
    } catch (ArithmeticException expected) {
      return false;
    }
  }

  private double roundoff() {
    return field.unitRoundoff().toDouble();
  }

  private Solver solver() {
    return plain(method, 2);
  }

  /** GMRES(1) and FOM(1) would never end in an exact field. */
  private Solver leanest() {
    return plain(method, Systems.WITH_SHADOWS.contains(method) ? 1 : 2);
  }

  private Solver automatic() {
    return Solver.defaults().method(method);
  }

  private Problem<T> problem(String a, String b) {
    return Problem.of(matrix(a), vector(b));
  }

  private SparseMatrix<T> matrix(String rows) {
    return Systems.matrix(field, rows);
  }

  private Vector<T> vector(String entries) {
    return Systems.vector(field, entries);
  }
}
