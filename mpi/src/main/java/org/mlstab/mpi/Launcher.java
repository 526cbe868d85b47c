package org.mlstab.mpi;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** What the environment says about the launcher that started this process. */
record Launcher(Map<String, String> environment) {
  private static final List<String> OPEN_MPI = List.of("libmpi.so.40", "libmpi.40.dylib");
  private static final List<String> MPICH =
      List.of("libmpi.so.12", "libmpich.so.12", "libmpi_cray.so.12", "libmpi.12.dylib");

  /** Returns the libraries that could talk to this launcher, likeliest first. */
  List<String> libraries() {
    if (isOpenMpi()) {
      return OPEN_MPI;
    }
    if (isHydra()) {
      return MPICH;
    }
    // Slurm's srun and others speak PMIx, which Open MPI prefers, or PMI, which MPICH does.
    boolean pmi = environment.containsKey("PMI_RANK") && !environment.containsKey("PMIX_RANK");
    return Stream.concat((pmi ? MPICH : OPEN_MPI).stream(), (pmi ? OPEN_MPI : MPICH).stream())
        .toList();
  }

  /** Returns what to install when none of them loads. */
  String advice() {
    String openMpi = "Open MPI (Debian and Ubuntu: apt install openmpi-bin)";
    String mpich = "MPICH (Debian and Ubuntu: apt install mpich)";
    return isOpenMpi() ? openMpi : isHydra() ? mpich : openMpi + " or " + mpich;
  }

  /** Returns how many processes were started. An mpirun inside a Slurm job has the last word. */
  int processes() {
    return Stream.of("OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS")
        .map(name -> Ints.tryParse(environment.getOrDefault(name, "")))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(1);
  }

  private boolean isOpenMpi() {
    return environment.containsKey("OMPI_COMM_WORLD_SIZE");
  }

  private boolean isHydra() {
    return environment.containsKey("MPI_LOCALNRANKS");
  }
}
