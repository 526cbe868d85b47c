package org.mlstab.bench.speed;

import static com.google.common.base.Preconditions.checkState;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.lang.ref.Reference;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mlstab.algebra.Vector;
import org.mlstab.bench.harness.LinearSystem;
import org.mlstab.bench.harness.Machine;
import org.mlstab.bench.harness.Measurement;
import org.mlstab.bench.harness.PlainSystem;
import org.mlstab.bench.harness.Table;
import org.mlstab.bench.harness.Timing;
import org.mlstab.bench.harness.Timing.Timed;
import org.mlstab.real.DoubleField;
import org.mlstab.solve.PreparedSolver;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.ModelProblems;

/** The process that measures one size for {@link Scaling}, and prints its row. */
final class ScalingRun {
  static final List<String> HEADINGS =
      List.of(
          "Rows",
          "Set-up, s",
          "Solve, s",
          "Products",
          "Residual",
          "ns per product and row",
          "Live heap, MB",
          "Peak heap, MB",
          "Peak resident, MB",
          "Resident bytes per row");

  private static final int WARM_UP_SIDE = 24;
  private static final int WARM_UP_SOLVES = 60;

  private ScalingRun() {}

  /** Takes the side of the grid and the number of solves. */
  public static void main(String[] args) throws IOException {
    int side = Integer.parseInt(args[0]);
    Solver solver = WarmSolver.withIlu0();
    LinearSystem<Double> small = convdiff(Math.min(side, WARM_UP_SIDE));
    for (int i = 0; i < WARM_UP_SOLVES; i++) {
      small.solveAfresh(solver).orThrow();
    }
    System.gc();
    heapPools().forEach(MemoryPoolMXBean::resetPeakUsage);

    LinearSystem<Double> system = convdiff(side);
    Timed<PreparedSolver<Double>> setup = Timing.once(() -> solver.prepare(system.a().copy()));
    Vector<Double> x = system.a().space().zeros();
    double seconds = Double.POSITIVE_INFINITY;
    long products = 0;
    for (int i = 0; i < Integer.parseInt(args[1]); i++) {
      x.fill(0.0);
      Timed<Solution<Double>> run = Timing.once(() -> setup.result().solveInPlace(system.b(), x));
      seconds = Math.min(seconds, run.seconds());
      products = run.result().products();
    }
    // The pools need not peak at the same time, so their sum is an upper bound.
    double peak = heapBytes(MemoryPoolMXBean::getPeakUsage);
    double resident = Machine.peakResidentBytes();
    System.gc();
    double live = heapBytes(MemoryPoolMXBean::getUsage);
    Reference.reachabilityFence(setup);

    double residual = PlainSystem.of(system).residual(PlainSystem.flatten(x));
    checkState(residual <= Measurement.TOLERANCE, "the residual is %s", residual);
    int rows = x.size();
    System.out.println(
        Stream.of(
                rows,
                setup.seconds(),
                seconds,
                products,
                residual,
                1e9 * seconds / products / rows,
                live / 1e6,
                peak / 1e6,
                resident / 1e6,
                resident / rows)
            .map(Table::format)
            .collect(Collectors.joining("\t")));
  }

  private static LinearSystem<Double> convdiff(int side) {
    return LinearSystem.of(
        "convdiff", ModelProblems.convdiff(side, "0.5").matrix(DoubleField.get()));
  }

  private static Stream<MemoryPoolMXBean> heapPools() {
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(p -> p.getType() == MemoryType.HEAP);
  }

  private static double heapBytes(Function<MemoryPoolMXBean, MemoryUsage> usage) {
    return heapPools().map(usage).mapToDouble(MemoryUsage::getUsed).sum();
  }
}
