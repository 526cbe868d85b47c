package org.mlstab.bench.speed;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.mlstab.bench.harness.Measurement;
import org.mlstab.bench.harness.RatioTable;
import org.mlstab.bench.harness.Table;

/** The speed suite's measurements, by system and contender. */
final class Results {
  private final Map<String, Map<Contender, Measurement>> bySystem = new LinkedHashMap<>();
  private final Map<String, Double> setupMillis = new HashMap<>();

  /** Keeps the fastest checked answer, and returns whether that is this one. */
  boolean add(String system, Contender contender, Measurement measurement) {
    Measurement known = get(system, contender);
    boolean best = !known.solved() || measurement.millis() < known.millis();
    if (best) {
      bySystem
          .computeIfAbsent(system, s -> new EnumMap<>(Contender.class))
          .put(contender, measurement);
    }
    return best;
  }

  void addSetup(String system, Duration time) {
    setupMillis.put(system, 1e-6 * time.toNanos());
  }

  Set<String> systems() {
    return bySystem.keySet();
  }

  /** Returns the contenders other than PETSc that ran on any system. */
  List<Contender> challengers() {
    return Stream.of(Contender.values())
        .filter(c -> c != Contender.PETSC)
        .filter(c -> bySystem.values().stream().anyMatch(row -> row.containsKey(c)))
        .toList();
  }

  /** Returns how many times faster than PETSc a contender was; NaN unless both have an answer. */
  double speedup(String system, Contender contender) {
    return get(system, Contender.PETSC).millis() / get(system, contender).millis();
  }

  /** Returns the systems on which a contender ran, but gave no answer that passed the check. */
  List<String> failures(Contender contender) {
    return systems().stream()
        .filter(s -> ran(s, contender) && !get(s, contender).solved())
        .toList();
  }

  /** Returns PETSc's best method beside mlstab's defaults. */
  Table headline() {
    Table table =
        new Table(
            "System",
            "PETSc, ms",
            "Method",
            "Products",
            "Residual",
            "mlstab, ms",
            "Set-up, ms",
            "Products",
            "Residual",
            "Times faster");
    for (String system : systems()) {
      Measurement theirs = get(system, Contender.PETSC);
      Measurement ours = get(system, Contender.MLSTAB);
      table.row(
          system,
          time(system, Contender.PETSC),
          theirs.method(),
          products(theirs),
          theirs.residual(),
          time(system, Contender.MLSTAB),
          setupMillis.getOrDefault(system, Double.NaN),
          products(ours),
          ours.residual(),
          speedup(system, Contender.MLSTAB));
    }
    return table.row("Geometric mean", "", "", "", "", "", "", "", "", mean(Contender.MLSTAB));
  }

  /** Returns a sentence on how the headline's ratios are spread. */
  String spread() {
    RatioTable table = new RatioTable();
    for (String s : systems()) {
      table.add(new RatioTable.Row(s, 0, get(s, Contender.PETSC), get(s, Contender.MLSTAB)));
    }
    return table.spread();
  }

  /** Returns the contenders that the headline leaves out, if any ran. */
  Optional<Table> others() {
    List<Contender> others = challengers().stream().filter(c -> c != Contender.MLSTAB).toList();
    if (others.isEmpty()) {
      return Optional.empty();
    }
    List<String> headings = new ArrayList<>(List.of("System"));
    List<Object> means = new ArrayList<>(List.of("Geometric mean"));
    for (Contender contender : others) {
      headings.addAll(List.of(contender.title + ", ms", "Products", "Times faster"));
      means.addAll(List.of("", "", mean(contender)));
    }
    Table table = new Table(headings.toArray(String[]::new));
    for (String system : systems()) {
      List<Object> cells = new ArrayList<>(List.of(system));
      for (Contender c : others) {
        cells.addAll(List.of(time(system, c), products(get(system, c)), speedup(system, c)));
      }
      table.row(cells.toArray());
    }
    return Optional.of(table.row(means.toArray()));
  }

  /** Says so when a mean covers only some systems, lest a failure flatter it. */
  private String mean(Contender contender) {
    List<Double> ratios =
        systems().stream().map(s -> speedup(s, contender)).filter(r -> !r.isNaN()).toList();
    String mean = Table.format(Table.geometricMean(ratios));
    return ratios.isEmpty() || ratios.size() == systems().size()
        ? mean
        : mean + " (" + ratios.size() + " of " + systems().size() + ")";
  }

  private Object time(String system, Contender contender) {
    Measurement measurement = get(system, contender);
    return ran(system, contender) && !measurement.solved() ? "failed" : measurement.millis();
  }

  private static Object products(Measurement measurement) {
    return measurement.solved() ? measurement.products() : "-";
  }

  private boolean ran(String system, Contender contender) {
    return bySystem.getOrDefault(system, Map.of()).containsKey(contender);
  }

  private Measurement get(String system, Contender contender) {
    return bySystem.getOrDefault(system, Map.of()).getOrDefault(contender, Measurement.NONE);
  }
}
