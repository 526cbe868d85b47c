package org.mlstab.precond.internal.precision;

import java.util.Arrays;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.Scaling;
import org.mlstab.kernel.spi.MatrixKernels;
import org.mlstab.precond.BuildContext;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.precond.internal.Inverse;
import org.mlstab.precond.internal.SolveContext;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.CsrMatrix;

/**
 * A preconditioner that is built and applied in a given field. Where that has less range than the
 * matrix's, A is scaled as a whole, which no preconditioner notices; and only if its rows or
 * columns differ too much for that, it is equilibrated first.
 *
 * @param equilibrates whether the matrix may still be equilibrated
 */
public record InPrecision(Preconditioner inner, Field<?> field, boolean equilibrates)
    implements Preconditioner {
  /**
   * Rows and columns may differ in size by this share of the largest exponent. The rest is left for
   * small entries within them, and for growth.
   */
  private static final double SHARE_OF_RANGE = 1.0 / 3;

  @Override
  public String name() {
    return inner.name();
  }

  @Override
  public String description() {
    return inner.description() + ", in " + field.name();
  }

  @Override
  public String toString() {
    return description();
  }

  @Override
  public Preconditioner inPrecision(Field<?> other) {
    return inner.inPrecision(other);
  }

  @Override
  public <T> LinearOperator<T> build(SparseMatrix<T> matrix) {
    return build(matrix, BuildContext.unlimited());
  }

  @Override
  public <T> LinearOperator<T> build(SparseMatrix<T> matrix, BuildContext context) {
    Field<T> own = matrix.field();
    Field<?> target = field.isComplex() ? field : own.withParts(field);
    return target.getClass() == own.getClass() && target.name().equals(own.name())
        ? inner.build(matrix, new FixedPrecision(context))
        : build(CsrMatrix.of(matrix), new Conversion<>(own, target), context);
  }

  private <T, S> LinearOperator<T> build(
      CsrMatrix<T> a, Conversion<T, S> conversion, BuildContext context) {
    int power = 0;
    if (conversion.losesRange()) {
      long exponent = a.values().norm().exponent();
      double[] sizes = MatrixKernels.of(a.field()).sizes(a.values(), exponent);
      Extremes maxima = lineMaxima(a.pattern(), sizes);
      double allowed = Math.pow(2, SHARE_OF_RANGE * conversion.largestExponent());
      if (equilibrates && maxima.largest() > allowed * maxima.least()) {
        return new InPrecision(inner, field, false).equilibrated().build(a, context);
      }
      power = -Scaling.power(a.field(), Magnitude.of(maxima.largest(), exponent));
    }
    Vector<S> values = conversion.target().space(a.entries()).zeros();
    if (!conversion.toTarget(a.values(), power, values)) {
      throw new PreconditionerException("the matrix does not fit " + field.name());
    }
    CsrMatrix<S> converted = new CsrMatrix<>(a.pattern(), values);
    Inverse<S> inverse = Inverse.of(inner.build(converted, new FixedPrecision(context)));
    return new ConvertedInverse<>(inverse, conversion, converted.space(), power);
  }

  /** Returns the extremes among the largest entries of all rows and columns. */
  private static Extremes lineMaxima(Csr pattern, double[] sizes) {
    double[] maxima = new double[pattern.columns + pattern.rows];
    for (int i = 0; i < pattern.rows; i++) {
      double row = 0;
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        row = Math.max(row, sizes[p]);
        maxima[pattern.column[p]] = Math.max(maxima[pattern.column[p]], sizes[p]);
      }
      maxima[pattern.columns + i] = row;
    }
    return new Extremes(
        Arrays.stream(maxima).min().orElse(0), Arrays.stream(maxima).max().orElse(0));
  }

  private record Extremes(double least, double largest) {}

  private record FixedPrecision(BuildContext outer) implements SolveContext {
    @Override
    public boolean isIndependent() {
      return SolveContext.isIndependent(outer);
    }

    @Override
    public boolean fixesPrecision() {
      return true;
    }

    @Override
    public boolean shouldStop() {
      return outer.shouldStop();
    }

    @Override
    public long memoryBudget() {
      return outer.memoryBudget();
    }

    @Override
    public void progress(String phase, double done) {
      outer.progress(phase, done);
    }

    @Override
    public void checkpoint(String phase, double done) {
      outer.checkpoint(phase, done);
    }

    @Override
    public <T> AssembledOperator<T> operator(SparseMatrix<T> block) {
      return outer.operator(block);
    }
  }
}
