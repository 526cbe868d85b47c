package org.mlstab.precond;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.kernel.Csr;
import org.mlstab.precond.internal.DiagonalScaling;
import org.mlstab.precond.internal.LogScales;
import org.mlstab.precond.internal.Matching;
import org.mlstab.precond.internal.MinimumDegree;
import org.mlstab.precond.internal.Permutation;
import org.mlstab.precond.internal.Stoppable;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.CsrMatrix;

/** A recipe applied to a scaled or permuted matrix, with the change undone around its M⁻¹. */
record Transformed(Preconditioner inner, Change change, double diagonalWeight)
    implements Preconditioner, Stoppable {
  enum Change {
    EQUILIBRATED,
    MATCHED,
    REORDERED
  }

  @Override
  public Preconditioner stoppedBy(BooleanSupplier stop) {
    return new Transformed(Stoppable.limited(inner, stop), change, diagonalWeight);
  }

  @Override
  public String name() {
    return inner.name();
  }

  @Override
  public <T> LinearOperator<T> build(SparseMatrix<T> matrix) {
    checkArgument(
        matrix.rows() == matrix.columns(), "%s needs a square matrix, not a %s", this, matrix);
    CsrMatrix<T> a = CsrMatrix.of(matrix);
    return switch (change) {
      case EQUILIBRATED -> scaled(a, new LogScales(a).balance(), this::buildInner);
      case MATCHED -> {
        LogScales scales = new LogScales(a).balance().favourDiagonal(diagonalWeight);
        int[] rows = new Matching(scales).rowOrder();
        yield scaled(a, scales, s -> permuted(s, rows, Permutation.identity(rows.length)));
      }
      case REORDERED -> {
        int[] order = a.pattern().analysis(Order.class, Order::new).rows;
        yield permuted(a, order, order);
      }
    };
  }

  @Override
  public String toString() {
    return description();
  }

  @Override
  public String description() {
    return inner.description() + ", " + label();
  }

  private String label() {
    return change.name().toLowerCase(Locale.ROOT);
  }

  private static <T> LinearOperator<T> scaled(
      CsrMatrix<T> a, LogScales scales, Function<CsrMatrix<T>, LinearOperator<T>> next) {
    DiagonalScaling<T> scaling = new DiagonalScaling<>(a.field(), scales);
    return scaling.undo(next.apply(scaling.apply(a)), a.space());
  }

  private <T> LinearOperator<T> permuted(CsrMatrix<T> a, int[] rows, int[] columns) {
    Permutation permutation = new Permutation(rows, columns);
    return permutation.undo(buildInner(permutation.apply(a)), a.space());
  }

  private <T> LinearOperator<T> buildInner(CsrMatrix<T> changed) {
    try {
      return inner.build(changed);
    } catch (PreconditionerException e) {
      // The row that the message names is no longer the user's.
      String note = " of the " + label() + " matrix";
      throw inner instanceof Transformed ? e : new PreconditionerException(e.getMessage() + note);
    }
  }

  /** Keeps the order with the pattern, without the workspace that found it. */
  private static final class Order {
    final int[] rows;

    Order(Csr pattern) {
      rows = new MinimumDegree(pattern).order();
    }
  }
}
