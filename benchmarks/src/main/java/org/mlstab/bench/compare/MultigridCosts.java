package org.mlstab.bench.compare;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.List;
import org.mlstab.bench.harness.Data;
import org.mlstab.bench.harness.LinearSystem;
import org.mlstab.bench.harness.Measurement;
import org.mlstab.bench.harness.PlainSystem;
import org.mlstab.bench.harness.Systems;
import org.mlstab.bench.harness.Table;
import org.mlstab.precond.Preconditioner;
import org.mlstab.solve.PreparedSolver;

/** How multigrid's cost grows with the grid, and what its shifted hierarchy does for waves. */
final class MultigridCosts {
  static final String WAVES = "waves:dims=3,m=60";

  /** From 100,000 rows to a million. */
  private static final List<Integer> SIDES = List.of(316, 562, 1000);

  private MultigridCosts() {}

  static Table growth(OurSide ours, double limit) throws IOException {
    Table table =
        new Table(
            "multigrid on",
            "Rows",
            "Products",
            "Growth",
            "Bytes a row, beside A and b",
            "µs a row");
    double first = Double.NaN;
    for (int side : SIDES) {
      LinearSystem<?> system = Systems.load(new Data(), "diffusion:m=" + side);
      Measurement run =
          ours.time(system, PlainSystem.of(system), OurChoice.MULTIGRID.solver(), limit);
      int rows = system.a().rows();
      if (!run.solved()) {
        table.row(system.name(), rows, "unsolved");
        continue;
      }
      first = Double.isNaN(first) ? (double) run.products() : first;
      table.row(
          system.name(),
          rows,
          run.products(),
          (double) run.products() / first,
          keptBytes(system) / rows,
          1e6 * run.seconds() / rows);
    }
    return table;
  }

  static Table shifted(LinearSystem<?> system, OurSide ours, double limit) {
    PlainSystem plain = PlainSystem.of(system);
    Measurement ilu0 = ours.time(system, plain, OurChoice.ILU0.solver(), limit);
    Measurement shifted =
        ours.time(
            system,
            plain,
            OurChoice.AUTO.solver().preconditioner(Preconditioner.multigrid().complexShift(0.5)),
            limit);
    return new Table(system.name(), "ms", "Products", "Times faster")
        .row("ilu0", ilu0.millis(), ilu0.products())
        .row(
            "multigrid, shifted by 0.5",
            shifted.solved() ? shifted.millis() : "unsolved",
            shifted.solved() ? shifted.products() : "-",
            ilu0.millis() / shifted.millis());
  }

  /** Returns the heap that a prepared solver holds on to. */
  private static double keptBytes(LinearSystem<?> system) {
    long before = liveBytes();
    PreparedSolver<?> prepared = OurChoice.MULTIGRID.solver().prepare(system.a().copy());
    long after = liveBytes();
    Reference.reachabilityFence(prepared);
    Reference.reachabilityFence(system);
    return (double) (after - before);
  }

  private static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
