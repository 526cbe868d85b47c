package org.mlstab.bench.speed;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Joiner;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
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
 * The ILU(0) suite on this build and on the first release. Both run this same class, so whatever
 * {@link #main} reaches must exist in the release. The two JVMs take short turns on each system, so
 * that a busy spell of the machine slows them alike.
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
  private int rounds = 3;

  @Option(names = "--turns", description = "How often each JVM repeats each system.")
  private int turns = 6;

  @Mixin private Data data = new Data();
  @Mixin private Timing timing = Timing.withDefaults(1, 0.1);
  @Mixin private WarmSolver solver = new WarmSolver();
  @Spec private @Nullable CommandSpec spec;

  private final Map<String, Integer> orders = new LinkedHashMap<>();

  /** Times the system named on each line of input, with the first mlstab on the class path. */
  public static void main(String[] args) throws IOException {
    ReleaseComparison side = CommandLine.populateCommand(new ReleaseComparison(), args);
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    String name = input.readLine();
    while (name != null) {
      Runnable turn = side.turn(Systems.load(side.data, name));
      for (String loaded = name; loaded.equals(name); name = input.readLine()) {
        turn.run();
      }
    }
  }

  private <T> Runnable turn(LinearSystem<T> system) {
    Supplier<Solution<T>> job = solver.job(system, WarmSolver.withIlu0());
    PlainSystem plain = PlainSystem.of(system);
    return () -> {
      Timing.Timed<Solution<T>> run = timing.best(job);
      Solution<T> solution = run.result();
      double residual = plain.residual(PlainSystem.flatten(solution.x()));
      System.out.println(
          Joiner.on('\t')
              .join(
                  system.name(), system.a().rows(), run.seconds(), solution.products(), residual));
    };
  }

  @Override
  public Integer call() throws IOException {
    checkArgument(rounds >= 1, "--rounds must be at least 1, but is %s", rounds);
    checkArgument(turns >= 1, "--turns must be at least 1, but is %s", turns);
    String builder = Checkout.root().resolve(".ci/build-release").toString();
    Path folder = jars != null ? jars : Path.of(Processes.run(List.of(builder)).strip());
    checkArgument(
        Files.exists(folder.resolve("mlstab-core-0.1.0.jar")),
        "%s lacks the release's jars",
        folder);
    String classPath = System.getProperty("java.class.path");
    String releaseFirst = folder + File.separator + "*" + File.pathSeparator + classPath;
    Map<String, Measurement> released = new HashMap<>();
    Map<String, Measurement> current = new HashMap<>();
    for (int round = 0; round < rounds; round++) {
      try (Side old = new Side("0.1.0", releaseFirst, released);
          Side ours = new Side("this build", classPath, current)) {
        for (String name : names) {
          for (int turn = round; turn < round + turns; turn++) {
            (turn % 2 == 0 ? old : ours).time(name);
            (turn % 2 == 0 ? ours : old).time(name);
          }
        }
      }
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

  /** A JVM that runs {@link #main}. */
  private final class Side implements AutoCloseable {
    private final String title;
    private final Map<String, Measurement> best;
    private final Process process;

    Side(String title, String classPath, Map<String, Measurement> best) throws IOException {
      this.title = title;
      this.best = best;
      List<String> all = requireNonNull(spec).commandLine().getParseResult().originalArgs();
      process =
          new ProcessBuilder(
                  Processes.java(classPath, ReleaseComparison.class, all.subList(1, all.size())))
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
    }

    void time(String name) throws IOException {
      process.outputWriter(UTF_8).append(name).append('\n').flush();
      String line = process.inputReader(UTF_8).readLine();
      if (line == null) {
        throw new IOException(title + " failed on " + name);
      }
      String[] cells = line.split("\t", -1);
      orders.put(cells[0], Integer.parseInt(cells[1]));
      Measurement run =
          new Measurement(
              title,
              Double.parseDouble(cells[2]),
              Long.parseLong(cells[3]),
              Double.parseDouble(cells[4]));
      best.merge(cells[0], run, Measurement::orFaster);
    }

    @Override
    public void close() {
      process.destroy();
    }
  }
}
