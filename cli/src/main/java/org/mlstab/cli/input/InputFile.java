package org.mlstab.cli.input;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.cli.command.Failures;
import org.mlstab.io.MatrixFile;
import org.mlstab.io.MatrixFiles;
import org.mlstab.io.Symmetry;
import org.mlstab.sparse.SparseMatrix;

/** A matrix or vector file, whose faults are refusals and whose warnings reach the user. */
public final class InputFile implements MatrixSource {
  private final Path path;
  private final MatrixFile file;
  private final boolean roundToDouble;
  private final Consumer<String> warnings;

  InputFile(String name, boolean roundToDouble, Consumer<String> warnings) {
    this(
        Path.of(name),
        Failures.refusing(() -> MatrixFile.open(Path.of(name))),
        roundToDouble,
        warnings);
  }

  private InputFile(Path path, MatrixFile file, boolean roundToDouble, Consumer<String> warnings) {
    this.path = path;
    this.file = roundToDouble ? file.roundedToDouble() : file;
    this.roundToDouble = roundToDouble;
    this.warnings = warnings;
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
    return file.rightHandSides()
        .map(inside -> new InputFile(path, inside, roundToDouble, warnings));
  }

  @Override
  public Optional<InputFile> rightHandSides() {
    Optional<InputFile> inside = rightHandSidesInside();
    return inside.isPresent()
        ? inside
        : MatrixFiles.rightHandSideBeside(path)
            .map(beside -> new InputFile(beside.toString(), roundToDouble, warnings));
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
