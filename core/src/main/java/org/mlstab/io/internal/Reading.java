package org.mlstab.io.internal;

import java.io.IOException;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.io.Symmetry;
import org.mlstab.kernel.Plural;
import org.mlstab.sparse.SparseMatrix;

/** One reading of a file into one field. */
public final class Reading<T> {
  /** The most extra passes that a block makes to learn how the whole file is stored. */
  private static final int MAX_PASSES = 32;

  public final Warnings warnings = new Warnings();

  final Field<T> field;
  final boolean throughDouble;

  public Reading(Field<T> field, boolean throughDouble) {
    this.field = field;
    this.throughDouble = throughDouble;
  }

  public SparseMatrix<T> matrix(StoredMatrix file, int from, int to) throws IOException {
    file.requireMatrix();
    return block(file, from, to, file.dense);
  }

  /** Returns entries from..to of each vector, which must have the given length. */
  public List<Vector<T>> vectors(StoredMatrix file, int length, int from, int to)
      throws IOException {
    if (file.rows == length && file.columns > 0) {
      return new Columns<>(block(file, from, to, false));
    }
    if (file.rows == 1 && file.columns == length) {
      SparseMatrix<T> row = block(file, 0, 1, false);
      return List.of(field.space(to - from).vector(i -> row.get(0, from + i)));
    }
    throw file.source.refusal(
        file.sizeLine,
        file.columns == 1
            ? "the vector has "
                + file.rows
                + (file.complex ? " complex" : "")
                + (file.rows == 1 ? " entry" : " entries")
                + ", but the matrix has "
                + Plural.of(length, "row")
            : "the file is "
                + file.shape()
                + ", but the matrix has "
                + Plural.of(length, "row")
                + " and needs columns of that length");
  }

  private SparseMatrix<T> block(StoredMatrix file, int from, int to, boolean dropsZeros)
      throws IOException {
    try {
      return assemble(file, from, to, dropsZeros);
    } catch (OutOfMemoryError e) {
      // All that the attempt allocated is unreachable by now.
      throw Triplets.tooBig(file, field, to - from, 0);
    }
  }

  private SparseMatrix<T> assemble(StoredMatrix file, int from, int to, boolean dropsZeros)
      throws IOException {
    Triplets<T> entries = scan(file, from, to, dropsZeros);
    if (entries.sawBothTriangles()) {
      String typed = "the file is typed " + file.symmetry;
      if (entries.holdsPair() || (to - from < file.rows && anyBlockHoldsPair(file, to - from))) {
        warnings.add(
            file.source,
            typed + " but stores both triangles; it is read as it stands, not mirrored");
        return entries.assemble();
      }
      warnings.add(
          file.source,
          typed + " and has entries in both triangles, but no pair twice; each is mirrored");
    }
    if (file.symmetry != Symmetry.GENERAL) {
      entries.mirror();
    }
    return entries.assemble();
  }

  /** Every block must decide alike, so one that has no pair looks at the others, one at a time. */
  private boolean anyBlockHoldsPair(StoredMatrix file, int size) throws IOException {
    int step = Math.max(size, file.rows / MAX_PASSES + 1);
    for (int from = 0; from < file.rows; from += step) {
      if (scan(file, from, Math.min(file.rows, from + step), true).holdsPair()) {
        return true;
      }
    }
    return false;
  }

  private Triplets<T> scan(StoredMatrix file, int from, int to, boolean dropsZeros)
      throws IOException {
    Triplets<T> entries = new Triplets<>(file, this, from, to, dropsZeros);
    file.notes.forEach(note -> warnings.add(file.source, note));
    file.scan(entries);
    return entries;
  }

  /** Makes a column dense only when asked: some files hold thousands of sparse ones. */
  private static final class Columns<T> extends AbstractList<Vector<T>> {
    private final SparseMatrix<T> matrix;

    Columns(SparseMatrix<T> matrix) {
      this.matrix = matrix;
    }

    @Override
    public Vector<T> get(int column) {
      Objects.checkIndex(column, size());
      Vector<T> vector = matrix.space().zeros();
      for (int i = 0; i < matrix.rows(); i++) {
        vector.set(i, matrix.get(i, column));
      }
      return vector;
    }

    @Override
    public int size() {
      return matrix.columns();
    }
  }
}
