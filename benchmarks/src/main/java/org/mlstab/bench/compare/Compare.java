package org.mlstab.bench.compare;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlstab.bench.harness.Data;
import org.mlstab.bench.harness.LinearSystem;
import org.mlstab.bench.harness.Machine;
import org.mlstab.bench.harness.Measurement;
import org.mlstab.bench.harness.PlainSystem;
import org.mlstab.bench.harness.RatioTable;
import org.mlstab.bench.harness.Repetition;
import org.mlstab.bench.harness.Systems;
import org.mlstab.bench.harness.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times each system once for all the tables that need it, and prints those. */
@Command(
    name = "compare",
    description =
        "Compares lu, multigrid and the automatic choice with PETSc's best: one core, a checked"
            + " 1e-7, set-up included.")
public final class Compare implements Callable<Integer> {
  @Parameters(
      paramLabel = "SYSTEM",
      description = {
        "The sets physics, held-out, more-matrices, matrices and spe9, each with a table of its"
            + " own, or single systems. Without any, each comparison has its standard ones.",
        Systems.HELP
      })
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--tables",
      split = ",",
      description =
          "Any of lu, multigrid, auto (each against PETSc) and fixed (auto against our own best)."
              + " Default: all, or auto alone if systems are named.")
  private List<Comparison> comparisons = new ArrayList<>();

  @Option(
      names = "--extras",
      split = ",",
      description =
          "Any of lu (memory, threads, refactorising), multigrid (growth, waves) and none."
              + " Default: all, unless systems are named.")
  private @Nullable List<Extra> extras;

  @Option(names = "--limit", description = "The most seconds for one solve, by any solver.")
  private double limit = 60;

  @Option(names = "--warm-up", description = "The seconds to spend on small systems first.")
  private double warmUp = 12;

  @Option(names = "--varied", description = "Gives every generated system varied=1.")
  private boolean varied;

  @Option(names = "--only-petsc", description = "Leaves mlstab out, to save PETSc's times.")
  private boolean onlyPetsc;

  @Mixin private Data data = new Data();
  @Mixin private Repetition repetition = new Repetition();
  @Mixin private PetscSide petsc = new PetscSide();

  private final Map<String, Map<Comparison, RatioTable.Row>> rows = new HashMap<>();

  private enum Extra {
    LU,
    MULTIGRID,
    NONE
  }

  private record Plan(Comparison comparison, List<String> names, List<String> systems) {}

  @Override
  public Integer call() throws IOException {
    if (comparisons.isEmpty()) {
      comparisons = names.isEmpty() ? List.of(Comparison.values()) : List.of(Comparison.AUTO);
    }
    List<Plan> plans = new ArrayList<>();
    Map<String, Set<Comparison>> wanted = new LinkedHashMap<>();
    Set<OurChoice> choices = EnumSet.noneOf(OurChoice.class);
    for (Comparison comparison : comparisons) {
      choices.addAll(
          comparison == Comparison.FIXED ? List.of(OurChoice.values()) : List.of(comparison.ours));
      for (List<String> table : names.isEmpty() ? comparison.standardTables() : namedTables()) {
        List<String> systems =
            Systems.expand(table, data).stream()
                .map(name -> varied ? Systems.varied(name) : name)
                .toList();
        Plan plan = new Plan(comparison, table, systems);
        plans.add(plan);
        for (String name : plan.systems) {
          wanted.computeIfAbsent(name, key -> EnumSet.noneOf(Comparison.class)).add(comparison);
        }
      }
    }
    if (!onlyPetsc) {
      OurSide.warmUp(choices, warmUp);
    }
    for (Map.Entry<String, Set<Comparison>> entry : wanted.entrySet()) {
      rows.put(entry.getKey(), measure(Systems.load(data, entry.getKey()), entry.getValue()));
    }
    System.out.printf("%s.%s%n%n", Machine.describe(), petsc.describe());
    if (wanted.keySet().stream().anyMatch(name -> !name.equals(Systems.varied(name)))) {
      System.out.printf(
          "Most generated systems repeat coefficients, which mlstab's products store once and"
              + " PETSc's do not. --varied takes that away.%n%n");
    }
    Table summary = RatioTable.summary();
    boolean solved = true;
    for (Plan plan : plans) {
      RatioTable table = new RatioTable();
      plan.systems.forEach(name -> table.add(row(name, plan.comparison)));
      String set = plan.names.size() == 1 ? ": " + plan.names.get(0) : "";
      System.out.printf("## %s%s%n%n%s%n", plan.comparison.title, set, table);
      table.summarise(plan.comparison.title + set, summary);
      solved &= table.allSolved();
    }
    if (plans.size() > 1) {
      System.out.printf("## Summary: how many times faster mlstab is%n%n%s%n", summary);
    }
    if (!onlyPetsc) {
      printExtras();
    }
    return solved || onlyPetsc ? 0 : 1;
  }

  /** Returns each named set by itself, and then the single systems together. */
  private List<List<String>> namedTables() throws IOException {
    List<List<String>> tables = new ArrayList<>();
    List<String> singles = new ArrayList<>();
    for (String name : names) {
      if (Systems.expand(List.of(name), data).contains(name)) {
        singles.add(name);
      } else {
        tables.add(List.of(name));
      }
    }
    if (!singles.isEmpty()) {
      tables.add(singles);
    }
    return tables;
  }

  private RatioTable.Row row(String name, Comparison comparison) {
    return requireNonNull(requireNonNull(rows.get(name)).get(comparison));
  }

  private <T> Map<Comparison, RatioTable.Row> measure(
      LinearSystem<T> system, Set<Comparison> wanted) throws IOException {
    PlainSystem plain = PlainSystem.of(system);
    Map<Comparison, Measurement> rivals =
        petsc.measure(system.name(), plain, wanted, repetition, limit);
    OurSide side = new OurSide(repetition);
    Race<OurChoice> race =
        new Race<>(
            (choice, allowed) ->
                onlyPetsc ? Measurement.NONE : side.time(system, plain, choice.solver(), allowed),
            limit);
    Map<Comparison, RatioTable.Row> result = new EnumMap<>(Comparison.class);
    StringBuilder progress = new StringBuilder(system.name());
    for (Comparison comparison : wanted) {
      Measurement ours = race.best(List.of(comparison.ours));
      Measurement theirs =
          comparison == Comparison.FIXED
              ? race.best(fixedChoices(ours.method()))
              : requireNonNull(rivals.get(comparison));
      result.put(comparison, new RatioTable.Row(system.name(), plain.rows(), theirs, ours));
      progress.append(
          " | %s: %s %s ms, %s %s ms"
              .formatted(
                  comparison.name().toLowerCase(Locale.ROOT),
                  theirs.method(),
                  Table.format(theirs.millis()),
                  ours.method(),
                  Table.format(ours.millis())));
    }
    System.err.println(progress);
    return result;
  }

  /** Puts first the one that auto ended with, as the likely winner. */
  private static List<OurChoice> fixedChoices(String likely) {
    return Stream.of(OurChoice.values())
        .filter(choice -> choice != OurChoice.AUTO)
        .sorted(Comparator.comparing(choice -> !choice.label().equals(likely)))
        .toList();
  }

  private void printExtras() throws IOException {
    OurSide side = new OurSide(repetition);
    if (wants(Extra.LU, Comparison.LU)) {
      LuCosts.measure(Systems.load(data, LuCosts.SYSTEM), side, petsc, limit).print();
    }
    if (wants(Extra.MULTIGRID, Comparison.MULTIGRID)) {
      MultigridCosts.growth(side, limit).print();
      MultigridCosts.shifted(Systems.load(data, MultigridCosts.WAVES), side, limit).print();
    }
  }

  private boolean wants(Extra extra, Comparison belongsTo) {
    return extras == null
        ? names.isEmpty() && comparisons.contains(belongsTo)
        : extras.contains(extra);
  }
}
