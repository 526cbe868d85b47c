package org.mlstab.bench.mpi;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mlstab.bench.harness.Data;
import org.mlstab.bench.harness.LinearSystem;
import org.mlstab.bench.harness.Processes;
import org.mlstab.bench.harness.Systems;
import org.mlstab.real.DoubleField;
import picocli.CommandLine.Option;

/** How to start ranks, as a picocli mixin. */
final class Job {
  @Option(names = "--mpirun", description = "The launcher, with any options of its own.")
  private String mpirun = "mpirun";

  @Option(names = "--ranks", description = "The number of processes that are timed.")
  private int ranks = 2;

  /** Loads a real system, named as for {@link Systems}. */
  static LinearSystem<Double> load(String name) throws IOException {
    return Systems.load(new Data(), name, DoubleField.get());
  }

  int ranks() {
    return ranks;
  }

  List<String> launcher(int processes) {
    List<String> command = new ArrayList<>(Splitter.on(' ').omitEmptyStrings().splitToList(mpirun));
    command.addAll(List.of("-n", Integer.toString(processes)));
    return command;
  }

  /** Runs {@link Rank} everywhere, and returns its figures by name. It writes x to a file. */
  Map<String, Double> run(int processes, Rank.Task task, String system, int repeats, Path x)
      throws IOException {
    List<String> command = launcher(processes);
    command.addAll(
        Processes.java(Rank.class, task.name(), system, Integer.toString(repeats), x.toString()));
    Map<String, Double> figures = new HashMap<>();
    for (String line : Processes.run(command).lines().toList()) {
      List<String> words = Splitter.on(' ').splitToList(line);
      if (words.get(0).equals(Rank.MARK)) {
        figures.put(words.get(1), Double.valueOf(words.get(2)));
      }
    }
    return figures;
  }

  static double figure(Map<String, Double> figures, String name) {
    return requireNonNull(figures.get(name), name);
  }
}
