package org.mlstab.sparse;

import static com.google.common.base.Preconditions.checkArgument;

import org.mlstab.algebra.Field;
import org.mlstab.sparse.internal.GeneratedRows;

/**
 * A square matrix given by a formula, from {@link ModelProblems}. It stores no entries until asked
 * for the matrix, or for some of its rows, in a field. Immutable and thread-safe.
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
    checkArgument(
        0 <= from && from <= to && to <= order(),
        "rows %s up to %s are not within the %s rows of %s",
        from,
        to,
        order(),
        name);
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

  /** Returns the name and parameters, such as {@code convdiff(100, 0.5)}. */
  @Override
  public String toString() {
    return name;
  }
}
