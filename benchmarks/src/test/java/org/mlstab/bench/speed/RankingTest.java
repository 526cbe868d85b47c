package org.mlstab.bench.speed;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.mlstab.bench.harness.Measurement;

class RankingTest {
  @Test
  void theMeanIsGeometricAndAdmitsWhatItLeavesOut() {
    Results results = new Results();
    race(results, "twice", solved(2), solved(1));
    race(results, "eightfold", solved(8), solved(1));
    race(results, "wrong", solved(100), new Measurement("second", 1, 10, 2e-7));
    assertThat(results.failures(Contender.MLSTAB)).containsExactly("wrong");
    assertThat(results.headline().toString()).contains("failed", "4.00 (2 of 3)");
  }

  @Test
  void failingEarlyDoesNotWinTheScoreboard() {
    Scoreboard board = new Scoreboard();
    board.add("hasty", "a", solved(1));
    board.add("hasty", "b", new Measurement("", 0.001, 1, 1));
    board.add("steady", "a", solved(4));
    board.add("steady", "b", solved(4));
    assertThat(board.table().toString().replace(" ", "").lines().skip(2))
        .containsExactly("|steady|0|1.00|2.00||", "|hasty|1|3.16|3.16|b|");
  }

  private static void race(Results results, String system, Measurement petsc, Measurement mlstab) {
    results.add(system, Contender.PETSC, petsc);
    results.add(system, Contender.MLSTAB, mlstab);
  }

  private static Measurement solved(double seconds) {
    return new Measurement("method", seconds, 10, 1e-8);
  }
}
