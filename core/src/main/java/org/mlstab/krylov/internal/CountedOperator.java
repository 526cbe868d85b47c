package org.mlstab.krylov.internal;

import static com.google.common.base.Preconditions.checkArgument;

import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.residual.RowScaling;
import org.mlstab.krylov.KrylovMethod;

/** A and M⁻¹, with counts of their uses. With rows scaled by D, they become D·A and M⁻¹·D⁻¹. */
public final class CountedOperator<T> {
  private final LinearOperator<T> matrix;
  private LinearOperator<T> preconditioner = LinearOperator.identity();
  private @Nullable RowScaling<T> scaling;
  private @Nullable Vector<T> unscaled;
  private boolean symmetric;
  private long products;
  private long solves;

  CountedOperator(LinearOperator<T> matrix) {
    this.matrix = matrix;
  }

  /** Switches to another M⁻¹, refusing a pair that the method cannot use. */
  public void use(LinearOperator<T> inverse, KrylovMethod method) {
    checkArgument(
        !method.needsAdjoint() || (matrix.hasAdjoint() && inverse.hasAdjoint()),
        "method %s needs the adjoint of the %s. Supply it with LinearOperator.withAdjoint, or"
            + " choose a method that needs none: first, second, bicgstab, gmres or fom",
        method.label(),
        matrix.hasAdjoint() ? "preconditioner" : "operator");
    preconditioner = inverse;
    scaling = null;
    symmetric = false;
  }

  /**
   * Scales the rows for the present M⁻¹. The identity stays as it is, since it approximates the
   * inverse of D·A better than D⁻¹ does.
   *
   * @param probe any vector but zero
   * @param spare lent for as long as the scaling holds
   */
  public void scaleRows(RowScaling<T> rows, Vector<T> probe, Vector<T> spare) {
    solves++;
    preconditioner.apply(probe, spare);
    spare.subtractScaled(spare.space().field().one(), probe);
    unscaled = spare.norm().isZero() ? null : spare;
    scaling = rows;
  }

  /** Returns D, if the rows are scaled. */
  public @Nullable RowScaling<T> scaling() {
    return scaling;
  }

  LinearOperator<T> preconditioner() {
    return preconditioner;
  }

  /** Switches to an M⁻¹ that shares the symmetry that A was found to have. */
  void useSymmetric(LinearOperator<T> inverse) {
    preconditioner = inverse;
    symmetric = true;
  }

  /** Returns whether the method has asked for a symmetric A, which scaled rows would spoil. */
  public boolean isKnownSymmetric() {
    return symmetric;
  }

  /** Sets out = M⁻¹·v. */
  public void precondition(Vector<T> v, Vector<T> out) {
    solves++;
    if (scaling == null || unscaled == null) {
      preconditioner.apply(v, out);
    } else {
      scaling.undo(v, unscaled);
      preconditioner.apply(unscaled, out);
    }
  }

  /** Sets out = A·v. */
  public void multiply(Vector<T> v, Vector<T> out) {
    products++;
    matrix.apply(v, out);
    if (scaling != null) {
      scaling.apply(out);
    }
  }

  /** Sets hat = M⁻¹·v and out = B·v. */
  public void apply(Vector<T> v, Vector<T> hat, Vector<T> out) {
    precondition(v, hat);
    multiply(hat, out);
  }

  /** Sets v = Bᴴ·v. */
  public void applyAdjoint(Vector<T> v, Vector<T> scratch) {
    products++;
    solves++;
    if (scaling != null) {
      scaling.apply(v);
    }
    matrix.applyAdjoint(v, scratch);
    preconditioner.applyAdjoint(scratch, v);
    if (scaling != null && unscaled != null) {
      scaling.undo(v, v);
    }
  }

  /** Counts work that was done with A and M⁻¹ directly. */
  public void count(long moreProducts, long moreSolves) {
    products += moreProducts;
    solves += moreSolves;
  }

  public long products() {
    return products;
  }

  public long solves() {
    return solves;
  }
}
