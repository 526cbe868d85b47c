package org.mlstab.bench.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mlstab.bench.harness.Measurement;
import org.mlstab.bench.harness.PetscChoice;
import org.mlstab.bench.harness.RatioTable;
import org.mlstab.bench.harness.Table;

class RaceTest {
  private static final Map<String, Double> SECONDS =
      Map.of("fast", 1.0, "middling", 4.0, "slow", 30.0, "hopeless", 1000.0);

  private final List<String> started = new ArrayList<>();
  private double spent;
  private final Race<String> race = new Race<>(this::run, 60);

  private Measurement run(String contender, double limit) {
    started.add(contender);
    double seconds = SECONDS.get(contender);
    spent += Math.min(seconds, limit);
    return seconds <= limit ? new Measurement(contender, seconds, 1, 0) : Measurement.NONE;
  }

  @Test
  void losersAreStoppedNearTheBestTime() throws IOException {
    assertThat(race.best(List.of("middling", "slow", "fast", "hopeless")).method())
        .isEqualTo("fast");
    assertThat(spent).isBetween(4 + 4 + 1 + 1.0, 11.0);
  }

  @Test
  void aStoppedContenderRunsAgainOnlyWithMoreTime() throws IOException {
    race.best(List.of("fast", "slow"));
    race.best(List.of("slow", "fast"));
    assertThat(started).containsExactly("fast", "slow");
    assertThat(race.best(List.of("slow", "hopeless")).method()).isEqualTo("slow");
    assertThat(race.best(List.of("hopeless")).solved()).isFalse();
  }

  @Test
  void onlyAChoiceKnownToLoseIsLeftOut() {
    Map<PetscChoice, Measurement> earlier =
        Map.of(
            PetscChoice.MUMPS, new Measurement("MUMPS", 3, 1, 0),
            PetscChoice.UMFPACK, new Measurement("UMFPACK", 4, 1, 0),
            PetscChoice.KLU, new Measurement("stopped", 3.3, 0, Double.NaN),
            PetscChoice.GAMG, new Measurement("stopped", 1, 0, Double.NaN));
    assertThat(PetscSide.mayWin(List.of(PetscChoice.values()), earlier))
        .contains(PetscChoice.MUMPS, PetscChoice.GAMG, PetscChoice.ILU0)
        .doesNotContain(PetscChoice.UMFPACK, PetscChoice.KLU);
  }

  @Test
  void theSummaryGivesTheSpreadAndAdmitsFailures() {
    RatioTable table = new RatioTable();
    table.add(new RatioTable.Row("a", 1, run("fast", 60), run("middling", 60)));
    table.add(new RatioTable.Row("b", 1, run("middling", 60), run("fast", 60)));
    table.add(new RatioTable.Row("c", 1, run("fast", 60), new Measurement("wrong", 0.1, 1, 1e-3)));
    assertThat(table.allSolved()).isFalse();
    assertThat(table.toString())
        .contains(
            "Geometric mean 1.00 over 2 of 3",
            "worst 0.250 on a; best 4.00 on b",
            "Not solved by mlstab, and so not in the mean: c.");
    Table summary = RatioTable.summary();
    table.summarise("set", summary);
    assertThat(summary.toString().replaceAll(" +", " "))
        .contains("| set | 2 of 3 | 1.00 | 0.500 to 2.00 | 0.250 on a |");
  }
}
