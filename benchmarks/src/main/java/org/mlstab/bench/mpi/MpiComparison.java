package org.mlstab.bench.mpi;

import static org.mlstab.bench.mpi.Job.figure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.mlstab.bench.harness.Checkout;
import org.mlstab.bench.harness.LinearSystem;
import org.mlstab.bench.harness.Machine;
import org.mlstab.bench.harness.Measurement;
import org.mlstab.bench.harness.Petsc;
import org.mlstab.bench.harness.PlainSystem;
import org.mlstab.bench.harness.Table;
import org.mlstab.bench.harness.Timing;
import org.mlstab.real.DoubleField;
import org.mlstab.sparse.ModelProblem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sets mlstab against PETSc on the same ranks, and judges both answers independently. */
@Command(name = "mpi", description = "Block-Jacobi ILU(0) on MPI ranks, against PETSc's best.")
public final class MpiComparison implements Callable<Integer> {
  private static final double LIMIT_SECONDS = 120;

  @Mixin private Job job = new Job();
  @Mixin private Timing timing = new Timing();
  @Mixin private Petsc petsc = new Petsc();

  @Option(names = "--warm-up", description = "Further solves of ours, while the JVM's heap grows.")
  private int warmUp = 13;

  @Override
  public Integer call() throws IOException {
    ModelProblem problem = Job.problem(job.grid());
    PlainSystem system =
        PlainSystem.of(LinearSystem.of(problem.toString(), problem.matrix(DoubleField.get())));
    Measurement theirs = petsc.best(system, timing, LIMIT_SECONDS, job.launcher());
    Path x = Checkout.output().resolve("mpi-x");
    Map<String, Double> figures = job.run(warmUp + timing.repeats(), x);
    Measurement ours =
        new Measurement(
            "default",
            figure(figures, "seconds"),
            (long) figure(figures, "products"),
            system.residual(PlainSystem.readVector(x)));
    Files.delete(x);

    System.out.printf(
        "%s on %d ranks. %s. %s.%n%n", problem, job.ranks(), Machine.describe(), petsc.version());
    new Table("Solver", "Method", "ms", "Products", "Residual", "PETSc's time / this")
        .row(row("PETSc", theirs, theirs))
        .row(row("mlstab", ours, theirs))
        .print();
    return ours.solved() && theirs.solved() ? 0 : 1;
  }

  private static Object[] row(String solver, Measurement run, Measurement petsc) {
    double ratio = petsc.millis() / run.millis();
    return new Object[] {solver, run.method(), run.millis(), run.products(), run.residual(), ratio};
  }
}
