package org.mlstab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mlstab.io.Samples.COMPLEX;
import static org.mlstab.io.Samples.GENERAL;
import static org.mlstab.io.Samples.REAL;
import static org.mlstab.io.Samples.dense;
import static org.mlstab.io.Samples.readQuietly;
import static org.mlstab.io.Samples.save;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.SparseMatrix;

class MatrixMarketTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"symmetric, 1, 2", "Hermitian, 1, -2", "skew-symmetric, -1, -2"})
  void mirrorsEitherTriangle(String symmetry, double re, double im) throws IOException {
    String header = "%%MatrixMarket matrix coordinate complex " + symmetry + "\n2 2 1\n";
    SparseMatrix<Complex> lower = MatrixFiles.read(save(folder, header + "2 1 1 2"), COMPLEX);
    SparseMatrix<Complex> upper = MatrixFiles.read(save(folder, header + "1 2 1 2"), COMPLEX);
    assertThat(List.of(lower.get(1, 0), upper.get(0, 1))).containsOnly(Complex.ofCartesian(1, 2));
    assertThat(List.of(lower.get(0, 1), upper.get(1, 0))).containsOnly(Complex.ofCartesian(re, im));
  }

  @ParameterizedTest
  @CsvSource({
    "'coordinate real symmetric;2 2 4;1 1 4;2 1 2;1 2 1;2 2 3', 1, as it stands",
    "'array real symmetric;2 2;4;2;1;3', 1, as it stands",
    "'coordinate real symmetric;2 2 4;1 1 4;2 1 2;1 2 0;2 2 3', 2, ''"
  })
  void neverDoublesTwoTriangles(String text, double upper, String warning) throws IOException {
    List<String> warnings = new ArrayList<>();
    MatrixFile file =
        MatrixFile.open(save(folder, "%%MatrixMarket matrix " + text.replace(';', '\n')));
    assertThat(dense(file.read(REAL, warnings::add))).containsExactly(4.0, upper, 2.0, 3.0);
    assertThat(warnings).hasSize(warning.isEmpty() ? 0 : 1).allMatch(w -> w.contains(warning));
  }

  @Test
  void mirrorsATriangleThatWasPermuted() throws IOException {
    Path file = save(folder, GENERAL.replace("general", "symmetric") + "3 3 2\n2 1 5\n1 3 7\n");
    List<String> warnings = new ArrayList<>();
    assertThat(dense(MatrixFile.open(file).read(REAL, warnings::add)))
        .containsExactly(0.0, 5.0, 7.0, 5.0, 0.0, 0.0, 7.0, 0.0, 0.0);
    assertThat(warnings).singleElement().asString().contains("each is mirrored");
  }

  @Test
  void sumsRepeatsInAnyOrder() throws IOException {
    Path file = save(folder, GENERAL + "2 2 5\n2 2 3\n2 1 2\n1 2 1\n1 1 1\n1 1 3\n");
    assertThat(readQuietly(file)).containsExactly(4.0, 1.0, 2.0, 3.0);
  }

  @ParameterizedTest
  @CsvSource({
    "1.5D+02, 150",
    "1.5-102, 1.5e-102",
    "1.5q2, 150",
    "+.5, 0.5",
    "5., 5",
    "5.E-1, 0.5",
    "0e-400, 0",
    "4.9e-324, 4.9e-324",
    "1e+0000000000002, 100"
  })
  void readsEverySpellingOfANumber(String token, double value) throws IOException {
    Path file = save(folder, GENERAL + "1 1 1\n1 1 " + token + " % remark\n");
    assertThat(readQuietly(file)).containsExactly(value);
    assertThat(MatrixFiles.read(file, BigDecimalField.of(30)).get(0, 0).doubleValue())
        .isEqualTo(value);
  }

  @Test
  void roundsEveryDecimalAsTheJdkDoes() throws IOException {
    Random random = new Random(5);
    List<String> tokens =
        new ArrayList<>(List.of("-0.0", "9007199254740993", "1" + "0".repeat(64)));
    for (int k = 0; k < 20_000; k++) {
      StringBuilder digits =
          new StringBuilder(Long.toString(random.nextLong() >>> (1 + random.nextInt(40))));
      digits.insert(random.nextInt(digits.length() + 1), '.');
      tokens.add((random.nextBoolean() ? "-" : "") + digits + "e" + (random.nextInt(70) - 35));
    }
    assertThat(
            MatrixFiles.readVector(save(folder, String.join("\n", tokens) + "\n"), REAL).toList())
        .isEqualTo(tokens.stream().map(Double::valueOf).toList());
  }

  @Test
  void takesIndicesThatWereSavedAsFloats() throws IOException {
    Path file =
        save(folder, GENERAL + "1.0e+00 2.0e+00 1.0e+00\n1.0000000e+00 2.0000000e+00 7.0e+00\n");
    assertThat(readQuietly(file)).containsExactly(0.0, 7.0);
  }

  @Test
  void decimalsPassThroughDoubleOnlyOnRequest() throws IOException {
    MatrixFile file = MatrixFile.open(save(folder, GENERAL + "1 1 1\n1 1 0.1\n"));
    Field<BigDecimal> field = BigDecimalField.of(60);
    assertThat(file.read(field, Samples::noWarning).get(0, 0)).isEqualByComparingTo("0.1");
    assertThat(file.roundedToDouble().read(field, Samples::noWarning).get(0, 0))
        .isEqualByComparingTo(new BigDecimal(0.1));
  }

  @Test
  void solvesToFiftyDigitsFromFiles() throws IOException {
    Field<BigDecimal> field = BigDecimalField.of(50);
    SparseMatrix<BigDecimal> a = MatrixFiles.read(save(folder, GENERAL + "1 1 1\n1 1 3\n"), field);
    Vector<BigDecimal> b = MatrixFiles.readVector(save(folder, "1\n"), field);
    BigDecimal x = Solver.defaults().tolerance(1e-48).solve(a, b).orThrow().get(0);
    assertThat(x).isEqualByComparingTo("0." + "3".repeat(50));
  }

  @ParameterizedTest
  @CsvSource({"1.25, true", "1.25e+0, true", "1.25e+01, false"})
  void warnsOfALastNumberThatLooksCut(String last, boolean suspect) throws IOException {
    List<String> warnings = new ArrayList<>();
    MatrixFile.open(save(folder, "1.25e+01\n".repeat(9) + last))
        .readVectors(REAL, 10, warnings::add);
    assertThat(warnings)
        .hasSize(suspect ? 1 : 0)
        .allMatch(w -> w.contains("line 10") && w.contains("truncated"));
  }

  @Test
  void warnsWhenANarrowFieldFlushesToZero() throws IOException {
    List<String> warnings = new ArrayList<>();
    MatrixFile file = MatrixFile.open(save(folder, GENERAL + "1 2 2\n1 1 1e-20\n1 2 1e-30\n"));
    assertThat(dense(file.read(BinaryFloatField.half(), warnings::add))).containsExactly(0.0, 0.0);
    assertThat(warnings).singleElement().asString().contains("line 3", "half");
  }

  @Test
  void describesAFileByItsHeaderAlone() throws IOException {
    MatrixFile file =
        MatrixFile.open(
            save(
                folder, "%%MatrixMarket matrix coordinate complex hermitian\n%title\n7 7 3\njunk"));
    assertThat(
            List.of(
                file.rows(),
                file.columns(),
                file.declaredEntries(),
                file.isComplex(),
                file.symmetry(),
                file.comments()))
        .isEqualTo(List.of(7, 7, 3L, true, Symmetry.HERMITIAN, List.of("title")));
  }

  /** The padding moves each kind of line break across the end of the reader's buffer. */
  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void countsLinesAcrossBuffers(String lineBreak) throws IOException {
    for (int padding = 0; padding < 9; padding++) {
      String text =
          GENERAL + " ".repeat(padding) + "1 1 12001\n" + "1 1 1\n".repeat(12_000) + "1 1 x\n";
      Path file = save(folder, text.replace("\n", lineBreak));
      assertThatThrownBy(() -> MatrixFiles.read(file, REAL))
          .hasMessageContaining("line 12003: 'x'");
    }
  }
}
