package org.mlstab.bench.refinement;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.concurrent.Callable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.bench.harness.Data;
import org.mlstab.bench.harness.LinearSystem;
import org.mlstab.bench.harness.Machine;
import org.mlstab.bench.harness.Systems;
import org.mlstab.bench.harness.Table;
import org.mlstab.bench.harness.Timing;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.precond.Preconditioner;
import org.mlstab.real.DoubleField;
import org.mlstab.solve.Refinement;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times a decimal solve with and without corrections in double; all set-up is included. */
@Command(
    name = "refinement",
    description = "Refinement in double against the plain decimal solve of a real system.")
public final class RefinementBenchmark implements Callable<Integer> {
  @Mixin private Data data = new Data();
  @Mixin private Timing timing = new Timing();

  @Parameters(arity = "0..1", description = Systems.HELP)
  private String name = "utm3060";

  @Option(names = "--digits", description = "The decimal digits of the wide field.")
  private int digits = 60;

  @Option(names = "--tol", description = "The relative tolerance.")
  private String tolerance = "1e-40";

  @Override
  public Integer call() throws IOException {
    LinearSystem<BigDecimal> system = Systems.load(data, name, BigDecimalField.of(digits));
    Solver solver =
        Solver.defaults()
            .preconditioner(Preconditioner.ilu0())
            .tolerance(Magnitude.parse(tolerance));
    Refinement refinement = Refinement.of(solver, DoubleField.get());
    DoubleField.get().space(system.a().rows()).warmUp();
    Timing.Timed<Solution<BigDecimal>> plain = timing.best(() -> system.solveAfresh(solver));
    Timing.Timed<Solution<BigDecimal>> refined =
        timing.best(() -> refinement.solve(system.a().copy(), system.b()));

    System.out.println(name + " to " + tolerance + " with ILU(0). " + Machine.describe() + "\n");
    Table table = new Table("Solve", "Status", "Products", "True residual", "ms", "Times sooner");
    addRow(table, "decimal:" + digits, plain, plain.seconds());
    addRow(table, "refined in double", refined, plain.seconds());
    table.print();
    return plain.result().converged() && refined.result().converged() ? 0 : 1;
  }

  private static void addRow(
      Table table, String label, Timing.Timed<Solution<BigDecimal>> run, double plainSeconds) {
    Solution<BigDecimal> solution = run.result();
    table.row(
        label,
        solution.status().label(),
        solution.products(),
        solution.residual(),
        run.millis(),
        plainSeconds / run.seconds());
  }
}
