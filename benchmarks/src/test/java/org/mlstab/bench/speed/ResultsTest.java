package org.mlstab.bench.speed;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.mlstab.bench.harness.Measurement;

class ResultsTest {
  @Test
  void theMeanIsGeometricAndAdmitsWhatItLeavesOut() {
    Results results = new Results();
    race(results, "twice", solved(2), solved(1));
    race(results, "eightfold", solved(8), solved(1));
    race(results, "wrong", solved(100), new Measurement("second", 1, 10, 2e-7));
    assertThat(results.failures(Contender.MLSTAB)).containsExactly("wrong");
    assertThat(results.headline().toString()).contains("failed", "4.00 (2 of 3)");
    assertThat(results.spread()).contains("worst 2.00 on twice");
  }

  private static void race(Results results, String system, Measurement petsc, Measurement mlstab) {
    results.add(system, Contender.PETSC, petsc);
    results.add(system, Contender.MLSTAB, mlstab);
  }

  private static Measurement solved(double seconds) {
    return new Measurement("method", seconds, 10, 1e-8);
  }
}
