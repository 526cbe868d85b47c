package org.mlstab.bench.harness;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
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

  private static final String BLOCK_ILU0 =
      "-pc_type bjacobi -sub_pc_type ilu -sub_pc_factor_zeropivot 1e-300";

  /** The exit code of a driver that SIGALRM ended at its limit. */
  private static final int ENDED_AT_LIMIT = 128 + 14;

  /** A lone process needs no Open MPI daemon or network, which take longer than most solves. */
  private static final Map<String, String> ALONE =
      Map.of("OMPI_MCA_ess_singleton_isolated", "1", "OMPI_MCA_pml", "ob1", "OMPI_MCA_btl", "self");

  private final Map<Path, Path> drivers = new HashMap<>();
  private final Set<String> builds = new LinkedHashSet<>();
  private String version = "";
  private double peakBytes = Double.NaN;

  /** Returns PETSc's version, its BLAS and how each build was compiled, once it has run. */
  public String version() {
    return builds.isEmpty() ? version : version + "; " + String.join("; ", builds);
  }

  /** Names the build that would solve a system. */
  public String build(PlainSystem system) throws IOException {
    return build(system.isComplex() ? complex : real);
  }

  /** Returns the most memory that the latest process had resident in its first solve, or NaN. */
  public double peakBytes() {
    return peakBytes;
  }

  /**
   * Returns the fastest method with ILU(0) whose answer passes the check, or {@link
   * Measurement#NONE}.
   *
   * @param limit the most seconds for one solve
   * @param launcher such as {@code mpirun -n 2}, for block-Jacobi ILU(0); empty for one process
   */
  public Measurement best(PlainSystem system, Timing timing, double limit, List<String> launcher)
      throws IOException {
    try (Loaded loaded = load(system)) {
      // The methods share the time that one of ours is repeated for.
      double seconds = timing.seconds() / methods.size();
      List<String> command = new ArrayList<>(launcher);
      command.addAll(loaded.command(timing.repeats(), seconds, limit));
      command.addAll(methods);
      String options = launcher.isEmpty() ? PetscChoice.ILU0.options : BLOCK_ILU0;
      return fastestSolved(Processes.run(process(command, options)), system, loaded.folder);
    }
  }

  /** Offers a system to PETSc, until the result is closed. */
  public Loaded load(PlainSystem system) throws IOException {
    return new Loaded(system);
  }

  /** A system in a temporary folder, on which PETSc's choices can be tried. */
  public final class Loaded implements Closeable {
    private final PlainSystem system;
    private final Path folder;

    private Loaded(PlainSystem system) throws IOException {
      this.system = system;
      folder = Files.createTempDirectory(Checkout.output(), "petsc");
    }

    /**
     * Times one choice in a process of its own. One that crashes, passes the limit or misses the
     * tolerance gives {@link Measurement#NONE}.
     */
    public Measurement time(PetscChoice choice, Repetition repetition, double limit)
        throws IOException {
      List<String> command = new ArrayList<>(command(1, repetition.seconds(), limit));
      command.add(choice.method);
      ProcessBuilder builder =
          process(command, choice.options + " -die_at_limit -most_runs " + repetition.runs());
      builder.environment().putAll(ALONE);
      Processes.Ended ended = Processes.attempt(builder);
      if (ended.code() != 0 && ended.code() != ENDED_AT_LIMIT) {
        System.err.printf(
            "%s failed with exit code %d: %s%n",
            choice.title, ended.code(), ended.errors().lines().limit(2).toList());
      }
      return fastestSolved(ended.output(), system, folder).named(choice.title);
    }

    /**
     * Times one solve on MPI ranks, where ILU(0) is that of each rank's block.
     *
     * @param launcher such as {@code mpirun -n 2}
     */
    public Measurement timeOnRanks(PetscChoice choice, List<String> launcher, double limit)
        throws IOException {
      List<String> command = new ArrayList<>(launcher);
      command.addAll(command(1, 0, limit));
      command.add(choice.method);
      String options =
          choice.options.equals(PetscChoice.ILU0.options) ? BLOCK_ILU0 : choice.options;
      return fastestSolved(Processes.run(process(command, options)), system, folder)
          .named(choice.title);
    }

    private List<String> command(int repeats, double seconds, double limit) throws IOException {
      Path driver = driver(system.isComplex());
      Path file = folder.resolve("system");
      if (!Files.exists(file)) {
        system.write(file);
      }
      return Stream.of(
              driver, file, folder.resolve("x"), Measurement.TOLERANCE, repeats, seconds, limit)
          .map(Object::toString)
          .toList();
    }

    @Override
    public void close() throws IOException {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  Measurement fastestSolved(String output, PlainSystem system, Path folder) throws IOException {
    List<Measurement> results = new ArrayList<>();
    peakBytes = Double.NaN;
    for (String line : output.lines().toList()) {
      String[] words = line.split(" ", -1);
      if (words[0].equals("version")) {
        version = line.substring(line.indexOf(' ') + 1);
      } else if (words[0].equals("peak")) {
        peakBytes = Double.parseDouble(words[1]);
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
  private static ProcessBuilder process(List<String> command, String options) {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().keySet().removeAll(Set.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"));
    builder.environment().putAll(Map.of("OPENBLAS_NUM_THREADS", "1", "OMP_NUM_THREADS", "1"));
    builder.environment().put("PETSC_OPTIONS", options);
    return builder;
  }

  private Path driver(boolean isComplex) throws IOException {
    Path installation = (isComplex ? complex : real).toAbsolutePath();
    Path driver = drivers.get(installation);
    if (driver == null) {
      driver = compile(installation);
      drivers.put(installation, driver);
      builds.add((isComplex ? "complex" : "real") + " build: " + build(installation));
    }
    return driver;
  }

  /** Names a build by the flags that set its speed; a generic one has neither AVX nor FMA. */
  static String build(Path installation) throws IOException {
    Path variables = installation.resolve("lib/petsc/conf/petscvariables");
    if (!Files.exists(variables)) {
      return installation.toString();
    }
    String flags =
        Files.readAllLines(variables).stream()
            .filter(line -> line.startsWith("CC_FLAGS ="))
            .flatMap(line -> Stream.of(line.split(" ", -1)))
            .filter(flag -> flag.matches("-O.*|-m.*|-x.*|-fcx-.*|-ffast-math"))
            .distinct()
            .collect(Collectors.joining(" "));
    return installation.toAbsolutePath().normalize()
        + ", "
        + flags
        + (flags.matches(".*-[mx].*") ? "" : " for no particular processor");
  }

  private static Path compile(Path installation) throws IOException {
    Path description = installation.resolve("lib/pkgconfig/petsc.pc");
    if (!Files.exists(description)) {
      throw new IOException(
          "no PETSc in "
              + installation
              + "; install libpetsc-real-dev and libpetsc-complex-dev, or give --petsc-real and"
              + " --petsc-complex the folders that benchmarks/build-petsc makes");
    }
    String flags =
        Processes.run(List.of("pkg-config", "--cflags", "--libs", description.toString()));
    List<String> all = new ArrayList<>(List.of(flags.strip().split("\\s+")));
    all.addAll(List.of("-O2", "-ldl", "-Wl,-rpath," + installation.resolve("lib")));
    return Processes.compile("mpicc", "petsc_driver.c", all);
  }
}
