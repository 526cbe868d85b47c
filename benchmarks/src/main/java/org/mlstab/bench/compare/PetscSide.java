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
          "all: times every choice. winners: where the saved times show a slow system, times only"
              + " its fastest choice. saved: takes the saved times, for tuning.")
  private Mode mode = Mode.ALL;

  @Option(
      names = "--petsc-times",
      paramLabel = "FILE",
      description = "The saved times; by default in benchmarks/target/output.")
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
          case WINNERS ->
              " On the slow systems, only the choice that won an earlier run was timed.";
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
    try (Petsc.Loaded loaded = petsc.load(system)) {
      Race<PetscChoice> race =
          new Race<>(
              (choice, allowed) -> {
                Measurement run = loaded.time(choice, repetition, allowed);
                Measurement stopped = new Measurement(STOPPED, allowed, 0, Double.NaN);
                saved.put(key(name, choice), run.solved() ? run : stopped);
                return run;
              },
              limit);
      for (Comparison comparison : wanted) {
        List<PetscChoice> rivals =
            comparison.rivals.stream()
                .filter(choice -> choice.accepts(system))
                .sorted(
                    Comparator.<PetscChoice>comparingDouble(c -> earlier(saved, name, c).millis())
                        .thenComparing(choice -> choice != likelyWinner(name, system)))
                .toList();
        Measurement found =
            rivals.isEmpty() ? Measurement.NONE : earlier(saved, name, rivals.get(0));
        if (mode == Mode.WINNERS && found.solved() && found.seconds() > SHORT_SECONDS) {
          found = race.best(rivals.subList(0, 1));
        } else if (mode != Mode.SAVED) {
          found = Measurement.NONE;
        }
        if (!found.solved()) {
          found = race.best(rivals.stream().filter(allowedChoices::contains).toList());
        }
        best.put(comparison, found);
        rivals.stream()
            .map(choice -> key(name, choice))
            .filter(key -> saved.get(key).isEmpty())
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

  private static Measurement earlier(SavedPetscTimes saved, String name, PetscChoice choice) {
    return saved.get(key(name, choice)).orElse(Measurement.NONE);
  }

  /** Only orders the race, to save time; the winner does not depend on it. */
  private static PetscChoice likelyWinner(String name, PlainSystem system) {
    if (name.matches("(diffusion|vortex).*")) {
      return PetscChoice.BOOMERAMG;
    }
    if (name.matches("(maxwell|lattice\\(3).*")) {
      return PetscChoice.MUMPS;
    }
    return system.rows() < SMALL || name.startsWith("waves(2")
        ? PetscChoice.UMFPACK
        : PetscChoice.ILU0;
  }

  private static String key(String name, PetscChoice choice) {
    return name + "/" + choice.title;
  }
}
