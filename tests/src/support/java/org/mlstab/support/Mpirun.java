package org.mlstab.support;

import static org.junit.jupiter.api.Assertions.fail;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Starts ranks of a class on the test's class path, on this machine and over loopback only. */
public enum Mpirun {
  OPEN_MPI("mpirun.openmpi", "--oversubscribe", "--bind-to", "none"),
  MPICH("mpirun.mpich", "-launcher", "fork", "-hosts", "127.0.0.1", "-localhost", "127.0.0.1");

  private static final int TIME_LIMIT_SECONDS = 120;
  private static final Map<String, String> SETTINGS =
      Map.of(
          "OMPI_MCA_pml", "ob1",
          "OMPI_MCA_btl", "self,vader",
          "OMPI_MCA_oob_tcp_if_include", "lo",
          "OMPI_MCA_plm", "isolated",
          "OMPI_MCA_mpi_yield_when_idle", "1",
          "OMPI_MCA_odls_base_sigkill_timeout", "0",
          "UCX_TLS", "self,sm",
          "HWLOC_COMPONENTS", "-gl,-opencl");

  private final String program;
  private final List<String> options;

  Mpirun(String program, String... options) {
    this.program = program;
    this.options = List.of(options);
  }

  /** What a job printed, and how it ended. */
  public record Result(int exitCode, String out, String err) {}

  /** Returns the command that runs a main class in a JVM tuned for a short life. */
  public static List<String> java(Class<?> main, List<String> jvmOptions, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"));
    command.add("--enable-native-access=ALL-UNNAMED");
    command.addAll(jvmOptions);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(arguments));
    return command;
  }

  /** Runs a command on this many ranks. The test is skipped where the launcher is absent. */
  public Result run(int ranks, List<String> command) {
    Optional<Path> launcher =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder, program))
            .filter(Files::isExecutable)
            .findFirst();
    SharedData.require(launcher.isPresent(), program + " is not on the PATH");
    List<String> line = new ArrayList<>(List.of(launcher.orElseThrow().toString()));
    line.addAll(options);
    if (this == OPEN_MPI && System.getProperty("user.name").equals("root")) {
      line.add("--allow-run-as-root");
    }
    line.addAll(List.of("-np", Integer.toString(ranks)));
    line.addAll(command);
    return runAlone(line);
  }

  /** Runs a command without a launcher, failing the test if it hangs. */
  public static Result runAlone(List<String> command) {
    try {
      Path out = Files.createTempFile("mlstab-job", ".out");
      Path err = Files.createTempFile("mlstab-job", ".err");
      ProcessBuilder builder = new ProcessBuilder(command);
      builder.environment().putAll(SETTINGS);
      Process job = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      try {
        if (!job.waitFor(TIME_LIMIT_SECONDS, TimeUnit.SECONDS)) {
          fail("the job hung after printing:\n" + Files.readString(out) + Files.readString(err));
        }
        return new Result(job.exitValue(), Files.readString(out), Files.readString(err));
      } finally {
        job.descendants().forEach(ProcessHandle::destroyForcibly);
        job.destroyForcibly();
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError(e);
    }
  }
}
