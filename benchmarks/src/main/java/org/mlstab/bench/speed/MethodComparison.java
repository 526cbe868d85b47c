package org.mlstab.bench.speed;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.mlstab.bench.harness.Data;
import org.mlstab.bench.harness.LinearSystem;
import org.mlstab.bench.harness.Systems;
import org.mlstab.bench.harness.Table;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Methods;
import org.mlstab.krylov.Shadows;
import org.mlstab.precond.Preconditioner;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Counts each method's products under one preconditioner, tolerance, first shadow and budget. */
@Command(
    name = "methods",
    description = "Counts every method's products with ILU(0), at kappa 0 and 0.7.")
public final class MethodComparison implements Callable<Integer> {
  private static final double[] KAPPAS = {0, 0.7};
  private static final Setting BASELINE = new Setting(Method.BICGSTAB, 1);
  private static final List<Setting> SETTINGS =
      List.of(
          BASELINE,
          new Setting(Method.SECOND, 2),
          new Setting(Method.SECOND, 4),
          new Setting(Method.SECOND, 8),
          new Setting(Method.FIRST, 8),
          new Setting(Method.THIRD, 8),
          new Setting(Methods.BICGSTAB_L, 2),
          new Setting(Methods.BICGSTAB_L, 4),
          new Setting(Methods.GPBICG, 1),
          new Setting(Methods.TFQMR, 1),
          new Setting(Method.GMRES, 30),
          new Setting(Methods.FGMRES, 30),
          new Setting(Methods.CG, 1),
          new Setting(Methods.COCR, 1));

  @Parameters(paramLabel = "SYSTEM", description = Systems.HELP)
  private List<String> names =
      List.of(
          "utm5940",
          "utm3060",
          "sherman3",
          "raefsky2",
          "memplus",
          "epb1",
          "spe9_06",
          "wedge4",
          "young1c",
          "floquet2534",
          "convdiff:m=30,peclet=0",
          "helmholtz:m=100");

  @Option(names = "--max-products", description = "Products after which a run has failed.")
  private int maxProducts = 1500;

  @Option(names = "--seed", description = "The seed of the shadows after the first.")
  private long seed;

  @Mixin private Data data = new Data();

  private record Setting(KrylovMethod method, int n) {
    @Override
    public String toString() {
      return method.label() + (method.largestN() == 1 ? "" : ", n = " + n);
    }
  }

  /** A run's products over the baseline's at the same κ; infinite if the run failed. */
  private final Map<Setting, List<List<Double>>> ratios = new LinkedHashMap<>();

  private final List<Double> gainsOfKappa = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    SETTINGS.forEach(s -> ratios.put(s, List.of(new ArrayList<>(), new ArrayList<>())));
    for (String name : names) {
      measure(Systems.load(data, name));
    }
    System.out.printf(
        "Products over BiCGStab's at the same kappa: the geometric mean and range of the solved systems.%n%n");
    Table table = new Table("Method", "Systems", "kappa 0", "Failed", "kappa 0.7", "Failed");
    ratios.forEach(
        (setting, both) ->
            table.row(
                setting,
                both.get(0).size(),
                summary(both.get(0)),
                failures(both.get(0)),
                summary(both.get(1)),
                failures(both.get(1))));
    table.print();
    System.out.println("BiCGStab at kappa 0.7 over BiCGStab at kappa 0: " + summary(gainsOfKappa));
    return 0;
  }

  private <T> void measure(LinearSystem<T> system) {
    Problem<T> problem =
        Problem.of(system.a(), system.b())
            .preconditioner(Preconditioner.ilu0().build(system.a()))
            .monitor(step -> step.products() < maxProducts);
    double[] baseline = products(problem, BASELINE);
    if (!Double.isFinite(baseline[0] + baseline[1])) {
      System.out.println("Left out, as BiCGStab fails: " + system.name());
      return;
    }
    gainsOfKappa.add(baseline[1] / baseline[0]);
    ratios.forEach(
        (setting, both) -> {
          try {
            double[] counts = setting.equals(BASELINE) ? baseline : products(problem, setting);
            System.err.println(system.name() + ", " + setting + ": " + Arrays.toString(counts));
            IntStream.range(0, KAPPAS.length)
                .forEach(k -> both.get(k).add(counts[k] / baseline[k]));
          } catch (IllegalArgumentException lacksSymmetry) {
            System.err.println(system.name() + ": " + lacksSymmetry.getMessage());
          }
        });
  }

  /** Returns the count for each κ, or infinity. A method that has no κ runs once. */
  private <T> double[] products(Problem<T> problem, Setting setting) {
    Solver solver =
        WarmSolver.withIlu0()
            .method(setting.method())
            .n(setting.n())
            .shadows(Shadows.GAUSSIAN)
            .seed(seed);
    double[] counts = new double[KAPPAS.length];
    for (int k = 0; k < counts.length; k++) {
      if (k > 0 && !setting.method().usesKappa()) {
        counts[k] = counts[0];
      } else {
        Solution<T> solution = solver.kappa(KAPPAS[k]).solve(problem);
        counts[k] = solution.converged() ? solution.products() : Double.POSITIVE_INFINITY;
      }
    }
    return counts;
  }

  private static String summary(List<Double> all) {
    List<Double> solved = all.stream().filter(Double::isFinite).toList();
    DoubleSummaryStatistics range = solved.stream().mapToDouble(r -> r).summaryStatistics();
    return solved.isEmpty()
        ? "-"
        : String.format(
            Locale.ROOT,
            "%.2f (%.2f to %.2f)",
            Table.geometricMean(solved),
            range.getMin(),
            range.getMax());
  }

  private static long failures(List<Double> all) {
    return all.stream().filter(ratio -> ratio.isInfinite()).count();
  }
}
