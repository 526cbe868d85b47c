package org.mlstab.adapters;

import static com.google.common.base.Preconditions.checkArgument;

import org.hipparchus.CalculusFieldElement;
import org.hipparchus.dfp.Dfp;
import org.hipparchus.linear.ArrayFieldVector;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.FieldVector;
import org.hipparchus.linear.RealLinearOperator;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.real.DoubleField;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;

/** Hipparchus's vectors, operators and scalars. Needs {@code org.hipparchus:hipparchus-core}. */
@SuppressWarnings("exports") // A transitive requirement would force Hipparchus on users of EJML.
public final class Hipparchus {
  private Hipparchus() {}

  /**
   * Returns a real Hipparchus field, such as a {@code DfpField} or {@code Binary64Field}, as one
   * that every solver can use. Its unit round-off is found by trial. Sizes, and so convergence,
   * look at the value alone, not at any derivatives that a scalar carries.
   *
   * @throws IllegalArgumentException if the field is complex
   */
  @SuppressWarnings("unchecked") // A DfpField is a field of Dfp.
  public static <T extends CalculusFieldElement<T>> Field<T> field(org.hipparchus.Field<T> field) {
    T zero = field.getZero();
    checkArgument(
        !(zero instanceof org.hipparchus.complex.Complex
            || zero instanceof org.hipparchus.complex.FieldComplex<?>),
        "the field must be real; for complex scalars, pass the real one to ComplexExtension.of");
    return zero instanceof Dfp dfp
        ? (Field<T>) new DfpScalars(dfp.getField())
        : new RealScalars<>(field);
  }

  /** Returns a copy of a vector. */
  public static Vector<Double> vector(RealVector v) {
    return DoubleField.get().vector(v.toArray());
  }

  /** Returns a copy of a vector, in a field that {@link #field} returned. */
  public static <T extends CalculusFieldElement<T>> Vector<T> vector(
      Field<T> field, FieldVector<T> v) {
    return field.space(v.getDimension()).vector(v::getEntry);
  }

  /** Returns a copy of a vector. */
  public static RealVector toRealVector(Vector<Double> v) {
    return new ArrayRealVector(DoubleField.get().toArray(v), false);
  }

  /** Returns a copy of a vector. */
  public static <T extends CalculusFieldElement<T>> FieldVector<T> toFieldVector(Vector<T> v) {
    FieldVector<T> result = new ArrayFieldVector<>(v.size(), v.space().field().zero());
    for (int i = 0; i < v.size(); i++) {
      result.setEntry(i, v.get(i));
    }
    return result;
  }

  /** Returns the nonzero entries of a matrix, which it finds by looking at every entry. */
  public static SparseMatrix<Double> matrix(RealMatrix a) {
    SparseMatrixBuilder<Double> builder =
        SparseMatrix.builder(DoubleField.get(), a.getRowDimension(), a.getColumnDimension());
    for (int i = 0; i < a.getRowDimension(); i++) {
      for (int j = 0; j < a.getColumnDimension(); j++) {
        double entry = a.getEntry(i, j);
        if (entry != 0) {
          builder.add(i, j, entry);
        }
      }
    }
    return builder.build();
  }

  /** Returns the operator, with an adjoint if it is transposable. */
  public static LinearOperator<Double> operator(RealLinearOperator a) {
    LinearOperator<Double> forward = (x, y) -> y.copyFrom(vector(a.operate(toRealVector(x))));
    return a.isTransposable()
        ? LinearOperator.withAdjoint(
            forward, (x, y) -> y.copyFrom(vector(a.operateTranspose(toRealVector(x)))))
        : forward;
  }

  /** Returns an operator, such as a matrix or a preconditioner, for Hipparchus's own solvers. */
  public static RealLinearOperator toOperator(LinearOperator<Double> a, int rows, int columns) {
    return new RealLinearOperator() {
      @Override
      public int getRowDimension() {
        return rows;
      }

      @Override
      public int getColumnDimension() {
        return columns;
      }

      @Override
      public RealVector operate(RealVector x) {
        return image(a, x, columns, rows);
      }

      @Override
      public RealVector operateTranspose(RealVector x) {
        return image(a::applyAdjoint, x, rows, columns);
      }

      @Override
      public boolean isTransposable() {
        return a.hasAdjoint();
      }
    };
  }

  private static RealVector image(LinearOperator<Double> a, RealVector x, int in, int out) {
    checkArgument(x.getDimension() == in, "expected %s entries, not %s", in, x.getDimension());
    Vector<Double> y = DoubleField.get().space(out).zeros();
    a.apply(vector(x), y);
    return toRealVector(y);
  }
}
