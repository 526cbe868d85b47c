package org.mlstab.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.io.internal.Heap;
import org.mlstab.io.internal.OutputFormat;
import org.mlstab.io.internal.StoredMatrix;
import org.mlstab.io.internal.source.Companions;
import org.mlstab.sparse.SparseMatrix;

/**
 * Reads or writes a matrix or vector in one call. Thread-safe.
 *
 * <p>Readers take every format of {@link MatrixFile}, and send warnings to the {@link
 * System.Logger} named {@code org.mlstab.io}. Writers go by the extension: {@code .npy}, {@code
 * .npz} and {@code .mat} hold doubles, with a warning if that rounds, and any other name gets
 * {@link MatrixMarketWriter#standard}. They use an {@link OutputFile}, so {@code .gz} is
 * compressed.
 */
public final class MatrixFiles {
  private MatrixFiles() {}

  /** Reads a matrix. */
  public static <T> SparseMatrix<T> read(Path file, Field<T> field) throws IOException {
    return MatrixFile.open(file).read(field, MatrixFiles::log);
  }

  /** Reads the first column of a file, or its only row. */
  public static <T> Vector<T> readVector(Path file, Field<T> field) throws IOException {
    MatrixFile opened = MatrixFile.open(file).asVectors(StoredMatrix.ANY_LENGTH, TextColumns.AUTO);
    int length = opened.rows() == 1 ? opened.columns() : opened.rows();
    return columns(opened, field, length, 1).get(0);
  }

  /**
   * Reads every column of a file into a vector of its own. {@link MatrixFile#readVectors} needs
   * less memory for many sparse columns.
   */
  public static <T> List<Vector<T>> readVectors(Path file, Field<T> field) throws IOException {
    MatrixFile opened = MatrixFile.open(file).asVectors(StoredMatrix.ANY_LENGTH, TextColumns.AUTO);
    return columns(opened, field, opened.rows(), opened.columns());
  }

  /** Returns the file NAME_b or NAME_rhs1 in the folder of the matrix NAME, if there is one. */
  public static Optional<Path> rightHandSideBeside(Path matrix) {
    return Companions.beside(matrix);
  }

  /** Writes a matrix: sparse, except in {@code .npy}; as the variable A in {@code .mat}. */
  public static <T> void write(Path file, SparseMatrix<T> matrix) throws IOException {
    OutputFile.of(file, List.of())
        .write(
            out ->
                OutputFormat.of(file.toString())
                    .writeMatrix(matrix, false, List.of(), out, text -> log(file + ": " + text)));
  }

  /** Writes a vector as an array of one column, named x where the format has names. */
  public static <T> void write(Path file, Vector<T> vector) throws IOException {
    OutputFile.of(file, List.of())
        .write(
            out ->
                OutputFormat.of(file.toString())
                    .writeVectors("x", List.of(vector), out, text -> log(file + ": " + text)));
  }

  private static <T> List<Vector<T>> columns(MatrixFile file, Field<T> field, int length, int count)
      throws IOException {
    if (file.hasAmbiguousColumns() && field.isComplex()) {
      log(file + ": the two columns are read as real and imaginary parts");
    }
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
