package org.mlstab.bench.sequence;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.mlstab.bench.harness.Data;
import org.mlstab.bench.harness.LinearSystem;
import org.mlstab.bench.harness.Machine;
import org.mlstab.bench.harness.Measurement;
import org.mlstab.bench.harness.PlainSystem;
import org.mlstab.bench.harness.Systems;
import org.mlstab.bench.harness.Table;
import org.mlstab.bench.harness.Timing;
import org.mlstab.bench.harness.Timing.Timed;
import org.mlstab.precond.Preconditioner;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Solves each system with no options, and sets that against plain ILU(0) where it was enough. */
@Command(
    name = "robustness",
    description = "Every system with no options: status, attempts, time, and the cost of auto.")
public final class RobustnessBenchmark implements Callable<Integer> {
  @Mixin private Data data = new Data();
  @Mixin private Timing timing = new Timing();

  @Parameters(description = "By default all in matrices/. " + Systems.HELP)
  private List<String> names = List.of();

  private final Table table =
      new Table("System", "Status", "Residual", "Attempts (steps)", "ms", "Against ilu0");
  private final List<Double> overheads = new ArrayList<>();
  private int solved;
  private int falseSuccesses;

  @Override
  public Integer call() throws IOException {
    System.out.println(Machine.describe() + "\n");
    List<String> all = names.isEmpty() ? data.names("matrices") : names;
    for (String name : all) {
      measure(Systems.load(data, name));
    }
    table.print();
    System.out.printf(
        Locale.ROOT,
        "Solved %d of %d, with %d false successes. Where ILU(0) was enough, auto took %s times as"
            + " long (geometric mean).%n",
        solved,
        all.size(),
        falseSuccesses,
        Table.format(Table.geometricMean(overheads)));
    return falseSuccesses == 0 ? 0 : 1;
  }

  private <T> void measure(LinearSystem<T> system) {
    system.a().space().warmUp();
    Solver auto = Solver.defaults();
    Solution<T> solution = system.solveAfresh(auto);
    List<Supplier<Solution<T>>> jobs = new ArrayList<>();
    jobs.add(() -> system.solveAfresh(auto));
    if (solution.attempts().size() == 1) {
      jobs.add(() -> system.solveAfresh(auto.preconditioner(Preconditioner.ilu0())));
    }
    List<Timed<Solution<T>>> runs = timing.bestInTurn(jobs);
    double overhead = runs.size() == 1 ? Double.NaN : runs.get(0).seconds() / runs.get(1).seconds();
    overheads.add(overhead);
    double residual = PlainSystem.of(system).residual(PlainSystem.flatten(solution.x()));
    boolean checked = residual <= Measurement.TOLERANCE;
    solved += solution.converged() && checked ? 1 : 0;
    falseSuccesses += solution.converged() && !checked ? 1 : 0;
    String attempts =
        solution.attempts().stream()
            .map(a -> a.preconditioner() + " " + (a.status().isEmpty() ? "failed" : a.iterations()))
            .collect(Collectors.joining(", "));
    table.row(
        system.name(),
        solution.status().label(),
        residual,
        attempts,
        runs.get(0).millis(),
        overhead);
  }
}
