package org.mlstab.mpi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mlstab.real.DoubleField;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.support.Mpirun;
import org.mlstab.support.Snippets;

/** Runs the snippet of docs/mpi.md. */
class PageTest {
  @Test
  void theSnippetIsInThisFile() throws IOException {
    String source = Files.readString(Path.of("../mpi/src/test/java/org/mlstab/mpi/PageTest.java"));
    assertThat(Snippets.of("mpi.md"))
        .isNotEmpty()
        .allSatisfy(snippet -> assertThat(source).containsIgnoringWhitespaces(snippet));
  }

  @Test
  void oneOfTwoRanksReportsConvergence() {
    Mpirun.Result job = Mpirun.OPEN_MPI.run(2, Mpirun.java(Program.class, List.of("-Xmx256m")));
    assertThat(job.exitCode()).as(job.err()).isZero();
    assertThat(job.out().lines()).singleElement().asString().startsWith("converged");
  }

  static final class Program {
    private Program() {}

    public static void main(String[] arguments) {
      try (Communicator mpi = Communicator.world()) {
        mpi.run(
            () -> {
              long order = 10_000;
              DistributedSpace<Double> space =
                  DistributedSpace.ofGlobalSize(mpi, DoubleField.get(), order);
              DistributedMatrixBuilder<Double> rows = DistributedMatrix.builder(space);
              for (long i = space.firstRow(); i < space.firstRow() + space.size(); i++) {
                rows.add(i, i, 4.0);
                if (i > 0) {
                  rows.add(i, i - 1, -2.0);
                }
                if (i < order - 1) {
                  rows.add(i, i + 1, -1.0);
                }
              }
              Solution<Double> solution = Solver.defaults().solve(rows.build(), space.ones());
              if (mpi.rank() == 0) {
                System.out.println(solution);
              }
            });
      }
    }
  }
}
