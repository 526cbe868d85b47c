package org.mlstab.bench.kernels;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mlstab.bench.harness.Checkout;
import org.mlstab.bench.harness.Machine;
import org.mlstab.bench.harness.Table;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the JMH benchmarks, and sets their rates against the bandwidth measured in the same run. */
@Command(name = "kernels", description = "Times single kernels with JMH, against memory bandwidth.")
public final class KernelReport implements Callable<Integer> {
  private static final List<String> DENSE = List.of("dot", "axpy", "combine", "project");
  private static final List<String> SPARSE = List.of("product", "ilu0");

  @Option(names = "--operations", split = ",", description = "Combine and project have 8 terms.")
  private List<String> operations = Stream.concat(DENSE.stream(), SPARSE.stream()).toList();

  @Option(
      names = "-p",
      description = "Fixes pattern, scalars, kernels or place, as in place=cache.")
  private Map<String, String> fixed = new HashMap<>();

  @Option(names = "--millis", description = "The length of each of 4 warm-up and 3 timed rounds.")
  private int millis = 300;

  @Override
  public Integer call() throws IOException, RunnerException {
    for (String operation : operations) {
      checkArgument(
          DENSE.contains(operation) || SPARSE.contains(operation), "no operation %s", operation);
    }
    Table memory = new Table("Plain loop over main memory", "GB/s");
    double bandwidth = 0;
    for (RunResult result : run(Bandwidth.class, options())) {
      memory.row(result.getPrimaryResult().getLabel(), gigabytesPerSecond(result));
      bandwidth = Math.max(bandwidth, gigabytesPerSecond(result));
    }
    Map<String, Map<String, Double>> rates = new LinkedHashMap<>();
    collect(VectorOperations.class, DENSE, rates);
    collect(SparseOperations.class, SPARSE, rates);

    Table table =
        new Table(
            "Kernel, GB/s",
            "Cache, SIMD",
            "Cache, scalar",
            "Memory, SIMD",
            "Memory, scalar",
            "SIMD, % of bandwidth");
    for (Map.Entry<String, Map<String, Double>> row : rates.entrySet()) {
      Function<String, Double> rate = key -> row.getValue().getOrDefault(key, Double.NaN);
      table.row(
          row.getKey(),
          rate.apply("cache simd"),
          rate.apply("cache scalar"),
          rate.apply("memory simd"),
          rate.apply("memory scalar"),
          100 * rate.apply("memory simd") / bandwidth);
    }
    System.out.println(Machine.describe() + "\n");
    memory.print();
    table.print();
    return 0;
  }

  private void collect(
      Class<?> benchmark, List<String> offered, Map<String, Map<String, Double>> rates)
      throws IOException, RunnerException {
    String[] chosen = operations.stream().filter(offered::contains).toArray(String[]::new);
    if (chosen.length == 0) {
      return;
    }
    for (RunResult result : run(benchmark, options().param("operation", chosen))) {
      BenchmarkParams p = result.getParams();
      String pattern = p.getParamsKeys().contains("pattern") ? p.getParam("pattern") + ", " : "";
      rates
          .computeIfAbsent(
              p.getParam("operation") + ", " + pattern + p.getParam("scalars"),
              key -> new HashMap<>())
          .put(p.getParam("place") + " " + p.getParam("kernels"), gigabytesPerSecond(result));
    }
  }

  private ChainedOptionsBuilder options() {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .forks(1)
            .warmupIterations(4)
            .warmupTime(TimeValue.milliseconds(millis))
            .measurementIterations(3)
            .measurementTime(TimeValue.milliseconds(millis))
            .shouldFailOnError(true);
    fixed.forEach(options::param);
    return options;
  }

  private static Collection<RunResult> run(Class<?> benchmark, ChainedOptionsBuilder options)
      throws IOException, RunnerException {
    Path log = Checkout.output().resolve(benchmark.getSimpleName() + ".log");
    System.err.println("JMH reports its progress in " + log);
    return new Runner(options.include(benchmark.getName()).output(log.toString()).build()).run();
  }

  private static double gigabytesPerSecond(RunResult result) {
    return requireNonNull(result.getSecondaryResults().get("bytes")).getScore() / 1e9;
  }
}
