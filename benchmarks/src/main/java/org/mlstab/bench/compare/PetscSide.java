package org.mlstab.bench.compare;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumMap;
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

  enum Mode {
    ALL,
    WINNERS,
    SAVED
  }

  @Option(
      names = "--petsc",
      description =
          "all: times every choice. winners: times only the one that is fastest in the saved"
              + " times. saved: takes the saved times, for tuning. What is not saved is timed.")
  private Mode mode = Mode.ALL;

  @Option(
      names = "--petsc-times",
      paramLabel = "FILE",
      description = "The saved times; by default in benchmarks/target/output.")
  private @Nullable Path file;

  @Mixin private Petsc petsc = new Petsc();

  /** Says which PETSc ran, and what was not measured in this run. */
  String describe() {
    return switch (mode) {
      case ALL -> petsc.version() + ".";
      case WINNERS ->
          petsc.version()
              + ". Where an earlier run had found PETSc's best choice, only that was timed again.";
      case SAVED -> "PETSc's times are saved ones, so these ratios are for tuning only.";
    };
  }

  /** Returns PETSc's best for each comparison that has rivals there. */
  Map<Comparison, Measurement> measure(
      String name, PlainSystem system, Set<Comparison> wanted, Repetition repetition, double limit)
      throws IOException {
    Map<Comparison, Measurement> best = new EnumMap<>(Comparison.class);
    List<Comparison> comparisons = wanted.stream().filter(c -> !c.rivals.isEmpty()).toList();
    if (comparisons.isEmpty()) {
      return best;
    }
    SavedPetscTimes saved =
        new SavedPetscTimes(file != null ? file : Checkout.output().resolve("choices.properties"));
    try (Petsc.Loaded loaded = petsc.load(system)) {
      Race.Runner<PetscChoice> timed =
          (choice, allowed) -> {
            Measurement run = loaded.time(choice, repetition, allowed);
            if (mode == Mode.ALL || !answers(saved, name, choice, allowed)) {
              saved.put(
                  key(name, choice),
                  run.solved() ? run : new Measurement(STOPPED, allowed, 0, Double.NaN));
            }
            return run;
          };
      Race<PetscChoice> now = new Race<>(timed, limit);
      Race<PetscChoice> earlier =
          new Race<>(
              (choice, allowed) ->
                  answers(saved, name, choice, allowed)
                      ? saved.get(key(name, choice)).orElseThrow()
                      : timed.run(choice, allowed),
              limit);
      for (Comparison comparison : comparisons) {
        List<PetscChoice> rivals =
            comparison.rivals.stream()
                .filter(choice -> choice.accepts(system))
                .sorted(
                    Comparator.<PetscChoice>comparingDouble(c -> savedMillis(saved, name, c))
                        .thenComparing(choice -> !choice.equals(likelyWinner(name, system))))
                .toList();
        Measurement found = (mode == Mode.ALL ? now : earlier).best(rivals);
        if (mode == Mode.WINNERS && found.solved()) {
          String winner = found.method();
          Measurement again =
              now.best(rivals.stream().filter(c -> c.title.equals(winner)).toList());
          found = again.solved() ? again : now.best(rivals);
        }
        best.put(comparison, found);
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

  /** Returns whether a saved run finished, or was given at least this long. */
  private static boolean answers(
      SavedPetscTimes saved, String name, PetscChoice choice, double allowed) {
    return saved
        .get(key(name, choice))
        .filter(m -> m.solved() || m.seconds() >= allowed)
        .isPresent();
  }

  /** Unsolved and unknown give NaN, which sorts last. */
  private static double savedMillis(SavedPetscTimes saved, String name, PetscChoice choice) {
    return saved.get(key(name, choice)).orElse(Measurement.NONE).millis();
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
