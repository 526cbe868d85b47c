package org.mlstab.cli.command;

import java.util.function.Consumer;
import org.mlstab.cli.input.Launch;
import org.mlstab.cli.input.MpiPlacement;
import org.mlstab.cli.input.Placement;
import org.mlstab.cli.output.Terminal;
import picocli.CommandLine.Option;

/** One command: picocli fills in its options, then it runs and reports its own failures. */
public abstract class Subcommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 100,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      hidden = true)
  boolean version;

  /** The bytes that the job is expected to need, or 0 while that is unknown. */
  long heapEstimate;

  /** Does the work and returns the exit code; a failure is thrown. */
  abstract int run(Terminal terminal, Placement placement);

  /** Returns whether MPI ranks share the work. */
  boolean usesMpi() {
    return false;
  }

  public final int execute(Terminal terminal) {
    Consumer<String> show =
        message -> {
          terminal.progress().end();
          terminal.error(message);
        };
    try {
      Placement placement = usesMpi() ? MpiPlacement.join() : new Placement() {};
      if (!placement.speaks()) {
        terminal.mute();
      }
      if (!usesMpi()) {
        Launch.ofThisProcess().warningWithoutMpi().ifPresent(terminal::warn);
      }
      return placement.supervise(
          () -> run(terminal, placement), e -> Failures.describe(e, heapEstimate), show);
    } finally {
      terminal.progress().end();
    }
  }
}
