package org.mlstab.cli.command;

import java.util.List;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.cli.ExitCode;
import org.mlstab.cli.input.Inputs;
import org.mlstab.cli.input.LoadedSystem;
import org.mlstab.cli.input.Placement;
import org.mlstab.cli.options.Precision;
import org.mlstab.cli.options.SolverOptions;
import org.mlstab.cli.options.ValueText;
import org.mlstab.cli.output.Table;
import org.mlstab.cli.output.Terminal;
import org.mlstab.io.TextColumns;
import org.mlstab.krylov.Method;
import org.mlstab.precond.Preconditioner;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import picocli.CommandLine.Command;

@Command(
    description =
        "Solves a real, a complex and a 50-digit system by BiCGStab and by ML(8)BiCGStab. Needs no files.")
public final class DemoCommand extends Subcommand {

  private static final Table TABLE = new Table(-15, -10, 8, 13, 8);

  private static final List<Example> EXAMPLES =
      List.of(
          new Example(
              "Real: convection-diffusion in 3D", "convdiff:m=40,peclet=0.5", "double", "1e-10"),
          new Example(
              "Complex: damped waves in 2D",
              "helmholtz:m=100,kh=0.3,damping=0.05",
              "double",
              "1e-10"),
          new Example(
              "50 digits: undamped waves in 2D",
              "helmholtz:m=20,kh=0.6,damping=0",
              "decimal:50",
              "1e-40"));

  private record Example(String title, String matrix, String precision, String tolerance) {}

  @Override
  int run(Terminal terminal, Placement placement) {
    terminal.print(
        "Three systems A x = b, each with ILU(0). Every residual is ||b - A x|| / ||b||, recomputed.");
    boolean converged = true;
    for (Example example : EXAMPLES) {
      Inputs inputs =
          new Inputs(
              example.matrix(),
              Inputs.Shared.open(new SolverOptions(), TextColumns.AUTO, terminal),
              terminal);
      Field<?> field =
          Precision.parse("--precision", example.precision()).field(inputs.isComplex());
      converged &= show(example, inputs.load(field, placement), terminal, placement);
      if (terminal.interruption().shouldStop()) {
        return ExitCode.NOT_CONVERGED;
      }
    }
    terminal.print(
        "\nNext: 'mlstab solve FILE' solves a matrix of your own, and 'mlstab --help' lists the rest.");
    return ExitCode.of(converged);
  }

  private static <T> boolean show(
      Example example, LoadedSystem<T> system, Terminal terminal, Placement placement) {
    VectorSpace<T> space = system.a().space();
    terminal.print(
        "\n"
            + example.title()
            + ", "
            + ValueText.count(space.size(), "row")
            + ", "
            + ValueText.label(space.kernels())
            + " kernels");
    terminal.print(
        "  mlstab solve "
            + example.matrix()
            + " --precond ilu0 --tol "
            + example.tolerance()
            + (example.precision().equals("double") ? "" : " --precision " + example.precision()));
    terminal.print("  " + TABLE.row("method", "status", "products", "true residual", "time"));
    Solver base =
        Solver.defaults()
            .preconditioner(Preconditioner.ilu0())
            .tolerance(Magnitude.parse(example.tolerance()));
    List<Solver> solvers = List.of(base.method(Method.BICGSTAB), base);
    terminal.progress().begin("solving " + example.matrix());
    space.warmUp();
    // The rounds before the last pay for the compiler, so that the order does not decide the times.
    List<Solution<T>> solutions = List.of();
    for (int round = 0; round < 3; round++) {
      solutions =
          solvers.stream()
              .map(
                  solver ->
                      solver.solve(
                          system.copy(placement).firstProblem().monitor(terminal::afterStep)))
              .toList();
    }
    for (Solution<T> solution : solutions) {
      terminal.print(
          "  "
              + TABLE.row(
                  solution.method() == Method.BICGSTAB
                      ? "BiCGStab"
                      : "ML(" + solution.n() + ")BiCGStab",
                  solution.status().label(),
                  solution.products(),
                  solution.residual(),
                  ValueText.time(solution.setupTime().plus(solution.solveTime()))));
    }
    return solutions.stream().allMatch(Solution::converged);
  }
}
