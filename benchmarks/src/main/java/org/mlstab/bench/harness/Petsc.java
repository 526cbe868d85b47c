package org.mlstab.bench.harness;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** Runs PETSc through {@code petsc_driver.c}. As a picocli mixin, it adds the options for that. */
public final class Petsc {
  @Option(names = "--petsc-real", paramLabel = "DIR", description = "PETSc for real scalars.")
  private Path real = Path.of("/usr/lib/petscdir/petsc-real");

  @Option(names = "--petsc-complex", paramLabel = "DIR", description = "PETSc for complex ones.")
  private Path complex = Path.of("/usr/lib/petscdir/petsc-complex");

  @Option(names = "--petsc-methods", split = ",", description = "The best of these counts.")
  private List<String> methods = List.of("bcgs", "bcgsl", "gmres");

  private String version = "";

  /** Returns PETSc's version and its BLAS, once it has run. */
  public String version() {
    return version;
  }

  /**
   * Returns the fastest method whose answer passes the check, or {@link Measurement#NONE}.
   *
   * @param limit the most seconds for one solve
   * @param launcher such as {@code mpirun -n 2}; empty for one process
   */
  public Measurement best(PlainSystem system, Timing timing, double limit, List<String> launcher)
      throws IOException {
    Path driver = driver(system.isComplex() ? complex : real);
    Path folder = Files.createTempDirectory(Checkout.output(), "petsc");
    try {
      Path file = folder.resolve("system");
      system.write(file);
      // The methods share the time that one of ours is repeated for.
      double seconds = timing.seconds() / methods.size();
      List<String> command = new ArrayList<>(launcher);
      Stream.of(driver, file, folder.resolve("x"), Measurement.TOLERANCE, timing.repeats())
          .forEach(argument -> command.add(argument.toString()));
      command.addAll(List.of(Double.toString(seconds), Double.toString(limit)));
      command.addAll(methods);
      return fastestSolved(Processes.run(withFairEnvironment(command)), system, folder);
    } finally {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  Measurement fastestSolved(String output, PlainSystem system, Path folder) throws IOException {
    List<Measurement> results = new ArrayList<>();
    for (String line : output.lines().toList()) {
      String[] words = line.split(" ", -1);
      if (words[0].equals("version")) {
        version = line.substring(line.indexOf(' ') + 1);
      } else if (words[0].equals("result")) {
        double residual = system.residual(PlainSystem.readVector(folder.resolve("x." + words[1])));
        results.add(
            new Measurement(
                words[1], Double.parseDouble(words[2]), Long.parseLong(words[3]), residual));
      }
    }
    return results.stream()
        .filter(Measurement::solved)
        .min(Comparator.comparingDouble(Measurement::seconds))
        .orElse(Measurement.NONE);
  }

  /** Lets OpenBLAS pick its best kernels for this processor, on one thread. */
  private static ProcessBuilder withFairEnvironment(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().keySet().removeAll(Set.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"));
    builder.environment().putAll(Map.of("OPENBLAS_NUM_THREADS", "1", "OMP_NUM_THREADS", "1"));
    return builder;
  }

  private static Path driver(Path installation) throws IOException {
    Path description = installation.resolve("lib/pkgconfig/petsc.pc");
    if (!Files.exists(description)) {
      throw new IOException(
          "no PETSc in "
              + installation
              + "; install libpetsc-real-dev and libpetsc-complex-dev, or give --petsc-real and"
              + " --petsc-complex");
    }
    String flags =
        Processes.run(List.of("pkg-config", "--cflags", "--libs", description.toString()));
    List<String> all = new ArrayList<>(List.of(flags.strip().split("\\s+")));
    all.addAll(List.of("-O2", "-ldl", "-Wl,-rpath," + installation.resolve("lib")));
    return Processes.compile("mpicc", "petsc_driver.c", all);
  }
}
