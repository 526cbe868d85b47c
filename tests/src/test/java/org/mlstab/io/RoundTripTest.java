package org.mlstab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mlstab.io.Samples.COMPLEX;
import static org.mlstab.io.Samples.REAL;
import static org.mlstab.io.Samples.dense;
import static org.mlstab.io.Samples.gzip;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mlstab.algebra.Field;
import org.mlstab.complex.ComplexExtension;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.decimal.RationalField;
import org.mlstab.io.internal.Mirror;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.real.DoubleDoubleField;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;

class RoundTripTest {
  private static final List<Field<?>> REAL_FIELDS =
      List.of(
          REAL,
          DoubleDoubleField.get(),
          BinaryFloatField.half(),
          BinaryFloatField.bfloat16(),
          BinaryFloatField.single(),
          BinaryFloatField.of(37),
          BigDecimalField.of(7),
          BigDecimalField.of(200));

  @Property(tries = 30, seed = "1")
  void writingThenReadingIsExactInEveryFloatingField(
      @ForAll long seed, @ForAll Symmetry symmetry, @ForAll boolean array) throws IOException {
    Path file = Files.createTempFile("round-trip", seed % 2 == 0 ? ".mtx" : ".mtx.gz");
    try {
      Random random = new Random(seed);
      MatrixMarketWriter writer = MatrixMarketWriter.standard().withSymmetry(symmetry);
      writer = array ? writer.asArray() : writer;
      check(COMPLEX, writer, symmetry, random, file);
      for (Field<?> field : REAL_FIELDS) {
        check(field, writer, symmetry, random, file);
        check(ComplexExtension.of(field), writer, symmetry, random, file);
      }
    } finally {
      Files.delete(file);
    }
  }

  @Test
  void doublesKeepEveryBit(@TempDir Path folder) throws IOException {
    Random random = new Random(3);
    List<Double> values =
        new ArrayList<>(List.of(-0.0, 0.0, Double.MIN_VALUE, -Double.MAX_VALUE, 2e-3, 1e23));
    random
        .longs(5000)
        .mapToDouble(Double::longBitsToDouble)
        .filter(Double::isFinite)
        .forEach(values::add);
    Path file = folder.resolve("x.mtx.gz");
    MatrixFiles.write(file, REAL.space(values.size()).vector(values));
    assertThat(Files.readAllBytes(file)).startsWith(0x1f, 0x8b);
    assertThat(MatrixFiles.readVector(file, REAL).toList()).isEqualTo(values);
  }

  @Test
  void rationalsAreWrittenToTheStatedDigits() throws IOException {
    Field<BigFraction> field = RationalField.get().withWrittenDigits(12);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    MatrixMarketWriter.standard()
        .write(
            List.of(field.space(2).vector(List.of(BigFraction.of(2, 3), BigFraction.of(1, 8)))),
            out);
    assertThat(out.toString(StandardCharsets.UTF_8)).endsWith("2 1\n0.666666666667\n0.125\n");
  }

  @Test
  void writesIntegersPatternsAndComments() throws IOException {
    SparseMatrix<Double> a =
        SparseMatrix.builder(REAL, 2, 2).add(0, 1, -3.0).add(1, 0, -3.0).build();
    MatrixMarketWriter symmetric = MatrixMarketWriter.standard().withSymmetry(Symmetry.SYMMETRIC);
    assertThat(text(symmetric.asIntegers().withComments(List.of("a\nb")), a))
        .isEqualTo("%%MatrixMarket matrix coordinate integer symmetric\n%a\n%b\n2 2 1\n2 1 -3\n");
    assertThat(text(symmetric.asPattern(), a))
        .isEqualTo("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n");
  }

  @Test
  void refusesAFormThatWouldLoseData() {
    SparseMatrix<Double> a = SparseMatrix.builder(REAL, 2, 2).add(0, 1, 0.5).build();
    MatrixMarketWriter writer = MatrixMarketWriter.standard();
    assertThatThrownBy(() -> text(writer.withSymmetry(Symmetry.SYMMETRIC), a))
        .hasMessageContaining("not symmetric at row 1, column 2");
    assertThatThrownBy(() -> text(writer.asIntegers(), a))
        .hasMessageContaining("0.5 is not a whole number");
    assertThatThrownBy(
            () ->
                writer.write(List.of(REAL.vector(1, Double.NaN)), OutputStream.nullOutputStream()))
        .hasMessageContaining("row 2");
  }

  private static String text(MatrixMarketWriter writer, SparseMatrix<Double> matrix)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    writer.write(matrix, out);
    return out.toString(StandardCharsets.UTF_8);
  }

  private static <T> void check(
      Field<T> field, MatrixMarketWriter writer, Symmetry symmetry, Random random, Path file)
      throws IOException {
    int rows = 1 + random.nextInt(5);
    int columns = symmetry == Symmetry.GENERAL ? 1 + random.nextInt(5) : rows;
    SparseMatrixBuilder<T> builder = SparseMatrix.builder(field, rows, columns);
    for (int k = 0; k < rows * columns; k += 1 + random.nextInt(2)) {
      int i = k / columns;
      int j = k % columns;
      T value =
          field.isComplex()
              ? field.complex(real(field, random), real(field, random))
              : real(field, random);
      if (symmetry == Symmetry.GENERAL
          || (i == j && Mirror.allowsOnDiagonal(symmetry, field, value))) {
        builder.add(i, j, value);
      } else if (i > j) {
        builder.add(i, j, value).add(j, i, Mirror.image(symmetry, field, value));
      }
    }
    SparseMatrix<T> written = builder.build();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    writer.write(written, out);
    Files.write(
        file, file.toString().endsWith(".gz") ? gzip(out.toByteArray()) : out.toByteArray());
    SparseMatrix<T> read = MatrixFile.open(file).read(field, Samples::noWarning);
    assertThat(dense(read))
        .as("%s", field)
        .usingElementComparator((a, b) -> field.isZero(field.subtract(a, b)) ? 0 : 1)
        .isEqualTo(dense(written));
  }

  /** A quotient fills every digit; the scale reaches the subnormal numbers of a binary field. */
  private static <T> T real(Field<T> field, Random random) {
    T quotient =
        field.divide(
            field.fromDouble(random.nextGaussian()), field.fromDouble(1 + random.nextDouble()));
    int range = new int[] {8, 30, 140, 1070}[random.nextInt(4)];
    T scaled = field.scale(quotient, random.nextInt(2 * range) - range);
    return field.isFinite(scaled) ? field.realPart(scaled) : field.realPart(quotient);
  }
}
