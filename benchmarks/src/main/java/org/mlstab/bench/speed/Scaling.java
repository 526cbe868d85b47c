package org.mlstab.bench.speed;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.mlstab.bench.harness.Machine;
import org.mlstab.bench.harness.Processes;
import org.mlstab.bench.harness.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Time per product and memory against the number of rows, with a fresh JVM for each size. */
@Command(name = "scaling", description = "Shows time and memory at 1 and 10 million rows.")
public final class Scaling implements Callable<Integer> {
  @Option(names = "-m", split = ",", description = "The sides of the grids of convdiff(m, 0.5).")
  private List<Integer> sides = List.of(100, 216);

  @Option(names = "--repeats", description = "Solves at each size; the fastest counts.")
  private int repeats = 2;

  @Override
  public Integer call() throws IOException {
    checkArgument(repeats >= 1, "--repeats must be at least 1, but is %s", repeats);
    Table table = new Table(ScalingRun.HEADINGS.toArray(String[]::new));
    for (int side : sides) {
      System.err.println("m = " + side);
      String cells = Processes.run(Processes.java(ScalingRun.class, "" + side, "" + repeats));
      table.row((Object[]) cells.strip().split("\t", -1));
    }
    System.out.println(Machine.describe() + "\n");
    table.print();
    return 0;
  }
}
