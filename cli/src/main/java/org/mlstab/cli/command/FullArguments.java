package org.mlstab.cli.command;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mlstab.cli.ExitCode;
import org.mlstab.cli.Main;
import org.mlstab.cli.input.MpiPlacement;
import org.mlstab.cli.options.Spelling;
import org.mlstab.cli.output.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Fills in a command by picocli, which also words its help and its usage errors. */
public final class FullArguments {
  private static final int HELP_WIDTH = 100;

  private FullArguments() {}

  /** Returns the parser of this one command: picocli's reflection over all five is slow. */
  static CommandLine parser(String name, Subcommand command) {
    CommandLine parser = new CommandLine(command).setCommandName("mlstab " + name);
    parser.setExpandAtFiles(false).setOverwrittenOptionsAllowed(true).setUsageHelpWidth(HELP_WIDTH);
    parser.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
    return parser;
  }

  /** Parses the line, then helps, refuses or runs the command, and returns the exit code. */
  public static int execute(String name, Subcommand command, Terminal terminal, String... args) {
    CommandLine parser = parser(name, command);
    try {
      parser.parseArgs(args);
    } catch (ParameterException e) {
      String message = describe(e, args) + "\nSee 'mlstab " + name + " --help'.";
      if (Arrays.asList(args).contains(MpiPlacement.OPTION)) {
        return MpiPlacement.refuseOnce(message, terminal::error);
      }
      terminal.error(message);
      return ExitCode.BAD_INPUT;
    }
    if (parser.isUsageHelpRequested()) {
      terminal.print(parser.getUsageMessage(CommandLine.Help.Ansi.OFF).stripTrailing());
    } else if (parser.isVersionHelpRequested()) {
      terminal.print("mlstab " + Main.version());
    } else {
      return command.execute(terminal);
    }
    return ExitCode.SUCCESS;
  }

  private static String describe(ParameterException failure, String... args) {
    String message = String.valueOf(failure.getMessage());
    Set<String> options = failure.getCommandLine().getCommandSpec().optionsMap().keySet();
    // Picocli may take -ksp_rtol or -nthreads for a cluster of short options, and blame a value.
    for (String arg : args) {
      Optional<String> meant =
          arg.matches("--?[a-zA-Z].*")
                  && !arg.matches("-n=?\\d.*")
                  && !options.contains(arg.split("=", 2)[0])
              ? Spelling.option(arg, options)
              : Optional.empty();
      if (meant.isPresent()) {
        return "Unknown option: '" + arg + "'" + Spelling.question(meant.get());
      }
    }
    if (failure instanceof UnmatchedArgumentException e) {
      if (e.isUnknownOption()) {
        List<String> near = e.getSuggestions();
        return message + (near.isEmpty() ? "" : Spelling.question(String.join(" or ", near)));
      }
      if (options.contains("--rhs") && !e.getUnmatched().isEmpty()) {
        return message
            + Spelling.question("--rhs " + e.getUnmatched().get(0))
            + " For several matrices, use 'mlstab sequence'.";
      }
    }
    return message;
  }
}
