package org.mlstab.io.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.mlstab.algebra.Vector;
import org.mlstab.io.MatrixMarketWriter;
import org.mlstab.io.internal.binary.Doubles;
import org.mlstab.io.internal.matlab.MatWriter;
import org.mlstab.io.internal.numpy.NumpyWriter;
import org.mlstab.sparse.SparseMatrix;

/** The format that the name of an output asks for. */
public enum OutputFormat {
  MATRIX_MARKET,
  NPY,
  NPZ,
  MAT;

  public static OutputFormat of(String file) {
    String name = file.toLowerCase(Locale.ROOT);
    for (OutputFormat format : List.of(NPY, NPZ, MAT)) {
      if (name.endsWith(format.extension()) || name.endsWith(format.extension() + ".gz")) {
        return format;
      }
    }
    return MATRIX_MARKET;
  }

  /** Writes vectors as the columns of one array, under a name where the format has names. */
  public <T> void writeVectors(
      String name, List<Vector<T>> columns, OutputStream out, Consumer<String> warnings)
      throws IOException {
    if (this == MATRIX_MARKET) {
      MatrixMarketWriter.standard().write(columns, out);
    } else {
      writeDense(name, Doubles.ofColumns(columns), out, warnings);
    }
  }

  /** Writes a matrix, as A where the format has names. Only Matrix Market keeps the comments. */
  public <T> void writeMatrix(
      SparseMatrix<T> matrix,
      boolean dense,
      List<String> comments,
      OutputStream out,
      Consumer<String> warnings)
      throws IOException {
    if (this == MATRIX_MARKET) {
      MatrixMarketWriter writer = MatrixMarketWriter.standard().withComments(comments);
      (dense ? writer.asArray() : writer).write(matrix, out);
    } else if (dense || this == NPY) {
      writeDense("A", Doubles.ofDense(matrix), out, warnings);
    } else {
      warnIfRounded(
          this == NPZ ? NumpyWriter.sparse(matrix, out) : MatWriter.sparse("A", matrix, out),
          warnings);
    }
  }

  private void writeDense(
      String name, Doubles<?> values, OutputStream out, Consumer<String> warnings)
      throws IOException {
    switch (this) {
      case NPY -> NumpyWriter.array(values, out);
      case NPZ -> NumpyWriter.archive(name, values, out);
      default -> MatWriter.dense(name, values, out);
    }
    warnIfRounded(values, warnings);
  }

  private void warnIfRounded(Doubles<?> values, Consumer<String> warnings) {
    if (values.wereRounded()) {
      warnings.accept(
          "the values are rounded from %s to double, which is all that %s holds; a .mtx file keeps every digit"
              .formatted(values.field().name(), extension()));
    }
  }

  private String extension() {
    return ".".concat(name().toLowerCase(Locale.ROOT));
  }
}
