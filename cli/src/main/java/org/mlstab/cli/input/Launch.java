package org.mlstab.cli.input;

import java.util.Map;
import java.util.Optional;

/** What the environment tells of the MPI launcher that started this process, if any did. */
public record Launch(Map<String, String> environment) {
  private static final String KILL_TIMEOUT = "odls_base_sigkill_timeout";

  /** Gathering and writing more rows than this may take over a second. */
  private static final long ROWS_WRITTEN_IN_TIME = 1_000_000;

  public static Launch ofThisProcess() {
    return new Launch(System.getenv());
  }

  /** Returns whether this is the first process on its machine. */
  boolean isFirstOnMachine() {
    return first("OMPI_COMM_WORLD_LOCAL_RANK", "MPI_LOCALRANKID", "SLURM_LOCALID").equals("0");
  }

  /** Returns a warning, in the first of several processes, for a job that does not use MPI. */
  public Optional<String> warningWithoutMpi() {
    String size = first("OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS");
    if (size.equals("0")
        || size.equals("1")
        || !first("OMPI_COMM_WORLD_RANK", "PMI_RANK", "SLURM_PROCID").equals("0")) {
      return Optional.empty();
    }
    return Optional.of(
        "each of the "
            + size
            + " processes that were started does all the work alone; only 'solve --mpi' shares it");
  }

  /** Returns advice, if Ctrl-C might leave too little time to write an x with so many rows. */
  public Optional<String> adviceOnInterruption(long rows) {
    if (rows < ROWS_WRITTEN_IN_TIME
        || !environment.containsKey("OMPI_COMM_WORLD_SIZE")
        || environment.containsKey("OMPI_MCA_" + KILL_TIMEOUT)) {
      return Optional.empty();
    }
    return Optional.of(
        "After Ctrl-C, Open MPI gives the ranks one second to write x. For longer, use mpirun --mca "
            + KILL_TIMEOUT
            + " SECONDS.");
  }

  private String first(String... names) {
    for (String name : names) {
      String value = environment.get(name);
      if (value != null) {
        return value;
      }
    }
    return "0";
  }
}
