package org.mlstab.krylov;

import static org.mlstab.testkit.internal.Samples.draw;
import static org.mlstab.testkit.internal.Samples.simpler;
import static org.mlstab.testkit.internal.Samples.size;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.RandomDistribution;
import org.mlstab.testkit.internal.Sample;
import org.mlstab.testkit.internal.Shrinking;

/** The kit's random integer systems, real or complex, breakdowns included. */
final class Samples {
  private Samples() {}

  static Arbitrary<Sample> withShadows(int fewest, int most) {
    return Shrinking.arbitrary(
        random -> draw(random, random.nextInt(fewest, most + 1), random.nextBoolean()),
        s -> simpler(s),
        s -> size(s));
  }

  static Arbitrary<Integer> integers(int from, int to) {
    return Arbitraries.integers().between(from, to).withDistribution(RandomDistribution.uniform());
  }
}
