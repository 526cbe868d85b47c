package org.mlstab.sparse;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.sparse.internal.GeneratedRows;

/**
 * A square matrix and a right-hand side given by a formula, from {@link ModelProblems}. It stores
 * no entries until asked for the matrix, or for some of its rows, in a field. Immutable and
 * thread-safe.
 */
public final class ModelProblem {
  private final String name;
  private final GeneratedRows formula;

  ModelProblem(String name, GeneratedRows formula) {
    this.name = name;
    this.formula = formula;
  }

  /** Returns the number of rows, and of columns. */
  public int order() {
    return formula.order();
  }

  /** Returns whether the entries need a complex field. */
  public boolean isComplex() {
    return formula.isComplex();
  }

  /**
   * Builds the whole matrix.
   *
   * @throws IllegalArgumentException for the reasons given at {@link #rows}
   */
  public <T> SparseMatrix<T> matrix(Field<T> field) {
    return rows(field, 0, order());
  }

  /**
   * Builds the rows from inclusive to exclusive, with all {@link #order} columns, in time and
   * memory proportional to their entries.
   *
   * @throws IllegalArgumentException if the range is outside the matrix or has too many entries for
   *     an array, if a complex problem is given a real field, or if an entry overflows the field
   */
  public <T> SparseMatrix<T> rows(Field<T> field, int from, int to) {
    checkRange(from, to);
    checkArgument(
        field.isComplex() || !isComplex(),
        "%s is complex, but the field %s is real",
        name,
        field.name());
    try {
      return formula.build(field, from, to);
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
  }

  /** Returns whether the problem comes with a source term. Without one, its b is A·1. */
  public boolean hasOwnRightHandSide() {
    return formula.sourceRows().isPresent();
  }

  /**
   * Builds b: the problem's own source term, or else A·1.
   *
   * @throws IllegalArgumentException if b is A·1 and {@link #matrix} cannot build A
   */
  public <T> Vector<T> rightHandSide(Field<T> field) {
    return rightHandSide(field, 0, order());
  }

  /**
   * Builds the entries of b from inclusive to exclusive, to go with the same {@link #rows}.
   *
   * @throws IllegalArgumentException if the range is outside b, or if b is A·1 and those rows of A
   *     cannot be built
   */
  public <T> Vector<T> rightHandSide(Field<T> field, int from, int to) {
    checkRange(from, to);
    VectorSpace<T> space = field.space(to - from);
    Optional<IntPredicate> source = formula.sourceRows();
    if (source.isPresent()) {
      return space.vector(i -> source.get().test(from + i) ? field.one() : field.zero());
    }
    SparseMatrix<T> rows = rows(field, from, to);
    return space.vector(
        i -> {
          T sum = field.zero();
          for (int p = rows.rowStart(i); p < rows.rowStart(i + 1); p++) {
            sum = field.add(sum, rows.valueAt(p));
          }
          return sum;
        });
  }

  private void checkRange(int from, int to) {
    checkArgument(
        0 <= from && from <= to && to <= order(),
        "rows %s up to %s are not within the %s rows of %s",
        from,
        to,
        order(),
        name);
  }

  /** Returns the name and parameters, such as {@code convdiff(100, 0.5)}. */
  @Override
  public String toString() {
    return name;
  }
}
