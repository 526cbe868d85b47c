package org.mlstab.bench.mpi;

import static com.google.common.base.Preconditions.checkArgument;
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
import org.mlstab.bench.harness.LinearSystem;
import org.mlstab.bench.harness.Machine;
import org.mlstab.bench.harness.Systems;
import org.mlstab.bench.harness.Table;
import org.mlstab.sparse.SparseMatrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Measures the products, messages and reductions of multigrid on a few ranks, and extrapolates them
 * to many.
 */
@Command(name = "mpi-model", description = "Measured communication, and a model to 1,000 ranks.")
public final class MpiCostModel implements Callable<Integer> {
  private static final int REPEATS = 3;

  @Mixin private Job job = new Job();

  @Option(names = "--system", description = Systems.HELP)
  private String system = "diffusion:dims=3,m=100";

  @Option(
      names = "--count-ranks",
      split = ",",
      description = "Rank counts to count products on. The model extends the last.")
  private List<Integer> countRanks = List.of(1, 8);

  @Option(names = "--counts-only", description = "Time nothing, and print no model.")
  private boolean countsOnly;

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
    LinearSystem<Double> problem = Job.load(system);
    SparseMatrix<Double> a = problem.a();
    System.out.printf("Measured: multigrid on %s. %s.%n%n", problem.name(), Machine.describe());
    Table counts = new Table("Ranks", "Products", "Reductions", "Halo messages", "Halo bytes");
    Map<String, Double> counted = Map.of();
    for (int ranks : countRanks) {
      counted = job.run(ranks, Rank.Task.COUNT, system, 0, x);
      counts.row(
          ranks,
          (long) figure(counted, "products"),
          (long) figure(counted, "reductions"),
          (long) figure(counted, "messages"),
          (long) figure(counted, "bytes"));
    }
    counts.print();
    Files.delete(x);
    if (countsOnly) {
      return 0;
    }
    HaloSize countedHalo = middleHalo(a, countRanks.get(countRanks.size() - 1));
    checkArgument(countedHalo.messages > 0, "the last of --count-ranks must be at least 2");
    // Every level exchanges, so a solve sends what so many products with A alone would.
    double messageFactor = figure(counted, "messages") / countedHalo.messages;
    double valueFactor = figure(counted, "bytes") / Double.BYTES / countedHalo.values;
    double products = figure(counted, "products");

    Map<String, Double> run = job.run(job.ranks(), Rank.Task.MODEL, system, REPEATS, x);
    Files.delete(x);
    double perRound = figure(run, "reductionSeconds") / Math.max(1, rounds(job.ranks()));
    double perMessage = figure(run, "smallHaloSeconds");
    double perValue = (figure(run, "planeHaloSeconds") - perMessage) / Rank.LARGE_HALO;
    double perRow = figure(run, "seconds") / figure(run, "products") * job.ranks() / a.rows();
    new Table("Quantity", "Value")
        .row("Messages of a solve, over those of one product", messageFactor)
        .row("Values of a solve, over those of one product", valueFactor)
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
    for (int ranks : modelRanks) {
      HaloSize halo = middleHalo(a, ranks);
      double work = products * perRow * a.rows() / ranks;
      double exchange =
          messageFactor * halo.messages * (perMessage + 1e-6 * latency)
              + valueFactor * halo.values * (perValue + 1e-9 * Double.BYTES / bandwidth);
      double reduce = figure(counted, "reductions") * rounds(ranks) * (perRound + 1e-6 * latency);
      model.row(
          ranks,
          (long) products,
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
