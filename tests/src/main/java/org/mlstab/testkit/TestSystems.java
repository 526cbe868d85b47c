package org.mlstab.testkit;

import net.jqwik.api.Arbitrary;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.testkit.internal.Samples;
import org.mlstab.testkit.internal.Shrinking;

/** Generators for jqwik properties. Only this class needs {@code net.jqwik:jqwik}. */
@SuppressWarnings("exports") // jqwik is optional, so it is not required transitively.
public final class TestSystems {
  private TestSystems() {}

  /** Returns the systems of {@link TestSystem#random}, which shrink to a low order and zeros. */
  public static Arbitrary<TestSystem> of(KrylovMethod method, int n, boolean complex) {
    return Shrinking.arbitrary(
        random -> TestSystem.random(method, n, complex, random),
        TestSystem::simpler,
        system -> Samples.size(system.drawn()));
  }
}
