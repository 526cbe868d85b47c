package org.mlstab.bench.accuracy;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.bench.harness.Data;
import org.mlstab.bench.harness.LinearSystem;
import org.mlstab.bench.harness.Systems;
import org.mlstab.bench.harness.Table;
import org.mlstab.complex.ComplexExtension;
import org.mlstab.real.DoubleDoubleField;
import org.mlstab.solve.Refinement;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.SparseMatrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Sets the error estimate of a default solve against the error itself. */
@Command(
    name = "error-estimate",
    description = "The estimated error of each system's x, against a double-double solution.")
public final class ErrorEstimateBenchmark implements Callable<Integer> {
  private static final double FACTOR = 10;
  private static final double REFERENCE_TOLERANCE = 1e-24;

  /** A reference that stops short of its tolerance still serves if it gets this far. */
  private static final Magnitude USABLE = Magnitude.of(1e-19);

  @Mixin private Data data = new Data();

  @Parameters(description = "By default all in matrices/. " + Systems.HELP)
  private List<String> names = List.of();

  @Option(names = "--all", description = "Add more-matrices/ and spe9/.")
  private boolean all;

  @Option(names = "--max-seconds", description = "The most time for each solve.")
  private int seconds = 60;

  private final Table table =
      new Table("System", "Status", "Error", "Estimate", "Ratio", "Condition", "Products");
  private int compared;
  private int within;

  @Override
  public Integer call() throws IOException {
    List<String> chosen = new ArrayList<>(names.isEmpty() ? data.names("matrices") : names);
    if (all) {
      chosen.addAll(data.names("more-matrices"));
      chosen.addAll(data.names("spe9"));
    }
    for (String name : chosen) {
      LinearSystem<?> system = Systems.load(data, name);
      DoubleDoubleField wide = DoubleDoubleField.get();
      Field<?> reference = system.field().isComplex() ? ComplexExtension.of(wide) : wide;
      measure(system, reference);
    }
    table.print();
    System.out.printf(
        Locale.ROOT,
        "Within a factor %.0f on %d of the %d systems that have a reference; %d have none.%n",
        FACTOR,
        within,
        compared,
        chosen.size() - compared);
    return 10 * within >= 9 * compared ? 0 : 1;
  }

  private <T, W> void measure(LinearSystem<T> system, Field<W> wide) {
    Solver solver = Solver.defaults().maxTime(Duration.ofSeconds(seconds));
    Solution<T> solution = system.solveAfresh(solver.estimateAccuracy());
    SparseMatrix<W> a = system.a().convertTo(wide);
    Solution<W> reference =
        Refinement.of(solver.tolerance(REFERENCE_TOLERANCE), system.field())
            .solve(a, a.space().convert(system.b()));
    double estimate = solution.errorEstimate().map(Magnitude::toDouble).orElse(Double.NaN);
    double error = Double.NaN;
    if (reference.residual().isAtMost(USABLE)) {
      Vector<W> difference = a.space().convert(solution.x());
      difference.subtractScaled(wide.one(), reference.x());
      error = difference.norm().dividedBy(reference.x().norm()).toDouble();
      compared++;
      within += estimate <= FACTOR * error && error <= FACTOR * estimate ? 1 : 0;
    }
    table.row(
        system.name(),
        solution.status().label(),
        error,
        estimate,
        estimate / error,
        solution.conditionEstimate().map(Magnitude::toDouble).orElse(Double.NaN),
        solution.products());
  }
}
