package org.mlstab.cli.input;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.cli.Refusal;
import org.mlstab.cli.command.Failures;
import org.mlstab.io.MatrixFile;
import org.mlstab.io.MatrixFiles;
import org.mlstab.io.Symmetry;
import org.mlstab.io.TextColumns;
import org.mlstab.sparse.SparseMatrix;

/** A matrix or vector file, whose faults are refusals and whose warnings reach the user. */
public final class InputFile implements MatrixSource {
  private final Path path;
  private final MatrixFile file;
  private final boolean roundToDouble;
  private final Consumer<String> warnings;

  /** Whether the user named an array inside the file. */
  private final boolean named;

  private InputFile(
      Path path, MatrixFile file, boolean named, boolean roundToDouble, Consumer<String> warnings) {
    this.path = path;
    this.file = roundToDouble ? file.roundedToDouble() : file;
    this.named = named;
    this.roundToDouble = roundToDouble;
    this.warnings = warnings;
  }

  /** Returns the FILE of FILE or FILE:NAME. A file with a colon in its name comes first. */
  public static String fileOf(String argument) {
    String before = argument.substring(0, Math.max(0, argument.lastIndexOf(':')));
    File file = new File(before);
    return file.exists() && !file.isDirectory() && !new File(argument).exists() ? before : argument;
  }

  /** Opens FILE, or FILE:NAME for an array inside it. */
  static InputFile open(String argument, boolean roundToDouble, Consumer<String> warnings) {
    int colon = fileOf(argument).length();
    boolean named = colon < argument.length();
    Path path = Path.of(argument.substring(0, colon));
    MatrixFile file =
        Failures.refusing(
            () ->
                named
                    ? MatrixFile.open(path, argument.substring(colon + 1))
                    : MatrixFile.open(path));
    return new InputFile(path, file, named, roundToDouble, warnings);
  }

  /**
   * Returns this file as vectors for a matrix, and warns if a guess makes a real system complex.
   */
  InputFile asVectorsOf(MatrixSource matrix, TextColumns columns) {
    MatrixFile vectors = Failures.refusing(() -> file.asVectors(matrix.order(), columns));
    if (vectors.hasAmbiguousColumns()) {
      warnings.accept(
          name()
              + ": the two columns are read as real and imaginary parts"
              + (matrix.isComplex() ? "" : ", which makes this real system complex")
              + "; say --columns separate for two vectors, or --columns complex to confirm");
    }
    return with(vectors);
  }

  /** Returns this file as one list of numbers. In a plain table, two to a line are complex. */
  InputFile asList(String option) {
    MatrixFile plain = Failures.refusing(() -> file.asVectors(file.rows(), TextColumns.SEPARATE));
    MatrixFile list =
        plain.columns() == 2
            ? Failures.refusing(() -> file.asVectors(file.rows(), TextColumns.COMPLEX))
            : plain;
    Refusal.unless(
        Math.min(list.rows(), list.columns()) == 1,
        option
            + " needs one list of numbers, but "
            + name()
            + " holds "
            + list.rows()
            + " rows of "
            + list.columns());
    return with(list);
  }

  /** Returns how many numbers a list holds. */
  int length() {
    return Math.max(file.rows(), file.columns());
  }

  /** Returns the right-hand sides inside, unless the user named an array or there are none. */
  InputFile asRightHandSides() {
    return named ? this : rightHandSidesInside().orElse(this);
  }

  /** Refuses a file with both a matrix and vectors, whose matrix would be taken for the vectors. */
  InputFile requireNoSystem(String option) {
    Refusal.unless(
        named || file.rightHandSides().isEmpty(),
        "%s %s holds a whole system; name the vector, as in %s %s:NAME"
            .formatted(option, path, option, path));
    return this;
  }

  private InputFile with(MatrixFile other) {
    return new InputFile(path, other, named, roundToDouble, warnings);
  }

  @Override
  public String name() {
    return file.toString();
  }

  @Override
  public int order() {
    return Failures.refusing(file::requireSquare).rows();
  }

  public int rowCount() {
    return file.rows();
  }

  /** Returns how many vectors the file holds for a matrix of this order. */
  int vectorCount(int order) {
    return file.rows() == order ? file.columns() : 1;
  }

  @Override
  public long expectedEntries() {
    return file.declaredEntries() * (file.symmetry() == Symmetry.GENERAL ? 1 : 2);
  }

  @Override
  public boolean isComplex() {
    return file.isComplex();
  }

  @Override
  public List<String> comments() {
    return file.comments();
  }

  @Override
  public Optional<Path> path() {
    return Optional.of(path);
  }

  public Optional<InputFile> rightHandSidesInside() {
    return file.rightHandSides().map(this::with);
  }

  @Override
  public Optional<InputFile> rightHandSides() {
    Optional<InputFile> inside = rightHandSidesInside();
    return inside.isPresent()
        ? inside
        : MatrixFiles.rightHandSideBeside(path)
            .map(beside -> open(beside.toString(), roundToDouble, warnings));
  }

  @Override
  public <T> SparseMatrix<T> rows(Field<T> field, int from, int to) {
    if (file.isPattern()) {
      warnings.accept(name() + " gives positions only, so every entry is taken as 1");
    }
    return Failures.refusing(() -> file.readRows(field, from, to, warnings));
  }

  /** Returns the entries from inclusive to exclusive of each column. */
  public <T> List<Vector<T>> vectors(Field<T> field, int order, int from, int to) {
    return Failures.refusing(() -> file.readVectorRows(field, order, from, to, warnings));
  }
}
