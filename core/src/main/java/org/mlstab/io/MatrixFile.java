package org.mlstab.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.sparse.SparseMatrix;

/**
 * A matrix or vector file whose header has been read, so that the caller can choose a field or a
 * block of rows before reading the rest. The format is recognised by content: Matrix Market,
 * Harwell-Boeing, Rutherford-Boeing or a plain column of numbers, each plain, compressed or in a
 * tar archive.
 *
 * <p>Each decimal is rounded once, by {@link Field#parse}. Repeated entries are summed and a stored
 * triangle is mirrored. Bad content is refused with a {@link MatrixFormatException}.
 *
 * <p>Immutable and thread-safe. It can be read any number of times, even if it is a pipe, and needs
 * no closing.
 */
public final class MatrixFile {
  private final StoredMatrix stored;
  private final boolean throughDouble;

  private MatrixFile(StoredMatrix stored, boolean throughDouble) {
    this.stored = stored;
    this.throughDouble = throughDouble;
  }

  /**
   * Reads the header. An archive or a plain column is passed over once, without parsing numbers.
   */
  public static MatrixFile open(Path file) throws IOException {
    try (Content content = Content.of(Source.of(file))) {
      return new MatrixFile(
          content.isTar() ? Archive.open(content) : StoredMatrix.recognise(content), false);
    }
  }

  /** Returns the number of rows. */
  public int rows() {
    return stored.rows;
  }

  /** Returns the number of columns, which for vectors is how many there are. */
  public int columns() {
    return stored.columns;
  }

  /** Returns the number of entries that the file declares, before mirroring and summing. */
  public long declaredEntries() {
    return stored.entries;
  }

  /** Returns the symmetry that the file declares. */
  public Symmetry symmetry() {
    return stored.symmetry;
  }

  /** Returns whether the matrix is typed complex. Right-hand sides answer for themselves. */
  public boolean isComplex() {
    return stored.complex;
  }

  /** Returns whether the file gives positions only, so that each entry is read as 1. */
  public boolean isPattern() {
    return stored.pattern;
  }

  /** Returns the header's comment lines without their first {@code %}, or the title. */
  public List<String> comments() {
    return stored.comments.toList();
  }

  /**
   * Returns the right-hand sides inside a Harwell-Boeing file or an archive, to be read with {@link
   * #readVectors}.
   */
  public Optional<MatrixFile> rightHandSides() {
    StoredMatrix inside = stored.rightHandSides;
    return inside == null ? Optional.empty() : Optional.of(new MatrixFile(inside, throughDouble));
  }

  /**
   * Returns this file with each decimal rounded to the nearest double before it reaches the field.
   * Every field at least as wide as double then reads the same numbers.
   */
  public MatrixFile roundedToDouble() {
    return new MatrixFile(stored, true);
  }

  /** Returns this file, or refuses it if it does not hold a square matrix. */
  public MatrixFile requireSquare() throws MatrixFormatException {
    stored.requireMatrix();
    if (stored.rows != stored.columns) {
      throw stored.source.refusal(
          stored.sizeLine, "the matrix is " + stored.shape() + ", but a solve needs a square one");
    }
    return this;
  }

  /** Reads the matrix. The zeros of an array are dropped; those of other formats are kept. */
  public <T> SparseMatrix<T> read(Field<T> field, Consumer<String> warnings) throws IOException {
    return readRows(field, 0, rows(), warnings);
  }

  /**
   * Reads rows {@code from} up to {@code to}, counting from 0, as a matrix of {@code to − from}
   * rows and all columns. The whole file is checked, but other rows are not kept.
   */
  public <T> SparseMatrix<T> readRows(Field<T> field, int from, int to, Consumer<String> warnings)
      throws IOException {
    Objects.checkFromToIndex(from, to, rows());
    Reading<T> reading = new Reading<>(field, throughDouble);
    SparseMatrix<T> matrix = reading.matrix(stored, from, to);
    reading.warnings.sendTo(warnings);
    return matrix;
  }

  /**
   * Reads every column as a vector; a single row counts as one vector too. The list is
   * unmodifiable, never empty, and may make a new vector on each access: keep the vector that you
   * mean to change.
   *
   * @param length the order of the matrix that they belong to; any other length is refused
   */
  public <T> List<Vector<T>> readVectors(Field<T> field, int length, Consumer<String> warnings)
      throws IOException {
    return readVectorRows(field, length, 0, length, warnings);
  }

  /** As {@link #readVectors}, keeping entries {@code from} up to {@code to} of each vector. */
  public <T> List<Vector<T>> readVectorRows(
      Field<T> field, int length, int from, int to, Consumer<String> warnings) throws IOException {
    Objects.checkFromToIndex(from, to, length);
    Reading<T> reading = new Reading<>(field, throughDouble);
    List<Vector<T>> vectors = reading.vectors(stored, length, from, to);
    reading.warnings.sendTo(warnings);
    return vectors;
  }

  /** Returns the file as it was named, followed by the member in brackets if it is an archive. */
  @Override
  public String toString() {
    return stored.source.name;
  }
}
