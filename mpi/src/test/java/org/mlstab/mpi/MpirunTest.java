package org.mlstab.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mlstab.support.Mpirun;

class MpirunTest {
  @TestFactory
  Stream<DynamicTest> scenariosPassOnEveryRank() {
    // One rank sends nothing, two pair off, and of three one is left over and has no rows.
    return Stream.of(
        dynamicTest("MPICH on 1", () -> runScenarios(Mpirun.MPICH, 1)),
        dynamicTest("MPICH on 2", () -> runScenarios(Mpirun.MPICH, 2)),
        dynamicTest("Open MPI on 3", () -> runScenarios(Mpirun.OPEN_MPI, 3)));
  }

  private static void runScenarios(Mpirun launcher, int ranks) {
    Mpirun.Result job = launcher.run(ranks, Mpirun.java(Scenarios.class, List.of("-Xmx256m")));
    assertThat(job.out())
        .as(job.err())
        .startsWith(ranks + " ranks on " + (launcher == Mpirun.MPICH ? "MPICH" : "Open MPI"))
        .contains(Scenarios.all().stream().map(method -> "passed " + method.getName()).toList());
    assertThat(job.out().lines()).as("the library's warnings").hasSize(1 + Scenarios.all().size());
    assertThat(job.exitCode()).as(job.err()).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void hostKeepsItsCommunicatorAndFinalises(Mpirun launcher) {
    Mpirun.Result job = launcher.run(3, Mpirun.java(Host.class, List.of()));
    assertThat(job.exitCode()).as(job.err()).isZero();
    assertThat(job.out().split("host finished", -1)).hasSize(4);
  }

  @ParameterizedTest
  @EnumSource
  void failureAbortsRanksThatAreBlockedElsewhere(Mpirun launcher) {
    Mpirun.Result job =
        launcher.run(2, Mpirun.java(Host.class, List.of("-Dmlstab.mpi.graceMillis=50"), "stall"));
    assertThat(job.err()).containsOnlyOnce("rank 1 failed: the disk is full");
    assertThat(job.exitCode()).isEqualTo(2);
  }
}
