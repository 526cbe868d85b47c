package org.mlstab.io;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.io.internal.Mirror;
import org.mlstab.sparse.SparseMatrix;

/**
 * Writes Matrix Market text. Numbers are those of {@link Field#format}, so reading them back into
 * the same floating field is exact. Data that the chosen form cannot hold exactly is refused with
 * an {@link IllegalArgumentException}. Streams are flushed, not closed. Immutable and thread-safe.
 */
public final class MatrixMarketWriter {
  private enum Values {
    DECIMAL,
    INTEGER,
    PATTERN
  }

  private final Symmetry symmetry;
  private final Values values;
  private final boolean array;
  private final List<String> comments;

  private MatrixMarketWriter(
      Symmetry symmetry, Values values, boolean array, List<String> comments) {
    this.symmetry = symmetry;
    this.values = values;
    this.array = array;
    this.comments = comments;
  }

  /** Returns the writer of general coordinate matrices, real or complex as their field is. */
  public static MatrixMarketWriter standard() {
    return new MatrixMarketWriter(Symmetry.GENERAL, Values.DECIMAL, false, List.of());
  }

  /** Returns a writer that checks a matrix for this symmetry and stores its lower triangle. */
  public MatrixMarketWriter withSymmetry(Symmetry kind) {
    return new MatrixMarketWriter(requireNonNull(kind), values, array, comments);
  }

  /** Returns a writer that puts these lines after the banner, each behind a {@code %}. */
  public MatrixMarketWriter withComments(List<String> lines) {
    return new MatrixMarketWriter(symmetry, values, array, List.copyOf(lines));
  }

  /** Returns a writer of the field {@code integer}, for whole numbers below 2⁵³ in size. */
  public MatrixMarketWriter asIntegers() {
    return new MatrixMarketWriter(symmetry, Values.INTEGER, array, comments);
  }

  /** Returns a writer of the positions alone. */
  public MatrixMarketWriter asPattern() {
    return new MatrixMarketWriter(symmetry, Values.PATTERN, array, comments);
  }

  /** Returns a writer of matrices as dense arrays. */
  public MatrixMarketWriter asArray() {
    return new MatrixMarketWriter(symmetry, values, true, comments);
  }

  /** Writes a matrix. */
  public <T> void write(SparseMatrix<T> matrix, OutputStream stream) throws IOException {
    int stored = checkedCount(matrix);
    Field<T> field = matrix.field();
    Writer out = header(stream, field, array, symmetry);
    out.write(matrix.rows() + " " + matrix.columns() + (array ? "" : " " + stored) + "\n");
    StringBuilder line = new StringBuilder();
    for (int j = 0; array && j < matrix.columns(); j++) {
      for (int i = 0; i < matrix.rows(); i++) {
        if (stores(i, j)) {
          finishLine(line, field, matrix.get(i, j), out);
        }
      }
    }
    for (int i = 0; !array && i < matrix.rows(); i++) {
      for (int p = matrix.rowStart(i); p < matrix.rowStart(i + 1); p++) {
        if (stores(i, matrix.columnAt(p))) {
          line.append(i + 1).append(' ').append(matrix.columnAt(p) + 1);
          finishLine(line, field, matrix.valueAt(p), out);
        }
      }
    }
    out.flush();
  }

  /** Writes vectors of one size as the columns of a general array. */
  public <T> void write(List<Vector<T>> columns, OutputStream stream) throws IOException {
    checkArgument(!columns.isEmpty(), "there is no vector to write");
    VectorSpace<T> space = columns.get(0).space();
    Field<T> field = space.field();
    Writer out = header(stream, field, true, Symmetry.GENERAL);
    out.append(Integer.toString(space.size()))
        .append(' ')
        .append(Integer.toString(columns.size()))
        .append('\n');
    StringBuilder line = new StringBuilder();
    for (Vector<T> column : columns) {
      checkArgument(
          column.size() == space.size(),
          "vector sizes differ: %s and %s",
          space.size(),
          column.size());
      for (int i = 0; i < column.size(); i++) {
        T value = column.get(i);
        checkArgument(field.isFinite(value), "row %s holds NaN or infinity", i + 1);
        finishLine(line, field, value, out);
      }
    }
    out.flush();
  }

  private boolean stores(int i, int j) {
    return symmetry == Symmetry.GENERAL || i > j || (i == j && symmetry != Symmetry.SKEW_SYMMETRIC);
  }

  private <T> int checkedCount(SparseMatrix<T> matrix) {
    if (symmetry == Symmetry.GENERAL) {
      return matrix.entries();
    }
    checkArgument(matrix.rows() == matrix.columns(), "a %s cannot be %s", matrix, symmetry);
    Field<T> field = matrix.field();
    int count = 0;
    for (int i = 0; i < matrix.rows(); i++) {
      for (int p = matrix.rowStart(i); p < matrix.rowStart(i + 1); p++) {
        int j = matrix.columnAt(p);
        T gap = field.subtract(matrix.get(j, i), Mirror.image(symmetry, field, matrix.valueAt(p)));
        if (!field.isZero(gap)) {
          throw new IllegalArgumentException(
              "the matrix is not "
                  + symmetry
                  + " at row "
                  + (i + 1)
                  + ", column "
                  + (j + 1)
                  + " (counting from 1)");
        }
        count += stores(i, j) ? 1 : 0;
      }
    }
    return count;
  }

  private Writer header(OutputStream stream, Field<?> field, boolean dense, Symmetry kind)
      throws IOException {
    checkArgument(!dense || values != Values.PATTERN, "an array cannot be a pattern");
    boolean complex = values == Values.DECIMAL && field.isComplex();
    String type =
        values == Values.DECIMAL
            ? (complex ? "complex" : "real")
            : values.name().toLowerCase(Locale.ROOT);
    // The format allows the word hermitian for complex values only.
    Symmetry declared = kind == Symmetry.HERMITIAN && !complex ? Symmetry.SYMMETRIC : kind;
    Writer out =
        new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16);
    out.write(
        String.join(
            " ",
            "%%MatrixMarket matrix",
            dense ? "array" : "coordinate",
            type,
            declared.toString()));
    for (String comment : comments) {
      out.append("\n%")
          .append(comment.replace("\r\n", "\n").replace('\r', '\n').replace("\n", "\n%"));
    }
    return out.append('\n');
  }

  private <T> void finishLine(StringBuilder line, Field<T> field, T value, Writer out)
      throws IOException {
    if (values != Values.PATTERN && !line.isEmpty()) {
      line.append(' ');
    }
    if (values == Values.INTEGER) {
      line.append(wholeNumber(field, value));
    } else if (values == Values.DECIMAL) {
      line.append(field.format(value));
      if (field.isComplex()) {
        line.append(' ').append(field.format(field.imaginaryPart(value)));
      }
    }
    out.append(line.append('\n'));
    line.setLength(0);
  }

  private static <T> long wholeNumber(Field<T> field, T value) {
    double near = Math.rint(field.toDouble(value));
    if (!(Math.abs(near) < 0x1p53 && field.isZero(field.subtract(value, field.fromDouble(near))))) {
      throw new IllegalArgumentException(value + " is not a whole number below 2^53 in size");
    }
    return (long) near;
  }
}
