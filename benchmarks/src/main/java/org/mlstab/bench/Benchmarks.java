package org.mlstab.bench;

import java.io.IOException;
import org.mlstab.bench.compare.Compare;
import org.mlstab.bench.kernels.Machines;
import org.mlstab.bench.mpi.MpiComparison;
import org.mlstab.bench.mpi.MpiCostModel;
import org.mlstab.bench.precision.PrecisionBenchmark;
import org.mlstab.bench.refinement.RefinementBenchmark;
import org.mlstab.bench.sequence.SequenceBenchmark;
import org.mlstab.bench.sequence.SourcesBenchmark;
import org.mlstab.bench.speed.Cold;
import org.mlstab.bench.speed.MethodComparison;
import org.mlstab.bench.speed.ReleaseComparison;
import org.mlstab.bench.speed.Suite;
import org.mlstab.bench.speed.Threads;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** Lists the benchmarks. Each is a picocli command, registered by one line here. */
@Command(
    name = "benchmarks/run",
    description = "Runs one benchmark and prints its results as Markdown.",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      Compare.class,
      Suite.class,
      ReleaseComparison.class,
      Threads.class,
      Cold.class,
      MethodComparison.class,
      Machines.class,
      PrecisionBenchmark.class,
      RefinementBenchmark.class,
      SequenceBenchmark.class,
      SourcesBenchmark.class,
      MpiComparison.class,
      MpiCostModel.class,
      CommandLine.HelpCommand.class,
    })
public final class Benchmarks {
  private Benchmarks() {}

  /** Exits with 0 on success, 1 if a benchmark's check failed, and 2 if it could not run. */
  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Benchmarks())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler(
            (e, command, parsed) -> {
              if (!(e instanceof IOException || e instanceof IllegalArgumentException)) {
                throw e;
              }
              command.getErr().println("benchmarks: " + e.getMessage());
              return 2;
            });
  }
}
