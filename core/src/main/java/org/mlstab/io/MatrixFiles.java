package org.mlstab.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.io.internal.Heap;
import org.mlstab.sparse.SparseMatrix;

/**
 * Reads or writes a matrix or vector in one call. Thread-safe.
 *
 * <p>Readers take every format of {@link MatrixFile}, and send warnings to the {@link
 * System.Logger} named {@code org.mlstab.io}. Writers use {@link MatrixMarketWriter#standard} and
 * an {@link OutputFile}, so a name that ends in {@code .gz} is compressed.
 */
public final class MatrixFiles {
  private MatrixFiles() {}

  /** Reads a matrix. */
  public static <T> SparseMatrix<T> read(Path file, Field<T> field) throws IOException {
    return MatrixFile.open(file).read(field, MatrixFiles::log);
  }

  /** Reads the first column of a file, or its only row. */
  public static <T> Vector<T> readVector(Path file, Field<T> field) throws IOException {
    MatrixFile opened = MatrixFile.open(file);
    int length = opened.rows() == 1 ? opened.columns() : opened.rows();
    return columns(opened, field, length, 1).get(0);
  }

  /**
   * Reads every column of a file into a vector of its own. {@link MatrixFile#readVectors} needs
   * less memory for many sparse columns.
   */
  public static <T> List<Vector<T>> readVectors(Path file, Field<T> field) throws IOException {
    MatrixFile opened = MatrixFile.open(file);
    return columns(opened, field, opened.rows(), opened.columns());
  }

  /** Returns the file NAME_b or NAME_rhs1 in the folder of the matrix NAME, if there is one. */
  public static Optional<Path> rightHandSideBeside(Path matrix) {
    return Companions.beside(matrix);
  }

  /** Writes a matrix in coordinate format. */
  public static <T> void write(Path file, SparseMatrix<T> matrix) throws IOException {
    OutputFile.of(file, List.of()).write(out -> MatrixMarketWriter.standard().write(matrix, out));
  }

  /** Writes a vector as an array of one column. */
  public static <T> void write(Path file, Vector<T> vector) throws IOException {
    OutputFile.of(file, List.of())
        .write(out -> MatrixMarketWriter.standard().write(List.of(vector), out));
  }

  private static <T> List<Vector<T>> columns(MatrixFile file, Field<T> field, int length, int count)
      throws IOException {
    List<Vector<T>> onDemand = file.readVectors(field, length, MatrixFiles::log);
    try {
      return List.copyOf(onDemand.subList(0, count));
    } catch (OutOfMemoryError e) {
      double bytes = (double) count * length * (8 + Heap.bytesPerValue(field));
      String what = count == 1 ? "a vector" : "a set of " + count + " vectors";
      throw new MatrixFormatException(
          file.toString(), 0, what + " of " + length + " entries " + Heap.advice((long) bytes));
    }
  }

  private static void log(String warning) {
    System.getLogger("org.mlstab.io").log(System.Logger.Level.WARNING, warning);
  }
}
