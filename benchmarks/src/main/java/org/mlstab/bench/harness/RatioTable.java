package org.mlstab.bench.harness;

import com.google.common.math.Quantiles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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

  /** Returns an empty table for {@link #summarise}. */
  public static Table summary() {
    return new Table("Comparison", "Systems", "Geometric mean", "Middle half", "Worst");
  }

  /** Adds this table to a summary, as one row. */
  public void summarise(String title, Table summary) {
    List<Row> sorted = solvedByBoth();
    String count = sorted.size() + (sorted.size() == rows.size() ? "" : " of " + rows.size());
    if (sorted.isEmpty()) {
      summary.row(title, count);
    } else {
      summary.row(title, count, mean(sorted), middleHalf(sorted), ratioOn(sorted.get(0)));
    }
  }

  /** Returns a sentence with the mean, the middle half and the extremes. */
  public String spread() {
    List<Row> sorted = solvedByBoth();
    if (sorted.isEmpty()) {
      return "No system was solved by both.";
    }
    return "Geometric mean %s over %d of %d systems; the middle half from %s; worst %s; best %s."
        .formatted(
            mean(sorted),
            sorted.size(),
            rows.size(),
            middleHalf(sorted),
            ratioOn(sorted.get(0)),
            ratioOn(sorted.get(sorted.size() - 1)));
  }

  /** Returns the worst first. */
  private List<Row> solvedByBoth() {
    return rows.stream()
        .filter(row -> !Double.isNaN(row.ratio()))
        .sorted(Comparator.comparingDouble(Row::ratio))
        .toList();
  }

  private static String mean(List<Row> solved) {
    return Table.format(Table.geometricMean(solved.stream().map(Row::ratio).toList()));
  }

  private static String middleHalf(List<Row> solved) {
    List<Double> logs = solved.stream().map(row -> Math.log(row.ratio())).toList();
    return Table.format(Math.exp(Quantiles.quartiles().index(1).compute(logs)))
        + " to "
        + Table.format(Math.exp(Quantiles.quartiles().index(3).compute(logs)));
  }

  private static String ratioOn(Row row) {
    return Table.format(row.ratio()) + " on " + row.system;
  }

  private String unsolved(String who, Function<Row, Measurement> side) {
    List<String> names =
        rows.stream().filter(row -> !side.apply(row).solved()).map(Row::system).toList();
    return names.isEmpty()
        ? ""
        : " Not solved by " + who + ", and so not in the mean: " + String.join("; ", names) + ".";
  }
}
