package org.mlstab.bench.speed;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Joiner;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.mlstab.bench.harness.Checkout;
import org.mlstab.bench.harness.Data;
import org.mlstab.bench.harness.LinearSystem;
import org.mlstab.bench.harness.Machine;
import org.mlstab.bench.harness.Measurement;
import org.mlstab.bench.harness.PlainSystem;
import org.mlstab.bench.harness.Processes;
import org.mlstab.bench.harness.RatioTable;
import org.mlstab.bench.harness.Systems;
import org.mlstab.bench.harness.Timing;
import org.mlstab.solve.Solution;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * The ILU(0) suite on this build and on the first release. Both run this same class, in fresh JVMs
 * that take turns, so whatever {@link #main} reaches must exist in the release.
 */
@Command(name = "release", description = "Compares the ILU(0) suite with release 0.1.0.")
public final class ReleaseComparison implements Callable<Integer> {
  @Parameters(paramLabel = "SYSTEM", description = "By default the ILU(0) suite.")
  private List<String> names = Systems.SUITE;

  @Option(
      names = "--jars",
      paramLabel = "DIR",
      description = "The release's lib folder; by default it is built from git history.")
  private @Nullable Path jars;

  @Option(names = "--rounds", description = "JVMs for each side; each side's best counts.")
  private int rounds = 2;

  @Mixin private Data data = new Data();
  @Mixin private Timing timing = new Timing();
  @Mixin private WarmSolver solver = new WarmSolver();
  @Spec private @Nullable CommandSpec spec;

  private final Map<String, Integer> orders = new LinkedHashMap<>();

  /** Times each system with whichever mlstab comes first on the class path. */
  public static void main(String[] args) throws IOException {
    ReleaseComparison side = CommandLine.populateCommand(new ReleaseComparison(), args);
    for (String name : side.names) {
      side.print(Systems.load(side.data, name));
    }
  }

  private <T> void print(LinearSystem<T> system) {
    Timing.Timed<Solution<T>> run = timing.best(solver.job(system, WarmSolver.withIlu0()));
    Solution<T> solution = run.result();
    double residual = PlainSystem.of(system).residual(PlainSystem.flatten(solution.x()));
    System.out.println(
        Joiner.on('\t')
            .join(system.name(), system.a().rows(), run.seconds(), solution.products(), residual));
  }

  @Override
  public Integer call() throws IOException {
    checkArgument(rounds >= 1, "--rounds must be at least 1, but is %s", rounds);
    String builder = Checkout.root().resolve(".ci/build-release").toString();
    Path folder = jars != null ? jars : Path.of(Processes.run(List.of(builder)).strip());
    checkArgument(
        Files.exists(folder.resolve("mlstab-core-0.1.0.jar")),
        "%s lacks the release's jars",
        folder);
    String classPath = System.getProperty("java.class.path");
    Map<String, Measurement> released = new HashMap<>();
    Map<String, Measurement> current = new HashMap<>();
    for (int round = 0; round < rounds; round++) {
      run("0.1.0", folder + File.separator + "*" + File.pathSeparator + classPath, released);
      run("this build", classPath, current);
    }
    RatioTable table = new RatioTable();
    orders.forEach(
        (name, order) ->
            table.add(
                new RatioTable.Row(
                    name,
                    order,
                    released.getOrDefault(name, Measurement.NONE),
                    current.getOrDefault(name, Measurement.NONE))));
    System.out.printf("%s%n%n%s", Machine.describe(), table);
    return table.allSolved() ? 0 : 1;
  }

  private void run(String side, String classPath, Map<String, Measurement> best)
      throws IOException {
    List<String> arguments = requireNonNull(spec).commandLine().getParseResult().originalArgs();
    List<String> command =
        Processes.java(classPath, ReleaseComparison.class, arguments.subList(1, arguments.size()));
    for (String line : Processes.run(command).lines().toList()) {
      String[] cells = line.split("\t", -1);
      orders.put(cells[0], Integer.parseInt(cells[1]));
      Measurement run =
          new Measurement(
              side,
              Double.parseDouble(cells[2]),
              Long.parseLong(cells[3]),
              Double.parseDouble(cells[4]));
      best.merge(cells[0], run, Measurement::orFaster);
    }
  }
}
