package org.mlstab.bench.speed;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Kernels;
import org.mlstab.bench.harness.Checkout;
import org.mlstab.bench.harness.Data;
import org.mlstab.bench.harness.LinearSystem;
import org.mlstab.bench.harness.Machine;
import org.mlstab.bench.harness.Measurement;
import org.mlstab.bench.harness.Petsc;
import org.mlstab.bench.harness.PlainSystem;
import org.mlstab.bench.harness.SavedPetscTimes;
import org.mlstab.bench.harness.Systems;
import org.mlstab.bench.harness.Table;
import org.mlstab.bench.harness.Timing;
import org.mlstab.bench.harness.Timing.Timed;
import org.mlstab.krylov.Method;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Time to a checked solution, against PETSc. */
@Command(name = "suite", description = "Compares mlstab with PETSc, with ILU(0) on one core.")
public final class Suite implements Callable<Integer> {
  /** These systems are small, and several would only run into the limit. */
  private static final double OTHERS_LIMIT_SECONDS = 3;

  private static final List<String> OTHER_SIZES =
      List.of(
          "convdiff:m=30,peclet=0.9",
          "convdiff:m=64,peclet=0.1",
          "helmholtz:m=100,kh=0.5,damping=0.1",
          "helmholtz:m=200,kh=0.2,damping=0.2");

  @Parameters(paramLabel = "SYSTEM", description = Systems.HELP)
  private List<String> names = new ArrayList<>();

  @Option(names = "--others", description = "Takes the systems outside the suite instead.")
  private boolean others;

  @Option(names = "--rounds", description = "Passes over all systems; each side's best counts.")
  private int rounds = 3;

  @Option(names = "--columns", split = ",", description = "Any of ${COMPLETION-CANDIDATES}.")
  private List<Contender> columns = List.of(Contender.PETSC, Contender.MLSTAB);

  @Option(
      names = "--reuse-petsc",
      description = "Takes PETSc's times from earlier runs, for tuning.")
  private boolean reusePetsc;

  @Option(names = "-n", description = "Overrides the default n, for tuning.")
  private @Nullable Integer n;

  @Mixin private Data data = new Data();
  @Mixin private Timing timing = new Timing();
  @Mixin private WarmSolver ours = new WarmSolver();
  @Mixin private Petsc petsc = new Petsc();

  private final Results results = new Results();

  @Override
  public Integer call() throws IOException {
    checkArgument(rounds >= 1, "--rounds must be at least 1, but is %s", rounds);
    if (others) {
      ours.limitTo(OTHERS_LIMIT_SECONDS);
    }
    List<String> unsolvable = new ArrayList<>();
    List<String> remaining = new ArrayList<>(chosenSystems());
    for (int round = 0; round < rounds; round++) {
      for (String name : List.copyOf(remaining)) {
        LinearSystem<?> system = Systems.load(data, name);
        System.err.println(system.name());
        if (!measure(system)) {
          unsolvable.add(system.name());
          remaining.remove(name);
        }
      }
    }
    System.out.printf(
        "%s. %s%s%n%n",
        Machine.describe(),
        petsc.version(),
        reusePetsc ? " (PETSc's times may be from earlier runs)" : "");
    results.headline().print();
    System.out.printf("%s%n%n", results.spread());
    results.others().ifPresent(Table::print);
    if (!unsolvable.isEmpty()) {
      System.out.println(
          "Beyond ILU(0) in both PETSc and mlstab: " + String.join(", ", unsolvable));
    }
    return results.failures(Contender.MLSTAB).isEmpty() ? 0 : 1;
  }

  private List<String> chosenSystems() throws IOException {
    if (!names.isEmpty()) {
      return names;
    }
    if (!others) {
      return Systems.SUITE;
    }
    Stream<String> files = data.names("matrices").stream().filter(s -> !Systems.SUITE.contains(s));
    return Stream.concat(files, OTHER_SIZES.stream()).toList();
  }

  /** Returns false for a system outside the suite that neither side solves, and leaves it out. */
  private <T> boolean measure(LinearSystem<T> system) throws IOException {
    PlainSystem plain = PlainSystem.of(system);
    double limit = ours.limitSeconds();
    Measurement theirs =
        columns.contains(Contender.PETSC) ? petsc(system.name(), plain, limit) : Measurement.NONE;
    Solver solver = n == null ? WarmSolver.withIlu0() : WarmSolver.withIlu0().n(n);
    if (others && !theirs.solved() && !WarmSolver.solves(system, solver, limit)) {
      return false;
    }
    for (Contender contender : columns) {
      switch (contender) {
        case PETSC -> results.add(system.name(), contender, theirs);
        case MLSTAB -> run(contender, system, solver, plain);
        case SCALAR ->
            run(contender, system.on(system.field().withKernels(Kernels.SCALAR)), solver, plain);
        case BICGSTAB ->
            run(contender, system, WarmSolver.withIlu0().method(Method.BICGSTAB), plain);
      }
    }
    return true;
  }

  private Measurement petsc(String name, PlainSystem plain, double limit) throws IOException {
    SavedPetscTimes saved = new SavedPetscTimes(Checkout.output().resolve("petsc.properties"));
    Optional<Measurement> earlier = saved.get(petsc.build(plain), name);
    if (reusePetsc && earlier.isPresent()) {
      return earlier.get();
    }
    Measurement measurement = petsc.best(plain, timing, limit, List.of());
    saved.put(petsc.build(plain), name, measurement);
    return measurement;
  }

  private <T> void run(
      Contender contender, LinearSystem<T> system, Solver solver, PlainSystem plain) {
    try {
      Timed<Solution<T>> best = timing.best(ours.job(system, solver));
      boolean kept = results.add(system.name(), contender, Measurement.of(best, plain));
      if (kept && contender == Contender.MLSTAB) {
        results.addSetup(system.name(), best.result().setupTime());
      }
    } catch (PreconditionerException e) {
      System.err.println(e.getMessage());
      results.add(system.name(), contender, Measurement.NONE);
    }
  }
}
