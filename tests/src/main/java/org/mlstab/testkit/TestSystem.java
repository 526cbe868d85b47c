package org.mlstab.testkit;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.testkit.internal.Claim;
import org.mlstab.testkit.internal.Sample;
import org.mlstab.testkit.internal.Samples;
import org.mlstab.testkit.internal.Scalars;
import org.mlstab.testkit.internal.Undefined;

/**
 * A small system with integer entries, and the exact iterates of one method on it, for your own
 * properties. Immutable. It suits that method: for CG, say, A and M⁻¹ are positive definite.
 *
 * <pre>{@code
 * @Provide
 * Arbitrary<TestSystem> systems() {
 *   return TestSystems.of(Method.BICGSTAB, 1, false);
 * }
 * }</pre>
 */
public final class TestSystem {
  private final Claim claim;
  private final Sample drawn;
  private final Sample sample;

  TestSystem(Claim claim, Sample drawn) {
    this.claim = claim;
    this.drawn = drawn;
    sample = claim.adapt(drawn);
  }

  /**
   * Draws a system of order 2 to 5 on which the method does not break down.
   *
   * @param method one of {@link org.mlstab.krylov.Methods#all}
   * @param n its parameter, from 1 to 4
   */
  public static TestSystem random(KrylovMethod method, int n, boolean complex, Random random) {
    Claim claim = new Claim(method, true, true);
    if (!claim.hasOracle()) {
      throw new IllegalArgumentException("there is no oracle for the method " + method.label());
    }
    while (true) {
      TestSystem system = new TestSystem(claim, Samples.draw(random, n, complex));
      if (system.isDefined()) {
        return system;
      }
    }
  }

  /** Returns a new task that starts from the system's guess. */
  public <T> SolverTask<T> task(Field<T> field, Magnitude tolerance, int maxSteps) {
    return claim.task(sample, field, tolerance, maxSteps);
  }

  /**
   * Returns x₁, x₂, … with κ = 0, computed exactly and then rounded to the field. The last is the
   * solution, unless the method restarts before reaching it.
   */
  public <T> List<Vector<T>> iterates(Field<T> field) {
    Scalars<T> scalars = new Scalars<>(field);
    return claim.oracle(sample).iterates().stream().map(scalars::vector).toList();
  }

  /** Returns A, b, x₀, the shadows and M⁻¹ in full. */
  @Override
  public String toString() {
    return sample.toString();
  }

  Sample drawn() {
    return drawn;
  }

  Stream<TestSystem> simpler() {
    return Samples.simpler(drawn).map(s -> new TestSystem(claim, s)).filter(TestSystem::isDefined);
  }

  private boolean isDefined() {
    try {
      return !claim.oracle(sample).iterates().isEmpty();
    } catch (Undefined breakdown) {
      return false;
    }
  }
}
