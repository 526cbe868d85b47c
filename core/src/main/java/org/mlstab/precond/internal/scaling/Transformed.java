package org.mlstab.precond.internal.scaling;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Locale;
import java.util.function.Function;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.graph.FillOrdering;
import org.mlstab.precond.BuildContext;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.precond.internal.Inverse;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.CsrMatrix;

/**
 * A preconditioner applied to a scaled or permuted matrix, with the change undone around its M⁻¹.
 */
public record Transformed(Preconditioner inner, Change change, double diagonalWeight)
    implements Preconditioner {
  public enum Change {
    EQUILIBRATED,
    MATCHED,
    REORDERED
  }

  @Override
  public String name() {
    return inner.name();
  }

  @Override
  public <T> LinearOperator<T> build(SparseMatrix<T> matrix) {
    return build(matrix, BuildContext.unlimited());
  }

  @Override
  public <T> LinearOperator<T> build(SparseMatrix<T> matrix, BuildContext context) {
    checkArgument(
        matrix.rows() == matrix.columns(), "%s needs a square matrix, not a %s", this, matrix);
    CsrMatrix<T> a = CsrMatrix.of(matrix);
    return switch (change) {
      case EQUILIBRATED -> {
        LogScales.Factors factors = LogScales.balanced(a, context::checkpoint).factors();
        yield scaled(a, factors, s -> buildInner(s, context));
      }
      case MATCHED -> {
        Matching matching = Matching.of(a, diagonalWeight, context::checkpoint);
        int[] rows = matching.rowOrder();
        int[] columns = Permutation.identity(rows.length);
        yield scaled(a, matching.factors, s -> permuted(s, rows, columns, context));
      }
      case REORDERED -> {
        int[] order = FillOrdering.minimumDegree(a.pattern(), context::checkpoint);
        yield permuted(a, order, order, context);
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
      CsrMatrix<T> a, LogScales.Factors scales, Function<CsrMatrix<T>, LinearOperator<T>> next) {
    DiagonalScaling<T> scaling = new DiagonalScaling<>(a.field(), scales);
    Inverse<T> inverse = Inverse.of(next.apply(scaling.apply(a)));
    return Inverse.of(scaling.undo(inverse, a.space()), inverse.facts());
  }

  private <T> LinearOperator<T> permuted(
      CsrMatrix<T> a, int[] rows, int[] columns, BuildContext context) {
    Permutation permutation = new Permutation(rows, columns);
    Inverse<T> inverse = Inverse.of(buildInner(permutation.apply(a), context));
    return Inverse.of(permutation.undo(inverse, a.space()), inverse.facts());
  }

  private <T> LinearOperator<T> buildInner(CsrMatrix<T> changed, BuildContext context) {
    try {
      return inner.build(changed, context);
    } catch (PreconditionerException e) {
      // The row that the message names is no longer the user's.
      String note = " of the " + label() + " matrix";
      throw inner instanceof Transformed ? e : new PreconditionerException(e.getMessage() + note);
    }
  }
}
