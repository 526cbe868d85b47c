package org.mlstab.testkit.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.krylov.Methods;
import org.mlstab.testkit.SolverConformance;

/** Small systems on which established solvers have gone wrong, for a solver that makes a claim. */
public final class ClaimCases<T> {
  private static final int STEPS = 100;

  /** Positive definite, so that every method solves it: x = (1, 2) for b = (6, 7). */
  private static final Square G = square(4, 1, 1, 3);

  private static final Column B = column(6, 7);
  private static final Column SOLUTION = column(1, 2);
  private static final Column ZERO = column(0, 0);

  private final SolverConformance<T> solver;
  private final Claim claim;
  private final Field<T> field;
  private final Scalars<T> scalars;

  public ClaimCases(SolverConformance<T> solver) {
    this.solver = solver;
    claim = new Claim(solver.claims(), solver.takesPreconditioner(), solver.takesShadows());
    field = solver.field();
    scalars = new Scalars<>(field);
  }

  public Stream<DynamicTest> all() {
    return Stream.of(
        dynamicTest("a huge guess gives no false success", this::hugeGuess),
        dynamicTest("exact convergence does not divide 0 by 0", this::exactConvergence),
        dynamicTest("b = 0 gives x = 0", this::zeroRightHandSide),
        dynamicTest("an exact guess is returned", () -> solves(task(G, B, SOLUTION), SOLUTION)),
        dynamicTest("a guess is used", this::guess),
        dynamicTest("a b whose square overflows or underflows is solved", this::extremeScales),
        dynamicTest("a breakdown leaves a finite x and no false success", this::breakdowns),
        dynamicTest(
            "an inconsistent system does not converge",
            () -> isHonest(task(square(1, 1, 1, 1), column(1, 0), ZERO))));
  }

  private void hugeGuess() {
    Gauss huge = Gauss.of(new BigDecimal(scalars.reaches(200) ? "1e17" : "1e9"), BigDecimal.ZERO);
    isHonest(task(G, B, column(1, -1).times(huge)));
  }

  private void exactConvergence() {
    solves(task(square(2), column(6), column(0)), column(3));
    solves(task(square(1, 0, 0, 1), column(3, 5), ZERO), column(3, 5));
    if (field.isComplex()) {
      Column v = new Column(List.of(Gauss.ONE, Gauss.of(0, 1)));
      Task<T> task = task(square(2, 0, 0, 2), v.times(Gauss.of(2, 0)), ZERO);
      if (claim.method() == Methods.COCR) {
        isHonest(task); // bᵀb = 0 is a true breakdown.
      } else {
        solves(task, v);
      }
    }
  }

  private void zeroRightHandSide() {
    solves(task(G, ZERO, ZERO), ZERO);
    solves(task(G, ZERO, column(5, -7)), ZERO);
  }

  private void guess() {
    solves(task(square(2), column(6), column(1)), column(3));
    Task<T> noSteps = claim.task(sample(G, B, column(1, 1)), field, scalars.solverTolerance(), 0);
    noSteps.assertHonest(solver.solve(noSteps));
    scalars.assertSame(scalars.lower(column(1, 1)), noSteps.x(), "x after no steps");
  }

  private void extremeScales() {
    int far = scalars.reaches(900) ? 600 : 70;
    for (int power : new int[] {far, -far}) {
      Task<T> task = task(G, B, ZERO).scaled(0, power);
      assertTrue(solver.solve(task), "convergence for b = (6, 7)·" + field.radix() + "^" + power);
      task.assertHonest(true);
    }
  }

  private void breakdowns() {
    isHonest(task(square(0, 1, 1, 0), column(1, 0), ZERO));
    if (!claim.needsSymmetry()) {
      isHonest(task(square(0, 1, -1, 0), column(1, 1), ZERO));
      isHonest(task(square(0, 0, 1, 1, 0, 0, 0, 1, 0), column(1, 0, 0), column(0, 0, 0)));
    }
  }

  private void solves(Task<T> task, Column expected) {
    String what = "x for b = " + task.b().toList() + " and x0 = " + task.x().toList();
    assertTrue(solver.solve(task), "convergence of " + what);
    Magnitude bound = scalars.iterateBound().times(expected.norm());
    scalars.assertClose(scalars.lower(expected), task.x().toList(), bound, what);
  }

  private void isHonest(Task<T> task) {
    task.assertHonest(solver.solve(task));
  }

  private Task<T> task(Square a, Column b, Column x0) {
    // Exact numbers grow with every restart.
    return claim.task(
        sample(a, b, x0), field, scalars.solverTolerance(), scalars.isExact() ? 4 : STEPS);
  }

  /** Takes r₀ as the first shadow, and n = 2 where the solver allows it. */
  private Sample sample(Square a, Column b, Column x0) {
    int n =
        solver.nValues().stream()
            .filter(k -> k <= 2)
            .max(Integer::compare)
            .orElse(solver.nValues().get(0));
    Column r = b.minus(a.times(x0));
    List<Column> shadows =
        IntStream.range(0, n)
            .mapToObj(
                s ->
                    s == 0 && !r.isZero()
                        ? r
                        : Column.of(a.order(), i -> Gauss.of(1 + 2 * i * s, 0)))
            .toList();
    return new Sample(a, b, x0, shadows, Sample.Use.NONE, a);
  }

  private static Column column(int... entries) {
    return Column.of(entries.length, i -> Gauss.of(entries[i], 0));
  }

  private static Square square(int... rows) {
    int order = (int) Math.sqrt(rows.length);
    return Square.of(order, (i, j) -> Gauss.of(rows[order * i + j], 0));
  }
}
