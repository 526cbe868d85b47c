package org.mlstab.bench.speed;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mlstab.bench.harness.Data;
import org.mlstab.bench.harness.LinearSystem;
import org.mlstab.bench.harness.Machine;
import org.mlstab.bench.harness.Measurement;
import org.mlstab.bench.harness.PlainSystem;
import org.mlstab.bench.harness.Systems;
import org.mlstab.bench.harness.Table;
import org.mlstab.bench.harness.Timing;
import org.mlstab.bench.harness.Timing.Timed;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The gain from more threads, which must not change a bit of the answer. */
@Command(
    name = "threads",
    description = "Compares one thread with several, and their answers' bits.")
public final class Threads implements Callable<Integer> {
  @Parameters(paramLabel = "SYSTEM", description = Systems.HELP)
  private List<String> names = Systems.SUITE;

  @Option(names = "--threads", description = "The count to compare with one.")
  private int threads = 2;

  @Mixin private Data data = new Data();
  @Mixin private Timing timing = new Timing();
  @Mixin private WarmSolver ours = new WarmSolver();

  @Override
  public Integer call() throws IOException {
    Table table =
        new Table(
            "System",
            "Products",
            "1 thread, ms",
            threads + " threads, ms",
            "Times faster",
            "Machine's limit",
            "Same bits");
    boolean passed = true;
    for (String name : names) {
      System.err.println(name);
      passed &= compare(Systems.load(data, name), table);
    }
    System.out.println(Machine.describe() + "\n");
    table.print();
    return passed ? 0 : 1;
  }

  private <T> boolean compare(LinearSystem<T> system, Table table) {
    LinearSystem<T> shared = system.on(system.field().withThreads(threads));
    Solver solver = WarmSolver.withIlu0();
    Supplier<Solution<T>> alone = ours.job(system, solver);
    List<Timed<Solution<T>>> runs =
        timing.bestInTurn(List.of(alone, ours.job(shared, solver), () -> sideBySide(alone)));
    PlainSystem plain = PlainSystem.of(system);
    Measurement one = Measurement.of(runs.get(0), plain);
    Measurement many = Measurement.of(runs.get(1), plain);
    boolean same =
        Arrays.equals(
            PlainSystem.flatten(runs.get(0).result().x()),
            PlainSystem.flatten(runs.get(1).result().x()));
    table.row(
        system.name(),
        one.products(),
        one.millis(),
        many.millis(),
        one.millis() / many.millis(),
        threads * runs.get(0).seconds() / runs.get(2).seconds(),
        same ? "yes" : "NO");
    return same && one.solved();
  }

  /** Independent one-thread solves show what the cores and the memory can give together. */
  private <R> R sideBySide(Supplier<R> job) {
    List<CompletableFuture<R>> others =
        Stream.generate(() -> CompletableFuture.supplyAsync(job, task -> new Thread(task).start()))
            .limit(threads - 1)
            .toList();
    R result = job.get();
    others.forEach(CompletableFuture::join);
    return result;
  }
}
