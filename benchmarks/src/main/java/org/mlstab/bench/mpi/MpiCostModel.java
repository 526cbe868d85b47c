package org.mlstab.bench.mpi;

import static com.google.common.base.Preconditions.checkState;
import static org.mlstab.bench.mpi.Job.figure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.mlstab.bench.harness.Checkout;
import org.mlstab.bench.harness.Machine;
import org.mlstab.bench.harness.Table;
import org.mlstab.real.DoubleField;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solution;
import org.mlstab.sparse.ModelProblem;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Measures the messages and reductions of a small job, and extrapolates them to large ones. */
@Command(name = "mpi-model", description = "Measured communication, and a model to 1,000 ranks.")
public final class MpiCostModel implements Callable<Integer> {
  private static final int REPEATS = 5;

  @Mixin private Job job = new Job();

  @Option(names = "--model-ranks", split = ",", description = "The rank counts to model.")
  private List<Integer> modelRanks = List.of(2, 10, 100, 1000);

  @Option(names = "--latency", description = "The network's assumed latency, in microseconds.")
  private double latency = 2;

  @Option(names = "--bandwidth", description = "A rank's assumed bandwidth, in GB/s.")
  private double bandwidth = 1;

  /** What one rank receives in a product. */
  private record HaloSize(int messages, int values) {}

  @Override
  public Integer call() throws IOException {
    Path x = Checkout.output().resolve("mpi-x");
    Map<String, Double> run = job.run(REPEATS, x);
    Files.delete(x);
    ModelProblem problem = Job.problem(job.grid());
    double products = figure(run, "products");
    double reductions = figure(run, "reductions") / figure(run, "steps");
    double perRound = figure(run, "reductionSeconds") / Math.max(1, rounds(job.ranks()));
    double perMessage = figure(run, "smallHaloSeconds");
    double perValue = (figure(run, "planeHaloSeconds") - perMessage) / job.grid() / job.grid();
    double perRow = figure(run, "seconds") / products * job.ranks() / problem.order();
    System.out.printf(
        "Measured: %s on %d ranks. %s.%n%n", problem, job.ranks(), Machine.describe());
    new Table("Quantity", "Value")
        .row("Reductions per step, all included", reductions)
        .row("Messages per product and rank", figure(run, "messages") / products)
        .row("Bytes per product and rank", (long) (figure(run, "bytes") / products))
        .row("One round of a reduction, us", 1e6 * perRound)
        .row("One halo message, us", 1e6 * perMessage)
        .row("One halo value, ns", 1e9 * perValue)
        .row("All work, per product and row, ns", 1e9 * perRow)
        .print();

    System.out.printf(
        "A model, not a measurement, for a network of %s us and %s GB/s:%n%n", latency, bandwidth);
    Table model =
        new Table(
            "Ranks",
            "Products",
            "Messages",
            "Halo values",
            "Rounds",
            "Work, ms",
            "Halo, ms",
            "Reductions, ms",
            "Total, ms");
    SparseMatrix<Double> a = problem.matrix(DoubleField.get());
    for (int ranks : modelRanks) {
      Solution<Double> solution = solveByBlocks(a, ranks);
      HaloSize halo = middleHalo(a, ranks);
      double work = solution.products() * perRow * a.rows() / ranks;
      double exchange =
          solution.products()
              * (halo.messages * (perMessage + 1e-6 * latency)
                  + halo.values * (perValue + 1e-9 * Double.BYTES / bandwidth));
      double reduce =
          solution.iterations() * reductions * rounds(ranks) * (perRound + 1e-6 * latency);
      model.row(
          ranks,
          solution.products(),
          halo.messages,
          halo.values,
          rounds(ranks),
          1e3 * work,
          1e3 * exchange,
          1e3 * reduce,
          1e3 * (work + exchange + reduce));
    }
    model.print();
    return 0;
  }

  /** Returns the exchanges in one reduction. */
  private static int rounds(int ranks) {
    int doublings = Integer.numberOfTrailingZeros(Integer.highestOneBit(ranks));
    return doublings + (Integer.bitCount(ranks) == 1 ? 0 : 2);
  }

  /** Solves in one process with the preconditioner that this many ranks would build. */
  private static Solution<Double> solveByBlocks(SparseMatrix<Double> a, int ranks) {
    SparseMatrixBuilder<Double> blocks = SparseMatrix.builder(a.field(), a.rows(), a.rows());
    for (int i = 0; i < a.rows(); i++) {
      for (int p = a.rowStart(i); p < a.rowStart(i + 1); p++) {
        if (owner(a, ranks, a.columnAt(p)) == owner(a, ranks, i)) {
          blocks.add(i, a.columnAt(p), a.valueAt(p));
        }
      }
    }
    Problem<Double> problem = Problem.of(a, a.times(a.space().ones()));
    Solution<Double> solution = Job.solver().solve(problem.preconditionerMatrix(blocks.build()));
    checkState(solution.converged(), "with %s blocks: %s", ranks, solution);
    return solution;
  }

  private static HaloSize middleHalo(SparseMatrix<Double> a, int ranks) {
    int[] ghosts =
        IntStream.range(0, a.rows())
            .filter(i -> owner(a, ranks, i) == ranks / 2)
            .flatMap(i -> IntStream.range(a.rowStart(i), a.rowStart(i + 1)))
            .map(a::columnAt)
            .filter(j -> owner(a, ranks, j) != ranks / 2)
            .distinct()
            .toArray();
    long owners = Arrays.stream(ghosts).map(j -> owner(a, ranks, j)).distinct().count();
    return new HaloSize((int) owners, ghosts.length);
  }

  private static int owner(SparseMatrix<Double> a, int ranks, int row) {
    return (int) ((long) row * ranks / a.rows());
  }
}
