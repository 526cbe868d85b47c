package org.mlstab.real;

import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;

/** Rounds up with the probability that makes the expected result exact. */
final class StochasticRule implements BinaryFormat.Rule {
  private final AtomicLong draws = new AtomicLong();
  private final long seed;

  StochasticRule(long seed) {
    // Scrambled, so that neighbouring seeds do not share a stream.
    this.seed = new SplittableRandom(seed).nextLong();
  }

  @Override
  public boolean roundsUp(long below, double fraction, double excess) {
    return new SplittableRandom(seed + draws.getAndIncrement()).nextDouble() < fraction + excess;
  }

  @Override
  public void runAside(Runnable work) {
    long position = draws.get();
    try {
      work.run();
    } finally {
      draws.set(position);
    }
  }
}
