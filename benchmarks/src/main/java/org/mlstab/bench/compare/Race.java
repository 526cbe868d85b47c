package org.mlstab.bench.compare;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mlstab.bench.harness.Measurement;

/**
 * Finds the fastest of several contenders on one system at little cost: each is stopped once it can
 * no longer win, and none runs twice for a question that an earlier run has answered.
 *
 * @param <C> a contender
 */
final class Race<C> {
  /** Times a contender; the measurement is unsolved if it fails or passes the limit. */
  interface Runner<C> {
    Measurement run(C contender, double limit) throws IOException;
  }

  private final Runner<C> runner;
  private final double limit;
  private final Map<C, Measurement> finished = new HashMap<>();
  private final Map<C, Double> failedWithin = new HashMap<>();

  Race(Runner<C> runner, double limit) {
    this.runner = runner;
    this.limit = limit;
  }

  /** Returns the fastest checked answer. The likely winner should come first. */
  Measurement best(List<C> contenders) throws IOException {
    Measurement best = Measurement.NONE;
    for (C contender : contenders) {
      best = best.orFaster(finished.getOrDefault(contender, Measurement.NONE));
    }
    for (C contender : contenders) {
      double allowed = best.solved() ? Math.min(limit, withMargin(best.seconds())) : limit;
      if (!finished.containsKey(contender) && failedWithin.getOrDefault(contender, 0.0) < allowed) {
        Measurement run = runner.run(contender, allowed);
        if (run.solved()) {
          finished.put(contender, run);
          best = best.orFaster(run);
        } else {
          failedWithin.put(contender, allowed);
        }
      }
    }
    return best;
  }

  /** A first run is slower than the best of several: up to twice if short, little if long. */
  private static double withMargin(double seconds) {
    return seconds + 0.05 + Math.max(0.05 * seconds, Math.min(seconds, 0.2));
  }
}
