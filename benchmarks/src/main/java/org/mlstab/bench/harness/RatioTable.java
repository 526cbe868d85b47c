package org.mlstab.bench.harness;

import static java.util.Objects.requireNonNull;

import com.google.common.math.Quantiles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Our time beside a rival's on each system, and how the ratios are spread. */
public final class RatioTable {
  private final List<Row> rows = new ArrayList<>();

  /** The two sides on one system. */
  public record Row(String system, int order, Measurement theirs, Measurement ours) {
    /** Returns how many times faster ours was; NaN unless both have a checked answer. */
    public double ratio() {
      return theirs.millis() / ours.millis();
    }
  }

  public void add(Row row) {
    rows.add(row);
  }

  public boolean allSolved() {
    return rows.stream().allMatch(row -> row.ours.solved());
  }

  @Override
  public String toString() {
    Table table =
        new Table(
            "System",
            "Rows",
            "Rival",
            "ms",
            "Products",
            "mlstab",
            "ms",
            "Products",
            "Times faster");
    for (Row row : rows) {
      List<Object> cells = new ArrayList<>(List.of(row.system, row.order));
      for (Measurement side : List.of(row.theirs, row.ours)) {
        cells.addAll(
            side.solved()
                ? List.of(side.method(), side.millis(), side.products())
                : List.of("unsolved", "-", "-"));
      }
      cells.add(row.ratio());
      table.row(cells.toArray());
    }
    return table
        + "\n"
        + spread()
        + unsolved("mlstab", Row::ours)
        + unsolved("any rival", Row::theirs)
        + "\n";
  }

  private String spread() {
    List<Row> sorted =
        rows.stream()
            .filter(row -> !Double.isNaN(row.ratio()))
            .sorted(Comparator.comparingDouble(Row::ratio))
            .toList();
    if (sorted.isEmpty()) {
      return "No system was solved by both.";
    }
    List<Double> ratios = sorted.stream().map(Row::ratio).toList();
    Map<Integer, Double> quartiles =
        Quantiles.quartiles().indexes(1, 3).compute(ratios.stream().map(Math::log).toList());
    Row worst = sorted.get(0);
    Row best = sorted.get(sorted.size() - 1);
    return "Geometric mean %s over %d of %d systems; the middle half from %s to %s; worst %s on %s; best %s on %s."
        .formatted(
            Table.format(Table.geometricMean(ratios)),
            ratios.size(),
            rows.size(),
            Table.format(Math.exp(requireNonNull(quartiles.get(1)))),
            Table.format(Math.exp(requireNonNull(quartiles.get(3)))),
            Table.format(worst.ratio()),
            worst.system,
            Table.format(best.ratio()),
            best.system);
  }

  private String unsolved(String who, Function<Row, Measurement> side) {
    List<String> names =
        rows.stream().filter(row -> !side.apply(row).solved()).map(Row::system).toList();
    return names.isEmpty()
        ? ""
        : " Not solved by " + who + ", and so not in the mean: " + String.join("; ", names) + ".";
  }
}
