package org.mlstab.bench.speed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mlstab.bench.harness.Measurement;
import org.mlstab.bench.harness.Table;

/** Ranks settings over many systems, by each run's cost relative to the best on its system. */
final class Scoreboard {
  /** What a failure is charged, and the most that a success is: failing early must not pay. */
  static final double WORST_RATIO = 10;

  private final List<Run> runs = new ArrayList<>();

  private record Run(String setting, String system, Measurement outcome) {}

  void add(String setting, String system, Measurement outcome) {
    runs.add(new Run(setting, system, outcome));
  }

  /** Returns the settings, fastest first. */
  Table table() {
    ToDoubleFunction<List<Run>> products = meanRatio(Measurement::products);
    ToDoubleFunction<List<Run>> time = meanRatio(Measurement::seconds);
    Table table =
        new Table("Setting", "Failed runs", "Products / best", "Time / best", "Failed on");
    runs.stream()
        .collect(Collectors.groupingBy(Run::setting, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .sorted(Comparator.comparingDouble(time))
        .forEach(
            own -> {
              List<String> failed =
                  own.stream().filter(r -> !r.outcome.solved()).map(Run::system).toList();
              table.row(
                  own.get(0).setting,
                  failed.size(),
                  products.applyAsDouble(own),
                  time.applyAsDouble(own),
                  failed.stream().distinct().collect(Collectors.joining(" ")));
            });
    return table;
  }

  /** Returns every run, as lines of comma-separated values. */
  List<String> csv() {
    return Stream.concat(
            Stream.of("setting,system,solved,products,seconds"),
            runs.stream()
                .map(
                    r ->
                        "\"%s\",\"%s\",%s,%s,%s"
                            .formatted(
                                r.setting,
                                r.system,
                                r.outcome.solved(),
                                r.outcome.products(),
                                r.outcome.seconds())))
        .toList();
  }

  private ToDoubleFunction<List<Run>> meanRatio(ToDoubleFunction<Measurement> cost) {
    Map<String, Double> best =
        runs.stream()
            .filter(run -> run.outcome.solved())
            .collect(
                Collectors.toMap(Run::system, run -> cost.applyAsDouble(run.outcome), Math::min));
    Function<Run, Double> ratio =
        run ->
            run.outcome.solved()
                ? Math.min(
                    WORST_RATIO,
                    cost.applyAsDouble(run.outcome) / requireNonNull(best.get(run.system)))
                : WORST_RATIO;
    return own -> Table.geometricMean(own.stream().map(ratio).toList());
  }
}
