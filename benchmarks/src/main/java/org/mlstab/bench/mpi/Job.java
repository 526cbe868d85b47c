package org.mlstab.bench.mpi;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mlstab.bench.harness.Processes;
import org.mlstab.precond.Preconditioner;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.ModelProblem;
import org.mlstab.sparse.ModelProblems;
import picocli.CommandLine.Option;

/** How to start ranks, and the grid they solve on, as a picocli mixin. */
final class Job {
  @Option(names = "--mpirun", description = "The launcher, with any options of its own.")
  private String mpirun = "mpirun";

  @Option(names = "--ranks", description = "The number of processes.")
  private int ranks = 2;

  @Option(names = "--grid", paramLabel = "M", description = "The m of convdiff(m, 0.5).")
  private int grid = 100;

  static ModelProblem problem(int grid) {
    return ModelProblems.convdiff(grid, "0.5");
  }

  static Solver solver() {
    return Solver.defaults().preconditioner(Preconditioner.ilu0());
  }

  int ranks() {
    return ranks;
  }

  int grid() {
    return grid;
  }

  List<String> launcher() {
    List<String> command = new ArrayList<>(Splitter.on(' ').omitEmptyStrings().splitToList(mpirun));
    command.addAll(List.of("-n", Integer.toString(ranks)));
    return command;
  }

  /** Runs {@link Rank} everywhere, and returns its figures by name. It writes x to a file. */
  Map<String, Double> run(int repeats, Path x) throws IOException {
    List<String> command = launcher();
    command.addAll(
        Processes.java(
            Rank.class, Integer.toString(grid), Integer.toString(repeats), x.toString()));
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
