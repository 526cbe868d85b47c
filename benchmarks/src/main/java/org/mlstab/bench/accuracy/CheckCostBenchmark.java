package org.mlstab.bench.accuracy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.mlstab.algebra.Vector;
import org.mlstab.bench.harness.Data;
import org.mlstab.bench.harness.LinearSystem;
import org.mlstab.bench.harness.Machine;
import org.mlstab.bench.harness.Systems;
import org.mlstab.bench.harness.Table;
import org.mlstab.bench.harness.Timing;
import org.mlstab.bench.harness.Timing.Timed;
import org.mlstab.precond.Preconditioner;
import org.mlstab.solve.PreparedSolver;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/**
 * Times the check of an x against a bare residual, and charges the difference to every true
 * residual of a solve. The check is timed as a whole solve from a guess that has converged, which
 * overstates it by a few passes over vectors.
 */
@Command(
    name = "check-cost",
    description = "What the rigorous check and the row rule add to a solve with ILU(0).")
public final class CheckCostBenchmark implements Callable<Integer> {
  @Mixin private Data data = new Data();
  @Mixin private Timing timing = new Timing();

  @Parameters(description = "By default the speed suite. " + Systems.HELP)
  private List<String> names = Systems.SUITE;

  private final Table table =
      new Table("System", "Steps, plain rule", "Steps", "ms", "Checks", "Added by them, %");
  private final List<Double> shares = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    System.out.println(Machine.describe() + "\n");
    for (String name : names) {
      measure(Systems.load(data, name));
    }
    table.print();
    System.out.printf(
        Locale.ROOT,
        "The checks add %.1f%% on average, and %.1f%% at most.%n",
        shares.stream().mapToDouble(share -> share).average().orElseThrow(),
        Collections.max(shares));
    return 0;
  }

  private <T> void measure(LinearSystem<T> system) {
    system.a().space().warmUp();
    Solver solver = Solver.defaults().preconditioner(Preconditioner.ilu0());
    Solution<T> plain = system.solveAfresh(solver.stopOnResidual());
    Timed<Solution<T>> whole = timing.best(() -> system.solveAfresh(solver));
    Solution<T> solution = whole.result();
    PreparedSolver<T> checker = solver.preconditioner(Preconditioner.none()).prepare(system.a());
    Vector<T> x = solution.x();
    Vector<T> r = x.copy();
    Supplier<Object> check = () -> checker.solveInPlace(system.b(), x);
    Supplier<Object> bare =
        () -> {
          system.a().residual(system.b(), x, r);
          return r.norm().plus(x.norm());
        };
    List<Timed<Object>> parts = timing.bestInTurn(List.of(check, bare));
    long checks = solution.products() - solution.preconditionerSolves();
    double added = checks * (parts.get(0).seconds() - parts.get(1).seconds());
    double share = 100 * added / (whole.seconds() - added);
    shares.add(share);
    table.row(
        system.name(), plain.iterations(), solution.iterations(), whole.millis(), checks, share);
  }
}
