package org.mlstab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.mlstab.io.Samples.COMPLEX;
import static org.mlstab.io.Samples.G;
import static org.mlstab.io.Samples.G_HB;
import static org.mlstab.io.Samples.G_RHS;
import static org.mlstab.io.Samples.REAL;
import static org.mlstab.io.Samples.bytes;
import static org.mlstab.io.Samples.gzip;
import static org.mlstab.io.Samples.harwellBoeing;
import static org.mlstab.io.Samples.save;
import static org.mlstab.io.Samples.tar;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlstab.algebra.Field;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.decimal.RationalField;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.real.DoubleDoubleField;

/** Damaged files end in a matrix or in our own exception, and in nothing else. */
class MutationTest {
  private static final int TRIALS = 500;
  private static final int BINARY_TRIALS = 150; // Each opens its file many times.
  private static final List<String> PIECES =
      List.of(
          "0",
          "9",
          "-",
          "+",
          ".",
          ",",
          "e",
          "D",
          " ",
          "\t",
          "\n",
          "\r",
          "%",
          "(",
          ")",
          "P",
          "X",
          "\0",
          "\u00e9",
          "-1",
          "77777",
          "2147483648",
          "99999999999999999999",
          "e999",
          "nan");

  @TempDir Path folder;

  static Stream<Arguments> seeds() throws IOException {
    return Stream.of(
        arguments("coordinate", bytes(G)),
        arguments(
            "hermitian",
            bytes(
                "%%MatrixMarket matrix coordinate complex hermitian\n3 3 3\n1 1 1 0\n3 1 1.5d2 -2\n2 3 1 1\n")),
        arguments(
            "array", bytes("%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3\n")),
        arguments("column", bytes("1.5 2\n3 4e1\n5 6\n")),
        arguments("full right-hand side", bytes(G_HB)),
        arguments(
            "sparse right-hand side",
            bytes(
                harwellBoeing(
                    "CSA 2 2 1",
                    "(3I2) (4I2) (1P,2E8.1) (2(1X,F3.1))",
                    "MGX 1 1",
                    " 1 2 2",
                    " 2",
                    " 1.0E 00 2.0-102",
                    " 1 2",
                    " 1",
                    " 1.0 2.0",
                    " 0.0 0.0",
                    " 0.0 0.0",
                    " 0.0 0.0",
                    " 0.0 0.0"))),
        arguments("spreadsheet", bytes("n;b\n1;\"1,5\"\n2;2,25\n3;7\n")),
        arguments("complex cells", bytes("[(1+2j), 3 - 4 i, (5,6)\n2*7.5]\n")),
        arguments("triplets", bytes("1 1 4 0\n2.0e0 1 2 1\n2 2 3 0\n")),
        arguments("vectors", bytes("T\nrhsrs case r 2 1 1\n(2I1) (1I1) (1F3.1)\n12\n2\n8.0\n")),
        arguments("npy", Samples.written("real_dense.npy")),
        arguments("npz", Samples.written("real_csc.npz")),
        arguments("mat", Samples.written("complex_octave6.mat")),
        arguments("compressed mat", Samples.written("real_octave7.mat")),
        arguments("PETSc", Samples.written("complex.petsc")),
        arguments("PETSc, 64 bits", Samples.written("real64.petsc")),
        arguments("UTF-16", G.getBytes(StandardCharsets.UTF_16)),
        arguments("gzip", gzip(bytes(G))),
        arguments("tar", tar("g/g.mtx", G, "g/g_b.mtx", G_RHS)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("seeds")
  void endsInAMatrixOrAFormatException(String name, byte[] seed) throws IOException {
    Random random = new Random(name.hashCode());
    check(seed, name.matches("np.|.*mat|PETSc.*"), () -> mutate(seed, random));
  }

  /** The archive is packed anew, so that its checksums do not stop the damage at the door. */
  @ParameterizedTest
  @ValueSource(strings = {"csr", "coo", "dia", "bsr_fortran"})
  void soDoesADamagedArrayOfASparseLayout(String layout) throws IOException {
    byte[] seed = Samples.written("real_" + layout + ".npz");
    List<String> names = new ArrayList<>();
    Map<String, byte[]> members = new HashMap<>();
    try (ZipFile zip = new ZipFile(save(folder, seed).toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        names.add(entry.getName());
        members.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
      }
    }
    Random random = new Random(layout.hashCode());
    check(
        seed,
        true,
        () -> {
          Map<String, byte[]> damaged = new HashMap<>(members);
          damaged.compute(
              names.get(random.nextInt(names.size())), (name, old) -> mutate(old, random));
          return Samples.zip(damaged);
        });
  }

  private interface Mutants {
    byte[] next() throws IOException;
  }

  private void check(byte[] seed, boolean binary, Mutants mutants) throws IOException {
    Path file = save(folder, seed);
    readAll(file, COMPLEX);
    List<Field<?>> fields =
        List.of(
            COMPLEX,
            REAL,
            BigDecimalField.of(20),
            RationalField.get(),
            BinaryFloatField.half(),
            DoubleDoubleField.get());
    int trials = Integer.getInteger("mlstab.mutations", binary ? BINARY_TRIALS : TRIALS);
    int refused = 0;
    for (int trial = 0; trial < trials; trial++) {
      byte[] mutant = mutants.next();
      Files.delete(file); // Some file systems flush to disk when a file is overwritten.
      Files.write(file, mutant);
      try {
        readAll(file, fields.get(trial % fields.size()));
      } catch (MatrixFormatException e) {
        assertThat(e.reason()).doesNotContain("\n", "\0");
        refused++;
      } catch (IOException | RuntimeException e) {
        throw new AssertionError(new String(mutant, StandardCharsets.ISO_8859_1), e);
      }
    }
    assertThat(refused).isGreaterThan(trials / 4);
  }

  /** Half the mutants keep their length, as a binary file seldom survives a shift. */
  private static byte[] mutate(byte[] seed, Random random) {
    if (random.nextBoolean()) {
      byte[] mutant = seed.clone();
      mutant[random.nextInt(seed.length)] = (byte) random.nextInt(random.nextBoolean() ? 256 : 10);
      return mutant;
    }
    String mutant = new String(seed, StandardCharsets.ISO_8859_1);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      mutant = mutate(mutant, random);
    }
    return mutant.getBytes(StandardCharsets.ISO_8859_1);
  }

  private static String mutate(String text, Random random) {
    int at = random.nextInt(text.length() + 1);
    int to = Math.min(text.length(), at + random.nextInt(random.nextBoolean() ? 2 : 12));
    String piece =
        switch (random.nextInt(5)) {
          case 0 -> "";
          case 1 -> text.substring(at, to).repeat(2);
          case 2 -> Character.toString(random.nextInt(256));
          default -> PIECES.get(random.nextInt(PIECES.size()));
        };
    return text.substring(0, at) + piece + (random.nextInt(20) == 0 ? "" : text.substring(to));
  }

  private static void readAll(Path path, Field<?> field) throws IOException {
    MatrixFile file = MatrixFile.open(path);
    // Ten rows are enough: a mutant may claim millions.
    int rows = Math.min(10, file.rows());
    List<String> warnings = new ArrayList<>();
    if (file.rows() == file.columns()) {
      file.readRows(field, 0, rows, warnings::add);
    } else {
      file.readVectorRows(field, file.rows(), 0, rows, warnings::add);
    }
    if (file.rightHandSides().isPresent()) {
      file.rightHandSides().get().readVectorRows(field, file.rows(), 0, rows, warnings::add);
    }
  }
}
