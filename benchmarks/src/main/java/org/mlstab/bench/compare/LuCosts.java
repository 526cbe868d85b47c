package org.mlstab.bench.compare;

import java.io.IOException;
import org.mlstab.algebra.Vector;
import org.mlstab.bench.harness.Data;
import org.mlstab.bench.harness.LinearSystem;
import org.mlstab.bench.harness.Machine;
import org.mlstab.bench.harness.Measurement;
import org.mlstab.bench.harness.PetscChoice;
import org.mlstab.bench.harness.PlainSystem;
import org.mlstab.bench.harness.Processes;
import org.mlstab.bench.harness.Systems;
import org.mlstab.bench.harness.Table;
import org.mlstab.sparse.SparseMatrix;

/** The complete factorisation's memory, threads and refactorising, on one 3D problem. */
final class LuCosts {
  static final String SYSTEM = "lattice:dims=3,m=36,eta=0.01";

  private LuCosts() {}

  /** Solves a generated system once, and prints this process's peak resident bytes. */
  public static void main(String[] args) throws IOException {
    Systems.load(new Data(), args[0]).solveAfresh(OurChoice.LU.solver()).orThrow();
    System.out.println(Machine.peakResidentBytes());
  }

  static <T> Table measure(LinearSystem<T> system, OurSide ours, PetscSide petsc, double limit)
      throws IOException {
    PlainSystem plain = PlainSystem.of(system);
    Table table = new Table("lu on " + system.name(), "First", "Second", "First / second");

    double mumps = petsc.peakBytes(plain, PetscChoice.MUMPS, limit) / 1e6;
    Processes.Ended fresh =
        Processes.attempt(new ProcessBuilder(Processes.java(LuCosts.class, SYSTEM)));
    double peak = fresh.code() == 0 ? Double.parseDouble(fresh.output()) / 1e6 : Double.NaN;
    table.row("Peak MB of the whole process: MUMPS, mlstab", mumps, peak, mumps / peak);

    LinearSystem<T> threaded = system.on(system.field().withThreads(2));
    Measurement one = Measurement.NONE;
    Measurement two = Measurement.NONE;
    for (int round = 0; round < 2; round++) {
      one = one.orFaster(ours.time(system, plain, OurChoice.LU.solver(), limit));
      two = two.orFaster(ours.time(threaded, plain, OurChoice.LU.solver(), limit));
    }
    table.row(
        "Solve, ms: one thread, two", one.millis(), two.millis(), one.millis() / two.millis());

    if (one.solved()) {
      SparseMatrix<T> a = system.a().copy();
      Vector<T> values = a.field().space(a.entries()).vector(a::valueAt);
      values.scale(a.field().fromDouble(1.25));
      double first = setupMillis(a, system.b());
      double again = setupMillis(a.withValues(values), system.b());
      table.row("Set-up, ms: new pattern, new values only", first, again, first / again);
    }
    return table;
  }

  private static <T> double setupMillis(SparseMatrix<T> a, Vector<T> b) {
    System.gc();
    return 1e-6 * OurChoice.LU.solver().solve(a, b).setupTime().toNanos();
  }
}
