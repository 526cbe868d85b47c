package org.mlstab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mlstab.io.MatrixFiles;
import org.mlstab.real.DoubleField;
import org.mlstab.support.Mpirun;

class MpiTest {
  private static final int RANKS = 3;
  private static final String COORDINATE = "%%MatrixMarket matrix coordinate real general\n";
  private static final String ARRAY = "%%MatrixMarket matrix array real general\n";

  @TempDir Path folder;

  private final Map<String, Consumer<Mpirun.Result>> script = new LinkedHashMap<>();

  @Test
  void optionsWorkAndFailuresAreToldOnce() throws IOException {
    // A·(1, 2, 3, 4) = b.
    String a = COORDINATE + "4 4 8\n1 1 4\n1 4 1\n2 2 5\n2 1 -1\n3 3 6\n3 2 2\n4 4 7\n4 3 1\n";
    write("a.mtx", a);
    write("b.mtx", ARRAY + "4 1\n8\n9\n22\n31\n");
    write("guess.mtx", ARRAY + "4 1\n1\n2\n3\n4\n");
    write("q.mtx", ARRAY + "4 2\n1\n2\n-1\n3\n2\n-1\n1\n1\n");
    write("tiny.mtx", COORDINATE + "2 2 4\n1 1 4\n1 2 1\n2 1 2\n2 2 3\n");
    write("tiny_rhs.mtx", ARRAY + "2 1\n1\n0\n");
    write("hole.mtx", a.replace("4 4 7", "4 1 7"));
    write("bad.mtx", a.replace("4 4 7", "4 4 seven"));
    write("only0.mtx", a);
    write("only1.mtx", a);

    expect(
        "@a.mtx --rhs @b.mtx --shadows @q.mtx --precond-matrix @a.mtx --tol 1e-13 --repeat 2"
            + " --out @x.mtx --history @h.csv --json",
        run -> {
          assertThat(converged(run).get("ranks").getAsInt()).isEqualTo(RANKS);
          assertThat(converged(run).get("entries").getAsInt()).isEqualTo(8);
          assertThat(converged(run).get("n").getAsInt()).isEqualTo(2);
        });
    expect(
        "@a.mtx --rhs @b.mtx --x0 @guess.mtx --json",
        run -> assertThat(converged(run).get("iterations").getAsInt()).isZero());
    expect("@tiny.mtx --precision decimal:40 --json", MpiTest::converged);
    expect(
        "@tiny.mtx --rhs @tiny_rhs.mtx --precision decimal:40 --tol 1e-25 --out @tiny.npy",
        run -> {
          assertThat(run.exitCode()).isEqualTo(1);
          assertThat(run.out()).contains("until it was rounded to double");
        });
    expect("helmholtz:m=5,kh=0.3,damping=0.05 --json", MpiTest::converged);
    expect(
        "convdiff:m=4,peclet=0.5 --max-iterations 1",
        run -> {
          assertThat(run.exitCode()).isEqualTo(1);
          assertThat(run.out()).contains("limit", "3 ranks");
        });
    writeShuffledChain(120);
    expect(
        "@chain.mtx --precond ilu0 --precond-matrix @chain.mtx --tol 1e-13 --out @y.mtx --json",
        run -> assertThat(converged(run).get("partitionedByGraph").getAsBoolean()).isTrue());
    expect(
        "@chain.mtx --x0 @chain_x.mtx --json",
        run -> assertThat(converged(run).get("iterations").getAsInt()).isZero());
    expect(
        "@chain.mtx --as-published --json",
        run -> assertThat(converged(run).get("partitionedByGraph").getAsBoolean()).isFalse());
    for (int rank = 0; rank < RANKS; rank++) {
      write("own" + rank + ".mtx", a);
    }
    write("own1_b.mtx", ARRAY + "4 1\n8\n9\n22\n31\n");
    refuse("@own#.mtx", "rank 1: this rank finds a real system of order 4 with 1 right-hand side");
    // Aᵀ·(1, 2, 3, 4).
    write("c.mtx", ARRAY + "4 1\n2\n16\n22\n29\n");
    expect(
        "@a.mtx --transpose --rhs @c.mtx --x0 @guess.mtx --accuracy --json",
        run -> {
          assertThat(converged(run).get("iterations").getAsInt()).isZero();
          assertThat(converged(run).get("conditionEstimate").getAsDouble()).isBetween(1.0, 5.0);
        });
    expect(
        "@a.mtx --precond lu --overlap 2 --json",
        run -> assertThat(converged(run).toString()).contains("overlap 2"));
    refuse("@a.mtx --precond multigrid --overlap 1", "has no blocks");
    refuse("@bad.mtx", "seven");
    refuse("@only#.mtx", "rank 2: ");
    refuse("@hole.mtx --precond ilu0", "starts at row 4");
    refuse("@a.mtx --out @missing/x.mtx", "missing");
    refuse("@a.mtx --precision half --rounding stochastic", "does not work with --mpi");
    refuse("@a.mtx --rhs /dev/null", "must be a file");
    runScript();

    DoubleField field = DoubleField.get();
    assertThat(field.toArray(MatrixFiles.readVector(folder.resolve("x.mtx"), field)))
        .containsExactly(new double[] {1, 2, 3, 4}, within(1e-11));
    assertThat(field.toArray(MatrixFiles.readVector(folder.resolve("y.mtx"), field)))
        .containsExactly(IntStream.rangeClosed(1, 120).asDoubleStream().toArray(), within(1e-9));
    assertThat(folder.resolve("h.csv")).content().startsWith("iteration,products,residual");
  }

