package org.mlstab.bench.mpi;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.bench.harness.PlainSystem;
import org.mlstab.mpi.Communicator;
import org.mlstab.mpi.DistributedMatrix;
import org.mlstab.mpi.DistributedSpace;
import org.mlstab.mpi.Halo;
import org.mlstab.real.DoubleField;
import org.mlstab.solve.Solution;
import org.mlstab.sparse.ModelProblem;

/** What each rank runs: timed solves, then the communication on its own. */
public final class Rank {
  /** Starts each line of figures. */
  static final String MARK = "figure";

  private static final int BATCHES = 20;
  private static final int SMALL_CALLS = 2000;
  private static final int LARGE_CALLS = 50;

  private final Communicator mpi;

  private Rank(Communicator mpi) {
    this.mpi = mpi;
  }

  /** Takes the grid size, the number of solves, and the file for x. */
  public static void main(String[] args) {
    try (Communicator mpi = Communicator.world()) {
      int grid = Integer.parseInt(args[0]);
      Rank rank = new Rank(mpi);
      mpi.call(() -> rank.solve(grid, Integer.parseInt(args[1]), Path.of(args[2])));
      mpi.run(() -> rank.communicate(grid * grid));
    }
  }

  private Solution<Double> solve(int grid, int repeats, Path file) throws IOException {
    ModelProblem problem = Job.problem(grid);
    DoubleField field = DoubleField.get();
    DistributedSpace<Double> space = DistributedSpace.ofGlobalSize(mpi, field, problem.order());
    int first = (int) space.firstRow();
    DistributedMatrix<Double> a =
        DistributedMatrix.of(space, problem.rows(field, first, first + space.size()));
    Vector<Double> b = a.times(space.ones());
    space.warmUp();

    long reductions = mpi.reductions();
    long messages = mpi.haloMessages();
    long bytes = mpi.haloBytes();
    Solution<Double> solution = Job.solver().solve(a, b);
    report("reductions", mpi.reductions() - reductions);
    report("messages", mpi.max(mpi.haloMessages() - messages));
    report("bytes", mpi.max(mpi.haloBytes() - bytes));
    report("steps", solution.iterations());
    report("products", solution.products());

    // As for PETSc, assembly is left out; the halo plan is built again all the same.
    List<Solution<Double>> last = new ArrayList<>(List.of(solution));
    report("seconds", fastest(repeats, 1, () -> last.set(0, Job.solver().solve(a.copy(), b))));
    Optional<Vector<Double>> whole = space.gather(last.get(0).x());
    if (whole.isPresent()) {
      double[] x = PlainSystem.flatten(whole.get());
      ByteBuffer raw = ByteBuffer.allocate(x.length * Double.BYTES).order(ByteOrder.nativeOrder());
      raw.asDoubleBuffer().put(x);
      Files.write(file, raw.array());
    }
    return solution;
  }

  private void communicate(int plane) {
    DistributedSpace<Double> space = DistributedSpace.ofLocalSize(mpi, DoubleField.get(), plane);
    // As large as a step's larger reduction at the default n.
    Runnable reduce =
        () ->
            space.combine(
                new ArrayList<>(Collections.nCopies(8, 1.0)),
                new ArrayList<>(Collections.nCopies(2, Magnitude.ONE)));
    report("reductionSeconds", fastest(BATCHES, SMALL_CALLS, reduce));
    report("smallHaloSeconds", fastest(BATCHES, SMALL_CALLS, exchange(space, 1)));
    report("planeHaloSeconds", fastest(BATCHES, LARGE_CALLS, exchange(space, plane)));
  }

  private static Runnable exchange(DistributedSpace<Double> space, int values) {
    long next = (space.firstRow() + space.size()) % space.globalSize();
    Halo<Double> halo = Halo.of(space, LongStream.range(next, next + values).toArray());
    Vector<Double> x = space.ones();
    return () -> {
      halo.start(x);
      halo.finish();
    };
  }

  /** Returns the seconds per call in the fastest batch, as the slowest rank saw it. */
  private double fastest(int batches, int calls, Runnable job) {
    long best = Long.MAX_VALUE;
    for (int batch = 0; batch < batches; batch++) {
      System.gc(); // As in Timing.
      mpi.max(0); // Start together.
      long started = System.nanoTime();
      for (int call = 0; call < calls; call++) {
        job.run();
      }
      best = Math.min(best, mpi.max(System.nanoTime() - started));
    }
    return 1e-9 * best / calls;
  }

  private void report(String name, Number value) {
    if (mpi.rank() == 0) {
      System.out.println(MARK + " " + name + " " + value);
    }
  }
}
