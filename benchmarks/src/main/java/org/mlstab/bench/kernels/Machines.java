package org.mlstab.bench.kernels;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.Vector;
import org.mlstab.bench.harness.Machine;
import org.mlstab.bench.harness.Processes;
import org.mlstab.bench.harness.Table;
import org.mlstab.bench.harness.Timing;
import org.mlstab.complex.ComplexField;
import org.mlstab.precond.Preconditioner;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.real.DoubleDoubleField;
import org.mlstab.real.DoubleField;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.ModelProblem;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times solves in fresh JVMs whose flags imitate lesser processors. */
@Command(
    name = "machines",
    description =
        "Solves on 128-bit vectors and without fused multiply-add, against the scalar kernels.")
public final class Machines implements Callable<Integer> {
  /** The solves with ILU(0) or nothing stop here, so that rounding does not change the work. */
  private static final int STEPS = 100;

  private static final int WARM_UP_ROUNDS = 4;

  @Mixin private Timing timing = new Timing();

  @Option(names = "--imitate", split = ",", description = "Any of NARROW (128 bits) and NO_FMA.")
  private List<Imitation> imitations = List.of(Imitation.values());

  @Option(names = "--time-here", hidden = true, split = ",")
  private List<Kernels> here = List.of();

  private enum Imitation {
    NARROW,
    NO_FMA
  }

  private record Case(String name, Field<?> field, ModelProblem problem, Solver solver) {}

  /** Runs in the fresh JVMs. */
  public static void main(String[] args) {
    System.exit(new CommandLine(new Machines()).execute(args));
  }

  private static List<Case> cases() {
    Solver ilu =
        Solver.defaults()
            .preconditioner(Preconditioner.ilu0())
            .maxIterations(STEPS)
            .tolerance(1e-30);
    Solver lu = Solver.defaults().preconditioner(Preconditioner.lu());
    Solver multigrid = Solver.defaults().preconditioner(Preconditioner.multigrid());
    Field<?> complex = ComplexField.get();
    Field<?> real = DoubleField.get();
    return List.of(
        new Case("waves, ilu0", complex, ModelProblems.waves(2, 120, "10"), ilu),
        new Case("maxwell, ilu0", complex, ModelProblems.maxwell(12, "12"), ilu),
        new Case("vortex, ilu0", real, ModelProblems.vortex(150, "1e4"), ilu),
        new Case("lattice, lu", complex, ModelProblems.lattice(3, 16, "0.5", "0.001"), lu),
        new Case("diffusion, multigrid", real, ModelProblems.diffusion(2, 150, "1e3"), multigrid),
        new Case("vortex, ilu0", DoubleDoubleField.get(), ModelProblems.vortex(60, "1e4"), ilu),
        new Case(
            "vortex, none",
            BinaryFloatField.single(),
            ModelProblems.vortex(30, "1e4"),
            ilu.preconditioner(Preconditioner.none())));
  }

  @Override
  public Integer call() throws IOException {
    if (!here.isEmpty()) {
      List<List<Supplier<Kernels>>> all = cases().stream().map(this::jobs).toList();
      // The JIT meets every field and preconditioner before any is timed.
      for (int round = 0; round < WARM_UP_ROUNDS; round++) {
        all.forEach(jobs -> jobs.forEach(Timing::once));
      }
      all.forEach(this::time);
      return 0;
    }
    System.out.printf("Set-up and solve, in milliseconds, on one of %s%n%n", Machine.describe());
    if (imitations.contains(Imitation.NARROW)) {
      List<String[]> runs = inFreshJvm("-XX:MaxVectorSize=16", "SCALAR,SIMD");
      Table table = new Table("Solve", "Field", "Scalar", "128 bits", "Reported", "Speed-up");
      for (int k = 0; k < runs.size(); k += 2) {
        row(table, k / 2, runs.get(k), runs.get(k + 1), true);
      }
      table.print();
    }
    if (imitations.contains(Imitation.NO_FMA)) {
      List<String[]> with = inFreshJvm("-XX:+UseFMA", "SCALAR");
      List<String[]> without = inFreshJvm("-XX:-UseFMA", "SIMD");
      Table table = new Table("Solve", "Field", "Scalar", "No FMA", "Reported", "Slow-down");
      for (int k = 0; k < with.size(); k++) {
        row(table, k, with.get(k), without.get(k), false);
      }
      table.print();
    }
    return 0;
  }

  private static void row(Table table, int k, String[] scalar, String[] other, boolean gain) {
    Case solve = cases().get(k);
    double before = Double.parseDouble(scalar[0]);
    double after = Double.parseDouble(other[0]);
    table.row(
        solve.name(),
        solve.field(),
        before,
        after,
        other[1],
        gain ? before / after : after / before);
  }

  /** Returns the milliseconds and the reported kernels of each case on each of the kernels. */
  private List<String[]> inFreshJvm(String flag, String kernels) throws IOException {
    List<String> command =
        Processes.java(
            Machines.class,
            "--time-here=" + kernels,
            "--repeats=" + timing.repeats(),
            "--seconds=" + timing.seconds());
    command.add(command.indexOf("-cp"), flag);
    return Processes.run(command).lines().map(line -> line.split(" ", -1)).toList();
  }

  private List<Supplier<Kernels>> jobs(Case solve) {
    List<Supplier<Kernels>> jobs = new ArrayList<>();
    here.forEach(kernels -> jobs.add(job(solve, solve.field().withKernels(kernels))));
    return jobs;
  }

  private void time(List<Supplier<Kernels>> jobs) {
    for (Timing.Timed<Kernels> run : timing.bestInTurn(jobs)) {
      System.out.println(run.millis() + " " + run.result().name().toLowerCase(Locale.ROOT));
    }
  }

  private static <T> Supplier<Kernels> job(Case solve, Field<T> field) {
    SparseMatrix<T> a = solve.problem().matrix(field);
    Vector<T> b = solve.problem().rightHandSide(field);
    a.space().warmUp();
    return () -> {
      Solution<T> solution = solve.solver().solve(a.copy(), b);
      if (!solution.converged() && solution.iterations() < STEPS) {
        throw new IllegalStateException(solve.name() + " ended early: " + solution.status());
      }
      return a.space().kernels();
    };
  }
}
