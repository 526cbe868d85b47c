package org.mlstab.cli;

import java.lang.module.ModuleDescriptor;
import java.util.Arrays;
import java.util.List;
import org.mlstab.cli.command.ConvertCommand;
import org.mlstab.cli.command.DemoCommand;
import org.mlstab.cli.command.FullArguments;
import org.mlstab.cli.command.PlainArguments;
import org.mlstab.cli.command.SequenceCommand;
import org.mlstab.cli.command.SolveCommand;
import org.mlstab.cli.command.StudyCommand;
import org.mlstab.cli.command.Subcommand;
import org.mlstab.cli.options.Spelling;
import org.mlstab.cli.output.Terminal;

/** The {@code mlstab} program. */
public final class Main {
  private static final List<String> COMMANDS =
      List.of("solve", "sequence", "study", "convert", "demo");

  private static final String OVERVIEW =
      """
      Usage: mlstab COMMAND [options]
      Solves large sparse linear systems A x = b by ML(n)BiCGStab, in any precision.

        solve    MATRIX         solve one system
        sequence MATRIX...      solve many systems or right-hand sides, adapting n
        study    MATRIX         compare methods, n and precisions; write HTML and CSV
        convert  IN OUT         rewrite a matrix as .mtx, .npz, .npy or .mat
        demo                    solve three generated systems; needs no files

      MATRIX is a Matrix Market, Harwell-Boeing, NumPy, MATLAB or PETSc file, or one of
      convdiff:m=100,peclet=0.5   helmholtz:m=300,kh=0.3,damping=0.05   floquet
      waves:dims=2,m=500,ppw=10   maxwell:m=32,ppw=12   stokes:m=200   vortex:m=700,re=1e4
      lattice:dims=2,m=300,energy=0.5,eta=0.001   diffusion:dims=2,m=1000,contrast=1e3

      'mlstab COMMAND --help' lists the options; 'mlstab --version' gives the version.
      Exit codes: 0 converged, 1 not converged, 2 bad input or usage.""";

  private Main() {}

  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    Terminal terminal = Terminal.ofProcess();
    terminal.interruption().install();
    int code = ExitCode.INTERNAL_ERROR;
    try {
      code = run(terminal, args);
    } finally {
      terminal.interruption().finished(code);
    }
    System.exit(code);
  }

  /** Runs one command line and returns its exit code. */
  static int run(Terminal terminal, String... args) {
    int code = dispatch(terminal, args);
    if (terminal.outputFailed()) {
      terminal.error("cannot write to standard output");
      return ExitCode.BAD_INPUT;
    }
    return code;
  }

  private static int dispatch(Terminal terminal, String... args) {
    if (args.length == 0) {
      terminal.explain(OVERVIEW);
      return ExitCode.BAD_INPUT;
    }
    if (args[0].equals("help") && args.length > 1) {
      return dispatch(terminal, args[1], "--help");
    }
    switch (args[0]) {
      case "help", "--help", "-h" -> terminal.print(OVERVIEW);
      case "--version", "-V" -> terminal.print("mlstab " + version());
      default -> {
        return execute(terminal, args[0], Arrays.copyOfRange(args, 1, args.length));
      }
    }
    return ExitCode.SUCCESS;
  }

  private static int execute(Terminal terminal, String name, String[] args) {
    SolveCommand plain = new SolveCommand();
    if (name.equals("solve") && PlainArguments.fill(plain, args)) {
      return plain.execute(terminal);
    }
    Subcommand command =
        switch (name) {
          case "solve" -> new SolveCommand();
          case "sequence" -> new SequenceCommand();
          case "study" -> new StudyCommand();
          case "demo" -> new DemoCommand();
          case "convert" -> new ConvertCommand();
          default -> null;
        };
    if (command == null) {
      boolean matrix = name.contains(".") || name.contains(":");
      String hint =
          matrix ? Spelling.question("mlstab solve " + name) : Spelling.hint(name, COMMANDS);
      terminal.error(
          "unknown command '" + name + "'; the commands are " + String.join(", ", COMMANDS) + hint);
      return ExitCode.BAD_INPUT;
    }
    return FullArguments.execute(name, command, terminal, args);
  }

  /** Returns the version in the jar's manifest or module descriptor. */
  public static String version() {
    ModuleDescriptor module = Main.class.getModule().getDescriptor();
    String version =
        module == null
            ? Main.class.getPackage().getImplementationVersion()
            : module.rawVersion().orElse(null);
    return version == null ? "(unpackaged build)" : version;
  }
}
