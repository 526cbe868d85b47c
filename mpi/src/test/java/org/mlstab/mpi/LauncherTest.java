package org.mlstab.mpi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class LauncherTest {
  @Test
  void eachMpirunGetsItsOwnLibraryOnly() {
    assertThat(new Launcher(Map.of("OMPI_COMM_WORLD_SIZE", "2", "PMIX_RANK", "0")).libraries())
        .contains("libmpi.so.40")
        .doesNotContain("libmpich.so.12");
    assertThat(new Launcher(Map.of("MPI_LOCALNRANKS", "2", "PMI_RANK", "0")).libraries())
        .contains("libmpich.so.12", "libmpi.so.12")
        .doesNotContain("libmpi.so.40");
  }

  @Test
  void slurmIsFollowedByItsProtocol() {
    assertThat(new Launcher(Map.of("SLURM_PROCID", "0", "PMIX_RANK", "0")).libraries())
        .containsSubsequence("libmpi.so.40", "libmpich.so.12");
    assertThat(new Launcher(Map.of("SLURM_PROCID", "0", "PMI_RANK", "0")).libraries())
        .containsSubsequence("libmpich.so.12", "libmpi.so.40");
  }

  @Test
  void mpirunWithinSlurmDecidesTheProcessCount() {
    assertThat(new Launcher(Map.of()).processes()).isEqualTo(1);
    assertThat(new Launcher(Map.of("SLURM_STEP_NUM_TASKS", "4")).processes()).isEqualTo(4);
    assertThat(new Launcher(Map.of("SLURM_STEP_NUM_TASKS", "4", "PMI_SIZE", "1")).processes())
        .isEqualTo(1);
  }
}
