package org.mlstab.bench.speed;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.mlstab.bench.harness.Checkout;
import org.mlstab.bench.harness.Data;
import org.mlstab.bench.harness.Machine;
import org.mlstab.bench.harness.Processes;
import org.mlstab.bench.harness.Systems;
import org.mlstab.bench.harness.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The wall time of one solve from the shell, with the launcher and the JVM's start. */
@Command(name = "cold", description = "Times ./mlstab solve as a whole process.")
public final class Cold implements Callable<Integer> {
  @Parameters(
      paramLabel = "SYSTEM",
      description = "Names in the data folder, generated problems, or a set such as physics.")
  private List<String> names = List.of("utm5940");

  @Option(names = "--repeats", description = "Timed starts for each system.")
  private int repeats = 9;

  @Mixin private Data data = new Data();

  @Override
  public Integer call() throws IOException {
    checkArgument(repeats >= 1, "--repeats must be at least 1, but is %s", repeats);
    Table table = new Table("System", "Fastest, s", "Median, s", "Slowest, s");
    String launcher = Checkout.root().resolve("mlstab").toString();
    // The first start may build, and records the class archive.
    Processes.run(List.of(launcher, "solve", "convdiff:m=4"));
    for (String name : Systems.expand(names, data)) {
      String system = Systems.isGenerated(name) ? name : data.matrix(name).toString();
      List<String> command = List.of(launcher, "solve", system);
      double[] seconds = new double[repeats];
      for (int i = 0; i < repeats; i++) {
        long started = System.nanoTime();
        Processes.run(command);
        seconds[i] = 1e-9 * (System.nanoTime() - started);
      }
      Arrays.sort(seconds);
      table.row(name, seconds[0], seconds[repeats / 2], seconds[repeats - 1]);
    }
    System.out.println(Machine.describe() + "\n");
    table.print();
    return 0;
  }
}
