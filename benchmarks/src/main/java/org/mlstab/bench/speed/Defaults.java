package org.mlstab.bench.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.mlstab.bench.harness.Checkout;
import org.mlstab.bench.harness.Data;
import org.mlstab.bench.harness.LinearSystem;
import org.mlstab.bench.harness.Machine;
import org.mlstab.bench.harness.Measurement;
import org.mlstab.bench.harness.PlainSystem;
import org.mlstab.bench.harness.Systems;
import org.mlstab.bench.harness.Timing;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Shadows;
import org.mlstab.solve.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The measurements from which the default method, n, κ and shadows are chosen. */
@Command(
    name = "defaults",
    description = "Ranks method, n, kappa and shadows over all the matrices.")
public final class Defaults implements Callable<Integer> {
  private static final int PROBING_N = 32;
  private static final double PROBING_SECONDS = 5;

  @Parameters(paramLabel = "SYSTEM", description = "By default all that ILU(0) can solve.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--methods", split = ",", description = "The methods.")
  private List<Method> methods = List.of(Method.FIRST, Method.SECOND, Method.BICGSTAB);

  @Option(names = "-n", split = ",", description = "The numbers of shadows.")
  private List<Integer> counts = List.of(2, 4, 8, 16);

  @Option(names = "--kappa", split = ",", description = "The values of kappa.")
  private List<Double> kappas = List.of(0.0, 0.7);

  @Option(names = "--shadows", split = ",", description = "The kinds of shadows.")
  private List<Shadows> shadows = List.of(Shadows.SPARSE, Shadows.SIGNS, Shadows.GAUSSIAN);

  @Option(names = "--seeds", description = "Runs of each setting on each system.")
  private int seeds = 2;

  @Option(names = "--max-iterations", description = "Steps after which a run has failed.")
  private int maxIterations = 3000;

  @Mixin private Data data = new Data();

  private final Scoreboard scores = new Scoreboard();

  @Override
  public Integer call() throws IOException {
    Map<String, Solver> settings = settings();
    for (String name : List.of("convdiff:m=14", "helmholtz:m=30")) {
      run(Systems.load(data, name), settings, new Scoreboard()); // Warms the JVM.
    }
    List<String> used = new ArrayList<>();
    List<String> leftOut = new ArrayList<>();
    Solver probe = WarmSolver.withIlu0().n(PROBING_N).maxIterations(maxIterations);
    for (String name : names.isEmpty() ? data.names("matrices") : names) {
      System.err.println(name);
      LinearSystem<?> system = Systems.load(data, name);
      if (WarmSolver.solves(system, probe, PROBING_SECONDS)) {
        run(system, settings, scores);
        used.add(name);
      } else {
        leftOut.add(name);
      }
    }
    System.out.printf(
        "%s. Geometric means over %d systems and %d seeds; a failure counts as %.0f.%n%n",
        Machine.describe(), used.size(), seeds, Scoreboard.WORST_RATIO);
    scores.table().print();
    System.out.println("Left out, as ILU(0) with n = " + PROBING_N + " fails: " + leftOut);
    System.err.println(
        "Every run is in " + Files.write(Checkout.output().resolve("defaults.csv"), scores.csv()));
    return 0;
  }

  private Map<String, Solver> settings() {
    Map<String, Solver> settings = new LinkedHashMap<>();
    for (Method method : methods) {
      for (double kappa : kappas) {
        Solver base =
            WarmSolver.withIlu0().maxIterations(maxIterations).method(method).kappa(kappa);
        if (method == Method.BICGSTAB) {
          settings.put(method.label() + " kappa=" + kappa, base);
          continue;
        }
        for (int n : counts) {
          for (Shadows kind : shadows) {
            String name = method.label() + " n=" + n + " kappa=" + kappa + " " + kind;
            settings.put(name.toLowerCase(Locale.ROOT), base.n(n).shadows(kind));
          }
        }
      }
    }
    return settings;
  }

  private <T> void run(LinearSystem<T> system, Map<String, Solver> settings, Scoreboard board) {
    PlainSystem plain = PlainSystem.of(system);
    for (int seed = 0; seed < seeds; seed++) {
      for (Map.Entry<String, Solver> setting : settings.entrySet()) {
        Solver solver = setting.getValue().seed(seed);
        Measurement outcome = Measurement.of(Timing.once(() -> system.solveAfresh(solver)), plain);
        board.add(setting.getKey(), system.name(), outcome);
      }
    }
  }
}
