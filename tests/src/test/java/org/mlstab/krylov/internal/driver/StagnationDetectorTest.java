package org.mlstab.krylov.internal.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Magnitude;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.internal.Verdict;

class StagnationDetectorTest {
  private static final Verdict GIVE_UP = new Verdict(Status.STAGNATED, "the check-up failed");

  @Test
  void checkUpComesOnceAndOnlyWithoutAnyProgress() {
    assertThat(stepsThatGiveUp(1)).containsExactly(24);
    assertThat(stepsThatGiveUp(0.9)).isEmpty();
  }

  private static List<Integer> stepsThatGiveUp(double plateau) {
    StagnationDetector trend =
        new StagnationDetector(new StagnationRule(100, 0.5, () -> GIVE_UP), Magnitude.ONE);
    Magnitude norm = Magnitude.of(plateau);
    return IntStream.range(1, 60).filter(k -> GIVE_UP.equals(trend.next(norm))).boxed().toList();
  }
}
