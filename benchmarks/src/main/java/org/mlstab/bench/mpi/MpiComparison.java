package org.mlstab.bench.mpi;

import static com.google.common.base.Preconditions.checkArgument;
import static org.mlstab.bench.mpi.Job.figure;

import com.google.common.math.Quantiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.mlstab.bench.harness.Checkout;
import org.mlstab.bench.harness.LinearSystem;
import org.mlstab.bench.harness.Machine;
import org.mlstab.bench.harness.Measurement;
import org.mlstab.bench.harness.Petsc;
import org.mlstab.bench.harness.PetscChoice;
import org.mlstab.bench.harness.PlainSystem;
import org.mlstab.bench.harness.Systems;
import org.mlstab.bench.harness.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Sets mlstab against PETSc on the same ranks, in alternating jobs. Times include set-up and leave
 * out assembly, and both answers are judged independently.
 */
@Command(name = "mpi", description = "No options on MPI ranks, against PETSc's best choice.")
public final class MpiComparison implements Callable<Integer> {
  private static final double LIMIT_SECONDS = 120;

  /** A choice that has taken this many times as long as another is stopped. */
  private static final double MARGIN = 1.3;

  @Parameters(paramLabel = "SYSTEM", description = Systems.HELP)
  private List<String> systems = List.of("diffusion:dims=3,m=100", "convdiff");

  @Mixin private Job job = new Job();
  @Mixin private Petsc petsc = new Petsc();

  @Option(names = "--petsc-choices", split = ",", description = "The fastest of these counts.")
  private List<PetscChoice> choices =
      List.of(
          PetscChoice.ILU0,
          PetscChoice.BOOMERAMG,
          PetscChoice.BOOMERAMG_CG,
          PetscChoice.GAMG,
          PetscChoice.ILU0_BCGSL,
          PetscChoice.ILU0_GMRES);

  @Option(names = "--rounds", description = "The jobs of each side; the medians count.")
  private int rounds = 5;

  @Option(names = "--warm-up", description = "Solves of ours in each job, before the timed one.")
  private int warmUp = 3;

  @Override
  public Integer call() throws IOException {
    checkArgument(rounds >= 1 && warmUp >= 1, "--rounds and --warm-up must be at least 1");
    Table table =
        new Table(
            "System",
            "PETSc's best",
            "PETSc, ms",
            "mlstab, ms",
            "First solve, ms",
            "Products",
            "Ratio of medians",
            "Least",
            "Greatest");
    boolean solved = true;
    for (String name : systems) {
      solved &= compare(name, table);
    }
    System.out.printf("%d ranks. %s. %s.%n%n", job.ranks(), Machine.describe(), petsc.version());
    table.print();
    return solved ? 0 : 1;
  }

  /** Adds a row, and returns whether every answer passed the check. */
  private boolean compare(String name, Table table) throws IOException {
    LinearSystem<Double> system = Job.load(name);
    PlainSystem plain = PlainSystem.of(system);
    List<String> launcher = job.launcher(job.ranks());
    List<Double> theirs = new ArrayList<>();
    List<Double> ours = new ArrayList<>();
    List<Double> first = new ArrayList<>();
    List<Double> ratios = new ArrayList<>();
    long products = 0;
    PetscChoice chosen = choices.get(0);
    try (Petsc.Loaded loaded = petsc.load(plain)) {
      for (int round = 0; round < rounds; round++) {
        Measurement best = Measurement.NONE;
        for (PetscChoice choice : round == 0 ? choices : List.of(chosen)) {
          double limit = best.solved() ? MARGIN * best.seconds() : LIMIT_SECONDS;
          best = best.orFaster(loaded.timeOnRanks(choice, launcher, limit));
          chosen = best.method().equals(choice.title) ? choice : chosen;
        }
        Path x = Checkout.output().resolve("mpi-x");
        Map<String, Double> run = job.run(job.ranks(), Rank.Task.TIME, name, warmUp, x);
        double residual = plain.residual(PlainSystem.readVector(x));
        Files.delete(x);
        if (!best.solved() || !(residual <= Measurement.TOLERANCE)) {
          System.err.printf("%s: residuals %s (PETSc) and %s%n", name, best.residual(), residual);
          return false;
        }
        products = (long) figure(run, "products");
        theirs.add(best.millis());
        ours.add(1e3 * figure(run, "seconds"));
        first.add(1e3 * figure(run, "firstSeconds"));
        ratios.add(theirs.get(round) / ours.get(round));
      }
    }
    table.row(
        system.name(),
        chosen.title,
        median(theirs),
        median(ours),
        median(first),
        products,
        median(theirs) / median(ours),
        Collections.min(ratios),
        Collections.max(ratios));
    return true;
  }

  private static double median(List<Double> values) {
    return Quantiles.median().compute(values);
  }
}
