package org.mlstab.bench.compare;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mlstab.bench.harness.Checkout;
import org.mlstab.bench.harness.Measurement;
import org.mlstab.bench.harness.Petsc;
import org.mlstab.bench.harness.PetscChoice;
import org.mlstab.bench.harness.PlainSystem;
import org.mlstab.bench.harness.Repetition;
import org.mlstab.bench.harness.SavedPetscTimes;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** PETSc's part of the comparisons. As a picocli mixin, it adds the options for that. */
final class PetscSide {
  private static final String STOPPED = "stopped";

  /** Below this many rows a direct solver is the likely winner, and never takes long. */
  private static final int SMALL = 200_000;

  /** Up to this time, racing every choice again costs little. */
  private static final double SHORT_SECONDS = 0.25;

  enum Mode {
    ALL,
    WINNERS,
    SAVED
  }

  @Option(
      names = "--petsc",
      description =
          "all: times every choice. winners: where the saved times show a slow system, skips"
              + " the choices that lost. saved: takes the saved times, for tuning.")
  private Mode mode = Mode.ALL;

  @Option(
      names = "--petsc-times",
      paramLabel = "FILE",
      description =
          "The saved times, kept apart for each build; by default in benchmarks/target/output.")
  private @Nullable Path file;

  @Option(names = "--petsc-choices", split = ",", description = "The choices that may be timed.")
  private List<PetscChoice> allowedChoices = List.of(PetscChoice.values());

  @Mixin private Petsc petsc = new Petsc();

  private final Set<String> untried = new LinkedHashSet<>();

  /** Says which PETSc ran, and what was not measured in this run. */
  String describe() {
    String times =
        switch (mode) {
          case ALL -> "";
          case WINNERS -> " On the slow systems, choices that lost an earlier run were not timed.";
          case SAVED -> " PETSc's times are saved ones, so these ratios are for tuning only.";
        };
    return (petsc.version().isEmpty() ? "" : " " + petsc.version() + ".")
        + times
        + (untried.isEmpty() ? "" : " Never tried: " + String.join("; ", untried) + ".");
  }

  /** Returns PETSc's best for each comparison that has rivals there. */
  Map<Comparison, Measurement> measure(
      String name, PlainSystem system, Set<Comparison> wanted, Repetition repetition, double limit)
      throws IOException {
    Map<Comparison, Measurement> best = new EnumMap<>(Comparison.class);
    SavedPetscTimes saved =
        new SavedPetscTimes(file != null ? file : Checkout.output().resolve("choices.properties"));
    String build = petsc.build(system);
    try (Petsc.Loaded loaded = petsc.load(system)) {
      Race<PetscChoice> race =
          new Race<>(
              (choice, allowed) -> {
                Measurement run = loaded.time(choice, repetition, allowed);
                Measurement stopped = new Measurement(STOPPED, allowed, 0, Double.NaN);
                saved.put(build, key(name, choice), run.solved() ? run : stopped);
                return run;
              },
              limit);
      for (Comparison comparison : wanted) {
        List<PetscChoice> rivals =
            comparison.rivals.stream().filter(choice -> choice.accepts(system)).toList();
        Map<PetscChoice, Measurement> earlier = new EnumMap<>(PetscChoice.class);
        rivals.forEach(c -> saved.get(build, key(name, c)).ifPresent(run -> earlier.put(c, run)));
        Measurement found =
            earlier.values().stream().reduce(Measurement.NONE, Measurement::orFaster);
        if (mode != Mode.SAVED || !found.solved()) {
          List<PetscChoice> all = likeliestFirst(rivals, saved, name, system);
          found = race.best(mode == Mode.WINNERS ? mayWin(all, earlier) : all);
          found = found.solved() ? found : race.best(all);
        }
        best.put(comparison, found);
        rivals.stream()
            .map(choice -> key(name, choice))
            .filter(key -> saved.get(build, key).isEmpty())
            .forEach(untried::add);
      }
    }
    return best;
  }

  /** Returns the most bytes that a process had resident while it solved with one choice. */
  double peakBytes(PlainSystem system, PetscChoice choice, double limit) throws IOException {
    try (Petsc.Loaded loaded = petsc.load(system)) {
      return loaded.time(choice, new Repetition(), limit).solved() ? petsc.peakBytes() : Double.NaN;
    }
  }

  /** Leaves out the choices that lost a slow race: those that ran for longer than its winner. */
  static List<PetscChoice> mayWin(
      List<PetscChoice> choices, Map<PetscChoice, Measurement> earlier) {
    Measurement best = earlier.values().stream().reduce(Measurement.NONE, Measurement::orFaster);
    if (!best.solved() || best.seconds() <= SHORT_SECONDS) {
      return choices;
    }
    return choices.stream()
        .filter(choice -> earlier.getOrDefault(choice, best).seconds() <= best.seconds())
        .toList();
  }

  /** Only orders the race, to save time; the winner does not depend on it. */
  private List<PetscChoice> likeliestFirst(
      List<PetscChoice> rivals, SavedPetscTimes saved, String name, PlainSystem system) {
    PetscChoice likely = likelyWinner(name, system);
    return rivals.stream()
        .filter(allowedChoices::contains)
        .sorted(
            Comparator.<PetscChoice>comparingDouble(c -> saved.byAnyBuild(key(name, c)).millis())
                .thenComparing(choice -> choice != likely)
                .thenComparing(choice -> choice != PetscChoice.MUMPS))
        .toList();
  }

  private static PetscChoice likelyWinner(String name, PlainSystem system) {
    if (name.matches("(diffusion|vortex).*")) {
      return PetscChoice.BOOMERAMG;
    }
    if (name.startsWith("maxwell")) {
      return PetscChoice.NONE_TFQMR;
    }
    if (name.startsWith("waves(3")) {
      return PetscChoice.ILU0;
    }
    if (name.startsWith("lattice(3")) {
      return PetscChoice.MUMPS;
    }
    return system.rows() < SMALL || name.startsWith("waves")
        ? PetscChoice.UMFPACK
        : PetscChoice.ILU0;
  }

  private static String key(String name, PetscChoice choice) {
    return name + "/" + choice.title;
  }
}
