package org.mlstab.testkit.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.testkit.SolverTask;

/** The values behind a {@link SolverTask}. */
public record Task<T>(
    SparseMatrix<T> a,
    Vector<T> b,
    Vector<T> x,
    SparseMatrix<T> inverseOfM,
    List<Vector<T>> shadows,
    int n,
    Magnitude tolerance,
    int maxSteps)
    implements SolverTask<T> {
  /** Returns a new task with A and b scaled by powers of the radix, and the guess to match. */
  Task<T> scaled(int powerOfA, int powerOfB) {
    Vector<T> values = a.field().space(a.entries()).vector(a::valueAt);
    return new Task<>(
        a.withValues(scaled(values, powerOfA)),
        scaled(b, powerOfB),
        scaled(x, powerOfB - powerOfA),
        inverseOfM,
        shadows,
        n,
        tolerance,
        maxSteps);
  }

  static <T> Vector<T> scaled(Vector<T> v, int power) {
    return v.space().vector(i -> v.space().field().scale(v.get(i), power));
  }

  /** Returns copies of all that a solver may only read. */
  List<List<T>> inputs() {
    return Stream.of(
            Stream.of(a, inverseOfM)
                .map(m -> IntStream.range(0, m.entries()).mapToObj(m::valueAt).toList()),
            Stream.of(b.toList()),
            shadows.stream().map(Vector::toList))
        .flatMap(part -> part)
        .toList();
  }

  /** Requires a finite x, and one that meets the tolerance if the solver says so. */
  void assertHonest(boolean converged) {
    assertTrue(x.norm().isFinite(), () -> "x is not finite: " + x.toList());
    Vector<T> r = b.space().zeros();
    a.residual(b, x, r);
    // A solver that checks in working precision cannot see below u·‖b‖.
    Magnitude allowed =
        tolerance.times(1.001).plus(a.field().unitRoundoff().times(64)).times(b.norm());
    assertTrue(
        !converged || r.norm().isAtMost(allowed),
        () ->
            "the solver claims a tolerance of %s, but ‖b − A·x‖ = %s with ‖b‖ = %s"
                .formatted(tolerance, r.norm(), b.norm()));
  }
}
