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
import org.mlstab.bench.harness.LinearSystem;
import org.mlstab.bench.harness.PlainSystem;
import org.mlstab.mpi.Communicator;
import org.mlstab.mpi.DistributedMatrix;
import org.mlstab.mpi.DistributedSpace;
import org.mlstab.mpi.Halo;
import org.mlstab.precond.Preconditioner;
import org.mlstab.real.DoubleField;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;

/** What each rank runs: timed solves, then the communication on its own. */
public final class Rank {
  /** Starts each line of figures. */
  static final String MARK = "figure";

  /** The values in the larger of the two halo messages that are timed. */
  static final int LARGE_HALO = 10_000;

  private static final int BATCHES = 20;
  private static final int SMALL_CALLS = 2000;
  private static final int LARGE_CALLS = 50;

  private final Communicator mpi;

  private Rank(Communicator mpi) {
    this.mpi = mpi;
  }

  /** What a job does after a first solve, whose products and messages it counts. */
  enum Task {
    /** Nothing more. That solve uses multigrid. */
    COUNT,
    /** Solves again with no options, and times the last solve. */
    TIME,
    /** Times multigrid, and then the communication on its own. */
    MODEL
  }

  /** Takes the task, the system's name, the number of further solves, and the file for x. */
  public static void main(String[] args) {
    try (Communicator mpi = Communicator.world()) {
      Task task = Task.valueOf(args[0]);
      Solver solver =
          task == Task.TIME
              ? Solver.defaults()
              : Solver.defaults().preconditioner(Preconditioner.multigrid());
      Rank rank = new Rank(mpi);
      mpi.call(() -> rank.solve(solver, args[1], Integer.parseInt(args[2]), Path.of(args[3])));
      if (task == Task.MODEL) {
        mpi.run(() -> rank.communicate(LARGE_HALO));
      }
    }
  }

  private Solution<Double> solve(Solver solver, String name, int repeats, Path file)
      throws IOException {
    LinearSystem<Double> system = Job.load(name);
    int order = system.a().rows();
    DistributedSpace<Double> space = DistributedSpace.ofGlobalSize(mpi, system.field(), order);
    int first = (int) space.firstRow();
    DistributedMatrix<Double> a =
        DistributedMatrix.of(space, system.a().submatrix(first, first + space.size(), 0, order));
    Vector<Double> b = space.vector(i -> system.b().get(first + i));
    if (repeats > 0) {
      space.warmUp();
    }

    long reductions = mpi.reductions();
    long messages = mpi.haloMessages();
    long bytes = mpi.haloBytes();
    long started = System.nanoTime();
    Solution<Double> solution = solver.solve(a, b);
    solution.orThrow();
    double firstSeconds = 1e-9 * (double) (System.nanoTime() - started);
    report("reductions", mpi.reductions() - reductions);
    report("messages", mpi.max(mpi.haloMessages() - messages));
    report("bytes", mpi.max(mpi.haloBytes() - bytes));
    report("firstSeconds", firstSeconds);
    report("steps", solution.iterations());
    report("products", solution.products());

    // As for PETSc, assembly is left out; the halo plan is built again all the same.
    List<Solution<Double>> last = new ArrayList<>(List.of(solution));
    Runnable again = () -> last.set(0, solver.solve(a.copy(), b));
    for (int run = 1; run < repeats; run++) {
      again.run();
    }
    if (repeats > 0) {
      report("seconds", fastest(1, 1, again));
    }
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