  @Test
  void oneRankOutOfMemoryEndsTheJob() {
    List<String> command = new ArrayList<>();
    String[] solve = {"solve", "convdiff:m=100,peclet=0.5", "--mpi"};
    command.addAll(Mpirun.java(Main.class, List.of("-Xmx512m"), solve));
    command.addAll(List.of(":", "-np", "1"));
    command.addAll(Mpirun.java(Main.class, List.of("-Xmx24m"), solve));
    Mpirun.Result job = Mpirun.MPICH.run(1, command);
    assertThat(job.exitCode()).isEqualTo(2);
    assertThat(job.out()).isEmpty();
    assertThat(job.err()).containsOnlyOnce("mlstab:").contains("rank 1: ", "-Xmx");
  }

  @Test
  void withoutALibraryItSaysWhatToInstall() {
    List<String> absent = List.of("-Dmlstab.mpi.library=" + folder.resolve("libmpi.so"));
    Mpirun.Result job =
        Mpirun.runAlone(Mpirun.java(Main.class, absent, "solve", "floquet", "--mpi"));
    assertThat(job.exitCode()).isEqualTo(2);
    assertThat(job.err()).contains("openmpi-bin", "mpich").doesNotContain("\tat ");
  }

  @Test
  void mpirunWithoutTheOptionIsWarnedOfOnce() {
    Mpirun.Result job =
        Mpirun.MPICH.run(2, Mpirun.java(Main.class, List.of(), "solve", "convdiff:m=3,peclet=0"));
    assertThat(job.exitCode()).isZero();
    assertThat(job.err()).containsOnlyOnce("each of the 2 processes").contains("solve --mpi");
  }

  /** Writes a chain whose neighbours are numbered far apart, with b = A·(1, 2, ..., order). */
  private void writeShuffledChain(int order) throws IOException {
    StringBuilder entries = new StringBuilder(order + " " + order + " " + (3 * order - 2) + "\n");
    int[] b = new int[order];
    for (int k = 0; k < order; k++) {
      for (int l = Math.max(0, k - 1); l <= Math.min(order - 1, k + 1); l++) {
        int row = 49 * k % order;
        int column = 49 * l % order;
        int value = l == k ? 5 : l < k ? -2 : 1;
        entries.append(row + 1).append(' ').append(column + 1).append(' ').append(value + "\n");
        b[row] += value * (column + 1);
      }
    }
    write("chain.mtx", COORDINATE + entries);
    write("chain_b.mtx", ARRAY + order + " 1\n" + lines(Arrays.stream(b)));
    write("chain_x.mtx", ARRAY + order + " 1\n" + lines(IntStream.rangeClosed(1, order)));
  }

  private static String lines(IntStream values) {
    return values.mapToObj(value -> value + "\n").collect(Collectors.joining());
  }

  private static JsonObject converged(Mpirun.Result run) {
    assertThat(run.exitCode()).as(run.err()).isZero();
    JsonObject json = JsonParser.parseString(run.out()).getAsJsonObject();
    assertThat(json.get("status").getAsString()).isEqualTo("converged");
    return json;
  }

  private void expect(String arguments, Consumer<Mpirun.Result> check) {
    script.put("solve --mpi " + arguments, check);
  }

  private void refuse(String arguments, String cause) {
    expect(
        arguments,
        run -> {
          assertThat(run.err()).containsOnlyOnce("mlstab:").contains(cause).doesNotContain("\tat ");
          assertThat(run.exitCode()).isEqualTo(2);
          assertThat(run.out()).isEmpty();
        });
  }

  private void runScript() throws IOException {
    List<String> command = Mpirun.java(MpiScript.class, List.of(), folder.toString());
    command.addAll(script.keySet());
    Mpirun.Result job = Mpirun.OPEN_MPI.run(RANKS, command);
    assertThat(job.exitCode()).as(job.err()).isZero();
    int line = 1;
    for (Consumer<Mpirun.Result> check : script.values()) {
      Mpirun.Result first = result(line, 0);
      check.accept(first);
      for (int rank = 1; rank < RANKS; rank++) {
        assertThat(result(line, rank)).isEqualTo(new Mpirun.Result(first.exitCode(), "", ""));
      }
      line++;
    }
  }

  private Mpirun.Result result(int line, int rank) throws IOException {
    String stem = line + "-" + rank;
    return new Mpirun.Result(
        Integer.parseInt(Files.readString(folder.resolve(stem + ".code"))),
        Files.readString(folder.resolve(stem + ".out")),
        Files.readString(folder.resolve(stem + ".err")));
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }
}
