package org.mlstab.precond.internal.ilu;

import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Scaling;
import org.mlstab.precond.BuildContext;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.internal.scaling.DiagonalScaling;
import org.mlstab.precond.internal.scaling.LogScales;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;
import org.mlstab.sparse.internal.CsrMatrix;

/**
 * M⁻¹ = Aᴴ·(A·Aᴴ + δ²·I)⁻¹, after the rows of A are scaled to a largest entry near 1. It inverts A
 * on singular values above δ and is never larger than 1/δ, however near to singular A is. To avoid
 * squaring the condition number, it comes from the Hermitian system
 *
 * <pre>
 * [ δ·I   A  ] [ s ]   [ b ]
 * [ Aᴴ  −δ·I ] [ x ] = [ 0 ]
 * </pre>
 *
 * @param inner inverts that system, and gives an adjoint
 */
public record Tikhonov(Preconditioner inner) implements Preconditioner {
  /** δ = u^(5/8): below the default tolerance, while a solve keeps 3/8 of the digits. */
  private static final double DIGIT_SHARE = 5.0 / 8;

  @Override
  public String name() {
    return inner.name();
  }

  @Override
  public String description() {
    return inner.description() + " of the regularised system";
  }

  @Override
  public <T> LinearOperator<T> build(SparseMatrix<T> matrix) {
    return build(matrix, BuildContext.unlimited());
  }

  @Override
  public <T> LinearOperator<T> build(SparseMatrix<T> given, BuildContext context) {
    CsrMatrix<T> matrix = CsrMatrix.of(given);
    DiagonalScaling<T> scaling =
        new DiagonalScaling<>(matrix.field(), new LogScales(matrix).normaliseRows());
    SparseMatrix<T> system = augmented(scaling.apply(matrix));
    LinearOperator<T> inverse = inner.build(system, context);
    int order = matrix.rows();
    return scaling.undo(
        LinearOperator.withAdjoint(
            block(inverse, system.space(), 0, order),
            block(inverse::applyAdjoint, system.space(), order, 0)),
        matrix.space());
  }

  private static <T> SparseMatrix<T> augmented(CsrMatrix<T> a) {
    Field<T> field = a.field();
    long power = Math.round(DIGIT_SHARE * (double) field.unitRoundoff().exponent());
    T delta = Scaling.approximate(field, Magnitude.of(1, power));
    int order = a.rows();
    SparseMatrixBuilder<T> builder = SparseMatrix.builder(field, 2 * order, 2 * order);
    for (int i = 0; i < order; i++) {
      builder.add(i, i, delta);
      builder.add(order + i, order + i, field.negate(delta));
      for (int p = a.rowStart(i); p < a.rowStart(i + 1); p++) {
        builder.add(i, order + a.columnAt(p), a.valueAt(p));
        builder.add(order + a.columnAt(p), i, field.conjugate(a.valueAt(p)));
      }
    }
    return builder.build();
  }

  /** Returns one block of an operator. The scaling around it lets in one thread at a time. */
  private static <T> LinearOperator<T> block(
      LinearOperator<T> whole, VectorSpace<T> space, int firstColumn, int firstRow) {
    Vector<T> in = space.zeros();
    Vector<T> out = space.zeros();
    return (x, y) -> {
      in.copyRange(firstColumn, x, 0, x.size());
      whole.apply(in, out);
      y.copyRange(0, out, firstRow, y.size());
    };
  }
}
