package org.mlstab.precond;

import static com.google.common.base.Preconditions.checkArgument;

import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.precond.internal.Jacobi;
import org.mlstab.precond.internal.NoPreconditioner;
import org.mlstab.precond.internal.ilu.Ilu0;
import org.mlstab.precond.internal.ilu.Ilut;
import org.mlstab.precond.internal.ilu.ThresholdLu;
import org.mlstab.precond.internal.lu.Lu;
import org.mlstab.precond.internal.precision.InPrecision;
import org.mlstab.precond.internal.scaling.Transformed;
import org.mlstab.sparse.SparseMatrix;

/**
 * Builds M⁻¹, where M approximates a matrix, in any field. The preconditioners here are immutable,
 * and the operators they build have an adjoint and are thread-safe. One of your own must be
 * thread-safe if threads share its solver.
 */
public interface Preconditioner {
  /** Returns M = I. */
  static Preconditioner none() {
    return new NoPreconditioner();
  }

  /** Returns M = diag(A). */
  static Preconditioner jacobi() {
    return new Jacobi();
  }

  /** Returns the incomplete LU factorisation on the pattern of A, without pivoting. */
  static Preconditioner ilu0() {
    return new Ilu0();
  }

  /**
   * Returns the threshold factorisation that suits most matrices: {@code ilut(1e-4,
   * 20).reordered().matched(10)}.
   */
  static Preconditioner ilut() {
    return Ilut.DEFAULT.reordered().matched(ThresholdLu.DIAGONAL_WEIGHT);
  }

  /**
   * Returns the threshold factorisation alone, of the matrix as it stands. It exchanges columns
   * where the diagonal is small, and replaces a pivot that vanishes, so only overflow defeats it.
   * With tolerance 0 and infinite fill it is a complete LU factorisation.
   *
   * @param dropTolerance entries below this share of the largest in their row of A are dropped
   * @param fill L and U hold at most this many times the entries of A, plus one for an empty row
   */
  static Preconditioner ilut(double dropTolerance, double fill) {
    return new Ilut(dropTolerance, fill);
  }

  /**
   * Returns the complete sparse LU factorisation, which scales, orders and pivots by itself. In
   * double and complex it factorises in float where that is faster, and the iteration restores the
   * accuracy; {@link #inPrecision} fixes the precision. In an exact field it is the exact inverse.
   * Matrices that share a pattern share its analysis. Factors that cannot fit in memory are refused
   * before they are begun.
   */
  static Preconditioner lu() {
    return new Lu(Lu.Precision.AUTOMATIC);
  }

  /** Returns algebraic multigrid, whose cost on diffusion and flow grows only as the size does. */
  static Multigrid multigrid() {
    return Multigrid.DEFAULT;
  }

  /**
   * Returns this preconditioner applied to R·A·C, where the diagonal matrices R and C bring the
   * largest entry of each row and column near 1. They hold powers of the radix, so nothing is
   * rounded.
   */
  default Preconditioner equilibrated() {
    return new Transformed(this, Transformed.Change.EQUILIBRATED, 1);
  }

  /**
   * Returns this preconditioner applied to A with its rows permuted to maximise the product of the
   * diagonal, and equilibrated so that the diagonal entries are near 1 and no other is larger, up
   * to the rounding of the factors to powers of the radix.
   */
  default Preconditioner matched() {
    return matched(1);
  }

  /**
   * As {@link #matched()}, with each diagonal entry of A counting as {@code diagonalWeight} times
   * its size. Rows then move only where that gains much, so a symmetric pattern mostly survives.
   */
  default Preconditioner matched(double diagonalWeight) {
    checkArgument(
        diagonalWeight >= 1 && Double.isFinite(diagonalWeight),
        "the diagonal's weight must be finite and at least 1, but is %s",
        diagonalWeight);
    return new Transformed(this, Transformed.Change.MATCHED, diagonalWeight);
  }

  /**
   * Returns this preconditioner applied to A with rows and columns in approximate minimum degree
   * order, which keeps a factorisation sparse. The last call acts on A first, so {@code
   * reordered().matched()} orders the matched matrix.
   */
  default Preconditioner reordered() {
    return new Transformed(this, Transformed.Change.REORDERED, 1);
  }

  /**
   * Returns this preconditioner built and applied in another field, whatever the field of the
   * solve. A real field stands for its {@linkplain Field#withParts complex form} where the matrix
   * is complex. The matrix and each vector are scaled into the field's range. In a less precise
   * field M⁻¹ is linear only to that precision; convergence is still judged in the solve's own.
   */
  default Preconditioner inPrecision(Field<?> field) {
    return new InPrecision(this, field, true);
  }

  /** Returns the name that results show, such as {@code ilu0}. */
  String name();

  /** Returns the name with any parameters and transformations, for people to read. */
  default String description() {
    return name();
  }

  /**
   * Returns M⁻¹ for a square matrix.
   *
   * @throws PreconditionerException if this preconditioner cannot work on the matrix
   */
  <T> LinearOperator<T> build(SparseMatrix<T> matrix);

  /**
   * As {@link #build(SparseMatrix)}, within the limits of a solve, which always calls this one. A
   * preconditioner whose build may take long overrides it. The default ignores the context.
   */
  default <T> LinearOperator<T> build(SparseMatrix<T> matrix, BuildContext context) {
    return build(matrix);
  }
}
