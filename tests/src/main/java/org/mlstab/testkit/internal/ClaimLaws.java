package org.mlstab.testkit.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.krylov.Method;
import org.mlstab.testkit.SolverConformance;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/** The laws of a solver that claims to be a method, on random systems that shrink on failure. */
public final class ClaimLaws<T> {
  private static final int MOST_DRAWS = 1000;

  /** With round-off, a system nearer than this to a breakdown may lose too many digits. */
  private static final double LEAST_MARGIN = 0.05;

  private final SolverConformance<T> solver;
  private final Claim claim;
  private final Field<T> field;
  private final Scalars<T> scalars;

  /** Ends a solve after its last exact step, which leaves only round-off. */
  private final Magnitude tight;

  public ClaimLaws(SolverConformance<T> solver) {
    this.solver = solver;
    claim = new Claim(solver.claims(), solver.takesPreconditioner(), solver.takesShadows());
    field = solver.field();
    scalars = new Scalars<>(field);
    tight = scalars.solverTolerance();
  }

  public Stream<DynamicTest> all() {
    return Stream.of(
        law("the iterates are those of " + claim.method().label(), 9, this::iterates),
        law("converged means that b − A·x meets the tolerance", 6, this::honest),
        law("scaling A or b by a power of the radix only scales x", 3, this::scaleFree),
        law("only x is written", 3, this::untouched),
        law("a solve does not depend on earlier ones", 3, this::repeatable));
  }

  /** Shares the samples among the values of n. */
  private DynamicTest law(String name, int samples, Consumer<Sample> law) {
    List<Integer> ns = solver.nValues();
    if (ns.isEmpty()) {
      throw new IllegalArgumentException("nValues() must not be empty");
    }
    return Effort.law(
        name,
        (samples + ns.size() - 1) / ns.size(),
        random -> ns.forEach(n -> checkOne(law, random, n)));
  }

  private void checkOne(Consumer<Sample> law, Random random, int n) {
    for (int i = 0; i < MOST_DRAWS; i++) {
      Sample drawn = Samples.draw(random, n, field.isComplex());
      try {
        Failure failure = failure(law, drawn);
        if (failure != null) {
          throw shrunk(law, failure);
        }
        return;
      } catch (Undefined breakdown) {
        // Draw another.
      }
    }
    throw new IllegalStateException("every system drawn was a breakdown");
  }

  private record Failure(Sample drawn, Throwable cause) {}

  private @Nullable Failure failure(Consumer<Sample> law, Sample drawn) {
    try {
      law.accept(claim.adapt(drawn));
      return null;
    } catch (Undefined | TestAbortedException e) {
      throw e;
    } catch (AssertionError | RuntimeException e) {
      return new Failure(drawn, e);
    }
  }

  private AssertionFailedError shrunk(Consumer<Sample> law, Failure first) {
    Failure least = first;
    for (Failure next = first; next != null; next = simpler(law, least)) {
      least = next;
    }
    Throwable cause = least.cause();
    return new AssertionFailedError(
        (cause instanceof AssertionError ? cause.getMessage() : "the solver threw " + cause)
            + "\nwith n = "
            + least.drawn().shadows().size()
            + ", "
            + claim.adapt(least.drawn()),
        cause);
  }

  private @Nullable Failure simpler(Consumer<Sample> law, Failure failure) {
    for (Sample candidate : Samples.simpler(failure.drawn()).toList()) {
      try {
        Failure next = failure(law, candidate);
        if (next != null) {
          return next;
        }
      } catch (Undefined breakdown) {
        // It shows nothing.
      }
    }
    return null;
  }

  /** A method with no oracle gets systems that are safe for the Lanczos process, at least. */
  private Claim.Oracle oracle(Sample sample) {
    Claim known = claim.hasOracle() ? claim : new Claim(Method.ML_BICG, true, true);
    Claim.Oracle oracle = known.oracle(sample);
    if (oracle.iterates().isEmpty() || (!scalars.isExact() && oracle.margin() < LEAST_MARGIN)) {
      throw new Undefined("near a breakdown");
    }
    return oracle;
  }

  private void iterates(Sample sample) {
    assumeTrue(claim.hasOracle(), "claims() names no built-in method to compare with");
    Claim.Oracle oracle = oracle(sample);
    List<Column> expected = oracle.iterates();
    Magnitude size = expected.stream().map(Column::norm).reduce(sample.x0().norm(), Magnitude::max);
    for (int k = 1; k <= expected.size(); k++) {
      Task<T> task = claim.task(sample, field, tight, k);
      solver.solve(task);
      scalars.assertClose(
          scalars.lower(expected.get(k - 1)),
          task.x().toList(),
          scalars.iterateBound().times(size),
          "x at step " + k + ", the first that differs,");
    }
  }

  private void honest(Sample sample) {
    Claim.Oracle oracle = oracle(sample);
    int steps = oracle.iterates().size();
    for (double tolerance : new double[] {0.5, 0.1, 0.01}) {
      for (int limit : new int[] {1, steps}) {
        Task<T> task = claim.task(sample, field, Magnitude.of(tolerance), limit);
        task.assertHonest(solver.solve(task));
      }
    }
    if (oracle.solves() && claim.hasOracle()) {
      Task<T> task = claim.task(sample, field, tight, steps + 2);
      assertTrue(
          solver.solve(task), "the solver does not converge, though " + steps + " exact steps do");
      task.assertHonest(true);
    }
  }

  private void scaleFree(Sample sample) {
    int steps = Math.min(3, oracle(sample).iterates().size());
    int power = scalars.reaches(900) ? 60 : 12;
    Magnitude tolerance = Magnitude.of(0x1p-7);
    Task<T> plain = claim.task(sample, field, tolerance, steps);
    boolean converged = solver.solve(plain);
    Magnitude bound = scalars.iterateBound().times(plain.x().norm());
    for (int[] powers : new int[][] {{power, 0}, {-power, 0}, {0, power}, {0, -power}}) {
      Task<T> task = claim.task(sample, field, tolerance, steps).scaled(powers[0], powers[1]);
      String what = " for A·%d^%d and b·%1$d^%d".formatted(field.radix(), powers[0], powers[1]);
      assertEquals(converged, solver.solve(task), "the claim of convergence" + what);
      scalars.assertClose(
          plain.x().toList(),
          Task.scaled(task.x(), powers[0] - powers[1]).toList(),
          bound,
          "the rescaled x" + what);
    }
  }

  private void untouched(Sample sample) {
    Task<T> task = claim.task(sample, field, tight, Math.min(2, oracle(sample).iterates().size()));
    List<List<T>> before = task.inputs();
    solver.solve(task);
    assertEquals(before, task.inputs(), "the values of A, M⁻¹, b and the shadows after a solve");
  }

  private void repeatable(Sample sample) {
    int steps = Math.min(2, oracle(sample).iterates().size());
    Task<T> first = claim.task(sample, field, tight, steps);
    solver.solve(first);
    solver.solve(claim.task(sample, field, tight, 1).scaled(1, 3));
    Task<T> again = claim.task(sample, field, tight, steps);
    solver.solve(again);
    assertEquals(first.x().toList(), again.x().toList(), "x from the same task, solved again");
  }
}
