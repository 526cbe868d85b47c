package org.mlstab.krylov.internal;

import static com.google.common.base.Preconditions.checkArgument;

import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.KrylovMethod;

/** A and M⁻¹, with counts of their uses. */
public final class CountedOperator<T> {
  private final LinearOperator<T> matrix;
  private LinearOperator<T> preconditioner = LinearOperator.identity();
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
    symmetric = false;
  }

  LinearOperator<T> preconditioner() {
    return preconditioner;
  }

  /** Switches to an M⁻¹ that shares the symmetry that A was found to have. */
  void useSymmetric(LinearOperator<T> inverse) {
    preconditioner = inverse;
    symmetric = true;
  }

  boolean isKnownSymmetric() {
    return symmetric;
  }

  /** Sets out = M⁻¹·v. */
  public void precondition(Vector<T> v, Vector<T> out) {
    solves++;
    preconditioner.apply(v, out);
  }

  /** Sets out = A·v. */
  public void multiply(Vector<T> v, Vector<T> out) {
    products++;
    matrix.apply(v, out);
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
    matrix.applyAdjoint(v, scratch);
    preconditioner.applyAdjoint(scratch, v);
  }

  /** Sets r = b − A·x. */
  public void residual(Vector<T> b, Vector<T> x, Vector<T> r) {
    products++;
    matrix.residual(b, x, r);
  }

  public long products() {
    return products;
  }

  public long solves() {
    return solves;
  }
}
