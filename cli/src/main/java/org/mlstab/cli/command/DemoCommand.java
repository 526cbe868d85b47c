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
        "Compares BiCGStab with ML(n)BiCGStab on a real, a complex and a 50-digit system, then solves a wave problem with no options. Needs no files.")
public final class DemoCommand extends Subcommand {

  private static final Table TABLE = new Table(-15, -10, 8, 13, 8);

  /** The default of ML(n)BiCGStab. BiCGStab gets it too, lest n be credited with its gain. */
  private static final double KAPPA = 0.7;

  private static final Solver WITH_ILU0 =
      Solver.defaults().preconditioner(Preconditioner.ilu0()).kappa(KAPPA);

  private static final List<Example> EXAMPLES =
      List.of(
          Example.comparison(
              "Real: convection-diffusion in 3D", "convdiff:m=40,peclet=0.5", "double", "1e-10"),
          Example.comparison(
              "Complex: damped waves in 2D",
              "helmholtz:m=100,kh=0.3,damping=0.05",
              "double",
              "1e-10"),
          Example.comparison(
              "50 digits: undamped waves in 2D",
              "helmholtz:m=20,kh=0.6,damping=0",
              "decimal:50",
              "1e-40"),
          new Example(
              "No options: waves in an absorbing layer",
              "waves:m=150",
              "double",
              "",
              List.of(Solver.defaults())));

  /** A system, its solvers, and the options that give the last of those on the command line. */
  private record Example(
      String title, String matrix, String precision, String options, List<Solver> solvers) {

    static Example comparison(String title, String matrix, String precision, String tolerance) {
      Solver solver = WITH_ILU0.tolerance(Magnitude.parse(tolerance));
      String options =
          " --precond ilu0 --kappa "
              + KAPPA
              + " --tol "
              + tolerance
              + (precision.equals("double") ? "" : " --precision " + precision);
      return new Example(
          title, matrix, precision, options, List.of(solver.method(Method.BICGSTAB), solver));
    }
  }

  @Override
  int run(Terminal terminal, Placement placement) {
    terminal.print(
        "Four systems A x = b. The first three compare two methods, both with ILU(0) and kappa "
            + KAPPA
            + ".\nEvery residual is ||b - A x|| / ||b||, recomputed.");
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
    terminal.print("  mlstab solve " + example.matrix() + example.options());
    terminal.print("  " + TABLE.row("method", "status", "products", "true residual", "time"));
    terminal.progress().begin("solving " + example.matrix());
    space.warmUp();
    // The rounds before the last pay for the compiler, so that the order does not decide the times.
    List<Solution<T>> solutions = List.of();
    for (int round = 0; round < 3; round++) {
      solutions =
          example.solvers().stream()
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
      if (example.options().isEmpty()) {
        solution.attempts().forEach(attempt -> terminal.print("  tried " + attempt));
      }
    }
    return solutions.stream().allMatch(Solution::converged);
  }
}
