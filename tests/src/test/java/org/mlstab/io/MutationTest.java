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
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mlstab.algebra.Field;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.decimal.RationalField;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.real.DoubleDoubleField;

/** Damaged files end in a matrix or in our own exception, and in nothing else. */
class MutationTest {
  private static final int TRIALS = 500;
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
        arguments("UTF-16", G.getBytes(StandardCharsets.UTF_16)),
        arguments("gzip", gzip(bytes(G))),
        arguments("tar", tar("g/g.mtx", G, "g/g_b.mtx", G_RHS)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("seeds")
  void endsInAMatrixOrAFormatException(String name, byte[] seed) throws IOException {
    Path file = save(folder, seed);
    readAll(file, COMPLEX);
    Random random = new Random(name.hashCode());
    List<Field<?>> fields =
        List.of(
            COMPLEX,
            REAL,
            BigDecimalField.of(20),
            RationalField.get(),
            BinaryFloatField.half(),
            DoubleDoubleField.get());
    int trials = Integer.getInteger("mlstab.mutations", TRIALS);
    int refused = 0;
    for (int trial = 0; trial < trials; trial++) {
      String mutant = new String(seed, StandardCharsets.ISO_8859_1);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        mutant = mutate(mutant, random);
      }
      Files.delete(file); // Some file systems flush to disk when a file is overwritten.
      Files.writeString(file, mutant, StandardCharsets.ISO_8859_1);
      try {
        readAll(file, fields.get(trial % fields.size()));
      } catch (MatrixFormatException e) {
        assertThat(e.reason()).doesNotContain("\n", "\0");
        refused++;
      } catch (IOException | RuntimeException e) {
        throw new AssertionError(mutant, e);
      }
    }
    assertThat(refused).isGreaterThan(trials / 4);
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
    file.readVectorRows(field, file.rows(), 0, rows, warnings::add);
    if (file.rightHandSides().isPresent()) {
      file.rightHandSides().get().readVectorRows(field, file.rows(), 0, rows, warnings::add);
    }
  }
}
