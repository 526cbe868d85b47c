package org.mlstab.io;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.io.internal.Formats;
import org.mlstab.io.internal.Reading;
import org.mlstab.io.internal.StoredMatrix;
import org.mlstab.io.internal.source.Source;
import org.mlstab.sparse.SparseMatrix;

/**
 * A matrix or vector file whose header has been read, so that the caller can choose a field or a
 * block of rows before reading the rest. The format is recognised by content: Matrix Market,
 * Harwell-Boeing, Rutherford-Boeing, NumPy, SciPy, MATLAB, PETSc, or a table of numbers with no
 * header; each plain, compressed, or in a tar or zip archive. MATLAB files need the optional
 * library {@code us.hebi.matlab.mat:mfl-core}, and xz needs {@code org.tukaani:xz}.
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
  private final TextColumns meaning;

  private MatrixFile(StoredMatrix stored, boolean throughDouble, TextColumns meaning) {
    this.meaning = meaning;
    this.stored = stored;
    this.throughDouble = throughDouble;
  }

  /**
   * Reads the header. An archive or a table with no header is passed over once. A file with several
   * possible matrices is refused with a list of their names.
   */
  public static MatrixFile open(Path file) throws IOException {
    return new MatrixFile(Formats.open(Source.of(file), null), false, TextColumns.AUTO);
  }

  /**
   * Reads the header of one array in a NumPy, MATLAB or PETSc file, such as {@code K} or {@code
   * Problem.b}, or of one member of an archive.
   */
  public static MatrixFile open(Path file, String name) throws IOException {
    return new MatrixFile(
        Formats.open(Source.of(file), requireNonNull(name)), false, TextColumns.AUTO);
  }

  /**
   * Returns this file as vectors of a given length. Only a table with no header changes: three
   * numbers to a line, say, are then three vectors and not the triplets of a matrix.
   */
  public MatrixFile asVectors(int length, TextColumns columns) throws MatrixFormatException {
    return new MatrixFile(
        stored.asVectors(length, requireNonNull(columns)), throughDouble, columns);
  }

  /**
   * Returns whether two columns of a table are taken as one complex vector, although they may be
   * two real ones. {@link #asVectors} settles it.
   */
  public boolean hasAmbiguousColumns() {
    return stored.ambiguous;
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
   * Returns the right-hand sides inside the file or archive, to be read with {@link #readVectors}.
   * If several arrays could be meant, that reading is refused with their names.
   */
  public Optional<MatrixFile> rightHandSides() {
    StoredMatrix inside = stored.rightHandSides;
    return inside == null
        ? Optional.empty()
        : Optional.of(new MatrixFile(inside, throughDouble, meaning));
  }

  /**
   * Returns this file with each decimal rounded to the nearest double before it reaches the field.
   * Every field at least as wide as double then reads the same numbers.
   */
  public MatrixFile roundedToDouble() {
    return new MatrixFile(stored, true, meaning);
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
    List<Vector<T>> vectors = reading.vectors(stored.asVectors(length, meaning), length, from, to);
    reading.warnings.sendTo(warnings);
    return vectors;
  }

  /** Returns the file as it was named, followed by the member in brackets if it is an archive. */
  @Override
  public String toString() {
    return stored.source.name;
  }
}
